import {
  type Attributes,
  type Context,
  context,
  type Link,
  ROOT_CONTEXT,
  type Span,
  SpanKind,
  trace,
} from '@opentelemetry/api';
import { observeCompletion, recordFailure } from '@spanrail/core';
import { validSpanContext } from './parent-and-links.ts';
import { safeExecute } from './safe-execute.ts';
import * as semconv from './semconv.ts';
import { telemetry } from './telemetry.ts';
import type { TracedOperation } from './traced-operation.ts';

/** One message of a batch: the context to link to, and the operation that handed it over, if that was traced. */
export interface BatchMember {
  readonly context: Context;
  readonly traced: TracedOperation | undefined;
}

/** Returns the attributes in which all the traced messages' series agree. */
function sharedAttributes(members: BatchMember[]): Attributes {
  const [first = {}, ...others]: Attributes[] = members.flatMap(({ traced }) =>
    traced ? [traced.plan.attributes] : [],
  );
  return Object.fromEntries(
    Object.entries(first).filter(([key, value]) => others.every((other) => other[key] === value)),
  );
}

/** A batch is often completed inside its last message's handler, but belongs to that message no more than to the others. */
function parentOf(members: BatchMember[]): Context {
  const active = context.active();
  const span = trace.getSpan(active);
  return span && members.some((member) => trace.getSpan(member.context) === span) ? ROOT_CONTEXT : active;
}

function startSpan(members: BatchMember[], parent: Context): Span | undefined {
  const { recorder } = telemetry;
  const links = members.flatMap((member): Link[] => {
    const linked = validSpanContext(member.context);
    return linked ? [{ context: linked }] : [];
  });
  if (!recorder || (recorder.config.requireParentSpan && links.length === 0 && !validSpanContext(parent)))
    return undefined;
  const attributes: Attributes = {
    ...recorder.metrics.series.ofServer(undefined),
    ...sharedAttributes(members),
    [semconv.ATTR_OPERATION_NAME]: 'process',
    [semconv.ATTR_OPERATION_TYPE]: 'process',
    [semconv.ATTR_MESSAGE_COUNT]: members.length,
  };
  const template = attributes[semconv.ATTR_DESTINATION_TEMPLATE];
  const name = template === undefined ? 'process' : `process ${template}`;
  return recorder.getTracer().startSpan(name, { kind: SpanKind.CONSUMER, attributes, links }, parent);
}

/** The batch's span has no metrics, because each of its messages has been counted, and is timed by its own span. */
export function traceBatch<Result>(members: BatchMember[], work: () => Result): Result {
  const parent = parentOf(members);
  const span = members.length > 0 ? safeExecute('start a span', () => startSpan(members, parent)) : undefined;
  return observeCompletion(
    () => (span ? context.with(trace.setSpan(parent, span), work) : work()),
    (failure) => {
      if (failure) {
        for (const { traced } of members) traced?.noteError(failure.error);
        if (span) safeExecute('record an error', () => recordFailure(span, failure.error));
      }
      safeExecute('end a span', () => span?.end());
    },
  );
}
