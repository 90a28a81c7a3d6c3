// The instruments and attributes that Spanrail records in every service, whatever the contract.
import type { Instrument, Measure } from './types.ts';

const counter = (name: string): Instrument => ({ name, kind: 'counter' });
const gauge = (name: string, unit?: string): Instrument => ({ name, kind: 'gauge', unit });
const duration = (name: string): Instrument => ({ name, kind: 'histogram', unit: 's' });

export const SENT: Instrument = counter('messaging.client.sent.messages');
export const CONSUMED: Instrument = counter('messaging.client.consumed.messages');
export const CALL: Instrument = duration('messaging.client.operation.duration');
export const PROCESS: Instrument = duration('messaging.process.duration');
export const WAIT: Instrument = duration('nats.message.wait.duration');
export const REDELIVERIES: Instrument = counter('nats.message.redeliveries');
export const CONNECTION_ERRORS: Instrument = counter('nats.connection.errors');
export const RECONNECTS: Instrument = counter('nats.connection.reconnects');
export const ENTRIES: Instrument = gauge('spanrail.dead_letter.entry.count');
export const AGE: Instrument = gauge('spanrail.dead_letter.oldest.age', 's');
export const STORED: Instrument = counter('spanrail.dead_letter.stored');
export const DROPPED: Instrument = counter('spanrail.export.dropped');
export const VIOLATIONS: Instrument = counter('spanrail.policy.violations');

export const SUBJECT = 'messaging.destination.template';
export const OPERATION = 'messaging.operation.name';
export const OUTCOME = 'nats.message.outcome';
export const STREAM = 'nats.stream.name';
export const SIGNAL = 'spanrail.signal';
/** A consumer's name is unique only in its stream. */
export const CONSUMER: readonly string[] = [STREAM, 'messaging.consumer.group.name'];

// Every replica reports the server's figure for the whole consumer or queue, so these must never be summed.
export const PENDING: Measure = { of: gauge('nats.consumer.pending.count'), take: 'max', by: CONSUMER };
export const UNACKED: Measure = { of: gauge('nats.consumer.unacked.count'), take: 'max', by: CONSUMER };
export const DEAD_LETTERS: Measure = { of: ENTRIES, take: 'max', by: [STREAM] };

export const NO_RESPONDERS: Measure = {
  of: SENT,
  take: 'increase',
  by: [SUBJECT],
  errorType: 'no_responders',
};
export const EXHAUSTED_MESSAGES: Measure = {
  of: counter('nats.message.exhausted'),
  take: 'increase',
  by: CONSUMER,
};
export const REFUSED_DEAD_LETTERS: Measure = {
  of: counter('spanrail.dead_letter.refusals'),
  take: 'increase',
  by: [STREAM],
};

/** The limits of the alerts on these metrics, which the charts mark. */
export const MAX_BACKLOG = 100;
export const MAX_FAILED_PERCENT = 5;
export const MAX_REDELIVERED_PERCENT = 10;
