import { type Context, trace } from '@opentelemetry/api';
import { carriedContext, startsOwnTrace } from '../core/parent-and-links.ts';
import { telemetry } from '../core/telemetry.ts';
import { coreMessage, tracedOfMessage, peekHeaders } from './message.ts';
import type { ClientMessage } from './types.ts';

/**
 * The context in which to work on a message away from its handler, in a batch or a worker pool.
 * It holds the message's process span if there was one, and else what the producer sent.
 * With `propagation: 'link'` it never holds the producer's span.
 */
export function contextOf(message: { readonly subject: string }): Context {
  const traced = tracedOfMessage(message as ClientMessage);
  if (traced?.operation.type === 'process') return traced.context;
  const config = telemetry.recorder?.config;
  const headers = peekHeaders(coreMessage(message as ClientMessage));
  const carried = carriedContext(headers, config);
  // The receive span links to the producer, so work under it can still be followed back.
  const receive = startsOwnTrace(headers, config) && traced && trace.getSpan(traced.context);
  return receive ? trace.setSpan(carried, receive) : carried;
}
