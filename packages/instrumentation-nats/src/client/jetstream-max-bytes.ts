import { warnOnce } from '@spanrail/core';
import { peekHeaders } from './message.ts';
import { messageIn } from './readers.ts';
import type { Subscription } from './types.ts';

const TOO_LARGE = /^message size exceeds maxbytes/i;

/**
 * Warns when the server answers a pull on `subscription` that the next message is larger than all of `maxBytes`.
 * It does not say by how much, so the warning cannot be sure that the trace headers made the difference.
 */
export function warnIfNothingFits(subscription: Subscription, maxBytes: number): void {
  const { callback } = subscription;
  let delivered = false;
  subscription.callback = function (...args) {
    const message = messageIn(args);
    const headers = message && peekHeaders(message);
    if (!headers?.code) delivered = true;
    else if (headers.code === 409 && TOO_LARGE.test(headers.description)) {
      // The same status ends a batch that is merely full. Older servers do not say how much of the pull was left.
      const left = headers.get('Nats-Pending-Bytes');
      if (left ? Number(left) >= maxBytes : !delivered) warn(maxBytes);
      delivered = false;
    }
    return callback.apply(this, args);
  };
}

function warn(maxBytes: number): void {
  warnOnce(
    'nats.headers max_bytes',
    `a fetch or consume cannot get its next message, which is larger than its max_bytes of ${maxBytes}. ` +
      'Stored trace headers (traceparent, tracestate and baggage) count toward that size, so a message that fits untraced may not fit. ' +
      "Raise max_bytes by 82 bytes and the size of any tracestate and baggage, or list the subject in the publisher's `ignoreSubjects`.",
  );
}
