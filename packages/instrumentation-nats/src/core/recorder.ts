import type { Tracer } from '@opentelemetry/api';
import type { NatsInstrumentationConfig } from '../config.ts';
import { Metrics } from './metrics.ts';
import { Plans } from './plans.ts';
import type { Naming, Policy } from './policy.ts';
import { Series } from './series.ts';

/** What one instance of the instrumentation records with. */
export class Recorder {
  readonly getTracer: () => Tracer;
  readonly policy: Policy;
  readonly metrics: Metrics;
  config!: NatsInstrumentationConfig;
  plans!: Plans;

  constructor(getTracer: () => Tracer, policy: Policy) {
    this.getTracer = getTracer;
    this.policy = policy;
    this.metrics = new Metrics(new Series(policy));
  }

  configure(config: NatsInstrumentationConfig, naming: Naming): void {
    const isIgnored = this.policy.createMatcher(config.ignoreSubjects ?? []);
    this.plans = new Plans(this.metrics.series, naming, isIgnored);
    this.config = config;
  }
}
