import {
  type Context,
  context,
  isSpanContextValid,
  type Link,
  type SpanContext,
  trace,
} from '@opentelemetry/api';
import type { NatsInstrumentationConfig } from '../config.ts';
import { tracedOf, wereDelivered } from './delivered-messages.ts';
import type { Headers } from './headers.ts';
import { type Operation, operationHeaders } from './operation.ts';
import { extractContext } from './propagation.ts';

export interface ParentAndLinks {
  parent: Context;
  links?: Link[];
}

export function validSpanContext(where: Context | undefined): SpanContext | undefined {
  const spanContext = where && trace.getSpanContext(where);
  return spanContext && isSpanContextValid(spanContext) ? spanContext : undefined;
}

/**
 * Whether a message starts a trace of its own. Each firing of a repeating schedule does, since it has the headers of
 * the one message that set the schedule. The server gives it the next time, and a single firing `purge` (server/scheduler.go).
 */
export function startsOwnTrace(
  headers: Headers | undefined,
  config: NatsInstrumentationConfig | undefined,
): boolean {
  const next = headers?.get('Nats-Schedule-Next');
  return config?.propagation === 'link' || (!!next && next !== 'purge');
}

/** Returns what a message's headers carry, less the producer's span if the message starts a trace of its own. */
export function carriedContext(
  headers: Headers | undefined,
  config: NatsInstrumentationConfig | undefined,
): Context {
  const carried = extractContext(headers);
  return startsOwnTrace(headers, config) ? trace.deleteSpan(carried) : carried;
}

function parentOfSend({ message }: Operation, headers: Headers | undefined): Context {
  const active = context.active();
  // A response stays in its request's trace, also when a batch or a pool sends it from elsewhere.
  const request = message && tracedOf(message)?.context;
  if (
    request &&
    request !== active &&
    validSpanContext(request)?.traceId !== validSpanContext(active)?.traceId
  )
    return request;
  // Trace headers that are forwarded from outside any span still say which trace this is.
  return headers && !validSpanContext(active) ? extractContext(headers, active) : active;
}

/** The application's own `traceparent` is replaced on the wire, so a link keeps what it pointed to. */
function ofSend(operation: Operation): ParentAndLinks {
  const headers = operationHeaders(operation);
  const parent = parentOfSend(operation, headers);
  const replaced = headers && validSpanContext(extractContext(headers));
  if (!replaced) return { parent };
  const { traceId, spanId } = validSpanContext(parent) ?? {};
  // Headers that a handler passes on name its producer, to which its own span already links.
  const isKnown = replaced.traceId === traceId && (replaced.spanId === spanId || wereDelivered(headers));
  return isKnown ? { parent } : { parent, links: [{ context: replaced }] };
}

function ofProcess({ headers, fetchSpan }: Operation, config: NatsInstrumentationConfig): ParentAndLinks {
  // The active context is not used, because it is the socket's or the loop's and not this message's.
  const carried = extractContext(headers);
  const producer = validSpanContext(carried);
  let links = producer && [{ context: producer }];
  if (fetchSpan && fetchSpan.spanId !== producer?.spanId) (links ??= []).push({ context: fetchSpan });
  return { parent: producer && startsOwnTrace(headers, config) ? trace.deleteSpan(carried) : carried, links };
}

/** The application asked for the message, so the span is part of its trace and only links to the producer. */
function ofReceive({ headers, parent }: Operation): ParentAndLinks {
  const producer = validSpanContext(extractContext(headers));
  return { parent: parent ?? context.active(), links: producer && [{ context: producer }] };
}

export function parentAndLinksOf(operation: Operation, config: NatsInstrumentationConfig): ParentAndLinks {
  const { type, message } = operation;
  if (type === 'send') return ofSend(operation);
  if (type === 'process') return ofProcess(operation, config);
  if (type === 'receive') return ofReceive(operation);
  // An ack belongs under the span that delivered its message.
  return { parent: operation.parent ?? (message && tracedOf(message)?.context) ?? context.active() };
}
