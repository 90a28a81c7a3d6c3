import {
  type Attributes,
  type Counter,
  createNoopMeter,
  type Histogram,
  type Meter,
} from '@opentelemetry/api';
import { BufferedCounter } from '@spanrail/core';
import { secondsInStream } from './ack-subject.ts';
import type { Server } from './connection.ts';
import type { ConsumerName, AckPolicy } from './consumers.ts';
import type { Operation } from './operation.ts';
import type { Plan } from './plans.ts';
import { reportFault } from './safe-execute.ts';
import * as semconv from './semconv.ts';
import type { Series } from './series.ts';

interface Instruments {
  sent: Counter;
  consumed: Counter;
  redeliveries: Counter;
  exhausted: Counter;
  connectionErrors: Counter;
  skipped: Counter;
  reconnects: Counter;
  wait: Histogram;
  durations: Record<Operation['type'], Histogram>;
}

function createInstruments(meter: Meter): Instruments {
  const count = (name: string, description: string, unit = '{message}'): Counter =>
    meter.createCounter(name, { unit, description });
  const time = (name: string, description: string, buckets = semconv.DURATION_BUCKETS): Histogram =>
    meter.createHistogram(name, { unit: 's', description, advice: { explicitBucketBoundaries: buckets } });
  const call = time(semconv.METRIC_OPERATION_DURATION, 'Time that a call to the client took');

  return {
    sent: count(semconv.METRIC_SENT, 'Messages that the application tried to send'),
    consumed: count(semconv.METRIC_CONSUMED, 'Messages delivered to the application'),
    redeliveries: count(semconv.METRIC_REDELIVERIES, 'Deliveries of a message after its first'),
    exhausted: count(semconv.METRIC_EXHAUSTED, 'Last allowed deliveries that were not acknowledged'),
    connectionErrors: count(semconv.METRIC_CONNECTION_ERRORS, 'Errors on a connection', '{error}'),
    skipped: count(semconv.METRIC_SKIPPED, 'Messages sent without their trace headers'),
    reconnects: count(semconv.METRIC_RECONNECTS, 'Times that a connection came back', '{reconnect}'),
    wait: time(semconv.METRIC_WAIT_DURATION, 'Time in the stream before processing', semconv.WAIT_BUCKETS),
    durations: {
      send: call,
      receive: call,
      settle: call,
      process: time(semconv.METRIC_PROCESS_DURATION, 'Time that handling a message took'),
      store: time(semconv.METRIC_DB_DURATION, 'Time that a call to a bucket took', semconv.DB_BUCKETS),
    },
  };
}

const onFault = (error: unknown): void => reportFault('record metrics', error);

/** Records what happens to operations and connections. */
export class Metrics {
  readonly series: Series;
  readonly #sums = {
    sent: new BufferedCounter<Attributes>(onFault),
    consumed: new BufferedCounter<Attributes>(onFault),
  };
  #instruments = createInstruments(createNoopMeter());
  /** What has had its series started at 0, because Prometheus's `increase()` misses a series' first value. */
  #started = new WeakSet<object>();

  constructor(series: Series) {
    this.series = series;
  }

  bind(meter: Meter): void {
    this.#instruments = createInstruments(meter);
    this.#started = new WeakSet();
    this.#sums.sent.bind(meter, this.#instruments.sent);
    this.#sums.consumed.bind(meter, this.#instruments.consumed);
  }

  delivered({ position }: Operation, plan: Plan): void {
    this.#count('consumed', plan);
    if (position) this.#instruments.wait.record(secondsInStream(position), plan.attributes);
  }

  redelivered(plan: Plan): void {
    this.#instruments.redeliveries.add(1, plan.attributes);
  }

  ended(
    { type, name }: Operation,
    plan: Plan,
    seconds: number,
    errorType?: string,
    outcome?: semconv.Outcome,
  ): void {
    // No call was made, so there is no duration.
    if (name === 'expire') return;
    let { attributes } = plan;
    if (outcome) attributes = plan.withOutcome[outcome] ??= this.series.withOutcome(attributes, outcome);
    if (errorType) attributes = this.series.withError(attributes, errorType);
    if (type === 'send' && errorType) this.#instruments.sent.add(1, attributes);
    else if (type === 'send') this.#count('sent', plan);
    this.#instruments.durations[type].record(seconds, attributes);
  }

  skipped({ attributes }: Plan, reason: semconv.SkipReason): void {
    this.#instruments.skipped.add(1, { ...attributes, [semconv.ATTR_SKIP_REASON]: reason });
  }

  reconnected(server: Server | undefined): void {
    this.#instruments.reconnects.add(1, this.series.ofServer(server));
  }

  startErrorsAtZero(): void {
    if (this.#started.has(semconv.CONNECTION_ERRORS)) return;
    this.#started.add(semconv.CONNECTION_ERRORS);
    for (const type of semconv.CONNECTION_ERRORS) this.connectionFailed(type, 0);
  }

  /** The series leaves out the server, so that an error after a failover has a series that began at 0. */
  connectionFailed(type: semconv.ConnectionError, count: number = 1): void {
    const attributes = { ...this.series.ofServer(undefined), [semconv.ATTR_ERROR_TYPE]: type };
    this.#instruments.connectionErrors.add(count, attributes);
  }

  startExhaustedAtZero(name: ConsumerName, isUnnamed: boolean | undefined, policy: AckPolicy): void {
    if (policy.maxDeliver <= 0 || this.#started.has(policy)) return;
    this.#started.add(policy);
    this.exhausted(name, isUnnamed, 0);
  }

  exhausted(name: ConsumerName, isUnnamed: boolean | undefined, count: number = 1): void {
    this.#instruments.exhausted.add(count, this.series.ofConsumer(name, isUnnamed));
  }

  #count(counter: 'sent' | 'consumed', { accumulation, attributes }: Plan): void {
    if (accumulation) this.#sums[counter].add(1, accumulation);
    else this.#instruments[counter].add(1, attributes);
  }
}
