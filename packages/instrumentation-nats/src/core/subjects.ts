// Says which subjects are not the application's own: those that the clients use for themselves, and reply subjects.

import { BoundedMap, getGlobal, inboxPrefixOf, isInbox, isReservedSubject } from '@spanrail/core';
import type { Connection } from './connection.ts';

/** What the clients put after an API prefix. */
const API_CALL = /^\.(?:INFO$|STREAM\.|CONSUMER\.|DIRECT\.|\$KV\.)/;

/** A fast ingest's reply subjects end in `.OPERATION.$FI`. 3 ends the batch and 4 is a ping; the others carry messages. */
const INGEST_REPLY = '.$FI';
const INGEST_CONTROL = /\.[34]\.\$FI$/;

const MAX_PREFIXES = 100;
const MAX_REPLIES = 10_000;

/** Prefixes under which an account imports another's JetStream API. */
const apiPrefixes = getGlobal('nats.api-prefixes', () => new Set<string>());

/** The reply subjects of the latest requests from clients that have an inbox prefix of their own. */
const replies = getGlobal('nats.v3.replies', () => new BoundedMap<string, true>(MAX_REPLIES));

export function addApiPrefix(prefix: string): void {
  if (!isReservedSubject(prefix) && apiPrefixes.size < MAX_PREFIXES) apiPrefixes.add(prefix);
}

/** Whether a client sends or receives on this subject for itself, rather than for the application. */
export function isInternalSubject(subject: string): boolean {
  if (isReservedSubject(subject) || subject.endsWith(INGEST_REPLY)) return true;
  if (apiPrefixes.size === 0) return false;
  for (const prefix of apiPrefixes) {
    if (subject.startsWith(prefix) && API_CALL.test(subject.slice(prefix.length))) return true;
  }
  return false;
}

/** Whether a publish with this reply subject controls a fast ingest. It goes to the application's subject, but is never stored. */
export function isIngestControl(reply: unknown): boolean {
  return typeof reply === 'string' && INGEST_CONTROL.test(reply);
}

/** Notes the reply subject of a delivered message. A fixed one, such as `orders.results`, stays an ordinary subject. */
export function noteReplySubject(reply: string): void {
  if (!isInbox(reply) && !isReservedSubject(reply) && inboxPrefixOf(reply)) replies.set(reply, true);
}

/** Whether a message that is sent to this subject answers a request. */
export function isReplySubject(subject: unknown, connection: Connection | undefined): boolean {
  if (typeof subject !== 'string') return false;
  return isInbox(subject, connection?.inboxPrefix) || (replies.size > 0 && replies.has(subject));
}

/** A deliver subject has no wildcard, so a subscription that has one only overhears a consumer's deliveries. */
export function mayBeDeliverSubject(subject: string): boolean {
  return !/[*>]/.test(subject);
}
