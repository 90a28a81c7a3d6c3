// An account with `msg_trace` has the server report each message with a sampled `traceparent` to a subject of the
// account's. From 2.12.12 and 2.14.3 on, the server drops such a message if its sender may not publish to that subject,
// and the denial names that subject and not the message's. So trace headers can cost an application all its messages.
//
// When a publish to `ops.trace` is denied, a PING is sent. The server answers in order, so by its PONG all earlier
// messages have had their denials. If `ops.trace` is denied again after that, and the connection has published nothing
// to it meanwhile, the denial can only be for the trace headers.

import { BoundedMap, isInbox, printable, warnOnce } from '@spanrail/core';
import { METRIC_SKIPPED } from '../core/semconv.ts';
import type { Protocol } from './types.ts';

const MAX_SUBJECTS = 100;

/** Notices that the server denies a connection's messages for their trace headers. */
export class TraceDenials {
  /** Once it is true, the connection sends no more trace headers. */
  isCertain = false;
  hasSentHeaders = false;
  readonly #protocol: Protocol;
  readonly #denied = new BoundedMap<string, { state: 'awaits PONG' | 'suspect' | 'published' }>(MAX_SUBJECTS);

  constructor(protocol: Protocol) {
    this.#protocol = protocol;
  }

  published(subject: string): void {
    const denial = this.#denied.size > 0 && this.#denied.get(subject);
    if (denial) denial.state = 'published';
  }

  denied(subject: string): void {
    if (this.isCertain || !this.hasSentHeaders) return;
    if (subject.startsWith('$') || isInbox(subject, this.#protocol.options.inboxPrefix)) return;
    const state = this.#denied.get(subject)?.state;
    if (!state) return this.#examine(subject);
    if (state !== 'suspect') return;
    this.isCertain = true;
    warnOnce(
      `nats.trace-denied ${subject}`,
      `the server denied messages for "${printable(subject)}", to which none was published. It does that to a message with trace ` +
        `headers if that subject is the account's msg_trace destination. Those messages are lost, and this connection sends no more trace ` +
        `headers, which "${METRIC_SKIPPED}" counts. Allow this NATS user to publish to "${printable(subject)}", and restart the service.`,
    );
  }

  #examine(subject: string): void {
    this.#denied.set(subject, { state: 'awaits PONG' });
    const denial = this.#denied.get(subject)!;
    this.#protocol.flush({
      resolve() {
        if (denial.state === 'awaits PONG') denial.state = 'suspect';
      },
      reject: () => void this.#denied.delete(subject),
    });
  }
}
