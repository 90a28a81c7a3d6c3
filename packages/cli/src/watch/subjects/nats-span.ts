import { isInbox, isReservedSubject } from '@spanrail/core';
import { messagingOperationType } from '@spanrail/rules/spans';
import type { SpanRecord } from '../../otlp/records.ts';

const NATS_INSTRUMENTATION = '@spanrail/instrumentation-nats';

export type NatsOperation = 'publish' | 'request' | 'respond' | 'process' | 'receive' | 'settle';

/** What a span says of a NATS message. Its texts are not redacted. */
export interface NatsSpan {
  operation: NatsOperation;
  subject: string | undefined;
  template: string | undefined;
  /** Whether it is on an inbox, or on a subject that the clients use for themselves. */
  isInternal: boolean;
  /** Whether the template names a framework's action or event, of which one subject carries many. */
  isRoute: boolean;
}

export function textAttribute({ attributes }: SpanRecord, key: string): string | undefined {
  const value = attributes[key];
  return typeof value === 'string' && value !== '' ? value : undefined;
}

function operationOf(record: SpanRecord): NatsOperation | undefined {
  const name = record.attributes['messaging.operation.name'];
  if (name === 'request' || name === 'respond') return name;
  const byKind = { producer: 'send', consumer: 'process' }[record.kind as string];
  const type = messagingOperationType(record) ?? byKind;
  if (type === 'process' || type === 'receive' || type === 'settle') return type;
  return type === 'send' || type === 'publish' ? 'publish' : undefined;
}

/** Whether it is the span of `withBatch`, each of whose messages has a span of its own too. */
export function isBatchSpan({ scope, kind, attributes }: SpanRecord): boolean {
  return (
    scope === NATS_INSTRUMENTATION && kind === 'consumer' && 'messaging.batch.message_count' in attributes
  );
}

export function readNatsSpan(record: SpanRecord): NatsSpan | undefined {
  const { attributes } = record;
  if ((attributes['messaging.system.name'] ?? attributes['messaging.system']) !== 'nats') return undefined;
  const operation = operationOf(record);
  if (!operation || isBatchSpan(record)) return undefined;
  const subject = textAttribute(record, 'messaging.destination.name');
  const template = textAttribute(record, 'messaging.destination.template');
  const name = template ?? subject ?? '';
  const isInternal =
    attributes['messaging.destination.temporary'] === true || isInbox(name) || isReservedSubject(name);
  return { operation, subject, template, isInternal, isRoute: 'nats.framework.name' in attributes };
}
