import type { ErrorLabels } from './typed-errors.ts';

/**
 * The state that a process has once. A process can hold several copies of Spanrail (the ESM and CommonJS
 * builds, a single package beside the root one, two versions), and each reads what the first one stored.
 * So these names and shapes are a contract between versions: add to them, but never rename or remove.
 */
interface Globals {
  /** The keys of the warnings that have been printed. */
  warned: Set<string>;
  reporter: {
    reporter: Methods<'report' | 'reportQuietly' | 'follow' | 'violations'> & { readonly hasPolicy: boolean };
  };
  /** The scopes that are known to be an instrumentation's, though their names do not say so. */
  'instrumentation-scopes': Set<string>;
  'typed-errors': WeakMap<object, ErrorLabels>;
  'error-definitions': Map<string, { readonly definition: object; readonly Class: object }>;
  'recorded-errors': WeakMap<object, { type?: string; readonly objects: WeakSet<object> }>;
  /** The attribute values that business operations list, by key, which the guard does not redact. */
  'operation-values': Map<string, Set<unknown>>;
  'correlation-ids': WeakMap<object, string>;

  /** The SDK and its guard. OpenTelemetry refuses a second SDK, and two guards would double the limits. */
  runtime: {
    runtime?: Methods<'adopt' | 'dropped' | 'forceFlush' | 'shutdown'> & {
      guard: Methods<'tracerProvider' | 'meterProvider' | 'loggerProvider' | 'report'>;
      disabled: boolean;
    };
  };
  'guarded-providers': WeakSet<object>;
  /** The names of the meters that were made before any SDK started. */
  'early-meters': Set<string>;
  testing: { pipeline?: Methods<'open'> };
  /** The signal listeners. A second listener would be mistaken for the application's own handler. */
  ending: { watchers: Set<Methods<'onHandled' | 'onFatal'>>; stopSignals: (() => void)[]; begun: boolean };
  // These three only record that a set-up step has run.
  'shutdown-watch': object;
  'esm-hook': object;
  register: object;

  /** The client patches and what they report to. A second set would double each span. Versions before 0.3 have their own. */
  'nats.v3.patcher': Methods<'register' | 'apply' | 'restore'>;
  'nats.v3.telemetry': Methods<'add' | 'remove'> & { readonly enabled: boolean };
  'nats.v3.connections': WeakMap<object, object>;
  'nats.v3.deliveries': Methods<'of' | 'peek'>;
  'nats.v3.backlog': { backlog: Methods<'read'>; gauges: WeakMap<object, unknown> };
  'nats.v3.suspended': (() => void)[];
  'nats.v3.replies': Map<string, true>;
  'nats.v3.unseen-client': Methods<'expect' | 'cancel'>;
  'nats.api-prefixes': Set<string>;
  'nats.handler-patterns': Set<string>;

  /** A crash ends every worker, so the messages that may have caused one are retried one at a time. */
  'dead-letter.suspects': Methods<'run'>;
}

type Methods<Name extends string> = Record<Name, (...args: never[]) => unknown>;

/** The version changes only if a shape has to break, and copies of different versions then share nothing. */
const REGISTRY = Symbol.for('spanrail.globals.v1');

const store = globalThis as Record<symbol, unknown>;

/** Returns the one value that this process keeps under `name`, creating it on first use. */
export function getGlobal<Name extends keyof Globals, Value extends Globals[Name]>(
  name: Name,
  create: () => Value,
): Value {
  const registry = (store[REGISTRY] ??= {}) as Partial<Globals>;
  // Spanrail 0.1.0 knows no registry and keeps each value under a symbol of its own, so both places hold it.
  return (registry[name] ??= (store[Symbol.for(`spanrail.${name}`)] ??= create()) as Value) as Value;
}
