import { BoundedMap } from '@spanrail/core';

/** Durations are in nanoseconds. */
export interface ConsumerConfig {
  readonly name?: string;
  readonly durable_name?: string;
  readonly deliver_subject?: string;
  readonly ack_policy?: string;
  readonly ack_wait?: number;
  readonly backoff?: number[];
  readonly max_deliver?: number;
}

/** The parts of the server's description of a consumer that are used here. */
export interface ConsumerInfo {
  readonly stream_name: string;
  readonly name: string;
  readonly created?: string;
  readonly num_pending: number;
  readonly num_ack_pending: number;
  readonly delivered?: { readonly consumer_seq: number };
  readonly config: ConsumerConfig;
}

export interface ConsumerName {
  readonly stream: string;
  readonly consumer: string;
}

/** How a consumer that expects acks treats its deliveries. */
export interface AckPolicy {
  /** It is negative if there is no limit. */
  readonly maxDeliver: number;
  /** How long the server waits for the answer to the first delivery, the second, and so on. The last one repeats. */
  readonly waitsMs: readonly number[];
  /** Whether an ack also covers the messages before it. */
  readonly acksAll: boolean;
}

const MAX_CONSUMERS = 1000;
const DEFAULT_ACK_WAIT_NS = 30e9;

/** Neither name can hold a dot. */
export function consumerKey({ stream, consumer }: ConsumerName): string {
  return `${stream}.${consumer}`;
}

export function nameIn({ stream_name, name }: ConsumerInfo): ConsumerName {
  return { stream: stream_name, consumer: name };
}

export function isConsumerInfo(value: unknown): value is ConsumerInfo {
  const { stream_name, name, config } = (value ?? {}) as Partial<ConsumerInfo>;
  return typeof stream_name === 'string' && typeof name === 'string' && !!config;
}

/** A `backoff` takes the place of `ack_wait` (`checkPending` in nats-server's server/consumer.go). */
export function ackWaitMs({ waitsMs }: AckPolicy, deliveries: number): number {
  return waitsMs[Math.min(deliveries, waitsMs.length) - 1] ?? waitsMs[0]!;
}

/** The policies of the consumers that expect acks, as they were last described on one connection. */
export class AckPolicies {
  readonly #policies = new BoundedMap<string, AckPolicy>(MAX_CONSUMERS);

  remember(name: ConsumerName, { ack_policy, ack_wait, backoff, max_deliver }: ConsumerConfig): void {
    const key = consumerKey(name);
    if (ack_policy !== 'explicit' && ack_policy !== 'all') return void this.#policies.delete(key);
    const waits = backoff?.length ? backoff : [ack_wait || DEFAULT_ACK_WAIT_NS];
    const waitsMs = waits.map((nanoseconds) => nanoseconds / 1e6);
    this.#policies.renew(key, { maxDeliver: max_deliver || -1, waitsMs, acksAll: ack_policy === 'all' });
  }

  of(name: ConsumerName): AckPolicy | undefined {
    const key = consumerKey(name);
    const policy = this.#policies.get(key);
    if (policy && this.#policies.size === MAX_CONSUMERS) this.#policies.renew(key, policy);
    return policy;
  }
}
