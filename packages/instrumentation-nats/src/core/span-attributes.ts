import type { Attributes } from '@opentelemetry/api';
import { secondsInStream } from './ack-subject.ts';
import { headerValues } from './headers.ts';
import { type Operation, operationHeaders } from './operation.ts';
import type { Plan } from './plans.ts';
import type { Policy } from './policy.ts';
import type { Recorder } from './recorder.ts';
import { safeExecute } from './safe-execute.ts';
import * as semconv from './semconv.ts';
import { isReplySubject } from './subjects.ts';

const MAX_HEADER_VALUES = 8;
const MAX_TEXT_LENGTH = 256;

/** The application's text as the value of the attribute `key`: redacted, and cut to length. */
function recordedText(key: string, text: string, policy: Policy): string {
  // It is redacted before the cut, which could leave part of a secret that no longer looks like one.
  const clean = policy.redact(key, text);
  if (clean.length <= MAX_TEXT_LENGTH) return clean;
  // It is redacted again, or a guard would report a `[REDACTED]` that was cut in two.
  return policy.redact(key, clean.slice(0, MAX_TEXT_LENGTH).toWellFormed());
}

/** Each header is a list of strings, as OpenTelemetry's `http.request.header.*` are. */
function addCapturedHeaders(
  attributes: Attributes,
  operation: Operation,
  { config, policy }: Recorder,
): void {
  const headers = operationHeaders(operation);
  for (const given of headers ? config.captureHeaders! : []) {
    const name = given.toLowerCase();
    const key = semconv.HEADER_PREFIX + name;
    const values = headerValues(headers!, name).slice(0, MAX_HEADER_VALUES);
    if (values.length > 0) attributes[key] = values.map((value) => recordedText(key, value, policy));
  }
}

function addMessage(attributes: Attributes, operation: Operation, { template }: Plan): void {
  const { type, name, subject, data, group, stream, position, headers, options, connection } = operation;
  if (subject) attributes[semconv.ATTR_DESTINATION_NAME] = subject;
  if (group) attributes[semconv.ATTR_CONSUMER_GROUP] = group;
  if (type === 'send' || data) {
    attributes[semconv.ATTR_BODY_SIZE] =
      typeof data === 'string' ? Buffer.byteLength(data) : (data?.length ?? 0);
  }
  if (stream) attributes[semconv.ATTR_STREAM] = stream;
  if (position) {
    attributes[semconv.ATTR_STREAM_SEQUENCE] = position.sequence;
    attributes[semconv.ATTR_DELIVERY_COUNT] = position.deliveries;
    if (type !== 'settle') attributes[semconv.ATTR_WAIT_DURATION] = secondsInStream(position);
  }
  const clientId = connection?.clientId;
  if (clientId) attributes[semconv.ATTR_CLIENT_ID] = clientId;
  const id = options?.msgID ?? (position && headers?.get('Nats-Msg-Id'));
  if (id) attributes[semconv.ATTR_MESSAGE_ID] = id;
  if (name === 'respond' || (template === undefined && isReplySubject(subject, connection)))
    attributes[semconv.ATTR_DESTINATION_TEMPORARY] = true;
}

/** A span has the attributes of its metrics, and also the high-cardinality ones. */
export function spanAttributes(operation: Operation, plan: Plan, recorder: Recorder): Attributes {
  const { type, subject, connection, termReason } = operation;
  // V8 is slow to add properties to an object that a spread has made.
  const attributes: Attributes = Object.assign({}, plan.attributes);
  if (type === 'store') attributes[semconv.ATTR_DB_COLLECTION] = subject;
  else addMessage(attributes, operation, plan);
  if (operation.attributes) Object.assign(attributes, operation.attributes);
  const server = connection?.server;
  if (server) {
    attributes[semconv.ATTR_SERVER_ADDRESS] = server.hostname;
    attributes[semconv.ATTR_SERVER_PORT] = server.port;
  }
  if (termReason)
    attributes[semconv.ATTR_TERM_REASON] = recordedText(
      semconv.ATTR_TERM_REASON,
      termReason,
      recorder.policy,
    );
  if (recorder.config.captureHeaders && type !== 'settle')
    safeExecute('capture headers', () => addCapturedHeaders(attributes, operation, recorder));
  return attributes;
}
