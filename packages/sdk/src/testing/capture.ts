import type { Attributes } from '@opentelemetry/api';
import type { ReadableLogRecord } from '@opentelemetry/sdk-logs';
import type { ReadableSpan } from '@opentelemetry/sdk-trace';
import type { ReportedViolation } from '@spanrail/rules/report';
import type { RegisterOptions } from '../bootstrap/options.ts';
import { registerInstrumentations } from '../bootstrap/register-instrumentations.ts';
import { testing } from '../bootstrap/test-pipeline.ts';
import {
  assertMetric,
  assertNoViolations,
  assertSpan,
  type ExpectedMetric,
  waitForSpan,
} from './assertions.ts';
import type { InMemoryPipeline } from './in-memory-pipeline.ts';
import type { CapturedSeries } from './series-reader.ts';

/** What the process would have exported, after the guard. A failed assertion prints what was recorded instead. */
export interface CapturedTelemetry {
  /** The spans that have ended. */
  spans(): ReadableSpan[];
  logs(): ReadableLogRecord[];
  metrics(): Promise<CapturedSeries[]>;
  violations(): ReportedViolation[];
  /** Returns the first span that has this name and at least these attributes. */
  assertSpan(name: string, attributes?: Attributes): ReadableSpan;
  /** Does the same, but waits up to 4 seconds of real time for the span to end, even under fake timers. */
  waitForSpan(name: string, attributes?: Attributes): Promise<ReadableSpan>;
  assertMetric(name: string, expected?: ExpectedMetric): Promise<void>;
  /** Passes over the violations of third parties' instrumentations. */
  assertNoViolations(): void;
  /** Forgets what was captured. Violations from before `captureTelemetry()`, such as a bad name at import, stay. */
  reset(): Promise<void>;
}

const idOf = ({ rule, target, thirdParty }: ReportedViolation): string => `${rule} ${target} ${thirdParty}`;
const counts = (violations: ReportedViolation[]): Map<string, number> =>
  new Map(violations.map((violation) => [idOf(violation), violation.count]));

/**
 * Gives a test the telemetry of its process, from memory. Import `spanrail/testing` before the service's
 * instrumentation file. Without such a file, this starts the SDK as `registerInstrumentations(options)` does.
 */
export function captureTelemetry(options?: RegisterOptions): CapturedTelemetry {
  const { report } = registerInstrumentations(options);
  const memory = testing.pipeline as InMemoryPipeline;
  const { reader } = memory;
  if (!reader) {
    throw new Error(
      "spanrail: captureTelemetry() has nothing to capture. Import 'spanrail/testing' before anything that " +
        'starts an OpenTelemetry SDK, such as your instrumentation file, and leave OTEL_SDK_DISABLED unset.',
    );
  }

  const atStart = counts(report().violations);
  let atReset = atStart;
  const violations = (): ReportedViolation[] =>
    report().violations.flatMap((violation) => {
      const id = idOf(violation);
      const count = violation.count - (atReset.get(id) ?? 0) + (atStart.get(id) ?? 0);
      return count > 0 ? [{ ...violation, count }] : [];
    });

  return {
    spans: () => [...memory.spans],
    logs: () => [...memory.logs],
    metrics: () => reader.read(),
    violations,
    assertSpan: (name, attributes) => assertSpan(memory.spans, name, attributes),
    waitForSpan: (name, attributes) => waitForSpan(() => memory.spans, name, attributes),
    assertMetric: async (name, expected) => assertMetric(await reader.read(), name, expected),
    assertNoViolations: () => assertNoViolations(violations()),
    async reset() {
      await reader.clear();
      memory.spans = [];
      memory.logs = [];
      atReset = counts(report().violations);
    },
  };
}
