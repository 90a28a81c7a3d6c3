import { EventEmitter } from 'node:events';
import { metrics, type Span, SpanKind, trace } from '@opentelemetry/api';
import { getGlobal, warnIfApiCannotRead } from '@spanrail/core';
import { Deadlines } from './deadlines.ts';
import { rememberTraced, tracedOf } from './delivered-messages.ts';
import { Deliveries } from './deliveries.ts';
import type { Events } from './events.ts';
import { isIgnored, runHook } from './hooks.ts';
import type { Metrics } from './metrics.ts';
import type { Message, Operation } from './operation.ts';
import { type ParentAndLinks, parentAndLinksOf, validSpanContext } from './parent-and-links.ts';
import type { Plan } from './plans.ts';
import type { Recorder } from './recorder.ts';
import { reportFault, safeExecute } from './safe-execute.ts';
import { spanAttributes } from './span-attributes.ts';
import { type ResultHandler, TracedOperation } from './traced-operation.ts';

/** Stands for a send that gets no span, metric or header, and nor does what the client calls underneath. */
export const UNTRACED = 'untraced';

const KINDS: Record<Operation['type'], SpanKind> = {
  send: SpanKind.PRODUCER,
  process: SpanKind.CONSUMER,
  receive: SpanKind.CLIENT,
  settle: SpanKind.CLIENT,
  store: SpanKind.CLIENT,
};

function startSpan(
  operation: Operation,
  plan: Plan,
  { parent, links }: ParentAndLinks,
  recorder: Recorder,
): Span | undefined {
  if (recorder.config.requireParentSpan && !links && !validSpanContext(parent)) return undefined;
  try {
    const attributes = spanAttributes(operation, plan, recorder);
    const options = { kind: KINDS[operation.type], attributes, links, startTime: operation.startedAt };
    return recorder.getTracer().startSpan(plan.spanName, options, parent);
  } catch (error) {
    reportFault('start a span', error);
    return undefined;
  }
}

/** The one lifecycle that every operation goes through. The adapter only says what the operation is. */
export class Telemetry {
  /** The instance that records, which is the last one enabled. */
  recorder: Recorder | undefined;
  readonly deliveries: Deliveries = new Deliveries(this);
  readonly #events = new EventEmitter();
  #recorders: Recorder[] = [];
  #currentSend: TracedOperation | typeof UNTRACED | undefined;

  /** The send that the client is carrying out at this moment. Its frame gets the trace headers. */
  get currentSend(): TracedOperation | undefined {
    return this.#currentSend === UNTRACED ? undefined : this.#currentSend;
  }

  get enabled(): boolean {
    return this.recorder !== undefined;
  }

  add(recorder: Recorder): void {
    this.#recorders.push(recorder);
    this.recorder = recorder;
  }

  remove(recorder: Recorder): void {
    this.#recorders = this.#recorders.filter((other) => other !== recorder);
    if (this.#recorders.length === 0) Deadlines.endAll();
    this.recorder = this.#recorders.at(-1);
  }

  on<Name extends keyof Events>(name: Name, listener: (event: Events[Name]) => void): void {
    this.#events.on(name, listener);
  }

  emit<Name extends keyof Events>(name: Name, event: Events[Name]): void {
    try {
      this.#events.emit(name, event);
    } catch (error) {
      reportFault(`follow the event "${name}"`, error);
    }
  }

  /** Returns nothing for an operation that telemetry leaves alone. */
  planOf(operation: Operation): Plan | undefined {
    const { recorder } = this;
    if (!recorder || (recorder.config.ignore && isIgnored(operation, recorder.config.ignore)))
      return undefined;
    try {
      return recorder.plans.of(operation);
    } catch (error) {
      reportFault('trace an operation', error);
      return undefined;
    }
  }

  begin(operation: Operation): TracedOperation | undefined {
    const { recorder } = this;
    const plan = this.planOf(operation);
    if (!recorder || !plan) return undefined;
    warnIfApiCannotRead(metrics);
    // This is outside any `try`, because the errors of `strict` mode are meant to reach the application.
    if (operation.type === 'send') recorder.plans.check(operation, plan);
    try {
      return this.#start(operation, plan, recorder);
    } catch (error) {
      reportFault('trace an operation', error);
      return undefined;
    }
  }

  /** Traces a call that sends a message. What the client calls underneath is part of the same span. */
  send<Result>(operation: Operation, call: () => Result, handler?: ResultHandler<Awaited<Result>>): Result {
    if (this.#currentSend === UNTRACED) return call();
    if (this.#currentSend) return this.#currentSend.runNested(call);
    const traced = this.begin(operation);
    if (!traced) return this.withCurrentSend(UNTRACED, call);
    // The client captures stack traces in this call, so each further frame would cost time and hide one of the caller's.
    let result: Result;
    this.#currentSend = traced;
    try {
      result = call();
    } catch (error) {
      this.#currentSend = undefined;
      traced.fail(error);
      throw error;
    }
    this.#currentSend = undefined;
    return traced.endWith(result, handler);
  }

  /** Makes a call whose message carries the context of `send`. With none, the message gets a span of its own. */
  withCurrentSend<Result>(send: TracedOperation | typeof UNTRACED | undefined, call: () => Result): Result {
    const outer = this.#currentSend;
    this.#currentSend = send;
    try {
      return call();
    } finally {
      this.#currentSend = outer;
    }
  }

  /** Records a measurement that belongs to no operation. */
  record(measure: (metrics: Metrics) => void): void {
    const { recorder } = this;
    warnIfApiCannotRead(metrics);
    if (recorder) safeExecute('record metrics', () => measure(recorder.metrics));
  }

  #start(operation: Operation, plan: Plan, recorder: Recorder): TracedOperation {
    const { type, message } = operation;
    const relatives = parentAndLinksOf(operation, recorder.config);
    const span = startSpan(operation, plan, relatives, recorder);
    const context = span ? trace.setSpan(relatives.parent, span) : relatives.parent;
    const traced = new TracedOperation(operation, context, span, recorder.metrics, plan);
    if (message && (type === 'process' || type === 'receive')) this.#handOver(traced, message, recorder);
    if (span) runHook(span, operation, recorder.config);
    return traced;
  }

  #handOver(traced: TracedOperation, message: Message, { metrics, config }: Recorder): void {
    const { operation, plan } = traced;
    const { position, isUnnamed } = operation;
    // A message from `next()` is handed over by its receive span, and gets a process span after that.
    const isCounted = tracedOf(message) !== undefined;
    try {
      rememberTraced(message, traced);
      const delivery = this.deliveries.follow(operation);
      delivery?.handOver(traced, config.processUntil !== 'returned');
      if (isCounted) return;
      metrics.delivered(operation, plan);
      if (delivery ? delivery.claimRedelivery() : position && position.deliveries > 1)
        metrics.redelivered(plan);
      if (delivery) metrics.startExhaustedAtZero(position!, isUnnamed, delivery.policy);
    } catch (error) {
      reportFault('record metrics', error);
    }
    this.emit('message.handed-over', operation);
  }
}

/** The process has one, however many instances and copies of this version there are. */
export const telemetry: Telemetry = getGlobal('nats.v3.telemetry', () => new Telemetry());
