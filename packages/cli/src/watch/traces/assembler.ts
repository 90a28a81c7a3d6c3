import type { SpanRecord } from '../../otlp/records.ts';
import type { Context } from '../state/context.ts';
import type { Handlers } from '../state/handlers.ts';
import { LIMITS } from '../state/limits.ts';
import type { SubjectMap } from '../subjects/map.ts';
import { adviseOn, orphaned } from './advice.ts';
import { CallCounts, type CallDistribution, type Calls } from './calls.ts';
import { Latencies, type Operation, type Queue, type TimedOperation } from './latency.ts';
import { inspectSpan, type Span } from './inspect-span.ts';
import { checkRequiredAttributes } from './required-attributes.ts';
import { SpanNameCheck } from './span-name-check.ts';
import { SlowestTraces, toWaterfall, type Waterfall } from './waterfall.ts';

/** Longer than the default `OTEL_BSP_SCHEDULE_DELAY` of 5 s, so that every service has exported its spans. */
const IDLE_MS = 6000;
/** A parent ends after its children, and so is exported after them. */
const PARENT_WAIT_MS = 30_000;
/** Spans are evicted in batches, because finding the oldest entry of a much-changed Map is slow. */
const EVICTION_BATCH = LIMITS.spans / 10;

export interface Trace {
  readonly id: string;
  readonly spans: Map<string, Span>;
  /** False once some of its spans were dropped here. */
  complete: boolean;
  updatedMs: number;
  shown: boolean;
}

/** Whether it handles a message or an HTTP request. */
function isHandler({ role, kind }: Span, { attributes }: SpanRecord): boolean {
  return (
    role === 'delivery' || role === 'redelivery' || (kind === 'server' && 'http.request.method' in attributes)
  );
}

function parentless({ spans }: Trace): Span[] {
  return [...spans.values()].filter(
    (span) => span.parentSpanId !== undefined && !spans.has(span.parentSpanId),
  );
}

/** Groups spans into traces. Each is analysed as late as memory allows, since a consumer may join it at any time. */
export class TraceAssembler {
  /** Least recently updated first. */
  readonly #held = new Map<string, Trace>();
  readonly #released = new Set<string>();
  readonly #slowestTraces = new SlowestTraces();
  readonly #latencies: Latencies;
  readonly #calls: CallCounts;
  readonly #names: SpanNameCheck;
  readonly #context: Context;
  readonly #handlers: Handlers;
  readonly #subjects: SubjectMap;
  #heldSpans = 0;
  #traces = 0;
  #releasedUnshown = 0;

  constructor(context: Context, handlers: Handlers, subjects: SubjectMap) {
    this.#subjects = subjects;
    this.#handlers = handlers;
    this.#context = context;
    this.#latencies = new Latencies(context.drops);
    this.#calls = new CallCounts(context.drops);
    this.#names = new SpanNameCheck(context);
  }

