import type { Context } from '@opentelemetry/api';
import { warnOnce } from '@spanrail/core';
import { parseAckSubject } from './ack-subject.ts';
import { deliveryOf, rememberDelivery } from './delivered-messages.ts';
import { type Answer, Delivery, type DeliveryOperation, type DeliveryOwner } from './delivery.ts';
import type { Metrics } from './metrics.ts';
import type { Operation } from './operation.ts';
import { carriedContext } from './parent-and-links.ts';
import type { Plan } from './plans.ts';
import type { Recorder } from './recorder.ts';
import { ATTR_EXHAUSTED } from './semconv.ts';
import { mayBeDeliverSubject } from './subjects.ts';
import type { TracedOperation } from './traced-operation.ts';

/** The parts of `Telemetry`, which owns the deliveries, that they record through. */
interface Lifecycle {
  readonly recorder: Recorder | undefined;
  planOf(operation: Operation): Plan | undefined;
  begin(operation: Operation): TracedOperation | undefined;
  record(measure: (metrics: Metrics) => void): void;
}

/** This is ten times the server's default `max_ack_pending`. */
const MAX_WATCHED = 10_000;

/** The JetStream deliveries of all connections that wait for an answer. */
export class Deliveries implements DeliveryOwner {
  /** The ack subject is all that an ack sent by hand, or on another connection, has in common with its delivery. */
  readonly #byAckSubject = new Map<string, Delivery>();
  /** Those that a later ack also covers. */
  readonly #underAckAll = new Set<Delivery>();
  readonly #lifecycle: Lifecycle;

  constructor(lifecycle: Lifecycle) {
    this.#lifecycle = lifecycle;
  }

  get isEmpty(): boolean {
    return this.#byAckSubject.size === 0;
  }

  /** Returns the delivery of an operation's message, unless it expects no ack or its consumer's policy is not known. */
  follow(operation: Operation): Delivery | undefined {
    const { message, position, connection, filter } = operation;
    if (!message || !position) return undefined;
    const known = deliveryOf(message);
    if (known) return known;
    const policy = connection?.ackPolicies.of(position);
    if (!policy || (filter && !mayBeDeliverSubject(filter))) return undefined;
    const delivery = new Delivery(operation as DeliveryOperation, policy, this);
    rememberDelivery(message, delivery);
    return delivery;
  }

  onAnswer(ackSubject: string, answer: Answer): void {
    this.#byAckSubject.get(ackSubject)?.onAnswer(answer);
    // The server takes a `term` for an ack of the earlier messages too (`processTerm` in server/consumer.go).
    const acked =
      this.#underAckAll.size > 0 && (answer === 'ack' || answer === 'term') && parseAckSubject(ackSubject);
    if (!acked) return;
    for (const delivery of this.#underAckAll) {
      const { stream, consumer, sequence } = delivery.operation.position;
      if (sequence <= acked.sequence && consumer === acked.consumer && stream === acked.stream)
        delivery.onAnswer('ack');
    }
  }

  watch(delivery: Delivery): void {
    this.#byAckSubject.set(delivery.operation.reply, delivery);
    if (delivery.policy.acksAll) this.#underAckAll.add(delivery);
    if (this.#byAckSubject.size <= MAX_WATCHED) return;
    warnOnce(
      'nats.deliveries',
      `${MAX_WATCHED} messages wait for an ack, which is the limit, so the spans of the oldest end with the outcome "none". ` +
        "Lower the consumer's max_ack_pending. If another process sends the acks, set `processUntil: 'returned'`.",
    );
    this.#byAckSubject.values().next().value?.onDeadline(true);
  }

  unwatch(delivery: Delivery): void {
    this.#byAckSubject.delete(delivery.operation.reply);
    if (delivery.policy.acksAll) this.#underAckAll.delete(delivery);
  }

  countRedelivery(operation: DeliveryOperation): void {
    const plan = this.#lifecycle.planOf(operation);
    if (plan) this.#lifecycle.record((metrics) => metrics.redelivered(plan));
  }

  countExhausted(operation: DeliveryOperation, wasAnswered: boolean, handedOver: Context | undefined): void {
    const lifecycle = this.#lifecycle;
    // With no answer, no span would show it: the message may be in the client's buffer, or its handler may hang.
    if (!wasAnswered) {
      const parent = handedOver ?? carriedContext(operation.headers, lifecycle.recorder?.config);
      const attributes = { [ATTR_EXHAUSTED]: true };
      const expiry = lifecycle.begin({
        ...operation,
        type: 'settle',
        name: 'expire',
        data: undefined,
        startedAt: undefined,
        parent,
        attributes,
      });
      // An ignored message has no operation, and is not counted.
      if (!expiry) return;
      expiry.setError('timeout', 'the last allowed delivery was not acknowledged');
      expiry.end();
    } else if (!handedOver && !lifecycle.planOf(operation)) return;
    lifecycle.record((metrics) => metrics.exhausted(operation.position, operation.isUnnamed));
  }
}
