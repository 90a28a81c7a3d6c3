import { SECONDS_BUCKETS } from '@spanrail/core';

// The messaging conventions are not stable yet, so their names are kept here rather than imported.

export const SYSTEM = 'nats';

export const ATTR_SYSTEM = 'messaging.system';
export const ATTR_SYSTEM_NAME = 'messaging.system.name';
export const ATTR_OPERATION_NAME = 'messaging.operation.name';
export const ATTR_OPERATION_TYPE = 'messaging.operation.type';
export const ATTR_DESTINATION_NAME = 'messaging.destination.name';
export const ATTR_DESTINATION_TEMPLATE = 'messaging.destination.template';
export const ATTR_DESTINATION_TEMPORARY = 'messaging.destination.temporary';
export const ATTR_CONSUMER_GROUP = 'messaging.consumer.group.name';
export const ATTR_BODY_SIZE = 'messaging.message.body.size';
export const ATTR_MESSAGE_ID = 'messaging.message.id';
export const ATTR_MESSAGE_COUNT = 'messaging.batch.message_count';
export const ATTR_CLIENT_ID = 'messaging.client.id';
export const ATTR_DB_SYSTEM = 'db.system.name';
export const ATTR_DB_OPERATION = 'db.operation.name';
export const ATTR_DB_COLLECTION = 'db.collection.name';
export const ATTR_SERVER_ADDRESS = 'server.address';
export const ATTR_SERVER_PORT = 'server.port';
export const ATTR_ERROR_TYPE = 'error.type';

export const ATTR_STREAM = 'nats.stream.name';
export const ATTR_STREAM_SEQUENCE = 'nats.stream.sequence';
export const ATTR_DUPLICATE = 'nats.message.duplicate';
export const ATTR_DELIVERY_COUNT = 'nats.message.delivery_count';
export const ATTR_OUTCOME = 'nats.message.outcome';
export const ATTR_WAIT_DURATION = 'nats.message.wait.duration';
export const ATTR_EXHAUSTED = 'nats.message.exhausted';
export const ATTR_TERM_REASON = 'nats.message.term_reason';
export const ATTR_REPLY_COUNT = 'nats.request.reply_count';
export const ATTR_KEY = 'nats.kv.key';
export const ATTR_OBJECT = 'nats.object.name';
export const ATTR_SKIP_REASON = 'nats.propagation.skip_reason';

/** Followed by the lowercase name of a header in `captureHeaders`. */
export const HEADER_PREFIX = 'nats.message.header.';

export const EVENT_IN_PROGRESS = 'nats.in_progress';

export const METRIC_SENT = 'messaging.client.sent.messages';
export const METRIC_CONSUMED = 'messaging.client.consumed.messages';
export const METRIC_OPERATION_DURATION = 'messaging.client.operation.duration';
export const METRIC_PROCESS_DURATION = 'messaging.process.duration';
export const METRIC_DB_DURATION = 'db.client.operation.duration';
export const METRIC_WAIT_DURATION = 'nats.message.wait.duration';
export const METRIC_REDELIVERIES = 'nats.message.redeliveries';
export const METRIC_PENDING = 'nats.consumer.pending.count';
export const METRIC_UNACKED = 'nats.consumer.unacked.count';
export const METRIC_RECONNECTS = 'nats.connection.reconnects';
export const METRIC_CONNECTION_ERRORS = 'nats.connection.errors';
export const METRIC_EXHAUSTED = 'nats.message.exhausted';
export const METRIC_SKIPPED = 'nats.propagation.skipped';

/** Every `error.type` of `nats.connection.errors`. */
export const CONNECTION_ERRORS = [
  'permissions',
  'authorization',
  'slow_consumer',
  'stale_connection',
  'server_error',
  'disconnected',
  'closed',
] as const;

export type ConnectionError = (typeof CONNECTION_ERRORS)[number];

/** Every value of `nats.message.outcome`. */
export type Outcome = 'ack' | 'nak' | 'term' | 'none';

export type SkipReason =
  | 'max_payload'
  | 'no_header_support'
  | 'reconnecting'
  | 'stream_limit'
  | 'subject_length'
  | 'trace_denied';

export const DURATION_BUCKETS: number[] = [...SECONDS_BUCKETS];
export const DB_BUCKETS: number[] = [0.001, 0.005, 0.01, 0.05, 0.1, 0.5, 1, 5, 10];
/** A backlog can be hours old. */
export const WAIT_BUCKETS: number[] = [...DURATION_BUCKETS, 30, 60, 300, 900, 3600, 21_600];
