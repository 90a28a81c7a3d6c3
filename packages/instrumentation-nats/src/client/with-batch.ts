import { expectFunction, invalid } from '@spanrail/core';
import { traceBatch } from '../core/batch.ts';
import { contextOf } from './context-of.ts';
import { tracedOfMessage } from './message.ts';
import type { ClientMessage } from './types.ts';

/**
 * Runs `work` in one `process` span that links to every message, and returns its result. If it throws, the error
 * is recorded on each message's own span too. Answer the messages after it, or inside it as its last step.
 */
export function withBatch<Result>(
  messages: Iterable<{ readonly subject: string }>,
  work: () => Result,
): Result {
  if (typeof messages !== 'object' || !messages?.[Symbol.iterator])
    throw invalid("withBatch's first argument", 'an array of messages', messages);
  expectFunction(work, "withBatch's second argument");
  const members = Array.from(messages, (message) => {
    if (typeof message?.subject !== 'string')
      throw invalid("each of withBatch's messages", 'a NATS message', typeof message);
    return { context: contextOf(message), traced: tracedOfMessage(message as ClientMessage) };
  });
  return traceBatch(members, work);
}
