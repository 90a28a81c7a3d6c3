// Hands messages to the application's callbacks and loops, each in its process span.

import { ROOT_CONTEXT, type SpanContext } from '@opentelemetry/api';
import { deliveryOf } from '../core/delivered-messages.ts';
import { Loop, type LoopSource } from '../core/for-await.ts';
import { beforeCalls, wrapIterators } from '../core/replace-method.ts';
import { withRootContext } from '../core/root-context.ts';
import { reportFault } from '../core/safe-execute.ts';
import { isInternalSubject, noteReplySubject } from '../core/subjects.ts';
import { telemetry } from '../core/telemetry.ts';
import type { TracedOperation } from '../core/traced-operation.ts';
import { coreMessage, operationOn, peekHeaders } from './message.ts';
import { patcher } from './patcher.ts';
import type { ClientMessage, Handler } from './types.ts';

/** What is the same for all messages of one subscription, `consume`, `fetch` or service endpoint. */
export interface Reader {
  queue?: string;
  /** The subject that it subscribes to. */
  filter?: string;
  /** Whether its consumer is known to be ordered or unnamed. */
  isUnnamed?: boolean;
  fetchSpan?: SpanContext;
  onError?: LoopSource['onError'];
}

/** The subscriptions and callbacks that a client uses to feed a consumer or a service, which is traced instead. */
export const clientInternals: WeakSet<object> = new WeakSet();

export function beginProcess(message: ClientMessage, reader: Reader): TracedOperation | undefined {
  if (!telemetry.enabled) return undefined;
  try {
    const arrived = deliveryOf(coreMessage(message))?.operation;
    const operation = arrived?.type === 'process' ? arrived : operationOn(message, 'process', 'process');
    const { headers, position, reply, connection } = operation;
    // Heartbeats, flow control and other status frames are not messages.
    if (headers?.code || !connection) return undefined;
    if (position) {
      if ('ackAck' in message) patcher.registerClassOf('jetstream-message', message);
      operation.isUnnamed ||= reader.isUnnamed;
    } else if (reply) noteReplySubject(reply);
    operation.group ??= reader.queue;
    operation.filter = reader.filter;
    if (reader.fetchSpan) operation.fetchSpan = reader.fetchSpan;
    return telemetry.begin(operation);
  } catch (error) {
    reportFault('read a message', error);
    return undefined;
  }
}

/** Finds the message among a callback's arguments, which are `(error, message)` or, from a consumer, `(message)`. */
export function messageIn(args: unknown[]): ClientMessage | undefined {
  const [first, second] = args as (ClientMessage | undefined)[];
  return args.length === 1 ? first : first ? undefined : second;
}

export function traceHandler(handler: Handler, reader: Reader): Handler {
  return function (...args) {
    const message = messageIn(args);
    const traced = message ? beginProcess(message, reader) : undefined;
    if (traced) return traced.run(() => handler.apply(this, args), traced.context);
    // While disabled, the context is kept, since another copy of Spanrail may have made the message's span active.
    if (!telemetry.enabled) return handler.apply(this, args);
    // A consumer also calls back from its timers and queues, which have the context of whoever opened it.
    return withRootContext(() => handler.apply(this, args));
  };
}

/** The clients only queue a close, for the iterator to carry out, so their promises do not show it. */
export function onSourceClose(source: object, listener: () => void): void {
  beforeCalls(source, ['close', 'stop'], listener);
}

/**
 * An ignored message must not be handled in the context of the request that started the loop. The
 * server's and the client's own messages belong to whoever reads them, as when a store lists its keys.
 */
const rootUnlessInternal: LoopSource['contextWithoutSpan'] = (message) =>
  isInternalSubject(message.subject) || peekHeaders(coreMessage(message as ClientMessage))?.code
    ? undefined
    : ROOT_CONTEXT;

/** Traces a loop over `iterator`, which is over when `source` closes. */
export function traceLoop(
  iterator: AsyncIterator<ClientMessage>,
  source: object,
  reader: Reader,
  contextWithoutSpan: LoopSource['contextWithoutSpan'] = rootUnlessInternal,
): void {
  const loop = new Loop(iterator, {
    begin: (message) => beginProcess(message as ClientMessage, reader),
    contextWithoutSpan: (message) => (telemetry.enabled ? contextWithoutSpan(message) : undefined),
    onError: reader.onError,
  });
  onSourceClose(source, () => loop.onSourceClose());
}

export function traceLoopsOver(
  messages: AsyncIterable<ClientMessage>,
  reader: Reader,
  source: object = messages,
): void {
  wrapIterators(messages, (iterator) => traceLoop(iterator, source, reader));
}
