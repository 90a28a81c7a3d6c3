import { DEFAULT_RESPONSES, type Permission } from '../preload/notes.ts';
import { looksLikeId } from '@spanrail/rules/naming';
import { isObjectPattern, toFilter } from '@spanrail/rules/subjects';
import type { SpanRecord } from '../../otlp/records.ts';
import { readNatsSpan, textAttribute, type NatsSpan } from './nats-span.ts';

const INBOX: Permission = { type: 'subscribe', subject: '_INBOX.>' };

function publish(subject: string): Permission {
  return { type: 'publish', subject };
}

function filterOf({ subject, template, isRoute }: NatsSpan): string | undefined {
  if (template === undefined || isRoute)
    return subject?.replace(/[^.]+/g, (token) => (looksLikeId(token) ? '*' : token));
  if (subject !== undefined && !template.endsWith('>')) return toFilter(subject, template);
  return isObjectPattern(template) ? template : template.replace(/[^.{]*\{[^.]*/g, '*');
}

/** What a span shows that its service needs, supposing the default inbox prefix and JetStream API. */
export function permissionsOfSpan(record: SpanRecord): Permission[] {
  const span = readNatsSpan(record);
  if (!span) return [];
  const { operation, isInternal } = span;
  const isSend = operation === 'publish' || operation === 'request';
  if (operation === 'respond' || (isInternal && operation === 'publish'))
    return [{ type: 'respond', ...DEFAULT_RESPONSES }];

  const stream = textAttribute(record, 'nats.stream.name');
  const group = textAttribute(record, 'messaging.consumer.group.name');
  if (stream && !isSend) {
    const consumer = `${stream}.${group && !looksLikeId(group) ? group : '*'}`;
    if (operation === 'settle') return [publish(`$JS.ACK.${consumer}.>`)];
    return [INBOX, ...['INFO', 'MSG.NEXT'].map((call) => publish(`$JS.API.CONSUMER.${call}.${consumer}`))];
  }

  const subject = isInternal || operation === 'settle' ? undefined : filterOf(span);
  if (subject === undefined) return [];
  if (!isSend) return [{ type: 'subscribe', subject, queue: group }];
  return operation === 'request' || stream ? [publish(subject), INBOX] : [publish(subject)];
}
