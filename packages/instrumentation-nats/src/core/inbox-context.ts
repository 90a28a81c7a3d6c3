// Finds the context for a callback or a loop on an inbox, which gets no process span.

import { type Context, context, propagation } from '@opentelemetry/api';
import { BoundedMap } from '@spanrail/core';
import type { Headers } from './headers.ts';
import { carriedContext, validSpanContext } from './parent-and-links.ts';
import { isInternalSubject } from './subjects.ts';
import { telemetry } from './telemetry.ts';

interface Request {
  readonly caller: Context;
  /** The trace that the request was sent in, which a traced responder's reply continues. */
  readonly traceId: string | undefined;
  /** The server answers a direct get with a stored message, whose headers are its producer's. */
  readonly isToServer: boolean;
}

/** Past this many on one wildcard inbox, the oldest unanswered request is forgotten. */
const MAX_REQUESTS = 1000;

/** The open inboxes of all connections, because a request may name an inbox of another connection. */
const inboxes = new Map<string, Inbox>();

/** An inbox's name may also travel in a payload, so a message's own headers can show that it answers someone else. */
function mayAnswer(carried: Context, { caller, traceId, isToServer }: Request): boolean {
  if (isToServer) return true;
  const span = validSpanContext(carried);
  if (span && traceId) return span.traceId === traceId;
  const sent = propagation.getBaggage(caller);
  const entries = propagation.getBaggage(carried)?.getAllEntries() ?? [];
  return entries.every(([key, { value }]) => (sent?.getEntry(key)?.value ?? value) === value);
}

/** A subscription to an inbox, and the requests that have named it. */
export class Inbox {
  readonly #subject: string;
  /** A wildcard inbox is found by what precedes its last token. */
  readonly #key: string;
  /** A reply subject that several callers named is `shared`, since its replies could answer any of them. */
  readonly #requests: BoundedMap<string, Request | 'shared'>;

  constructor(subject: string) {
    this.#subject = subject;
    this.#key = /\.[*>]$/.test(subject) ? subject.slice(0, -1) : subject;
    const other = inboxes.get(this.#key);
    this.#requests = other ? other.#requests : new BoundedMap(MAX_REQUESTS);
    inboxes.set(this.#key, this);
  }

  /** Notes a message that is being sent with this reply subject. */
  static noteRequest(subject: string, reply: string): void {
    if (inboxes.size === 0) return;
    const inbox = inboxes.get(reply) ?? inboxes.get(reply.slice(0, reply.lastIndexOf('.') + 1));
    if (!inbox) return;
    const caller = context.active();
    const earlier = inbox.#requests.get(reply);
    const isShared = earlier === 'shared' || (earlier !== undefined && earlier.caller !== caller);
    const traceId = validSpanContext(telemetry.currentSend?.context)?.traceId;
    inbox.#requests.set(
      reply,
      isShared ? 'shared' : { caller, traceId, isToServer: isInternalSubject(subject) },
    );
  }

  /** It takes no more requests, but a loop may still read its last replies. */
  close(): void {
    if (inboxes.get(this.#key) === this) inboxes.delete(this.#key);
  }

  /** The context of the request that a message answers, or else the one in its headers. An error has neither argument. */
  contextOfReply(subject: string = this.#subject, headers?: Headers): Context {
    const request = this.#requests.get(subject);
    const carried = carriedContext(headers, telemetry.recorder?.config);
    if (!request || request === 'shared' || !mayAnswer(carried, request)) return carried;
    // A wildcard inbox outlives its requests, and cannot know which reply is the last.
    if (subject !== this.#subject) this.#requests.delete(subject);
    return request.caller;
  }
}
