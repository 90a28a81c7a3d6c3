import { AsyncLocalStorage } from 'node:async_hooks';
import type { Context, ContextManager } from '@opentelemetry/api';
import { apiGlobals, warnOnce } from '@spanrail/core';

/** Restores the previous context. In another async frame it does nothing, as it would overwrite that frame's context. */
export type Detach = () => void;

type Storage = AsyncLocalStorage<unknown>;

interface Manager extends ContextManager {
  attach?(context: Context): { dispose(): void };
  /** Where the AsyncLocalStorageContextManager of SDK 2.x keeps the active context. */
  _asyncLocalStorage?: unknown;
  /** The same in dd-trace (`packages/dd-trace/src/opentelemetry/context_manager.js`). */
  _store?: unknown;
}

/** `context.attach` of API 1.10 and SDK 3, for older ones too: makes `context` active in the current async frame. */
export function attachContext(context: Context): Detach | undefined {
  const manager = apiGlobals().context as Manager | undefined;
  if (!manager) return undefined;
  if (manager.attach) {
    const token = manager.attach(context);
    return () => {
      if (manager.active() === context) token.dispose();
    };
  }
  const { _asyncLocalStorage: sdk, _store: datadog } = manager;
  if (sdk instanceof AsyncLocalStorage) return enter(sdk, context);
  if (datadog instanceof AsyncLocalStorage) return enterDatadog(manager, datadog, context);
  warnOnce(
    'nats.attach',
    'the context manager has no attach(), so process spans are not active in `for await` bodies. ' +
      'Use AsyncLocalStorageContextManager, or context.with(contextOf(msg), ...).',
  );
  return undefined;
}

function enter(storage: Storage, store: unknown): Detach {
  const previous = storage.getStore();
  storage.enterWith(store);
  return () => {
    if (storage.getStore() === store) storage.enterWith(previous);
  };
}

let datadogSpans: Storage | undefined;

/** dd-trace keeps its active span in a second storage, which its own integrations read and its manager prefers. */
function enterDatadog(manager: Manager, contexts: Storage, context: Context): Detach {
  const spans = (datadogSpans ??= otherStorageOf(manager, contexts, context));
  const detachSpan =
    spans &&
    enter(
      spans,
      manager.with(context, () => spans.getStore()),
    );
  const detachContext = enter(contexts, context);
  return () => {
    detachContext();
    detachSpan?.();
  };
}

/** dd-trace does not expose that storage, so this watches one call of `with` to see what else it runs. */
function otherStorageOf(manager: Manager, known: Storage, context: Context): Storage | undefined {
  const prototype: Storage = Object.getPrototypeOf(known);
  const { run } = prototype;
  const used: Storage[] = [];
  prototype.run = function (this: Storage, ...args: unknown[]) {
    used.push(this);
    return Reflect.apply(run, this, args);
  };
  try {
    manager.with(context, () => {});
  } finally {
    prototype.run = run;
  }
  return used.find((storage) => storage !== known);
}
