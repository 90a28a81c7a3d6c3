// Tells the core which named consumers the application has open, and when it starts and stops reading from one.

import { parseAckSubject } from '../core/ack-subject.ts';
import type { Connection } from '../core/connection.ts';
import type { ConsumerHandle } from '../core/events.ts';
import { beforeCalls, wrapIterators } from '../core/replace-method.ts';
import { safeExecute } from '../core/safe-execute.ts';
import { mayBeDeliverSubject } from '../core/subjects.ts';
import { telemetry } from '../core/telemetry.ts';
import { isUnnamed } from './jetstream-api.ts';
import { peekHeaders } from './message.ts';
import { messageIn } from './readers.ts';
import type { ClientMessage, Subscription } from './types.ts';

const DEFAULT_PREFIX = '$JS.API';

/** The methods with which the application stops a subscription. */
export const SUBSCRIPTION_STOPS: string[] = ['unsubscribe', 'drain'];

/**
 * The application stops reading by calling one of `stops` with no argument. The client calls them too: with an error,
 * or after a `for await` was left, as when its body throws. That consumer is the one whose backlog matters most.
 */
export function followReading(
  messages: AsyncIterable<unknown>,
  stops: string[],
  handle: ConsumerHandle | undefined,
): void {
  if (!handle) return;
  let isRunning = true;
  const end = (isStopped: boolean): void => {
    if (isRunning) telemetry.emit('reading.ended', { handle, isStopped });
    isRunning = false;
  };
  telemetry.emit('reading.started', handle);
  beforeCalls(messages, stops, (error) => end(!error));
  wrapIterators(messages, (iterator) => beforeCalls(iterator, ['return'], () => end(false)));
}

/** Calls `listener` before the subscription's callback gets its first message. A status frame does not count. */
export function onFirstMessage(subscription: Subscription, listener: (message: ClientMessage) => void): void {
  const { callback } = subscription;
  let isFirst = true;
  subscription.callback = function (...args) {
    const message = isFirst && messageIn(args);
    if (message && !peekHeaders(message)?.code) {
      isFirst = false;
      safeExecute('follow a subscription', () => listener(message));
    }
    return callback.apply(this, args);
  };
}

/** Returns the named consumer that pushed this message to the subscription, if one did. */
export function pusherOf(
  { reply }: ClientMessage,
  { subject }: Subscription,
  connection: Connection,
  apiPrefix: string,
): ConsumerHandle | undefined {
  const position = parseAckSubject(reply);
  if (!position || !mayBeDeliverSubject(subject) || isUnnamed(position)) return undefined;
  return { connection, apiPrefix, stream: position.stream, consumer: position.consumer };
}

/** A core subscription of the application's may be to a push consumer's deliver subject. */
export function followIfPushedTo(
  subscription: Subscription,
  first: ClientMessage,
  connection: Connection,
): void {
  followReading(subscription, SUBSCRIPTION_STOPS, pusherOf(first, subscription, connection, DEFAULT_PREFIX));
}
