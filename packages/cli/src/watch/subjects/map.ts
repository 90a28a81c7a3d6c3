import { getOrCreate } from '@spanrail/core';
import type { SpanRecord } from '../../otlp/records.ts';
import type { Context } from '../state/context.ts';
import type { Span } from '../traces/inspect-span.ts';
import { Durations, type Percentiles } from '../traces/latency.ts';
import { Deliveries } from './deliveries.ts';
import { readNatsSpan, textAttribute } from './nats-span.ts';

/** One service's use of one template. The latency is that of its spans: a send, a round trip, or a handler's run. */
export interface SubjectTraffic extends Percentiles {
  service: string;
  /** A consumer either handles a message (`process`) or pulls one for code that is not traced (`receive`). */
  operation: 'publish' | 'request' | 'process' | 'receive';
  errors: number;
  /** Over the time from the run's first NATS message to its last, taken as at least a second. */
  perSecond: number;
}

export interface SubjectSummary {
  template: string;
  publishers: SubjectTraffic[];
  requesters: SubjectTraffic[];
  consumers: SubjectTraffic[];
  /** The other templates under which its messages were consumed. */
  consumedAs: string[];
  /** Whether it was sent to, but no span shows a consumer and no request got an answer. */
  unconsumed: boolean;
}

type Operation = SubjectTraffic['operation'];

interface Use {
  readonly template: string;
  readonly service: string;
  readonly operation: Operation;
  readonly durations: Durations;
  /** The names of the first consumers that its spans show. */
  readonly groups: Set<string>;
  errors: number;
  answered: boolean;
}

/** Stands for the subjects that a service had no template left for. */
const UNNAMED = '(other)';

const MAX_GROUPS = 100;

/** Another instrumentation may set no template. Its span's name then ends in the subject, and has had its ids replaced. */
function templateInName(record: SpanRecord, span: Span, subject: string | undefined): string | undefined {
  const at = subject === undefined ? -1 : record.name.split(' ').indexOf(subject);
  return span.name.split(' ')[at];
}

/** A service's error is an answer too, and its `error.type` is the service's numeric code. */
function wasAnswered({ attributes, status }: SpanRecord): boolean {
  if (status === 'error') return /^\d+$/.test(String(attributes['error.type']));
  return attributes['nats.request.reply_count'] !== 0;
}

/** `next()` gives a message that expects an ack both a receive and a process span, and only the second is to count. */
function isAlsoProcessed({ operation, service, groups }: Use, uses: Use[]): boolean {
  if (operation !== 'receive' || groups.size === 0) return false;
  const processed = uses.find((use) => use.service === service && use.operation === 'process');
  return [...groups].every((group) => processed?.groups.has(group));
}

/** Which service publishes to, requests and consumes each NATS subject's template. */
export class SubjectMap {
  readonly #uses = new Map<string, Use>();
  readonly #deliveries = new Deliveries();
  readonly #context: Context;
  #firstMs = Infinity;
  #lastMs = -Infinity;

  constructor(context: Context) {
    this.#context = context;
  }

  /** Returns the span's template, if it has a place on the map. */
  add(record: SpanRecord, span: Span): string | undefined {
    const message = readNatsSpan(record);
    if (!message || message.isInternal) return;
    const { operation, subject, template: given } = message;
    // A `receive` that got nothing has no subject.
    if (operation === 'respond' || operation === 'settle' || !(given ?? subject)) return;

    const { drops, secrets } = this.#context;
    const template = given ? secrets.clean(given) : (templateInName(record, span, subject) ?? UNNAMED);
    const { service, startMs, durationMs } = span;
    const use = drops.entry('subjects', this.#uses, [template, service, operation].join('\n'), () => ({
      template,
      service,
      operation,
      durations: new Durations(),
      groups: new Set<string>(),
      errors: 0,
      answered: false,
    }));
    const ownSubject = message.isRoute ? undefined : subject;
    if (operation === 'process' || operation === 'receive')
      this.#deliveries.addConsumed(template, ownSubject);
    else if (use) this.#deliveries.addSent(template, ownSubject);
    if (!use) return;

    const group = textAttribute(record, 'messaging.consumer.group.name');
    if (group && use.groups.size < MAX_GROUPS) use.groups.add(secrets.clean(group));
    use.durations.add(durationMs);
    if (span.status === 'error') use.errors++;
    use.answered ||= operation === 'request' && wasAnswered(record);
    this.#firstMs = Math.min(this.#firstMs, startMs);
    this.#lastMs = Math.max(this.#lastMs, startMs + durationMs);
    return use.template;
  }

  /** In the order of their templates. */
  list(): SubjectSummary[] {
    const byTemplate = new Map<string, Use[]>();
    for (const key of [...this.#uses.keys()].sort()) {
      const use = this.#uses.get(key)!;
      getOrCreate(byTemplate, use.template, () => []).push(use);
    }
    return [...byTemplate].map(([template, uses]) => this.#summarize(template, uses));
  }

  #summarize(template: string, uses: Use[]): SubjectSummary {
    const seconds = Math.max((this.#lastMs - this.#firstMs) / 1000, 1);
    const traffic = (...operations: Operation[]): SubjectTraffic[] =>
      uses
        .filter((use) => operations.includes(use.operation) && !isAlsoProcessed(use, uses))
        .map(({ service, operation, errors, durations }) => {
          const percentiles = durations.percentiles();
          return { service, operation, errors, perSecond: percentiles.count / seconds, ...percentiles };
        });
    const consumedAs = this.#deliveries.consumersOf(template);
    return {
      template,
      publishers: traffic('publish'),
      requesters: traffic('request'),
      consumers: traffic('process', 'receive'),
      consumedAs: consumedAs.filter((other) => other !== template),
      unconsumed:
        template !== UNNAMED &&
        consumedAs.length === 0 &&
        uses.every(({ operation, answered }) => !answered && ['publish', 'request'].includes(operation)),
    };
  }
}
