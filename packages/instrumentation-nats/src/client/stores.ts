import { context, createContextKey } from '@opentelemetry/api';
import { ATTR_KEY, ATTR_OBJECT } from '../core/semconv.ts';
import { telemetry } from '../core/telemetry.ts';
import type { TracedOperation } from '../core/traced-operation.ts';
import type { JetStream } from './types.ts';
import type { Method, Wrapper } from './wrapper.ts';

export interface Store {
  readonly js: JetStream;
  /** A key-value store has `bucket`; an object store has `name`. */
  readonly bucket?: string;
  readonly name?: string;
}

type StoreCall = Wrapper<Method<Store, unknown>>;

/** A `Kvm` and an `Objm` have the same methods. Only the stores that they return differ. */
export function storeKind(store: object): string {
  return 'putBlob' in store ? 'object-store' : 'key-value';
}

/** The key or object name, which is the first argument or its `key` or `name`. */
function targetOf(argument: unknown): string | undefined {
  const { key, name } = Object(argument) as { key?: unknown; name?: unknown };
  return [argument, key, name].find((candidate) => typeof candidate === 'string');
}

function traceCalls(targetKey: string, methods: string[]): Record<string, StoreCall> {
  // Only the outermost call is traced. Store methods call each other: `create` may call `get`, and `put` calls `info`.
  const outerCall = createContextKey(`spanrail.${targetKey}`);

  const traceCall =
    (name: string): StoreCall =>
    (method, store, args, connection) => {
      const outer = context.active().getValue(outerCall) as TracedOperation | undefined;
      if (outer && !outer.ended) return method.apply(store, args);

      const target = targetOf(args[0]);
      const traced = telemetry.begin({
        type: 'store',
        name,
        connection,
        subject: store.bucket ?? store.name ?? '',
        attributes: target === undefined ? undefined : { [targetKey]: target },
      });
      if (!traced) return method.apply(store, args);
      return traced.run(() => method.apply(store, args), traced.context.setValue(outerCall, traced));
    };

  return Object.fromEntries(methods.map((method) => [method, traceCall(method.replace(/Blob$/, ''))]));
}

const SHARED = ['get', 'put', 'update', 'delete', 'watch', 'status', 'destroy'];
const KEY_VALUE = [...SHARED, 'create', 'purge', 'purgeDeletes', 'history', 'keys'];
const OBJECT_STORE = [...SHARED, 'getBlob', 'putBlob', 'info', 'list', 'link', 'linkStore', 'seal'];

export const KEY_VALUE_CALLS: Record<string, StoreCall> = traceCalls(ATTR_KEY, KEY_VALUE);
export const OBJECT_STORE_CALLS: Record<string, StoreCall> = traceCalls(ATTR_OBJECT, OBJECT_STORE);
