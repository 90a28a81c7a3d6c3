import { printable, warnOnce } from '@spanrail/core';
import { type InfoResult, requestConsumerInfo } from '../../client/consumer-info.ts';
import type { StreamPosition } from '../../core/ack-subject.ts';
import type { Connection } from '../../core/connection.ts';
import type { ConsumerInfo } from '../../core/consumers.ts';
import { withRootContext } from '../../core/root-context.ts';
import { reportFault, safeExecute } from '../../core/safe-execute.ts';
import { Use } from './use.ts';

/** One or two failures are usual while a server restarts or a cluster elects a leader. */
const FAILURES_BEFORE_WARNING = 3;

interface Reading {
  pending: number;
  /** It is missing until the server has been asked, since a delivery does not tell it. */
  unacked?: number;
  /** The consumer's last delivery when `pending` was true. */
  consumerSequence: number;
}

/** One consumer on the server, however many handles and connections this process has to it. */
export class PolledConsumer {
  readonly stream: string;
  readonly name: string;
  /** When the server created it, which tells it from a consumer of the same name in another account or domain. */
  created: string | undefined;
  readonly #intervalMs: () => number;
  readonly #onClosed: () => void;
  #uses: Use[] = [];
  #reading: Reading | undefined;
  #failures = 0;
  #lastPollAt = performance.now();
  #timer: { handle: NodeJS.Timeout; intervalMs: number } | undefined;
  #isPolling = false;
  #wasPolled = false;

  constructor(stream: string, name: string, intervalMs: () => number, onClosed: () => void) {
    this.stream = stream;
    this.name = name;
    this.#intervalMs = intervalMs;
    this.#onClosed = onClosed;
  }

  get uses(): readonly Use[] {
    return this.#uses;
  }

  /** It is undefined whenever the next poll could not confirm it. */
  get reading(): Reading | undefined {
    return this.#timer && this.#uses.some(({ canAsk }) => canAsk) ? this.#reading : undefined;
  }

  addUse(connection: Connection, subject: string): Use {
    const use = new Use(connection, subject);
    this.#uses = [...this.#uses.filter(({ isOpen }) => isOpen), use];
    return use;
  }

  update({ created, num_pending, num_ack_pending, delivered }: ConsumerInfo): void {
    this.created = created;
    this.#reading = {
      pending: num_pending,
      unacked: num_ack_pending,
      consumerSequence: delivered?.consumer_seq ?? 0,
    };
  }

  /** A message may have waited in the client's buffer since before the last poll. Its figure is then the older one. */
  delivered({ pending, consumerSequence }: StreamPosition): void {
    if (!this.#wasPolled) this.#reading ??= { pending, consumerSequence };
    const reading = this.#reading;
    if (!reading || consumerSequence <= reading.consumerSequence) return;
    reading.pending = pending;
    reading.consumerSequence = consumerSequence;
  }

  /** Sets the timer for the next poll, or moves it if the interval has changed. */
  schedule(): void {
    const intervalMs = this.#intervalMs();
    if (this.#isPolling || intervalMs === this.#timer?.intervalMs) return;
    this.#cancel();
    if (intervalMs === 0) {
      this.#reading = undefined;
      this.#closeIfUnused();
      return;
    }
    const delay = Math.max(0, Math.ceil(this.#lastPollAt + intervalMs - performance.now()));
    const handle = withRootContext(() => setTimeout(this.#onTimer, delay).unref());
    this.#timer = { handle, intervalMs };
  }

  #cancel(): void {
    clearTimeout(this.#timer?.handle);
    this.#timer = undefined;
  }

  removeConnection(connection: Connection): void {
    this.#uses = this.#uses.filter((use) => use.connection !== connection);
    if (this.#uses.length === 0) this.#closeIfUnused();
  }

  /** A stopped consumer gets here when its poll is due, so that stopping and starting it cannot put the polls off. */
  #closeIfUnused(): boolean {
    this.#uses = this.#uses.filter(({ isOpen }) => isOpen);
    if (this.#uses.length > 0) return false;
    this.#cancel();
    this.#onClosed();
    return true;
  }

  readonly #onTimer = (): void =>
    safeExecute('poll a consumer', () => {
      if (this.#intervalMs() !== this.#timer?.intervalMs) this.schedule();
      else if (!this.#closeIfUnused()) this.#poll().catch((error) => reportFault('poll a consumer', error));
    });

  async #poll(): Promise<void> {
    const use = this.#uses.find(({ canAsk }) => canAsk);
    this.#isPolling = true;
    try {
      if (use) this.#onResult(use, await requestConsumerInfo(use.connection, use.subject));
      else this.#reading = undefined;
    } catch (error) {
      this.#reading = undefined;
      throw error;
    } finally {
      this.#isPolling = false;
      this.#wasPolled = true;
      this.#lastPollAt = performance.now();
      this.#cancel();
      this.schedule();
    }
  }

  #onResult(use: Use, result: InfoResult): void {
    this.#reading = undefined;
    const hasFailed = result.type === 'failed' || result.type === 'no inbox';
    this.#failures = hasFailed && use.canAsk ? this.#failures + 1 : 0;
    // The next poll tries another connection first, if there is one.
    if (hasFailed) this.#uses = this.#uses.toSorted((a, b) => Number(a === use) - Number(b === use));
    const subject = printable(use.subject);
    switch (result.type) {
      case 'info':
        // An operator may have changed `max_deliver` since the application got the consumer.
        for (const { connection } of this.#uses) connection.consumers.remember(result.info);
        return this.update(result.info);
      case 'not found':
        // A running loop resumes if the consumer is created again, so it stays open.
        return use.hold(false);
      case 'denied':
        use.forbid();
        return this.#warn(
          'denied',
          `, because this NATS user may not publish to ${subject}. Allow that for each consumer`,
        );
      case 'no inbox':
        if (this.#failures !== FAILURES_BEFORE_WARNING) return;
        return this.#warn(
          'no inbox',
          ', because its connection has no inbox for replies, and Spanrail opens no subscription. Make one request on it',
        );
      case 'failed':
        if (this.#failures !== FAILURES_BEFORE_WARNING) return;
        return this.#warn(
          'failed',
          ` while requests to ${subject} fail: ${printable(result.cause)}. Check that JetStream is available to this account, and that its replies may be received`,
        );
    }
  }

  #warn(key: string, causeAndFix: string): void {
    warnOnce(
      `nats.backlog ${key}`,
      `the backlog of the consumer ${printable(this.name)} of ${printable(this.stream)} is not measured${causeAndFix}, or set \`consumerPollIntervalMs\` to 0.`,
    );
  }
}
