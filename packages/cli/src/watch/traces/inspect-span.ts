import { checkSubject, checkAttributeKey } from '@spanrail/rules';
import { quote } from '@spanrail/core';
import { isNamedByUser } from '@spanrail/rules/policy';
import {
  isEntryKind,
  isNPlusOneCandidate,
  isRemoteCall,
  messagingOperationType,
} from '@spanrail/rules/spans';
import type { SpanRecord } from '../../otlp/records.ts';
import type { Context } from '../state/context.ts';
import { memoize } from '../state/memoize.ts';
import { isBatchSpan } from '../subjects/nats-span.ts';

type DroppedField = 'traceId' | 'resource' | 'scope' | 'attributes' | 'events' | 'links';

/** The retained part of a span: bounded in size, redacted, and without attributes. Its name has `{id}` in place of ids. */
export interface Span extends Omit<SpanRecord, DroppedField> {
  /** A `call` waits for another process's answer. A `delivery` handles a message. */
  role: 'call' | 'delivery' | 'redelivery' | 'other';
  /** How long its message was in a stream, if the span says so. */
  waitMs: number | undefined;
  nPlusOneCandidate: boolean;
  /** The keys of `policy.requiredAttributes` that it lacks, if it is of a kind that has to carry them. */
  missingKeys: readonly string[];
  /** The first link, which on a delivery leads to its producer. Not kept if it only repeats the parent, as most do. */
  link: { traceId: string; spanId: string } | undefined;
  /** Its template on the subject map. */
  subject: string | undefined;
}

// An id of all zeros is invalid (W3C Trace Context, "trace-id" and "parent-id").
const TRACE_ID = /^(?!0+$).{32}$/;
const SPAN_ID = /^(?!0+$).{16}$/;

// The other rules for keys are about metrics.
const keyViolations = memoize((key) =>
  checkAttributeKey(key).filter(({ rule }) => rule === 'attribute-key-format'),
);
const subjectViolations = memoize((subject) => checkSubject(subject));

export function endOf(span: Span): number {
  return span.startMs + span.durationMs;
}

function hasIds({ traceId, spanId }: { traceId: string; spanId: string }): boolean {
  return TRACE_ID.test(traceId) && SPAN_ID.test(spanId);
}

function roleOf(record: SpanRecord): Span['role'] {
  if (isRemoteCall(record)) return 'call';
  const type = messagingOperationType(record);
  if (record.kind !== 'consumer' || type === 'receive' || type === 'settle' || isBatchSpan(record))
    return 'other';
  return Number(record.attributes['nats.message.delivery_count']) > 1 ? 'redelivery' : 'delivery';
}

function missingKeys(
  { kind, scope, attributes, resource }: SpanRecord,
  { policy }: Context,
): readonly string[] {
  if (!isEntryKind(kind, isNamedByUser(scope))) return [];
  return policy.requiredAttributes.filter((key) => (attributes[key] ?? resource[key]) == null);
}

function checkAttributes({ scope, attributes }: SpanRecord, service: string, context: Context): void {
  const { diagnostics, secrets } = context;
  for (const key of isNamedByUser(scope) ? Object.keys(attributes) : []) {
    if (context.policy.requiredAttributes.includes(key)) continue;
    diagnostics.violations(service, keyViolations(secrets.clean(key)));
  }
  const subject = attributes['messaging.destination.template'];
  const system = attributes['messaging.system.name'] ?? attributes['messaging.system'];
  // Under a framework, the template names an action or event, and is no subject.
  if (system === 'nats' && typeof subject === 'string' && !attributes['nats.framework.name'])
    diagnostics.violations(service, subjectViolations(secrets.clean(subject)));
}

/** Checks a span for secrets and against the rules, and returns the part to retain, or undefined if its ids or times are invalid. */
export function inspectSpan(
  record: SpanRecord,
  service: string,
  name: string,
  context: Context,
): Span | undefined {
  const { diagnostics, secrets } = context;
  const { spanId, parentSpanId, kind, startMs, durationMs, status, statusMessage } = record;
  const place = { service, where: `span ${quote(name)}` };

  secrets.inspect(place, record.attributes, { name: record.name, status: statusMessage });
  for (const event of record.events) secrets.inspect(place, event.attributes, { "event's name": event.name });
  for (const link of record.links) secrets.inspect(place, link.attributes);
  checkAttributes(record, service, context);

  if (!hasIds(record) || !(startMs > 0 && durationMs >= 0 && startMs + durationMs < 2 ** 64 / 1e6)) {
    diagnostics.add('finding', {
      rule: 'invalid-span',
      service,
      target: name,
      message: `${place.where} has ${hasIds(record) ? 'no start time, or ends before it starts' : 'no valid trace or span id'}, so it was left out.`,
      fix: 'Give it a 16-byte trace id, an 8-byte span id, and times in nanoseconds.',
    });
    return undefined;
  }
  const link = record.links.find(hasIds);
  const isParent = link?.traceId === record.traceId && link.spanId === parentSpanId;
  const wait = record.attributes['nats.message.wait.duration'];
  return {
    spanId,
    parentSpanId: SPAN_ID.test(parentSpanId ?? '') ? parentSpanId : undefined,
    service,
    // A batch has the name of its messages' spans, and would otherwise be counted and timed as one of them.
    name: isBatchSpan(record) ? `${name} (batch)` : name,
    kind,
    startMs,
    durationMs,
    status,
    statusMessage: statusMessage && secrets.clean(statusMessage),
    role: roleOf(record),
    waitMs: typeof wait === 'number' && wait >= 0 && wait < Infinity ? wait * 1000 : undefined,
    nPlusOneCandidate: isNPlusOneCandidate(record),
    missingKeys: missingKeys(record, context),
    link: link && !isParent ? { traceId: link.traceId, spanId: link.spanId } : undefined,
    subject: undefined,
  };
}
