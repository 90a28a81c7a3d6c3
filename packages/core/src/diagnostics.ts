import { channel, hasSubscribers } from 'node:diagnostics_channel';

type Signal = 'traces' | 'metrics' | 'logs';

/** One request of Spanrail's OTLP/HTTP exporter. It has a `status` if a server answered. */
export interface ExportAttempt {
  readonly signal: Signal;
  /** May hold credentials. */
  readonly url: string;
  /** Undefined if the exporter was not ready, so that nothing was sent. */
  readonly headerNames: readonly string[] | undefined;
  /** Made from a worker thread during `process.exit()`, so Node's HTTP channels in this thread do not show it. */
  readonly atExit: boolean;
  readonly status?: number | undefined;
  /** Node's `error.code`, such as `ECONNREFUSED`. */
  readonly errorCode?: string | undefined;
}

/** Records that Spanrail's exporter gave up. For metrics, `count` is in data points. */
export interface Drop {
  readonly signal: Signal;
  readonly cause: 'queue_full' | 'export_failed' | 'rejected';
  readonly count: number;
}

/** Set by `spanrail watch`. It names a file to which a process appends the line `SIGNAL CAUSE` for each kind of drop. */
export const DROPS_FILE_VARIABLE = 'SPANRAIL_WATCH_DROPS_FILE';

/**
 * The message of each `node:diagnostics_channel` that Spanrail's SDK publishes, mostly for `spanrail doctor`, by channel name.
 * A subscriber may be of another version, so fields can be added but not changed.
 */
export interface Diagnostics {
  'spanrail.register': Record<string, never>;
  'spanrail.export.attempt': ExportAttempt;
  /** The collector accepted a request but dropped `rejected` items (OTLP specification, "Partial Success"). */
  'spanrail.export.partial-success': { readonly signal: Signal; readonly rejected: number };
  'spanrail.export.dropped': Drop;
  /** The SDK is about to make its last flush, so spans that wait for something must end now. */
  'spanrail.last-flush': Record<string, never>;
  /** `code` is the key that was given to `warnOnce`. */
  'spanrail.warning': { readonly code: string; readonly message: string };
}

/** Builds the message only if the channel has a subscriber. */
export function publishDiagnostic<Name extends keyof Diagnostics>(
  name: Name,
  build: () => Diagnostics[Name],
): void {
  if (hasSubscribers(name)) channel(name).publish(build());
}
