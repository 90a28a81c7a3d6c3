import { createHistogram } from 'node:perf_hooks';
import type { DropCounters } from '../state/limits.ts';
import type { Span } from './inspect-span.ts';

export interface Percentiles {
  count: number;
  p50Ms: number;
  p95Ms: number;
  p99Ms: number;
  maxMs: number;
}

export interface Operation extends Percentiles {
  service: string;
  name: string;
  errors: number;
  /** Lets a later run compare with few samples, of which the first may be cold. */
  p75Ms: number;
}

export interface Distribution {
  readonly count: number;
  /** The least value that this share of all values does not exceed. */
  percentile(percent: number): number;
  countAbove(limit: number): number;
}

export interface TimedOperation extends Pick<Operation, 'service' | 'name' | 'errors'> {
  durations: Distribution;
}

export interface Queue {
  service: string;
  /** The name of the consumer's span. */
  name: string;
  /** The time in the stream, or else from the start of the producer's span to that of the consumer's. Null if neither is known. */
  wait: Percentiles | null;
  processing: Percentiles;
}

const LONGEST_US = 7 * 24 * 3600 * 1e6;

/** Node's HdrHistogram, in microseconds: 35 kB however much it holds, and within 1% from 0.1 ms to a week. */
export class Durations implements Distribution {
  readonly #histogram = createHistogram({ highest: LONGEST_US, figures: 2 });
  #maxMs = 0;

  add(ms: number): void {
    this.#histogram.record(Math.min(Math.max(Math.round(ms * 1000), 1), LONGEST_US));
    this.#maxMs = Math.max(this.#maxMs, ms);
  }

  get count(): number {
    return this.#histogram.count;
  }

  percentile(percent: number): number {
    // The histogram rounds a rank to the nearest, where the usual definition rounds it up.
    return this.#atRank(Math.ceil((percent * this.count) / 100));
  }

  /** By a binary search of the ranks, since the histogram does not show its buckets. */
  countAbove(limitMs: number): number {
    let [low, high] = [0, this.count];
    while (low < high) {
      const middle = Math.ceil((low + high) / 2);
      if (this.#atRank(middle) > limitMs) high = middle - 1;
      else low = middle;
    }
    return this.count - low;
  }

  percentiles(): Percentiles {
    const at = (percent: number): number => this.percentile(percent);
    return { count: this.count, p50Ms: at(50), p95Ms: at(95), p99Ms: at(99), maxMs: this.#maxMs };
  }

  #atRank(rank: number): number {
    return Math.min(this.#histogram.percentile((rank / this.count) * 100) / 1000, this.#maxMs);
  }
}

type Named = Pick<Span, 'service' | 'name'>;
type QueueTimes = Named & { wait?: Durations; processing: Durations };

export class Latencies {
  readonly #operations = new Map<string, Named & { errors: number; durations: Durations }>();
  readonly #queues = new Map<string, QueueTimes>();
  readonly #drops: DropCounters;

  constructor(drops: DropCounters) {
    this.#drops = drops;
  }

  addSpan({ service, name, status, durationMs }: Span): void {
    const operation = this.#drops.entry('operations', this.#operations, `${service}\n${name}`, () => ({
      service,
      name,
      errors: 0,
      durations: new Durations(),
    }));
    operation?.durations.add(durationMs);
    if (operation && status === 'error') operation.errors++;
  }

  addDelivery({ service, name, durationMs }: Span, waitMs: number | undefined): void {
    const queue = this.#drops.entry<QueueTimes>('queues', this.#queues, `${service}\n${name}`, () => ({
      service,
      name,
      processing: new Durations(),
    }));
    queue?.processing.add(durationMs);
    if (queue && waitMs !== undefined) (queue.wait ??= new Durations()).add(waitMs);
  }

  /** Slowest first. */
  operations(): Operation[] {
    return [...this.#operations.values()]
      .map(({ durations, ...operation }) => ({
        ...operation,
        ...durations.percentiles(),
        p75Ms: durations.percentile(75),
      }))
      .sort((a, b) => b.p95Ms - a.p95Ms);
  }

  distributions(): TimedOperation[] {
    return [...this.#operations.values()];
  }

  /** Longest wait first. */
  queues(): Queue[] {
    return [...this.#queues.values()]
      .map(({ wait, processing, ...queue }) => ({
        ...queue,
        wait: wait?.percentiles() ?? null,
        processing: processing.percentiles(),
      }))
      .sort((a, b) => (b.wait?.p95Ms ?? 0) - (a.wait?.p95Ms ?? 0));
  }
}