  add(record: SpanRecord, service: string, nowMs: number): void {
    const span = inspectSpan(record, service, this.#names.check(record, service), this.#context);
    if (!span) return;
    const trace = this.#held.get(record.traceId) ?? this.#open(record.traceId);
    // A retried export can repeat spans (OTLP specification, "Duplicate Data").
    if (trace.spans.has(span.spanId)) return;
    this.#latencies.addSpan(span);
    span.subject = this.#subjects.add(record, span);
    if (isHandler(span, record))
      this.#handlers.addSpan(service, span.name, span.status === 'error', record.attributes);
    this.#handlers.addAnswer(service, record.attributes);

    if (trace.spans.size >= LIMITS.spansPerTrace) {
      trace.complete = false;
      return this.#context.drops.add('spansPerTrace');
    }
    trace.spans.set(span.spanId, span);
    trace.updatedMs = nowMs;
    trace.shown = false;
    this.#held.delete(trace.id);
    this.#held.set(trace.id, trace);
    if (++this.#heldSpans > LIMITS.spans) this.#evict(nowMs);
  }

  /** A trace that grows after it was shown is shown again. */
  takeIdleTraces(nowMs: number, max: number): { waterfalls: Waterfall[]; skipped: number } {
    const due = [...this.#held.values()].filter((trace) => {
      const idleMs = nowMs - trace.updatedMs;
      return (
        !trace.shown && idleMs >= IDLE_MS && (idleMs >= PARENT_WAIT_MS || parentless(trace).length === 0)
      );
    });
    for (const trace of due) trace.shown = true;
    const waterfalls = due.slice(0, max).map(({ id, spans, complete }) => toWaterfall(id, spans, complete));
    const skipped = due.length - waterfalls.length + this.#releasedUnshown;
    this.#releasedUnshown = 0;
    return { waterfalls, skipped };
  }

  get held(): ReadonlyMap<string, Readonly<Trace>> {
    return this.#held;
  }

  finish(): void {
    for (const trace of this.#held.values()) this.#analyse(trace);
  }

  /** The waterfalls and queues are those of the traces that have been analysed. */
  views(): {
    traces: number;
    waterfalls: Waterfall[];
    operations: Operation[];
    calls: Calls[];
    queues: Queue[];
  } {
    return {
      traces: this.#traces,
      waterfalls: this.#slowestTraces.list(),
      operations: this.#latencies.operations(),
      calls: this.#calls.list(),
      queues: this.#latencies.queues(),
    };
  }

  /** Call it after `finish`. */
  distributions(): { operations: TimedOperation[]; calls: CallDistribution[] } {
    return { operations: this.#latencies.distributions(), calls: this.#calls.distributions() };
  }

  #open(id: string): Trace {
    const complete = !this.#released.has(id);
    if (complete) this.#traces++;
    return { id, spans: new Map(), complete, updatedMs: 0, shown: false };
  }

  #evict(nowMs: number): void {
    for (const trace of this.#held.values()) {
      if (this.#heldSpans <= LIMITS.spans - EVICTION_BATCH) break;
      if (nowMs - trace.updatedMs < PARENT_WAIT_MS) trace.complete = false;
      if (!trace.shown) this.#releasedUnshown++;
      this.#analyse(trace);
      this.#held.delete(trace.id);
      this.#heldSpans -= trace.spans.size;
      this.#released.add(trace.id);
      this.#context.drops.add('spans');
    }
    for (const id of this.#released) {
      if (this.#released.size <= LIMITS.releasedTraceIds) break;
      this.#released.delete(id);
    }
  }

  #analyse(trace: Trace): void {
    const { id, spans, complete } = trace;
    const orphans = complete ? parentless(trace).map(orphaned) : [];
    for (const input of [...adviseOn(spans), ...orphans]) this.#context.diagnostics.add('advice', input);
    checkRequiredAttributes(spans, this.#context);
    if (complete) this.#calls.addTrace(spans);
    this.#timeDeliveries(trace);
    this.#slowestTraces.offer(toWaterfall(id, spans, complete));
  }

  #timeDeliveries(trace: Trace): void {
    const deliveries = [...trace.spans.values()].filter(
      ({ role }) => role === 'delivery' || role === 'redelivery',
    );
    const failed = new Set<string>();
    for (const span of deliveries.sort((a, b) => a.startMs - b.startMs)) {
      const producer = this.#producerOf(span, trace);
      const message = [producer?.spanId, span.service, span.name].join('\n');
      // A retry's wait includes the earlier attempts, so it is no measure of the queue.
      // A replayed dead letter, or another broker's retry, has no delivery count, so an earlier failure identifies it.
      const sinceSent = producer && !failed.has(message) ? span.startMs - producer.startMs : undefined;
      this.#latencies.addDelivery(span, span.role === 'redelivery' ? undefined : (span.waitMs ?? sinceSent));
      if (span.status === 'error') failed.add(message);
    }
  }

  #producerOf({ link, parentSpanId }: Span, { spans }: Trace): Span | undefined {
    const linked = link && this.#held.get(link.traceId)?.spans.get(link.spanId);
    return [linked, spans.get(parentSpanId ?? '')].find((span) => span?.kind === 'producer');
  }
}
