import { type Attributes, type Context, context, type Span, SpanStatusCode } from '@opentelemetry/api';
import {
  errorType,
  isPlainPromise,
  observePromise,
  recordedErrorType,
  recordFailure,
  warnOnce,
} from '@spanrail/core';
import type { CloseListener } from './connection.ts';
import { clientErrorType } from './error-type.ts';
import type { Link } from './linked-list.ts';
import type { Metrics } from './metrics.ts';
import type { Operation } from './operation.ts';
import type { Plan } from './plans.ts';
import { reportFault, safeExecute } from './safe-execute.ts';
import * as semconv from './semconv.ts';

/** The adapter warns of `trace_denied` itself, since it knows the subject to allow. */
const SKIP_CAUSES: Record<Exclude<semconv.SkipReason, 'trace_denied'>, string> = {
  max_payload: "with them it would exceed the server's max_payload",
  no_header_support: 'the server does not support headers',
  reconnecting: "the client was reconnecting, so the server's limits were unknown",
  stream_limit: "with them it exceeded its stream's size limit",
  subject_length: 'its subject left no room for them',
};

/** How to read the result of a call that returns a promise. */
export interface ResultHandler<Result> {
  onResult?(result: Result, traced: TracedOperation): void;
  /** Whether a rejection that the application ignores goes unreported without us. */
  isHandledByClient?(traced: TracedOperation): boolean;
}

/** What the SDK's spans show of an error that the application has set on them through the API. */
interface ReadableSpan {
  readonly attributes?: Attributes;
  readonly status?: { readonly code: SpanStatusCode };
}

export interface Settlement {
  /** The `performance.now()` until which the server waits for an answer, or 0 once it has one. */
  readonly answerDueAt: number;
  /** Must call `finish`, now or later. Without `at`, the handler has returned just now. */
  onReturn(at: number | undefined, hasThrown: boolean): void;
}

/** The span and metrics of an operation in progress. No method throws, except to pass on the application's own error. */
export class TracedOperation implements CloseListener {
  readonly operation: Operation;
  /** Holds the span, if there is one, and the baggage. */
  readonly context: Context;
  /** Whether the message's trace headers are still to be added, were added, or must be left out. */
  headers: 'wanted' | 'sent' | 'withheld' = 'wanted';
  /** The application's own headers, as the client encoded them for the message that was last sent. */
  ownHeaders: Uint8Array | undefined;
  /** Whether the client called another traced method for this operation, as `request` calls `publish`. */
  nested = false;
  /** It is set on the handling of a message that expects an ack, and then decides when the span ends. */
  settlement: Settlement | undefined;
  readonly plan: Plan;

  readonly #span: Span | undefined;
  readonly #metrics: Metrics;
  readonly #startedAt: number;
  #errorType: string | undefined;
  #closeListener: Link | undefined;
  #isKeptOpen = false;
  #hasThrown = false;
  #hasReturned = false;
  #isFinished = false;

  constructor(operation: Operation, active: Context, span: Span | undefined, metrics: Metrics, plan: Plan) {
    this.operation = operation;
    this.context = active;
    this.#span = span;
    this.#metrics = metrics;
    this.plan = plan;
    this.#startedAt = operation.startedAt ?? performance.now();
  }

  /** Whether the call or the handler is over. A process span may still wait for its message's answer. */
  get ended(): boolean {
    return this.#hasReturned;
  }

  get isKeptOpen(): boolean {
    return this.#isKeptOpen;
  }

  /** Leaves the end to the caller, for work that outlasts the call in `run`. A call that fails still ends it. */
  keepOpen(): void {
    this.#isKeptOpen = true;
    this.#endWithConnection();
  }

  /** Makes the call, in the context `inside` if one is given, and ends when it returns or its promise settles. */
  run<Result>(call: () => Result, inside?: Context, handler?: ResultHandler<Awaited<Result>>): Result {
    let result: Result;
    try {
      result = inside ? context.with(inside, call) : call();
    } catch (error) {
      this.fail(error);
      throw error;
    }
    return this.endWith(result, handler);
  }

  /** Makes a call that is part of this operation. The client may swallow its error, so it is recorded here. */
  runNested<Result>(call: () => Result): Result {
    this.nested = true;
    try {
      return call();
    } catch (error) {
      this.recordError(error);
      throw error;
    }
  }

