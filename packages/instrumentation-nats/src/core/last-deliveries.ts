import { warnOnce } from '@spanrail/core';
import { parseAckSubject } from './ack-subject.ts';
import type { Connection } from './connection.ts';
import type { Link } from './linked-list.ts';
import type { Metrics } from './metrics.ts';
import type { Operation } from './operation.ts';
import { ATTR_EXHAUSTED, METRIC_EXHAUSTED } from './semconv.ts';
import type { TracedOperation } from './traced-operation.ts';

/** What a response on an ack subject says. */
export type AckKind = 'ack' | 'nak' | 'term' | 'working';

interface Lifecycle {
  begin(operation: Operation): TracedOperation | undefined;
  record(measure: (metrics: Metrics) => void): void;
}

interface LastDelivery {
  readonly traced: TracedOperation;
  readonly links: Link[];
  renew(): void;
}

const MAX_WAITING = 10_000;

/** Follows each last allowed delivery (`max_deliver`) until it is acknowledged or exhausted. */
export class LastDeliveries {
  /** The key is the ack subject, which is all that an ack sent by hand, or on another connection, has in common with it. */
  readonly #waiting = new Map<string, LastDelivery>();
  readonly #lifecycle: Lifecycle;

  constructor(lifecycle: Lifecycle) {
    this.#lifecycle = lifecycle;
  }

  get isEmpty(): boolean {
    return this.#waiting.size === 0;
  }

  has(ackSubject: string | undefined): boolean {
    return ackSubject !== undefined && this.#waiting.has(ackSubject);
  }

  /** Follows a delivery if it is its message's last. */
  add(traced: TracedOperation, metrics: Metrics): void {
    const { reply, connection, position, isUnnamed } = traced.operation;
    const limits = position && connection?.consumers.limitsOf(position);
    if (!limits || !position || !connection || !reply) return;
    metrics.startExhaustedAtZero(position, isUnnamed, limits);
    if (position.deliveries !== limits.maxDeliver || this.#waiting.has(reply)) return;
    if (this.#waiting.size >= MAX_WAITING) {
      return warnOnce(
        'nats.last-deliveries',
        `${MAX_WAITING} messages on their last allowed delivery wait for an ack, so "${METRIC_EXHAUSTED}" ` +
          "may miss further ones. Lower the consumer's max_ack_pending.",
      );
    }
    traced.onFailure = () => this.#exhaust(reply, false);
    const waiter = {
      deadline: performance.now() + limits.ackWaitMs,
      onDeadline: (isEarly: boolean) => (isEarly ? this.#remove(reply) : this.#exhaust(reply, true)),
      onConnectionClose: () => this.#exhaust(reply, true),
    };
    const links = [connection.deadlines.add(waiter), connection.onClose(waiter)];
    const renew = (): void => void (waiter.deadline = performance.now() + limits.ackWaitMs);
    this.#waiting.set(reply, { traced, links, renew });
  }

  /** A `term` is an acknowledgement too: the application chose to drop the message. */
  answered(connection: Connection, ackSubject: string, kind: AckKind): void {
    if (kind === 'working') return this.#waiting.get(ackSubject)?.renew();
    if (kind === 'nak') return this.#exhaust(ackSubject, false);
    this.#remove(ackSubject);
    const acked = kind === 'ack' ? parseAckSubject(ackSubject) : undefined;
    if (!acked || !connection.consumers.limitsOf(acked)?.acksAll) return;
    for (const [reply, { traced }] of this.#waiting) {
      const { stream, consumer, sequence } = traced.operation.position!;
      if (stream === acked.stream && consumer === acked.consumer && sequence <= acked.sequence)
        this.#remove(reply);
    }
  }

  #remove(ackSubject: string): TracedOperation | undefined {
    const delivery = this.#waiting.get(ackSubject);
    this.#waiting.delete(ackSubject);
    for (const link of delivery?.links ?? []) link.remove();
    return delivery?.traced;
  }

  /** `expired` means that nothing answered the delivery, so that no span has shown its end. */
  #exhaust(ackSubject: string, expired: boolean): void {
    const traced = this.#remove(ackSubject);
    if (!traced) return;
    const { operation } = traced;
    const attributes = { [ATTR_EXHAUSTED]: true };
    traced.setAttributes(attributes);
    this.#lifecycle.record((metrics) => metrics.exhausted(operation.position!, operation.isUnnamed));
    if (!expired) return;
    // The delivery's own span has ended by now, or may never end.
    const expiry: Operation = { ...operation, type: 'settle', name: 'expire', attributes };
    const span = this.#lifecycle.begin({ ...expiry, data: undefined, startedAt: undefined });
    span?.setError('timeout', 'the last allowed delivery was not acknowledged');
    span?.end();
  }
}
