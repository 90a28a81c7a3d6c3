import { printable, warnOnce } from '@spanrail/core';
import { type InfoResult, requestConsumerInfo } from '../../client/consumer-info.ts';
import type { StreamPosition } from '../../core/ack-subject.ts';
import type { Connection } from '../../core/connection.ts';
import type { ConsumerInfo } from '../../core/consumers.ts';
import type { ConsumerHandle } from '../../core/events.ts';

/** One or two failures are usual while a server restarts or a cluster elects a leader. */
const FAILURES_BEFORE_WARNING = 3;

function causeAndFix(result: InfoResult, subject: string): string {
  if (result.type === 'denied')
    return `this NATS user may not publish to ${subject}. Allow that for each consumer`;
  if (result.type !== 'failed')
    return 'its connection has no inbox for replies, and Spanrail opens no subscription. Make one request on it';
  return `requests to ${subject} fail: ${printable(result.cause)}. Check that JetStream is available to this account, and that its replies may be received`;
}

/** One consumer as one connection uses it, and what the server last said of it. */
export class PolledConsumer {
  readonly connection: Connection;
  readonly stream: string;
  readonly consumer: string;
  readonly subject: string;
  created: string | undefined;
  /** `unacked` is missing until the server has been asked. `delivered` is the consumer's sequence at the time of these figures. */
  reading: { pending: number; unacked?: number; delivered: number } | undefined;
  /** Whether the server has denied the request, or the application wants none. */
  isForbidden = false;
  isAsking = false;
  failures = 0;
  /** The `consume` calls, subscriptions and workers that are running. */
  readonly readers: Set<object> = new Set();
  /** A consumer that was got or pulled stays open with no reader, until the application stops one on purpose. */
  #isHeld = true;
  /** Until the first poll is due, a delivery may give the first reading. */
  #isNew = true;

  constructor({ connection, stream, consumer }: ConsumerHandle, subject: string) {
    this.connection = connection;
    this.stream = stream;
    this.consumer = consumer;
    this.subject = subject;
  }

  get canAsk(): boolean {
    return (this.readers.size > 0 || this.#isHeld) && !this.isForbidden && this.connection.canRequest;
  }

  /** Only the time of its creation tells a consumer from one of the same name in another account or domain. */
  isSameAs(other: PolledConsumer): boolean {
    return (
      other === this || (!!this.created && other.created === this.created && other.stream === this.stream)
    );
  }

  hold(): void {
    this.#isHeld = true;
  }

  endReading(reader: object, isStopped: boolean): void {
    if (this.readers.delete(reader)) this.#isHeld = !isStopped;
  }

  update(info: ConsumerInfo): void {
    this.created = info.created;
    this.reading = {
      pending: info.num_pending,
      unacked: info.num_ack_pending,
      delivered: info.delivered?.consumer_seq ?? 0,
    };
    // An operator may have changed `max_deliver` since the application got the consumer.
    this.connection.ackPolicies.remember(this, info.config);
  }

  forget(): void {
    this.reading = undefined;
    this.#isNew = false;
  }

  /** A message may have waited in the client's buffer since before the last poll. Its figure is then the older one. */
  delivered({ pending, consumerSequence: delivered }: StreamPosition): void {
    if (this.#isNew) this.reading ??= { pending, delivered };
    if (this.reading && delivered > this.reading.delivered)
      Object.assign(this.reading, { pending, delivered });
  }

  /** Asks the server, on behalf of all that are the `same`. */
  async ask(same: PolledConsumer[]): Promise<void> {
    this.isAsking = true;
    const result = await requestConsumerInfo(this.connection, this.subject).finally(
      () => (this.isAsking = false),
    );
    for (const each of same) each.forget();
    if (result.type === 'info') for (const each of same) each.update(result.info);
    // A running reader resumes if the consumer is created again, so it stays open.
    if (result.type === 'not found') this.#isHeld = false;
    if (result.type === 'denied') this.isForbidden = true;
    const hasFailed = result.type === 'failed' || result.type === 'no inbox';
    this.failures = hasFailed && this.canAsk ? this.failures + 1 : 0;
    if (result.type !== 'denied' && this.failures !== FAILURES_BEFORE_WARNING) return;
    warnOnce(
      `nats.backlog ${result.type}`,
      `the backlog of the consumer ${printable(this.consumer)} of ${printable(this.stream)} is not measured, because ` +
        `${causeAndFix(result, printable(this.subject))}, or set \`consumerPollIntervalMs\` to 0.`,
    );
  }
}
