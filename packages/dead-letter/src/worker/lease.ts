import { withResolvers } from '@spanrail/core';
import type { Delivery } from '../nats/clients.ts';
import { type JetStreamApi, NANOS_PER_MS, REQUEST_TIMEOUT_MS } from '../nats/jetstream-api.ts';
import { withTimeout } from '../timers.ts';
import { nakDelayMs } from './consumer-config.ts';
import type { DurableConsumer } from './durable-consumer.ts';

const MAX_EXTEND_MS = 60_000;
/**
 * A quicker handler is spared the request with which `#isSuperseded` looks for a recreated stream. So if a stream and
 * its consumer are recreated within this time, the ack can settle the new message of the same sequence.
 */
const VERIFY_AFTER_MS = 100;

/** A worker's hold on one delivery, from its arrival to its ack or nak. */
export class Lease {
  readonly delivery: Delivery;
  readonly deliveryCount: number;
  readonly #api: JetStreamApi;
  readonly #durable: DurableConsumer;
  readonly #receivedAt = performance.now();
  readonly #detached = withResolvers<void>();

  constructor(api: JetStreamApi, durable: DurableConsumer, delivery: Delivery) {
    this.delivery = delivery;
    this.deliveryCount = api.client.deliveryCount(delivery);
    this.#api = api;
    this.#durable = durable;
  }

  get detached(): Promise<void> {
    return this.#detached.promise;
  }

  /** Lets the pull loop go on to the next message while this one is still held. */
  detach(): void {
    this.#detached.resolve();
  }

  /** Keeps the server from redelivering the message while `work` runs. */
  async extendDuring(work: () => Promise<void>): Promise<void> {
    // A pull loop that is busy sends no pulls, so on nats-server 2.9 only this keeps the consumer active.
    const inactiveMs = (this.#durable.config.inactive_threshold || Infinity) / NANOS_PER_MS;
    const timer = setInterval(
      () => {
        try {
          this.delivery.working();
        } catch {
          // The connection has closed, so the server will give the message to another worker.
          clearInterval(timer);
        }
      },
      Math.min(this.#durable.ackWaitMs / 3, inactiveMs / 3, MAX_EXTEND_MS),
    );
    try {
      await work();
    } finally {
      clearInterval(timer);
    }
  }

  async ack(): Promise<void> {
    if (!(await this.#isSuperseded())) this.delivery.ack();
  }

  /** Resolves with whether the message is certain not to come again. */
  async ackConfirmed(): Promise<boolean> {
    if (await this.#isSuperseded()) return true;
    if (this.#api.connection.isClosed()) return false;
    // The timeout of `ackAck` depends on the client (1 s in nats 2.15, an option later), so set an upper limit here.
    return withTimeout(REQUEST_TIMEOUT_MS, this.delivery.ackAck()).catch(() => false);
  }

  async nak(delayMs: number): Promise<void> {
    if (await this.#isSuperseded()) return;
    this.delivery.nak(nakDelayMs(this.#durable.config, this.deliveryCount, delayMs));
  }

  /** The server matches an ack by sequence alone, so in a recreated stream it would settle another message. */
  async #isSuperseded(): Promise<boolean> {
    if (performance.now() - this.#receivedAt < VERIFY_AFTER_MS) return false;
    const { stream, streamSequence, timestampNanos } = this.delivery.info;
    const info = await this.#api.stream(stream).catch(() => undefined);
    if (!info?.state.messages || info.state.first_seq > streamSequence) return false;
    // `created` alone would not do: a mirror, or a restored stream, holds messages that are older than itself.
    return [info.created, info.state.first_ts].every(
      (time) => Date.parse(time) > timestampNanos / NANOS_PER_MS,
    );
  }
}
