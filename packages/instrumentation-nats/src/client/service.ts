import { isReason, REASON_HEADER } from '@spanrail/core';
import { tracedOf } from '../core/delivered-messages.ts';
import type { Headers } from '../core/headers.ts';
import type { SendOptions } from '../core/operation.ts';
import { safeExecute } from '../core/safe-execute.ts';
import type { TracedOperation } from '../core/traced-operation.ts';
import { peekHeaders } from './message.ts';
import { clientInternals, type Reader, traceHandler, traceLoopsOver } from './readers.ts';
import type { ClientMessage, Handler, Subscription } from './types.ts';
import type { Wrapper } from './wrapper.ts';

/** The client's own record of an endpoint. It adds `sub` when it subscribes. */
interface Endpoint {
  handler?: Handler;
  readonly sub?: Subscription;
}

interface ServiceError {
  code: string;
  type: string;
  message: string;
}

type AddEndpoint = (this: unknown, endpoint: Endpoint) => AsyncIterable<ClientMessage>;

/** Traces the handler itself, because the callback that `_addEndpoint` (service.js) puts around it drops its promise. */
export const traceEndpoint: Wrapper<AddEndpoint> = (addEndpoint, service, args) => {
  const [endpoint] = args;
  const reader: Reader = {};
  if (typeof endpoint.handler === 'function') endpoint.handler = traceHandler(endpoint.handler, reader);
  const requests = addEndpoint.apply(service, args);
  const { sub } = endpoint;
  reader.queue = sub?.queue;
  reader.filter = sub?.subject;
  if (sub) clientInternals.add(sub);
  // Stopping a service closes its subscriptions, but not its iterators.
  traceLoopsOver(requests, reader, sub);
  return requests;
};

/** A service's failure is an ordinary reply with two headers (NATS ADR-32). `respondWithError` adds a typed error's reason. */
function serviceError(headers: Headers | undefined): ServiceError | undefined {
  const code = headers?.get('Nats-Service-Error-Code');
  if (!headers || !code) return undefined;
  const reason = headers.get(REASON_HEADER);
  return { code, type: isReason(reason) ? reason : code, message: headers.get('Nats-Service-Error') ?? '' };
}

export function recordErrorReply(reply: ClientMessage, request: TracedOperation): void {
  const error = serviceError(peekHeaders(reply));
  if (error) request.setError(error.type, error.message);
}

/** As in HTTP, a 4xx code is the requester's failure and not the handler's. */
export function recordErrorResponse(request: ClientMessage, options: SendOptions | undefined): void {
  if (!options?.headers) return;
  const error = safeExecute('read headers', () => serviceError(options.headers));
  if (error && !/^4\d\d$/.test(error.code)) tracedOf(request)?.setError(error.type, error.message);
}
