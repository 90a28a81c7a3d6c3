import { quote } from '@spanrail/core';
import { pluralize } from '../../terminal/text.ts';
import type { Attributes, MetricRecord } from '../../otlp/records.ts';
import type { Context } from './context.ts';

/** It is `unknown` for HTTP, for a message that expects no ack, and for a service on Spanrail 0.1 or 0.2. */
type Outcome = 'ack' | 'nak' | 'none' | 'unknown';

interface Handler {
  readonly service: string;
  readonly name: string;
  /** How the runs without an error ended. */
  readonly outcomes: Set<Outcome>;
  failedSpans: number;
  /** The largest count of a series with an `error.type`. */
  failedByMetric: number;
  readonly answers: Set<'ack' | 'nak'>;
}

const IF_ON_PURPOSE = 'If your test causes these failures on purpose, also send a message that succeeds.';

const PROCESS_KEYS = ['messaging.operation.name', 'messaging.destination.template'];

/** The histograms that time handlers, each with the attributes that make up the name of a handler's span. */
const DURATIONS = new Map([
  ['messaging.process.duration', PROCESS_KEYS],
  ['http.server.request.duration', ['http.request.method', 'http.route']],
]);

function spanName(keys: string[], attributes: Attributes): string {
  return keys.flatMap((key) => (typeof attributes[key] === 'string' ? attributes[key] : [])).join(' ');
}

function outcomeOf({ 'nats.message.outcome': outcome }: Attributes): Outcome {
  return outcome === 'ack' || outcome === 'nak' || outcome === 'none' ? outcome : 'unknown';
}

/** Finds handlers that never succeeded. Metrics count too, because sampling may keep no span, or only failed ones. */
export class Handlers {
  readonly #handlers = new Map<string, Handler>();
  readonly #context: Context;

  constructor(context: Context) {
    this.#context = context;
  }

  addSpan(service: string, name: string, failed: boolean, attributes: Attributes): void {
    const handler = this.#get(service, name);
    if (handler && failed) handler.failedSpans++;
    else handler?.outcomes.add(outcomeOf(attributes));
  }

  /** Takes the attributes of any span or duration, and notes an `ack` or `nak` with the handler of its subject. */
  addAnswer(service: string, attributes: Attributes): void {
    const answer = attributes['messaging.operation.name'];
    if (answer !== 'ack' && answer !== 'nak') return;
    const name = spanName(PROCESS_KEYS, { ...attributes, 'messaging.operation.name': 'process' });
    this.#get(service, name)?.answers.add(answer);
  }

  addMetric({ name, points }: MetricRecord, service: string): void {
    const keys = DURATIONS.get(name);
    for (const { attributes, count } of points) {
      if (!count) continue;
      if (name === 'messaging.client.operation.duration') this.addAnswer(service, attributes);
      const handler = keys && this.#get(service, spanName(keys, attributes));
      if (!handler) continue;
      if (attributes['error.type']) handler.failedByMetric = Math.max(handler.failedByMetric, count);
      else handler.outcomes.add(outcomeOf(attributes));
    }
  }

  reportFailing(): void {
    const { diagnostics } = this.#context;
    for (const { service, name, outcomes, failedSpans, failedByMetric, answers } of this.#handlers.values()) {
      // A run with no outcome is judged by its service's answers. So is one whose span ended before the answer.
      const hasReturned = outcomes.has('unknown');
      const wasAckedLater = outcomes.has('none') && answers.has('ack');
      const onlyNaks = answers.has('nak') && !answers.has('ack');
      if (outcomes.has('ack') || wasAckedLater || (hasReturned && !onlyNaks)) continue;

      const about = { rule: 'handler-failing', service, target: name };
      const handler = `the handler ${quote(name)}`;
      const runs = Math.max(failedSpans, failedByMetric);
      if (!hasReturned && runs > 0) {
        const message =
          outcomes.size === 0
            ? `every run of ${handler} failed (${pluralize(runs, 'run')}).`
            : `${handler} never succeeded, and failed in ${pluralize(runs, 'run')}.`;
        diagnostics.add(
          'finding',
          { ...about, message, fix: `Its spans show the error. ${IF_ON_PURPOSE}` },
          runs,
        );
      } else if (outcomes.has('nak') || onlyNaks) {
        const message = `${handler} answered with nak, and never with ack.`;
        diagnostics.add('finding', {
          ...about,
          message,
          fix: `Look at where it calls nak(). ${IF_ON_PURPOSE}`,
        });
      } else if (outcomes.has('none')) {
        // This is only advice, because the run may have ended early, or the ack may be another process's to send.
        const message = `${handler} answered none of its messages before their spans ended.`;
        diagnostics.add('advice', { ...about, message, fix: 'Check that it calls ack().' });
      }
    }
  }

  #get(service: string, given: string): Handler | undefined {
    const { drops, secrets } = this.#context;
    const name = secrets.clean(given);
    const create = (): Handler => ({
      service,
      name,
      outcomes: new Set(),
      failedSpans: 0,
      failedByMetric: 0,
      answers: new Set(),
    });
    return drops.entry('handlers', this.#handlers, `${service}\n${name}`, create);
  }
}
