import { ERROR_TYPE } from '@spanrail/rules/contract';
import {
  AGE,
  CALL,
  CONNECTION_ERRORS,
  CONSUMED,
  CONSUMER,
  DEAD_LETTERS,
  DROPPED,
  ENTRIES,
  EXHAUSTED_MESSAGES,
  MAX_BACKLOG,
  MAX_FAILED_PERCENT,
  NO_RESPONDERS,
  OPERATION,
  OUTCOME,
  PENDING,
  PROCESS,
  RECONNECTS,
  REDELIVERIES,
  REFUSED_DEAD_LETTERS,
  SENT,
  SIGNAL,
  STORED,
  STREAM,
  SUBJECT,
  UNACKED,
  VIOLATIONS,
  WAIT,
} from './standard-metrics.ts';
import type { Graph, Group, Thresholds, Measure } from './types.ts';

const ANY: Thresholds = { above: 0 };
const FAILING: Thresholds = { above: MAX_FAILED_PERCENT };
const value = (title: string, measure: Measure, limits: Thresholds = {}): Graph => ({
  type: 'value',
  title,
  measure,
  limits,
});
const chart = (title: string, measure: Measure, limits: Thresholds = {}): Graph => ({
  type: 'chart',
  title,
  measure,
  limits,
});

export const OVERVIEW: readonly Graph[] = [
  value('P1: Messages received per second', { of: CONSUMED, take: 'rate' }),
  value('P0: Handlers that fail', { of: PROCESS, take: 'failures' }, FAILING),
  value('P1: Handler p95 duration', { of: PROCESS, take: 'p95' }),
  value('P0: Dead letters in the fullest queue', { of: ENTRIES, take: 'max' }, ANY),
];

/** What Spanrail measures in every service, whatever the contract. */
export const PLATFORM: readonly Group[] = [
  {
    title: 'NATS',
    panels: [
      chart('P1: Messages sent per second', { of: SENT, take: 'rate', by: [OPERATION, SUBJECT] }),
      chart('P1: Messages received per second', { of: CONSUMED, take: 'rate', by: [SUBJECT] }),
      chart('P1: Sends that fail', { of: SENT, take: 'failures', by: [OPERATION, SUBJECT] }),
      chart('P0: Handlers that fail', { of: PROCESS, take: 'failures', by: [SUBJECT] }, FAILING),
      chart('P1: Client call p95 duration', { of: CALL, take: 'p95', by: [OPERATION, SUBJECT] }),
      chart('P1: Handler p95 duration', { of: PROCESS, take: 'p95', by: [SUBJECT] }),
      chart('P0: Requests with no responders', NO_RESPONDERS, ANY),
      chart('P0: Connection errors', { of: CONNECTION_ERRORS, take: 'increase', by: [ERROR_TYPE] }, ANY),
      chart('P2: Reconnects', { of: RECONNECTS, take: 'increase' }),
    ],
  },
  {
    title: 'Consumers',
    panels: [
      chart('P0: Backlog', PENDING, { above: MAX_BACKLOG }),
      chart('P1: Delivered and not acknowledged', UNACKED),
      chart('P1: Outcomes per second', { of: PROCESS, take: 'rate', by: [SUBJECT, OUTCOME] }),
      chart('P1: Wait in the stream, p95', { of: WAIT, take: 'p95', by: CONSUMER }),
      chart('P1: Redeliveries per second', { of: REDELIVERIES, take: 'rate', by: CONSUMER }),
      chart('P0: Messages that used up max_deliver', EXHAUSTED_MESSAGES, ANY),
    ],
  },
  {
    title: 'Dead letters',
    panels: [
      chart('P0: Dead letters waiting', DEAD_LETTERS, ANY),
      chart('P0: Failed tries to store one', REFUSED_DEAD_LETTERS, ANY),
      chart('P1: New dead letters per second', { of: STORED, take: 'rate', by: [STREAM, ERROR_TYPE] }),
      chart('P1: Age of the oldest', { of: AGE, take: 'max', by: [STREAM] }),
    ],
  },
  {
    title: 'Telemetry',
    panels: [
      chart(
        'P0: Dropped spans and log records',
        { of: DROPPED, take: 'increase', by: [SIGNAL, ERROR_TYPE] },
        ANY,
      ),
      chart('P2: Policy violations per second', { of: VIOLATIONS, take: 'rate', by: ['spanrail.rule'] }),
    ],
  },
];
