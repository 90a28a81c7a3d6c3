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
  /** Is called before the span ends, if the operation threw or was rejected. */
  onFailure: (() => void) | undefined;

  readonly #span: Span | undefined;
  readonly #metrics: Metrics;
  readonly #plan: Plan;
  readonly #startedAt: number;
  #errorType: string | undefined;
  #closeListener: Link | undefined;
  #isKeptOpen = false;
  #ended = false;

  constructor(operation: Operation, active: Context, span: Span | undefined, metrics: Metrics, plan: Plan) {
    this.operation = operation;
    this.context = active;
    this.#span = span;
    this.#metrics = metrics;
    this.#plan = plan;
    this.#startedAt = operation.startedAt ?? performance.now();
  }

  get ended(): boolean {
    return this.#ended;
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
    if (!this.#ended) safeExecute('set attributes', () => this.#span?.setAttributes(attributes));
  }

  addEvent(name: string): void {
    if (!this.#ended) safeExecute('add an event', () => this.#span?.addEvent(name));
  }

  recordError(error: unknown): void {
    if (this.#ended || this.#errorType) return;
    safeExecute('record an error', () => {
      this.#errorType = this.operation.type === 'process' ? errorType(error) : clientErrorType(error);
      if (this.#span) recordFailure(this.#span, error, this.#errorType);
    });
  }

  setError(type: string, message: string | undefined): void {
    if (this.#ended) return;
    // An error that the application recorded says more than the code of the reply that followed it.
    const recorded = this.#span && recordedErrorType(this.#span);
    this.#errorType = recorded ?? type;
    if (recorded) return;
    this.setAttributes({ [semconv.ATTR_ERROR_TYPE]: type });
    safeExecute('record an error', () => this.#span?.setStatus({ code: SpanStatusCode.ERROR, message }));
  }

  recordSkippedHeaders(reason: semconv.SkipReason): void {
    this.setAttributes({ [semconv.ATTR_SKIP_REASON]: reason });
    safeExecute('record metrics', () => this.#metrics.skipped(this.#plan, reason));
    if (reason === 'trace_denied') return;
    warnOnce(
      `nats.skipped ${reason}`,
      `a message was sent without trace headers, because ${SKIP_CAUSES[reason]}. ` +
        `Its consumer starts a new trace. "${semconv.METRIC_SKIPPED}" counts such messages.`,
    );
  }

  /** `endedAt` is a `performance.now()`, for an operation that is known only later to have ended. */
  end(endedAt?: number): void {
    if (this.#ended) return;
    if (this.#errorType) this.onFailure?.();
    this.#ended = true;
    this.#closeListener?.remove();
    // A handler may record its error and not throw it, as the dead-letter queue does.
    if (this.#span && this.operation.type === 'process') this.#errorType ??= recordedErrorType(this.#span);
    const now = Math.max(endedAt ?? performance.now(), this.#startedAt);
    try {
      // Given a start time and no end time, the SDK would round the end to a millisecond.
      this.#span?.end((endedAt ?? this.operation.startedAt) === undefined ? undefined : now);
    } catch (error) {
      reportFault('end a span', error);
    }
    try {
      this.#metrics.ended(this.operation, this.#plan, (now - this.#startedAt) / 1000, this.#errorType);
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
    if (this.operation.type !== 'process' && !this.#ended)
      this.#closeListener ??= this.operation.connection?.onClose(this);
  }
}
