// A message's way out. The public call starts its span, and `sendCommand` adds its trace headers.

import { isAckSubject } from '../core/ack-subject.ts';
import { headersOf } from '../core/headers.ts';
import { Inbox } from '../core/inbox-context.ts';
import type { Payload, SendOptions } from '../core/operation.ts';
import { injectContext } from '../core/propagation.ts';
import { announce, isAnnouncing } from '../core/publish-channel.ts';
import { reportFault } from '../core/safe-execute.ts';
import { isIngestControl, isReplySubject } from '../core/subjects.ts';
import { telemetry, UNTRACED } from '../core/telemetry.ts';
import type { ResultHandler, TracedOperation } from '../core/traced-operation.ts';
import type { ClientConnection } from './connection.ts';
import { type EncodedFrame, type Frame, isMessageFrame, ownHeadersOf, withTraceHeaders } from './frames.ts';
import { observeAck, traceAck } from './jetstream-ack.ts';
import { enclosingPublish, requestWithinLimit } from './jetstream-publish.ts';
import { coreMessage } from './message.ts';
import { recordErrorReply, recordErrorResponse } from './service.ts';
import type { ClientMessage, NatsConnection, Protocol, Send } from './types.ts';
import type { Wrapper } from './wrapper.ts';

type Request = Send<NatsConnection, Promise<ClientMessage>>;
type Respond = (this: ClientMessage, data?: Payload, options?: SendOptions) => boolean;
type RespondMessage = (this: NatsConnection, message: ClientMessage) => boolean;
type SendCommand = (this: Protocol, ...frame: Frame | EncodedFrame) => void;

// A bound function, unlike an arrow, adds no frame to the stack traces that the client captures.

/** Traces `publish`, and so `publishMessage`. */
export const tracePublish: Wrapper<Send<NatsConnection, void>> = (publish, nc, args, connection) => {
  const [subject, data, options] = args;
  const call = publish.bind(nc, ...args);
  if (isIngestControl(options?.reply)) return call();
  const name = isReplySubject(subject, connection) ? 'respond' : 'publish';
  const sender =
    typeof subject === 'string' && connection.framework?.owns(subject) ? connection.framework : telemetry;
  return sender.send({ type: 'send', name, connection, subject, data, options }, call);
};

export const REPLY: ResultHandler<ClientMessage> = {
  onResult: recordErrorReply,
  // The clients' `request` (nats.js) catches its own promise after calling `publish`, except with `noMux`.
  // So a request that nobody awaits may time out without ending the process, and must stay that way.
  isHandledByClient: (traced) => traced.nested,
};

export const traceRequest: Wrapper<Request> = (request, nc, args, connection) => {
  const [subject, data, options] = args;
  const call = request.bind(nc, ...args);
  const publish = enclosingPublish(subject);
  if (publish === UNTRACED) return telemetry.withCurrentSend(UNTRACED, call);
  if (publish) return requestWithinLimit(request.bind(nc, subject), data, options, publish);
  return telemetry.send({ type: 'send', name: 'request', connection, subject, data, options }, call, REPLY);
};

/** Traces `msg.respond`, which does not pass through the connection's `publish`. Acks come this way too. */
export const traceRespond: Wrapper<Respond> = (respond, message, args, connection) => {
  const [data, options] = args;
  const { reply: subject } = message;
  const call = respond.bind(message, ...args);
  if (!subject) return call();
  if (isAckSubject(subject)) return traceAck(message, call, data);
  recordErrorResponse(message, options);
  return telemetry.send({ type: 'send', name: 'respond', connection, subject, data, options, message }, call);
};

export const traceRespondMessage: Wrapper<RespondMessage> = (respondMessage, nc, args, connection) => {
  const [given] = args;
  const call = respondMessage.bind(nc, ...args);
  if (!given?.reply) return call();
  const { reply: subject, data } = given;
  const options = { headers: headersOf(given) };
  // The client needs no subject, and an object without one is not a delivered request.
  const message = typeof given.subject === 'string' ? coreMessage(given) : undefined;
  return telemetry.send({ type: 'send', name: 'respond', connection, subject, data, options, message }, call);
};

/** Every message goes through `ProtocolHandler.publish`, also one that is not traced. */
export const observePublish: Wrapper<Send<Protocol, void>> = (publish, protocol, args, connection) => {
  publish.apply(protocol, args);
  try {
    const [subject, data, options] = args;
    connection.traceDenials.published(subject, options);
    if (isAckSubject(subject)) return observeAck(subject, data);
    if (options?.reply) Inbox.noteRequest(subject, options.reply);
    if (!isAnnouncing() || enclosingPublish(subject) || isIngestControl(options?.reply)) return;
    if (telemetry.currentSend?.operation.name !== 'respond' && !isReplySubject(subject, connection))
      announce(subject, data);
  } catch (error) {
    reportFault('follow a message', error);
  }
};

function inject(
  frame: Frame,
  traced: TracedOperation,
  { protocol, traceDenials }: ClientConnection,
): Frame | EncodedFrame {
  const fields = injectContext(traced.context);
  if (fields.size === 0) return frame;
  const headerCase = telemetry.recorder?.config.headerCase;
  const result = traceDenials.withheldFor
    ? 'trace_denied'
    : withTraceHeaders(frame, fields, protocol.info, headerCase);
  if (typeof result === 'string') {
    traced.recordSkippedHeaders(result);
    return frame;
  }
  traceDenials.hasSentHeaders = true;
  traced.headers = 'sent';
  traced.ownHeaders = ownHeadersOf(frame);
  return result;
}

/**
 * By the time of `sendCommand`, the client has seen the caller's own options and headers. So it checks, changes
 * and refuses exactly what it would without us, and the message's size is known to the byte.
 */
export const addTraceHeaders: Wrapper<SendCommand> = (sendCommand, protocol, frame, connection) => {
  const traced = telemetry.currentSend;
  let sent = frame;
  try {
    if (traced && traced.headers !== 'withheld' && isMessageFrame(frame))
      sent = inject(frame, traced, connection);
  } catch (error) {
    reportFault('add trace headers', error);
  }
  return sendCommand.apply(protocol, sent);
};