  /** Ends now, or when `result` settles if it is a promise. Returns what the call's caller is to get. */
  endWith<Result>(result: Result, handler?: ResultHandler<Awaited<Result>>): Result {
    if (!isPlainPromise(result)) {
      if (!this.#isKeptOpen) this.end();
      return result;
    }
    this.#endWithConnection();
    const settle = (failure?: { error: unknown }, value?: unknown): void => {
      if (failure) return this.fail(failure.error);
      if (handler?.onResult)
        safeExecute('read a result', () => handler.onResult!(value as Awaited<Result>, this));
      if (!this.#isKeptOpen) this.end();
    };
    if (!handler?.isHandledByClient?.(this)) return observePromise(result, settle) as Result;
    result.then(
      (value) => settle(undefined, value),
      (error: unknown) => this.fail(error),
    );
    return result;
  }

  fail(error: unknown): void {
    this.recordError(error);
    this.end();
  }

  setAttributes(attributes: Attributes): void {
    if (!this.#isFinished) safeExecute('set attributes', () => this.#span?.setAttributes(attributes));
  }

  addEvent(name: string): void {
    if (!this.#isFinished) safeExecute('add an event', () => this.#span?.addEvent(name));
  }

  /** Records what the call or the handler threw. */
  recordError(error: unknown): void {
    this.#hasThrown = true;
    this.noteError(error);
  }

  /** Records an error from elsewhere, after which the message may still be answered. */
  noteError(error: unknown): void {
    if (this.#isFinished || this.#errorType) return;
    safeExecute('record an error', () => {
      this.#errorType = this.operation.type === 'process' ? errorType(error) : clientErrorType(error);
      if (this.#span) recordFailure(this.#span, error, this.#errorType);
    });
  }

  /** An error that was thrown or recorded says more than the code of the reply or the answer that followed it. */
  setError(type: string, message: string | undefined): void {
    if (this.#isFinished || this.#errorType) return;
    const span = this.#span as (Span & ReadableSpan) | undefined;
    const recorded = span && recordedErrorType(span);
    this.#errorType = recorded ?? type;
    if (!span || recorded) return;
    safeExecute('record an error', () => {
      if (!span.attributes?.[semconv.ATTR_ERROR_TYPE]) span.setAttribute(semconv.ATTR_ERROR_TYPE, type);
      if (span.status?.code !== SpanStatusCode.ERROR) span.setStatus({ code: SpanStatusCode.ERROR, message });
    });
  }

  recordSkippedHeaders(reason: semconv.SkipReason): void {
    this.setAttributes({ [semconv.ATTR_SKIP_REASON]: reason });
    safeExecute('record metrics', () => this.#metrics.skipped(this.plan, reason));
    if (reason === 'trace_denied') return;
    warnOnce(
      `nats.skipped ${reason}`,
      `a message was sent without trace headers, because ${SKIP_CAUSES[reason]}. ` +
        `Its consumer starts a new trace. "${semconv.METRIC_SKIPPED}" counts such messages.`,
    );
  }

  /** Marks the end of the call or the handler. `at` is a `performance.now()`, if that is known only later. */
  end(at?: number): void {
    if (this.#hasReturned) return;
    this.#hasReturned = true;
    if (!this.settlement) return this.finish(at);
    try {
      this.settlement.onReturn(at, this.#hasThrown);
    } catch (error) {
      reportFault('follow a delivery', error);
    }
  }

  /** Ends the span, and records the metrics. */
  finish(endedAt: number | undefined, outcome?: semconv.Outcome): void {
    this.#isFinished = true;
    this.#closeListener?.remove();
    // A handler may record its error and not throw it, as the dead-letter queue does.
    if (this.#span && this.operation.type === 'process') this.#errorType ??= recordedErrorType(this.#span);
    const now = Math.max(endedAt ?? performance.now(), this.#startedAt);
    try {
      if (outcome) this.#span?.setAttribute(semconv.ATTR_OUTCOME, outcome);
      // Given a start time and no end time, the SDK would round the end to a millisecond.
      this.#span?.end((endedAt ?? this.operation.startedAt) === undefined ? undefined : now);
    } catch (error) {
      reportFault('end a span', error);
    }
    try {
      this.#metrics.ended(
        this.operation,
        this.plan,
        (now - this.#startedAt) / 1000,
        this.#errorType,
        outcome,
      );
    } catch (error) {
      reportFault('record metrics', error);
    }
  }

  /** The clients leave some calls unsettled when they close: a `noMux` request in every version, and `kv.keys()` in 3.x. */
  onConnectionClose(): void {
    // This waits for one turn of the event loop, so that a call which the client does reject keeps its own error.
    setImmediate(() => {
      this.setError('connection_closed', 'the connection closed before the answer came');
      this.end();
    });
  }

  #endWithConnection(): void {
    if (this.operation.type !== 'process' && !this.#isFinished)
      this.#closeListener ??= this.operation.connection?.onClose(this);
  }
}
