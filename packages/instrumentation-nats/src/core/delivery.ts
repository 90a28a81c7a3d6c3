// The life of a JetStream delivery that expects an ack:
//
//     arrives in the client ──▶ handed to the application ──process span──▶ handler returned and message settled
//
// Its span ends when the handler has returned and the message has been answered, in either order. If no answer comes,
// the span is ended later, with the time of the handler's return. For example, a handler queues its message for a pool
// and returns after 2 ms. If the pool acks at 300 ms, the span lasts 300 ms. If `ack_wait` passes first, it lasts
// 2 ms and fails with `ack_timeout`.

import type { Context } from '@opentelemetry/api';
import type { StreamPosition } from './ack-subject.ts';
import type { CloseListener, Connection } from './connection.ts';
import { type AckPolicy, ackWaitMs } from './consumers.ts';
import { MAX_SPAN_WAIT_MS, type Waiter } from './deadlines.ts';
import type { Link } from './linked-list.ts';
import type { Operation } from './operation.ts';
import { ATTR_EXHAUSTED } from './semconv.ts';
import type { Settlement, TracedOperation } from './traced-operation.ts';

/** What a response on an ack subject says. Applications put work off with a `delayed nak`. */
export type Answer = 'ack' | 'nak' | 'delayed nak' | 'term' | 'working';

export type DeliveryOperation = Operation & {
  reply: string;
  position: StreamPosition;
  connection: Connection;
};

/** What a delivery reports to. */
export interface DeliveryOwner {
  /** While a delivery is watched, answers that name its ack subject are passed to it. */
  watch(delivery: Delivery): void;
  unwatch(delivery: Delivery): void;
  countRedelivery(operation: DeliveryOperation): void;
  /** `parent` holds the span that handed the message over, if there was one. */
  countExhausted(operation: DeliveryOperation, wasAnswered: boolean, parent: Context | undefined): void;
}

export class Delivery implements CloseListener, Waiter, Settlement {
  readonly operation: DeliveryOperation;
  readonly policy: AckPolicy;
  /** Whether the server will not deliver the message again. */
  readonly isLast: boolean;
  readonly #owner: DeliveryOwner;
  /** When the server stops waiting for an answer. */
  #ackDeadline: number;
  #answer: Exclude<Answer, 'working'> | undefined;
  #context: Context | undefined;
  /** The process span, while it is open. */
  #traced: TracedOperation | undefined;
  #returnedAt: number | undefined;
  /** It is false if the answer may go unseen, as when another process sends it. Silence is then no failure. */
  #waitsForAnswer = true;
  #isUncountedRedelivery: boolean;
  #isExhausted = false;
  #deadlineLink: Link | undefined;
  #closeLink: Link | undefined;

  constructor(operation: DeliveryOperation, policy: AckPolicy, owner: DeliveryOwner) {
    const { deliveries } = operation.position;
    this.operation = operation;
    this.policy = policy;
    this.isLast = deliveries === policy.maxDeliver;
    this.#owner = owner;
    this.#ackDeadline = performance.now() + ackWaitMs(policy, deliveries);
    this.#isUncountedRedelivery = deliveries > 1;
    // A first delivery that expires in the client's buffer needs no record, because the next one is counted.
    if (this.isLast || deliveries > 1) this.#watch();
  }

