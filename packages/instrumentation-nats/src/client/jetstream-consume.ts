// The consumer API of both clients: `consume`, `fetch` and `next`.

import { context } from '@opentelemetry/api';
import { observeCompletion } from '@spanrail/core';
import type { Connection } from '../core/connection.ts';
import { type ConsumerInfo, isConsumerInfo, nameIn } from '../core/consumers.ts';
import type { ConsumerHandle } from '../core/events.ts';
import type { Operation } from '../core/operation.ts';
import { validSpanContext } from '../core/parent-and-links.ts';
import { ATTR_MESSAGE_COUNT } from '../core/semconv.ts';
import { telemetry } from '../core/telemetry.ts';
import { connectionOf } from './connection.ts';
import { followReading, onFirstMessage, pusherOf } from './consumer-events.ts';
import { isUnnamed } from './jetstream-api.ts';
import { warnIfNothingFits } from './jetstream-max-bytes.ts';
import { expectMembers } from './members.ts';
import { operationOn } from './message.ts';
import { patcher } from './patcher.ts';
import { clientInternals, type Reader, traceHandler, traceLoopsOver } from './readers.ts';
import type { ClientMessage, Handler, JetStream, Subscription } from './types.ts';
import { type Method, tap, type Wrapper } from './wrapper.ts';

/** The ordered consumer of 2.x has no name, and runs an ordinary consumer inside. */
export interface Consumer {
  readonly api: JetStream;
  readonly stream?: string;
  readonly name?: string;
  readonly ordered?: boolean;
  /** It is set on a push consumer of 3.x that was given only its deliver subject. */
  readonly bound?: boolean;
  readonly _info?: ConsumerInfo;
  /** This is where the ordered consumer of 2.x keeps the application's callback. */
  userCallback?: Handler | null;
}

interface Messages extends AsyncIterable<ClientMessage> {
  callback?: Handler | null;
  readonly sub?: Subscription;
}

interface PullOptions {
  readonly callback?: Handler;
  readonly max_bytes?: number;
  readonly bind?: boolean;
}

type Consume = (this: Consumer, options?: PullOptions) => Promise<Messages>;
type Next = (this: Consumer, options?: PullOptions) => Promise<ClientMessage | null>;

const isMessages = expectMembers(['callback', 'sub']);

/** Whether `next` is running. Some clients implement it with `fetch` (consumer.js), which is then not traced. */
let isReceiving = false;

function isOrderedOrUnnamed(consumer: Consumer): boolean {
  const { stream, name, ordered } = consumer;
  return (
    ordered || 'userCallback' in consumer || (!!stream && !!name && isUnnamed({ stream, consumer: name }))
  );
}

/** Returns nothing for a consumer that has no name of its own, or whose name is not known yet. */
export function handleOf(consumer: Consumer, isBound?: boolean): ConsumerHandle | undefined {
  const { api, stream, name, _info: info } = consumer;
  const connection = connectionOf(api.nc.protocol);
  if (!connection || !stream || !name || isOrderedOrUnnamed(consumer)) return undefined;
  return {
    connection,
    apiPrefix: api.opts.apiPrefix,
    stream,
    consumer: name,
    created: info?.created,
    isBound,
  };
}

/** Wraps a factory of consumers. Info that it is given may be of any age, so its figures are not used. */
export function openConsumer(
  how: 'asks the server' | 'is given info',
): Wrapper<Method<unknown, Consumer | Promise<Consumer>>> {
  return (get, consumers, args) =>
    tap(get.apply(consumers, args), (consumer) => {
      patcher.registerClassOf('consumer', consumer);
      const handle = handleOf(consumer);
      if (handle)
        telemetry.emit('consumer.opened', {
          ...handle,
          info: how === 'asks the server' ? consumer._info : undefined,
        });
    });
}

/** Starts a consumer's count of exhausted messages at 0 when the application reads from it. */
function startExhaustedAtZero(consumer: Consumer, { consumers }: Connection): void {
  telemetry.record((metrics) => {
    const { _info: info } = consumer;
    if (!isConsumerInfo(info)) return;
    const name = nameIn(info);
    // The consumer may have been described before the client was patched, or on another connection.
    if (!consumers.limitsOf(name)) consumers.remember(info);
    const limits = consumers.limitsOf(name);
    if (limits) metrics.startExhaustedAtZero(name, isOrderedOrUnnamed(consumer), limits);
  });
}

