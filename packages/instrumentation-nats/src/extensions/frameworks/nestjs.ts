import { isPromise } from 'node:util/types';
import { context, createContextKey } from '@opentelemetry/api';
import { getOrCreate, observeCompletion, type OnComplete } from '@spanrail/core';
import { connectionOfClient } from '../../client/connection.ts';
import { tracedOfMessage } from '../../client/message.ts';
import type { ClientMessage, NatsConnection, Send } from '../../client/types.ts';
import { inRootContext, type Method, type Wrapper } from '../../client/wrapper.ts';
import { replaceMethod } from '../../core/replace-method.ts';
import { safeExecute } from '../../core/safe-execute.ts';
import { ATTR_REPLY_COUNT } from '../../core/semconv.ts';
import { telemetry } from '../../core/telemetry.ts';
import type { TracedOperation } from '../../core/traced-operation.ts';
import { addHandlerPattern } from '../templates/handler-patterns.ts';
import type { Framework } from './framework.ts';
import { isObservable, type Observable, observeSubscriptions } from './observable.ts';

// The parts of @nestjs/microservices that are used here. 11 is CommonJS on `nats` 2.x, and 12 is ESM on `@nats-io/*`.

interface ClientNats {
  readonly natsClient?: NatsConnection | null;
  normalizePattern(pattern: unknown): string;
}

interface ServerNats {
  getHandlers(): Map<string, Handler>;
}

/** One reply to `send()`, or the client's own failure. The last has `err` or `isDisposed`. */
export interface Reply {
  readonly err?: unknown;
  readonly response?: unknown;
  readonly isDisposed?: boolean;
}

export type Handler = (data: unknown, natsContext: object) => unknown;
type ClientSend = (this: ClientNats, pattern: unknown, data: unknown) => Observable;
type ClientPublish = (this: ClientNats, packet: unknown, onReply: (reply: Reply) => void) => () => void;
type HandleMessage = (this: ServerNats, pattern: string, message: ClientMessage) => unknown;
type HandleException = (this: unknown, error: unknown, host: { getArgs?(): unknown[] }) => unknown;

/** Set while `send()` passes on a reply to a message that it did publish, which RxJS does synchronously. */
let isPassingOnReply = false;

export function recordErrorReply(request: TracedOperation, error: unknown): void {
  const { message, constructor } = Object(error) as Partial<Error>;
  const text = [error, message].find((each) => typeof each === 'string');
  // Nest takes the server's 503 for an empty reply. Its errors have no code (client/client-nats.js).
  if (constructor?.name === 'EmptyResponseException') request.setError('no_responders', text);
  else if (!(error instanceof Error)) request.setError('error_reply', text);
  else if (message === 'Connection closed') request.setError('connection_closed', text);
  else request.recordError(error);
}

/**
 * `send()` subscribes to an inbox and publishes. Only that `publish` knows the payload and the headers,
 * so it is replaced for the length of the call, and starts a request that lasts as long as the replies.
 */
const traceRequest: Wrapper<ClientPublish> = (publishPacket, client, [packet, onReply]) => {
  const connection = connectionOfClient(client.natsClient);
  if (!client.natsClient || !connection) return publishPacket.call(client, packet, onReply);
  const caller = context.active();
  let request: TracedOperation | undefined;
  let isPublished = false;
  let replies = 0;

  const asRequest = (publish: Send<NatsConnection, void>): Send<NatsConnection, void> =>
    function (subject, data, options) {
      if (!options?.reply) return publish.call(this, subject, data, options);
      isPublished = true;
      const call = (): void => {
        request = telemetry.currentSend;
        publish.call(this, subject, data, options);
        request?.keepOpen();
      };
      telemetry.send({ type: 'send', name: 'request', connection, subject, data, options }, call);
    };

  const end = (error?: unknown): void => {
    if (error) safeExecute('read a reply', () => request && recordErrorReply(request, error));
    request?.setAttributes({ [ATTR_REPLY_COUNT]: replies });
    request?.end();
  };

  const traceReply = (reply: Reply): void => {
    if (!reply.err && (!reply.isDisposed || reply.response !== undefined)) replies++;
    if (reply.err || reply.isDisposed) end(reply.err);
    const outer = isPassingOnReply;
    isPassingOnReply = isPublished;
    try {
      context.with(caller, onReply, undefined, reply);
    } finally {
      isPassingOnReply = outer;
    }
  };

  const restore = replaceMethod(client.natsClient, 'publish', asRequest);
  try {
    const unsubscribe = publishPacket.call(client, packet, traceReply);
    return () => {
      // RxJS's `timeout` only unsubscribes, so it cannot be told from a caller that has lost interest.
      if (replies === 0) request?.setError('cancelled', 'the caller unsubscribed before any reply');
      end();
      unsubscribe();
    };
  } finally {
    restore();
  }
};

