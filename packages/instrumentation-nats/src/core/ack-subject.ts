import type { ConsumerName } from './consumers.ts';

export interface StreamPosition extends ConsumerName {
  /** It is 1 the first time. */
  deliveries: number;
  sequence: number;
  /** Counts this consumer's deliveries, of all messages. */
  consumerSequence: number;
  storedAtMs: number;
  /** Messages that still wait for this consumer. */
  pending: number;
}

export function isAckSubject(reply: string | undefined): reply is string {
  return reply !== undefined && reply.startsWith('$JS.ACK.');
}

/**
 * Reads the reply subject of a JetStream delivery, in the two forms that the clients' `parseInfo` (jsmsg.js) takes:
 *
 *     $JS.ACK.[domain.account.]stream.consumer.deliveries.sequence.consumer-sequence.nanoseconds.pending
 */
export function parseAckSubject(reply: string | undefined): StreamPosition | undefined {
  if (!isAckSubject(reply)) return undefined;
  const tokens = reply.split('.');
  const at = tokens.length > 9 ? 4 : 2;
  const stream = tokens[at];
  const consumer = tokens[at + 1];
  if (!stream || !consumer || !tokens[at + 6]) return undefined;
  const deliveries = Number(tokens[at + 2]);
  const sequence = Number(tokens[at + 3]);
  const consumerSequence = Number(tokens[at + 4]);
  const storedAtMs = Number(tokens[at + 5]) / 1e6;
  const pending = Number(tokens[at + 6]);
  // Any client can publish with a reply subject that only looks like this.
  if (!Number.isFinite(deliveries + sequence + consumerSequence + storedAtMs + pending)) return undefined;
  return { stream, consumer, deliveries, sequence, consumerSequence, storedAtMs, pending };
}

/** How long ago the stream stored the message. The server's clock may be ahead of ours. */
export function secondsInStream({ storedAtMs }: StreamPosition): number {
  return Math.max(0, Date.now() - storedAtMs) / 1000;
}
