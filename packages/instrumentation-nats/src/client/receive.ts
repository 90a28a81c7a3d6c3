// A core message's way in. Each subscription's callback or iterator is wrapped, as what it is used for requires.

import { type Context, context, ROOT_CONTEXT } from '@opentelemetry/api';
import { isInbox, warnOnce } from '@spanrail/core';
import { isAckSubject, parseAckSubject } from '../core/ack-subject.ts';
import { Inbox } from '../core/inbox-context.ts';
import { carriedContext } from '../core/parent-and-links.ts';
import { withRootContext } from '../core/root-context.ts';
import { reportFault, safeExecute } from '../core/safe-execute.ts';
import { isInternalSubject, mayBeDeliverSubject } from '../core/subjects.ts';
import { telemetry } from '../core/telemetry.ts';
import type { ClientConnection } from './connection.ts';
import { followIfPushedTo, onFirstMessage } from './consumer-events.ts';
import { learnIfCreating } from './jetstream-api.ts';
import { expectMembers } from './members.ts';
import { operationOn, peekHeaders } from './message.ts';
import { patcher } from './patcher.ts';
import { clientInternals, messageIn, onSourceClose, traceHandler, traceLoop } from './readers.ts';
import type { ClientMessage, Handler, Protocol, Subscription } from './types.ts';
import type { Wrapper } from './wrapper.ts';

type ProcessMsg = (this: Protocol, frame: { sid: number }, data: Uint8Array) => void;
type Subscribe = (this: Protocol, subscription: Subscription) => unknown;
type Iterate = (this: Subscription) => AsyncIterator<ClientMessage>;

const isSubscription = expectMembers([
  'protocol',
  'subject',
  'callback',
  'noIterator',
  'draining',
  'close',
  'stop',
]);

const seen = new WeakSet<Subscription>();
const inboxes = new WeakMap<Subscription, Inbox>();

/** Whether the callback is the application's. The client's own queue a message, settle a request, or feed a consumer or a service. */
function callsApplication(subscription: Subscription): boolean {
  const { noIterator, requestSubject, info } = subscription;
  return noIterator && !requestSubject && !info && !clientInternals.has(subscription);
}

function isOnInbox({ subject, protocol }: Subscription): boolean {
  return isInbox(subject, protocol.options.inboxPrefix);
}

/** Whether `traceCallbacks` makes this core message's process span. */
export function hasTracedCallback({ publisher, sid }: ClientMessage): boolean {
  const subscription = publisher?.subscriptions.get(sid);
  return !!subscription && callsApplication(subscription) && !isOnInbox(subscription);
}

export const trackInboxes: Wrapper<Subscribe> = (subscribe, protocol, args) => {
  const [subscription] = args;
  if (isSubscription(subscription) && subscription !== protocol.subscriptions.mux) {
    safeExecute('track an inbox', () => {
      if (!isOnInbox(subscription)) return;
      const inbox = new Inbox(subscription.subject);
      inboxes.set(subscription, inbox);
      onSourceClose(subscription, () => inbox.close());
    });
  }
  return subscribe.apply(protocol, args);
};

function replyContext(subscription: Subscription, message: ClientMessage | undefined): Context {
  // A JetStream delivery is no reply, and its consumer finds its context.
  if (isAckSubject(message?.reply)) return ROOT_CONTEXT;
  const headers = message && peekHeaders(message);
  const find = (): Context =>
    inboxes.get(subscription)?.contextOfReply(message?.subject, headers) ??
    carriedContext(headers, telemetry.recorder?.config);
  return safeExecute("find a reply's context", find) ?? ROOT_CONTEXT;
}

function inReplyContext(subscription: Subscription): Handler {
  const { callback } = subscription;
  return function (...args) {
    if (!telemetry.enabled) return callback.apply(this, args);
    return context.with(replyContext(subscription, messageIn(args)), callback, this, ...args);
  };
}

/** A framework's messages go to the subscription's own callback, and the framework starts their spans. */
function inProcessSpan({ callback, subject, queue }: Subscription, connection: ClientConnection): Handler {
  const traced = traceHandler(callback, { queue, filter: subject });
  return function (...args) {
    const { framework } = connection;
    const message = telemetry.enabled && framework?.owns(subject) && messageIn(args);
    if (!framework || !message) return traced.apply(this, args);
    const operation = { ...operationOn(message, 'process', 'process'), group: queue };
    return withRootContext(() => framework.deliver(operation, () => callback.apply(this, args)));
  };
}

function warnOfUnpatchedJetStream(message: ClientMessage): void {
  if (!isAckSubject(message.reply) || isInternalSubject(message.subject) || patcher.has('jetstream')) return;
  warnOnce(
    'nats.jetstream',
    'JetStream messages arrive, but the JetStream client was not found, so consumers are not traced. ' +
      'In a bundle, pass the client to the NatsInstrumentation: instrument(jetstream(nc)).',
  );
}

function arrive(message: ClientMessage, { subject }: Subscription, connection: ClientConnection): void {
  const position = parseAckSubject(message.reply);
  if (!position) return;
  learnIfCreating(position, subject, connection);
  if (connection.ackPolicies.of(position))
    telemetry.deliveries.follow(operationOn(message, 'process', 'process', position));
}

/** A delivery's `ack_wait` runs from now, though the message may wait in the client's buffer for longer than that. */
function followArrivals(subscription: Subscription, connection: ClientConnection): void {
  const { callback } = subscription;
  subscription.callback = function (...args) {
    const message = telemetry.enabled && messageIn(args);
    try {
      if (message && message._msg?.reply?.length) arrive(message, subscription, connection);
    } catch (error) {
      reportFault('read a message', error);
    }
    return callback.apply(this, args);
  };
}

function wrapCallback(subscription: Subscription, connection: ClientConnection): void {
  const isCalledBack = callsApplication(subscription);
  const isProcessed = !isOnInbox(subscription) && (isCalledBack || !subscription.noIterator);
  if (isCalledBack)
    subscription.callback = isProcessed
      ? inProcessSpan(subscription, connection)
      : inReplyContext(subscription);
  onFirstMessage(subscription, (message) => {
    patcher.registerClassOf('message', message);
    if (isProcessed) followIfPushedTo(subscription, message, connection);
    else warnOfUnpatchedJetStream(message);
  });
  if (mayBeDeliverSubject(subscription.subject)) followArrivals(subscription, connection);
}

/** A callback is wrapped at its first message, which also covers a subscription that is older than the patches. */
export const traceCallbacks: Wrapper<ProcessMsg> = (processMsg, protocol, args, connection) => {
  const subscription = protocol.subscriptions.get(args[0]?.sid);
  if (subscription && !seen.has(subscription)) {
    seen.add(subscription);
    if (isSubscription(subscription))
      safeExecute('trace a subscription', () => wrapCallback(subscription, connection));
  }
  return processMsg.apply(protocol, args);
};

export const traceSubscriptionLoop: Wrapper<Iterate> = (iterate, subscription) => {
  const iterator = iterate.call(subscription);
  if (!isSubscription(subscription)) return iterator;
  const ofReply = (message: object): Context => replyContext(subscription, message as ClientMessage);
  const reader = { queue: subscription.queue, filter: subscription.subject };
  traceLoop(iterator, subscription, reader, isOnInbox(subscription) ? ofReply : undefined);
  return iterator;
};
