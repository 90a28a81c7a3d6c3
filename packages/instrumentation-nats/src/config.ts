import type { Span } from '@opentelemetry/api';
import type { InstrumentationConfig } from '@opentelemetry/instrumentation';
import {
  expectBoolean,
  expectFunction,
  expecting,
  expectInterval,
  expectList,
  expectOptions,
  option,
  type Checks,
} from '@spanrail/core';
import { isHeaderName } from './core/headers.ts';

export interface NatsHookInfo {
  subject: string;
  /** The payload as the application gave or gets it. Do not change it. */
  data: Uint8Array | string | undefined;
  /** The application's own headers, as names with their values. */
  headers: Iterable<[string, string[]]> | undefined;
}

export type NatsHook = (span: Span, info: NatsHookInfo) => void;

/** A message's headers, to read only. Names match in any letter case. */
export interface NatsHeaders extends Iterable<[string, string[]]> {
  /** The first value, or `''` as in the clients. */
  get(name: string): string;
  has(name: string): boolean;
  values(name: string): string[];
}

export interface NatsIgnoreInfo {
  /** `publish`, `request`, `respond`, `process`, `receive`, `ack`, `nak` or `term`. */
  operation: string;
  /** Under Moleculer, the action or event. */
  subject: string;
  headers: NatsHeaders | undefined;
}

export interface NatsInstrumentationConfig extends InstrumentationConfig {
  /** Patterns such as `orders.created.{region}.{id}`. The first that matches names the span. */
  subjects?: readonly string[];
  /**
   * How many inferred templates are in use at a time, for subjects that match no pattern. A process uses at most
   * twice as many in its life. As they run out, tokens are taken for ids sooner. Default: 200.
   */
  maxTemplates?: number;
  /** Patterns of subjects that get no spans, metrics or headers. */
  ignoreSubjects?: readonly string[];
  /**
   * Returns true for a message that gets no span, metric or header. Nor do its acks and responses.
   * Its handler runs with no trace context or baggage.
   */
  ignore?: (message: NatsIgnoreInfo) => boolean | undefined;
  /**
   * Header names, in any case, to record on spans as `nats.message.header.NAME` in lowercase. Each attribute lists
   * up to 8 values, redacted even without a guard and cut to 256 characters.
   */
  captureHeaders?: readonly string[];
  /** The least time between two requests for one consumer's backlog. 0 turns the backlog gauges off. Default: 15000. */
  consumerPollIntervalMs?: number;
  /** Makes a span only where it would continue a trace. Metrics are unaffected. Default: `false`. */
  requireParentSpan?: boolean;
  /** `parent` continues the producer's trace; `link` starts one per message, with its baggage. Default: `parent`. */
  propagation?: 'parent' | 'link';
  /**
   * When the process span of a message that expects an ack ends. `settled` waits for the handler and for the answer.
   * `returned` ends it with the handler, for a service whose acks come from another process. Default: `settled`.
   */
  processUntil?: 'settled' | 'returned';
  /**
   * How trace headers are spelled. `canonical` writes `Traceparent`, which Go's `propagation.HeaderCarrier` needs.
   * A header that the application has set keeps its own spelling too. Default: `lower`.
   */
  headerCase?: 'lower' | 'canonical';
  /** Called when the span of a publish, request or response has started. */
  publishHook?: NatsHook;
  /** Called when a process span has started, before the handler. */
  processHook?: NatsHook;
}

const expectPatterns = expecting('an array of subject patterns', Array.isArray);

const expectHeaderName = expecting<string>(
  'a header name: printable ASCII with no space or colon',
  isHeaderName,
);

const CHECKS: Checks<NatsInstrumentationConfig> = {
  enabled: expectBoolean,
  subjects: expectPatterns,
  maxTemplates: expecting(
    'a whole number, 0 or more',
    (value) => Number.isInteger(value) && Number(value) >= 0,
  ),
  ignoreSubjects: expectPatterns,
  ignore: expectFunction,
  captureHeaders: (names, where) => expectList(names, where, expectHeaderName),
  consumerPollIntervalMs: expectInterval,
  requireParentSpan: expectBoolean,
  propagation: expecting('"parent" or "link"', (value) => value === 'parent' || value === 'link'),
  processUntil: expecting('"settled" or "returned"', (value) => value === 'settled' || value === 'returned'),
  headerCase: expecting('"lower" or "canonical"', (value) => value === 'lower' || value === 'canonical'),
  publishHook: expectFunction,
  processHook: expectFunction,
};

export const OPTIONS: string[] = Object.keys(CHECKS);

export function validateConfig(config: NatsInstrumentationConfig): NatsInstrumentationConfig {
  return expectOptions(config, "NatsInstrumentation's options", CHECKS, (key) =>
    option(key, `NatsInstrumentation's ${key}`),
  );
}
