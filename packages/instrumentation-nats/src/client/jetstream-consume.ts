// The consumer API of both clients: `consume`, `fetch` and `next`.

import { ROOT_CONTEXT } from '@opentelemetry/api';
import { observeCompletion } from '@spanrail/core';
import type { Connection } from '../core/connection.ts';
import { type ConsumerInfo, isConsumerInfo, nameIn } from '../core/consumers.ts';
import type { ConsumerHandle } from '../core/events.ts';
import { telemetry } from '../core/telemetry.ts';
import { connectionOf } from './connection.ts';
import { followReading, onFirstMessage, pusherOf } from './consumer-events.ts';
import { isUnnamed } from './jetstream-api.ts';
import { warnIfNothingFits } from './jetstream-max-bytes.ts';
import {
  isReceiving,
  type Pull,
  pullNow,
  readerOf,
  recordEmptyReceive,
  traceReceive,
} from './jetstream-receive.ts';
import { expectMembers } from './members.ts';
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

/** Learns the policy of a consumer that the application reads from, and starts its count of exhausted messages at 0. */
function learnAckPolicy(consumer: Consumer, { ackPolicies }: Connection): void {
  telemetry.record((metrics) => {
    const { _info: info } = consumer;
    if (!isConsumerInfo(info)) return;
    const name = nameIn(info);
    // The consumer may have been described before the client was patched, or on another connection.
    if (!ackPolicies.of(name)) ackPolicies.remember(name, info.config);
    const policy = ackPolicies.of(name);
    if (policy) metrics.startExhaustedAtZero(name, isOrderedOrUnnamed(consumer), policy);
  });
}

function pullFrom(consumer: Consumer, connection: Connection): Pull {
  return {
    connection,
    stream: consumer.stream,
    group: consumer.name,
    isUnnamed: isOrderedOrUnnamed(consumer),
  };
}

function beforePull(consumer: Consumer, options: PullOptions | undefined, connection: Connection): void {
  learnAckPolicy(consumer, connection);
  const handle = handleOf(consumer, options?.bind);
  if (handle) telemetry.emit('consumer.opened', handle);
}

/** Whether the client pulls on behalf of `next` or an ordered consumer, which is traced instead. */
function isInnerPull(options: PullOptions | undefined): boolean {
  const callback = options?.callback;
  return isReceiving() || (!!callback && clientInternals.has(callback));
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
  const isTraced = !isInnerPull(args[0]);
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
  learnAckPolicy(consumer, connection);
  return traceMessages(
    consume,
    consumer,
    args,
    readerOf({ ...pullFrom(consumer, connection), parent: ROOT_CONTEXT }),
    (messages) => {
      const { sub } = messages;
      if (!consumer.bound || !sub) return followReading(messages, ['stop'], handleOf(consumer, isBound));
      onFirstMessage(sub, (first) =>
        followReading(messages, ['stop'], pusherOf(first, sub, connection, consumer.api.opts.apiPrefix)),
      );
    },
  );
};

export const traceFetch: Wrapper<Consume> = (fetch, consumer, args, connection) => {
  if (isInnerPull(args[0])) return traceMessages(fetch, consumer, args, {});
  beforePull(consumer, args[0], connection);
  const pull = pullNow(pullFrom(consumer, connection));
  return observeCompletion(
    () => traceMessages(fetch, consumer, args, readerOf(pull)),
    (failure) => failure && recordEmptyReceive(pull, failure),
  );
};

export const traceNext: Wrapper<Next> = (next, consumer, args, connection) => {
  beforePull(consumer, args[0], connection);
  return traceReceive(() => next.apply(consumer, args), pullNow(pullFrom(consumer, connection)));
};

/** The ordered consumer of 2.x gives this callback to the consumer that it runs inside, which is not traced. */
export const markOrderedHandler: Wrapper<Method<Consumer, Handler>> = (internalHandler, consumer, args) =>
  tap(internalHandler.apply(consumer, args), (handler) => clientInternals.add(handler));