/** A `send()` that cannot connect or serialize publishes nothing, and is a failed request all the same. */
const traceUnsentRequest: Wrapper<ClientSend> = (send, client, [pattern, data]) =>
  observeSubscriptions(send.call(client, pattern, data), () => {
    const startedAt = performance.now();
    return (failure) => {
      if (!failure || isPassingOnReply) return;
      safeExecute('trace a request', () => {
        const subject = client.normalizePattern(pattern);
        const connection = connectionOfClient(client.natsClient);
        telemetry
          .begin({ type: 'send', name: 'request', connection, subject, startedAt })
          ?.fail(failure.error);
      });
    };
  });

const notePatterns: Wrapper<Method<ServerNats, unknown>> = (bindEvents, server, args) => {
  safeExecute('read the patterns', () => [...server.getHandlers().keys()].forEach(addHandlerPattern));
  return bindEvents.apply(server, args);
};

/** Holds the process operation of the message that Nest is dispatching. */
const PROCESS = createContextKey('spanrail.nats.nestjs.process');

/** By the handler's `NatsContext`, because an Observable may fail in the context of another message. */
const processOf = new WeakMap<object, TracedOperation>();

/** Nest only logs a failure outside the handler, such as its deserializer's. */
const traceDispatch: Wrapper<HandleMessage> = (handleMessage, server, args) => {
  const traced = tracedOfMessage(args[1]);
  return observeCompletion(
    () => context.with(context.active().setValue(PROCESS, traced), handleMessage, server, ...args),
    (failure) => failure && traced?.recordError(failure.error),
  );
};

/** Calls a handler, and ends `traced` with its result. Nest subscribes to an Observable, but does not wait for it. */
export function runHandler(
  traced: TracedOperation | undefined,
  natsContext: object,
  call: () => unknown,
): unknown {
  // A second call for one message is the application's own, from inside the first.
  if (!traced || traced.ended || traced.isKeptOpen) return call();
  processOf.set(Object(natsContext) as object, traced);
  const end: OnComplete = (failure) => {
    if (failure) traced.recordError(failure.error);
    traced.end();
  };
  const follow = (value: unknown): unknown =>
    isObservable(value) ? observeSubscriptions(value, () => end) : (end(), value);
  traced.keepOpen();
  const result = observeCompletion(call, (failure) => failure && end(failure));
  return isPromise(result) ? result.then(follow) : follow(result);
}

/** One for each handler, because Nest remembers handlers by identity. A proxy keeps their `extras` and `next`. */
const tracedHandlers = new WeakMap<Handler, Handler>();

const TRACE_CALLS: ProxyHandler<Handler> = {
  apply(handler, self, args: Parameters<Handler>) {
    const traced = context.active().getValue(PROCESS) as TracedOperation | undefined;
    return runHandler(traced, args[1], () => handler.apply(self, args));
  },
};

const traceHandler: Wrapper<Method<ServerNats, Handler | null>> = (getHandlerByPattern, server, args) => {
  const handler = getHandlerByPattern.apply(server, args);
  if (!handler || !context.active().getValue(PROCESS)) return handler;
  return getOrCreate(tracedHandlers, handler, () => new Proxy(handler, TRACE_CALLS));
};

/** Records what a handler, guard, pipe or interceptor threw, before a filter replaces it with "Internal server error". */
const recordException: Wrapper<HandleException> = (handle, self, args) => {
  const [error, host] = args;
  safeExecute('record an error', () => processOf.get(host?.getArgs?.()[1] as object)?.recordError(error));
  return handle.apply(self, args);
};

export const NESTJS: Framework = {
  name: '@nestjs/microservices',
  since: [11, 0],
  before: [13, 0],
  isFramework: true,
  // Its entry point imports reflect-metadata.
  mayBeLoaded: () => 'defineMetadata' in Reflect,
  files: {
    'client/client-nats.js': { ClientNats: 'nestjs:client' },
    'server/server-nats.js': { ServerNats: 'nestjs:server' },
    'exceptions/rpc-exceptions-handler.js': { RpcExceptionsHandler: 'nestjs:exceptions' },
  },
  adapters: {
    // The first request connects, and `connect` starts the loop that feeds `status` and `on()` from then on.
    'nestjs:client': {
      wrappers: { connect: inRootContext, send: traceUnsentRequest, publish: traceRequest },
    },
    'nestjs:server': {
      wrappers: {
        handleStatusUpdates: inRootContext,
        bindEvents: notePatterns,
        handleMessage: traceDispatch,
        getHandlerByPattern: traceHandler,
      },
    },
    'nestjs:exceptions': { wrappers: { handle: recordException } },
  },
};
