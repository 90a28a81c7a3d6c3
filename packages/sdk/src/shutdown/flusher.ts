import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import { publishDiagnostic, warnOnce } from '@spanrail/core';
import { describeExportError } from '../export/failure-warnings.ts';
import { PendingExports } from '../export/pending-exports.ts';
import { hasUncollectedMetrics, queuedSpanCount } from '../guard/sdk-internals.ts';

const DRAIN_INTERVAL_MS = 250;

/** The API's providers cannot flush; the SDK's can, and since 3.0 they take a time limit. */
interface Flushable {
  forceFlush?(options: { timeoutMillis: number }): Promise<void>;
  /** dd-trace's meter provider can be flushed only through this. */
  reader?: { forceFlush?(done: (error?: unknown) => void): void };
}

export async function flushProvider(provider: Flushable, timeoutMillis: number): Promise<void> {
  if (provider.forceFlush) return provider.forceFlush({ timeoutMillis });
  const { reader } = provider;
  if (!reader?.forceFlush) return;
  const flush = promisify(reader.forceFlush.bind(reader));
  // Twice, because it exports what buffered counters add during one collection only with the next.
  await flush();
  await flush();
}

/** Flushes the providers within a deadline. Nothing here throws or rejects: a failure is logged as a warning. */
export class Flusher {
  readonly pending: PendingExports = new PendingExports();
  readonly providers: Set<object> = new Set();
  readonly timeoutMs: number;
  #drain: AbortController | undefined;

  constructor(timeoutMs: number) {
    this.timeoutMs = timeoutMs;
  }

  /** Requests that miss the deadline stay in flight. */
  async flush(): Promise<void> {
    await this.#runWithDeadline(() => this.#flushAll(this.timeoutMs), this.timeoutMs);
  }

  /** The last flush: requests that miss the deadline are aborted. `stop` replaces the usual flush. */
  async finish(timeoutMs: number = this.timeoutMs, stop?: () => Promise<unknown>[]): Promise<void> {
    publishDiagnostic('spanrail.last-flush', () => ({}));
    this.#drain?.abort();
    const restoreBackoff = this.pending.skipBackoff();
    const inTime = await this.#runWithDeadline(() => stop?.() ?? this.#flushAll(timeoutMs), timeoutMs);
    if (!inTime) this.pending.abortAll(this.#timeoutMessage);
    restoreBackoff();
  }

  /** Flushes repeatedly while the application handles a signal, since it may call `process.exit` at any moment. */
  async flushWhileDraining(): Promise<void> {
    this.#drain?.abort();
    const { signal } = (this.#drain = new AbortController());
    const end = performance.now() + this.timeoutMs;
    do {
      await Promise.allSettled(this.#flushAll(DRAIN_INTERVAL_MS));
      await sleep(DRAIN_INTERVAL_MS, undefined, { ref: false });
    } while (!signal.aborted && performance.now() < end);
  }

  /** For `process.exit()`, when nothing asynchronous runs any more and only Spanrail's own exporter can still send. */
  finishBlocking(timeoutMs: number): void {
    publishDiagnostic('spanrail.last-flush', () => ({}));
    this.pending.sendBlocking(timeoutMs);
    const lost = [...this.providers].reduce((count, provider) => count + queuedSpanCount(provider), 0);
    if (lost === 0) return;
    this.pending.drops.noteForWatch('traces', 'export_failed');
    warnOnce(
      'export:unflushed',
      `the process exited with ${lost} ${lost === 1 ? 'span' : 'spans'} unsent in a BatchSpanProcessor. Await your SDK's shutdown() or telemetry.shutdown() before process.exit().`,
    );
  }

  /** For `process.exit()` too. Collecting is asynchronous, so these metrics can be neither sent nor counted. */
  warnOfUncollectedMetrics(): void {
    const { metricExporters } = this.pending;
    if (![...this.providers].some((provider) => hasUncollectedMetrics(provider, metricExporters))) return;
    warnOnce(
      'export:uncollected',
      'the metrics recorded since the last export are lost, because they cannot be collected at process.exit() or an uncaught error. Await telemetry.shutdown() first.',
    );
  }

  get #timeoutMessage(): string {
    return `no answer within shutdownTimeoutMs (${this.timeoutMs})`;
  }

  #flushAll(timeoutMs: number): Promise<void>[] {
    return [...this.providers].map((provider) => flushProvider(provider, timeoutMs));
  }

  /** Returns whether the work met the deadline. The timer keeps the process alive, which export sockets do not. */
  async #runWithDeadline(start: () => Promise<unknown>[], timeoutMs: number): Promise<boolean> {
    // Read before `start`, which starts the providers' own timers and then encodes the queue synchronously.
    const end = performance.now() + timeoutMs;
    let timer: NodeJS.Timeout | undefined;
    const results = await Promise.race([
      Promise.allSettled(start()),
      new Promise<undefined>((resolve) => (timer = setTimeout(resolve, timeoutMs, undefined))),
    ]);
    clearTimeout(timer);

    const failure = results?.find((result) => result.status === 'rejected');
    // The providers' own timers, set to the same limit, may fire a moment before ours.
    const late = !results || (failure !== undefined && performance.now() > end - 5);
    if (late && this.pending.warnPending(this.#timeoutMessage)) return false;
    if (late || failure) {
      warnOnce(
        'export:foreign',
        `export failed in a flush: ${late ? this.#timeoutMessage : describeExportError(failure?.reason)}.`,
      );
    }
    return !late;
  }
}
