// An account with `msg_trace` has the server report each message with a sampled `traceparent` to a subject of the
// account's. From 2.12.12 and 2.14.3 on, the server drops such a message if its sender may not publish to that subject,
// and the denial names that subject and not the message's. So trace headers can cost an application all its messages.
//
// When a publish to `ops.trace` is denied, a PING is sent. The server answers in order, so by its PONG all earlier
// messages have had their denials. If `ops.trace` is denied after that, and the connection has published nothing to it
// meanwhile, trace headers are withheld. If it is denied even then, as the target of a subject mapping is, they come back.

import { BoundedMap, isInbox, printable, warnOnce } from '@spanrail/core';
import { headersOf, headerValues } from '../core/headers.ts';
import type { SendOptions } from '../core/operation.ts';
import { METRIC_SKIPPED } from '../core/semconv.ts';
import type { Protocol } from './types.ts';

const MAX_SUBJECTS = 100;

/** A denial of an `ordinary` subject, or one that comes while a PONG is awaited, says nothing of the trace headers. */
type Verdict = 'awaits PONG' | 'suspect' | 'ordinary';

/** Notices that the server denies a connection's messages for their trace headers. */
export class TraceDenials {
  /** While this names the denied subject, the connection sends no trace headers. */
  withheldFor: string | undefined;
  hasSentHeaders = false;
  readonly #protocol: Protocol;
  readonly #verdicts = new BoundedMap<string, Verdict>(MAX_SUBJECTS);

  constructor(protocol: Protocol) {
    this.#protocol = protocol;
  }

  published(subject: string, options: SendOptions | undefined): void {
    if (this.#verdicts.size === 0) return;
    if (this.#verdicts.has(subject)) this.#verdicts.set(subject, 'ordinary');
    // A `traceparent` of the application's own is denied too, which must not bring ours back.
    const own = this.withheldFor && options && headersOf(options);
    if (own && headerValues(own, 'traceparent').length > 0) this.#verdicts.set(this.withheldFor!, 'ordinary');
  }

  denied(subject: string): void {
    if (!this.hasSentHeaders || (this.withheldFor ?? subject) !== subject) return;
    if (subject.startsWith('$') || isInbox(subject, this.#protocol.options.inboxPrefix)) return;
    const verdict = this.#verdicts.get(subject);
    if (!verdict) return this.#ping(subject);
    if (verdict !== 'suspect') return;
    const name = printable(subject);
    if (this.withheldFor) {
      this.withheldFor = undefined;
      this.#verdicts.set(subject, 'ordinary');
      return warnOnce(
        `nats.trace-allowed ${subject}`,
        `"${name}" is denied without trace headers too, so they are sent again.`,
      );
    }
    this.withheldFor = subject;
    this.#ping(subject);
    warnOnce(
      `nats.trace-denied ${subject}`,
      `the server denied messages for "${name}", to which none was published. It does that to a message with trace ` +
        `headers if that subject is the account's msg_trace destination. Those messages are lost, and this connection sends no more trace ` +
        `headers, which "${METRIC_SKIPPED}" counts. Allow this NATS user to publish to "${name}", and restart the service.`,
    );
  }

  #ping(subject: string): void {
    this.#verdicts.set(subject, 'awaits PONG');
    // A disconnect ends the wait too, since no denial of an earlier message can follow it.
    const resolve = (): void => {
      if (this.#verdicts.get(subject) === 'awaits PONG') this.#verdicts.set(subject, 'suspect');
    };
    this.#protocol.flush({ resolve, reject: resolve });
  }
}