function beforePull(consumer: Consumer, options: PullOptions | undefined, connection: Connection): void {
  startExhaustedAtZero(consumer, connection);
  const handle = handleOf(consumer, options?.bind);
  if (handle) telemetry.emit('consumer.opened', handle);
}

/**
 * The callback is wrapped where the client has stored it, so that the client gets the caller's own options.
 * No message can arrive before the promise has resolved.
 */
function traceMessages(
  pull: Consume,
  consumer: Consumer,
  args: [PullOptions?],
  reader: Reader,
  use?: (messages: Messages) => void,
): Promise<Messages> {
  const { callback, max_bytes: maxBytes } = args[0] ?? {};
  const isTraced = !isReceiving && !(callback && clientInternals.has(callback));
  const pulled = pull.apply(consumer, args);
  if (!isTraced && !maxBytes) return pulled;
  reader.isUnnamed = isOrderedOrUnnamed(consumer);
  if (isTraced && callback && consumer.userCallback === callback)
    consumer.userCallback = traceHandler(callback, reader);

  return tap(pulled, (messages) => {
    if (!('userCallback' in consumer) && !isMessages(messages)) return;
    if (maxBytes && messages.sub) warnIfNothingFits(messages.sub, maxBytes);
    if (!isTraced) return;
    if (messages.sub) clientInternals.add(messages.sub);
    if (messages.callback) messages.callback = traceHandler(messages.callback, reader);
    else traceLoopsOver(messages, reader);
    use?.(messages);
  });
}

/** A `consume` outlives the span that started it, so its messages do not link to that. */
export const traceConsume: Wrapper<Consume> = (consume, consumer, args, connection) => {
  const isBound = args[0]?.bind;
  startExhaustedAtZero(consumer, connection);
  return traceMessages(consume, consumer, args, {}, (messages) => {
    const { sub } = messages;
    if (!consumer.bound || !sub) return followReading(messages, ['stop'], handleOf(consumer, isBound));
    onFirstMessage(sub, (first) =>
      followReading(messages, ['stop'], pusherOf(first, sub, connection, consumer.api.opts.apiPrefix)),
    );
  });
};

export const traceFetch: Wrapper<Consume> = (fetch, consumer, args, connection) => {
  const callback = args[0]?.callback;
  if (!callback || !clientInternals.has(callback)) beforePull(consumer, args[0], connection);
  return traceMessages(fetch, consumer, args, { fetchSpan: validSpanContext(context.active()) });
};

/** The span's name and link come from the message, so the span is made afterwards, with an earlier start time. */
export function traceReceive(
  receive: () => Promise<ClientMessage | null>,
  source: Pick<Operation, 'connection' | 'stream' | 'group' | 'isUnnamed'>,
): Promise<ClientMessage | null> {
  const startedAt = performance.now();
  const record = (failure?: { error: unknown }, message?: ClientMessage | null): void => {
    if (message) patcher.registerClassOf('jetstream-message', message);
    const operation: Operation = message
      ? operationOn(message, 'receive', 'receive')
      : { type: 'receive', name: 'receive', subject: '', ...source, attributes: { [ATTR_MESSAGE_COUNT]: 0 } };
    const traced = telemetry.begin({
      ...operation,
      isUnnamed: operation.isUnnamed || source.isUnnamed,
      startedAt,
    });
    if (failure) traced?.recordError(failure.error);
    traced?.end();
  };
  isReceiving = true;
  try {
    return observeCompletion(receive, record);
  } finally {
    isReceiving = false;
  }
}

export const traceNext: Wrapper<Next> = (next, consumer, args, connection) => {
  beforePull(consumer, args[0], connection);
  const source = {
    connection,
    stream: consumer.stream,
    group: consumer.name,
    isUnnamed: isOrderedOrUnnamed(consumer),
  };
  return traceReceive(() => next.apply(consumer, args), source);
};

/** The ordered consumer of 2.x gives this callback to the consumer that it runs inside, which is not traced. */
export const markOrderedHandler: Wrapper<Method<Consumer, Handler>> = (internalHandler, consumer, args) =>
  tap(internalHandler.apply(consumer, args), (handler) => clientInternals.add(handler));
