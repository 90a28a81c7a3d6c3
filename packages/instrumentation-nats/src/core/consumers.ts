import { BoundedMap } from '@spanrail/core';

/** The parts of the server's description of a consumer that are used here. Durations are in nanoseconds. */
export interface ConsumerInfo {
  readonly stream_name: string;
  readonly name: string;
  readonly created?: string;
  readonly num_pending: number;
  readonly num_ack_pending: number;
  readonly delivered?: { readonly consumer_seq: number };
  readonly config: {
    readonly ack_policy?: string;
    readonly ack_wait?: number;
    readonly backoff?: number[];
    readonly max_deliver?: number;
  };
}

export interface ConsumerName {
  readonly stream: string;
  readonly consumer: string;
}

export interface DeliveryLimits {
  /** It is negative if there is no limit. */
  readonly maxDeliver: number;
  /** How long the server waits for the last delivery's ack. */
  readonly ackWaitMs: number;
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

/** The limits of the consumers that expect acks, as the server last described them on one connection. */
export class Consumers {
  readonly #limits = new BoundedMap<string, DeliveryLimits>(MAX_CONSUMERS);

  remember(info: ConsumerInfo): void {
    const { ack_policy, ack_wait = DEFAULT_ACK_WAIT_NS, backoff, max_deliver = -1 } = info.config;
    const key = consumerKey(nameIn(info));
    if (ack_policy === 'none') return void this.#limits.delete(key);
    this.#limits.renew(key, {
      maxDeliver: max_deliver,
      ackWaitMs: (backoff?.[max_deliver - 1] ?? backoff?.at(-1) ?? ack_wait) / 1e6,
      acksAll: ack_policy === 'all',
    });
  }

  limitsOf(name: ConsumerName): DeliveryLimits | undefined {
    const key = consumerKey(name);
    const limits = this.#limits.get(key);
    if (limits && this.#limits.size === MAX_CONSUMERS) this.#limits.renew(key, limits);
    return limits;
  }
}