  get deadline(): number {
    if (!this.#traced || this.#returnedAt === undefined) return this.#ackDeadline;
    return Math.min(this.#ackDeadline, this.#returnedAt + MAX_SPAN_WAIT_MS);
  }

  get answerDueAt(): number {
    return this.#answer ? 0 : this.#ackDeadline;
  }

  /** Whether a `nak` now would use up `max_deliver`, and be the first sign of that. */
  get isLastChance(): boolean {
    return this.isLast && !this.#isExhausted && !this.#answer;
  }

  /** Whether the application's handler has the message now. */
  get #isRunning(): boolean {
    return this.#traced !== undefined && this.#returnedAt === undefined;
  }

  /** Returns true once for a redelivery, to whoever is to count it. */
  claimRedelivery(): boolean {
    const isUncounted = this.#isUncountedRedelivery;
    this.#isUncountedRedelivery = false;
    return isUncounted;
  }

  handOver(traced: TracedOperation, waitsForAnswer: boolean): void {
    this.#context = traced.context;
    this.#waitsForAnswer = waitsForAnswer;
    if (traced.operation.type !== 'process') return;
    this.#traced = traced;
    traced.settlement = this;
    if (!this.#answer && !this.#closeLink) this.#watch();
  }

  onAnswer(answer: Answer): void {
    if (this.#answer) return;
    if (answer === 'working') {
      this.#ackDeadline = performance.now() + ackWaitMs(this.policy, this.operation.position.deliveries);
      return;
    }
    if (answer === 'nak' || answer === 'delayed nak') this.#exhaust(true);
    this.#answer = answer;
    this.#stopWatching();
    if (this.#returnedAt !== undefined) this.#endSpan(undefined);
  }

  onReturn(at: number | undefined, hasThrown: boolean): void {
    if (this.#answer) return this.#endSpan(at);
    this.#returnedAt = at ?? performance.now();
    this.#releasePayload();
    if (hasThrown) this.#exhaust(true);
    if (hasThrown || !this.#waitsForAnswer || this.operation.connection.isClosed) this.#endSpan(at);
    if (this.#traced || this.isLastChance) this.#watch();
    else this.#stopWatching();
  }

  onDeadline(isEarly: boolean): void {
    const hasExpired = !isEarly && this.#ackDeadline <= performance.now();
    if (hasExpired) this.#exhaust(false);
    // A span that is ended early must not wait again when its handler returns.
    if (isEarly) this.#waitsForAnswer = false;
    if (this.#isRunning && !isEarly) {
      // A late answer still counts while the handler runs, so only the deadline goes.
      this.#deadlineLink?.remove();
      return this.#releasePayload();
    }
    if (hasExpired) this.#traced?.setError('ack_timeout', 'the message was not answered within ack_wait');
    if (!this.#isRunning) this.#endSpan(this.#returnedAt);
    if (!isEarly && !hasExpired && this.isLastChance) this.#watch();
    else this.#stopWatching();
  }

  /** The client's own `ack` fails from now on, and the process may not outlive `ack_wait`. */
  onConnectionClose(): void {
    this.#exhaust(false);
    this.onDeadline(true);
  }

  #exhaust(wasAnswered: boolean): void {
    if (!this.isLastChance || !(wasAnswered || this.#waitsForAnswer || this.#isRunning)) return;
    this.#isExhausted = true;
    this.#traced?.setAttributes({ [ATTR_EXHAUSTED]: true });
    this.#owner.countExhausted(this.operation, wasAnswered, this.#context);
  }

  /** A long wait must not keep the message in memory. */
  #releasePayload(): void {
    for (const operation of [this.operation, this.#traced!.operation])
      operation.message = operation.data = undefined;
  }

  #endSpan(at: number | undefined): void {
    const traced = this.#traced;
    if (!traced) return;
    this.#traced = undefined;
    const answer = this.#answer;
    if (answer === 'term') traced.setError('term', 'the message was terminated');
    if (answer === 'nak' || (answer === 'delayed nak' && this.isLast))
      traced.setError('nak', 'the message was given back');
    traced.finish(at, answer === 'delayed nak' ? 'nak' : (answer ?? 'none'));
  }

  #watch(): void {
    const { connection } = this.operation;
    if (connection.isClosed) return;
    this.#deadlineLink?.remove();
    this.#deadlineLink = connection.deadlines.add(this);
    this.#closeLink ??= connection.onClose(this);
    this.#owner.watch(this);
  }

  #stopWatching(): void {
    // A redelivery that never reached the application has no span to count it.
    if (!this.#context && this.claimRedelivery()) this.#owner.countRedelivery(this.operation);
    if (!this.#closeLink) return;
    this.#deadlineLink?.remove();
    this.#closeLink.remove();
    this.#deadlineLink = this.#closeLink = undefined;
    this.#owner.unwatch(this);
  }
}
