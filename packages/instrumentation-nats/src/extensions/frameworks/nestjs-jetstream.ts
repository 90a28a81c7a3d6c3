import { connectionOfClient } from '../../client/connection.ts';
import { tracedOfMessage } from '../../client/message.ts';
import { REPLY } from '../../client/send.ts';
import type { ClientMessage, NatsConnection, Send } from '../../client/types.ts';
import type { Method, Wrapper } from '../../client/wrapper.ts';
import { replaceMethod } from '../../core/replace-method.ts';
import { safeExecute } from '../../core/safe-execute.ts';
import { telemetry } from '../../core/telemetry.ts';
import type { TracedOperation } from '../../core/traced-operation.ts';
import { addHandlerPattern } from '../templates/handler-patterns.ts';
import type { Framework } from './framework.ts';
import { type Handler, recordErrorReply, type Reply, runHandler } from './nestjs.ts';

// The parts of the transport that are used here (dist/client.js and dist/server.js). It is CommonJS on `nats` 2.x.

interface Client {
  readonly nc?: NatsConnection;
}

interface Server {
  messageHandlers: Map<string, Handler>;
}

type Request = Send<NatsConnection, Promise<ClientMessage>>;
type ClientPublish = (this: Client, packet: unknown, onReply: (reply: Reply) => void) => unknown;

/** `send()` is one `nc.request`. Its span stays open until the transport has decoded the reply, which may be an error. */
const traceRequest: Wrapper<ClientPublish> = (publishPacket, client, [packet, onReply]) => {
  const connection = connectionOfClient(client.nc);
  if (!client.nc || !connection) return publishPacket.call(client, packet, onReply);
  let traced: TracedOperation | undefined;

  const keepOpen = (request: Request): Request =>
    function (subject, data, options) {
      const call = (): Promise<ClientMessage> => {
        traced = telemetry.currentSend;
        traced?.keepOpen();
        return request.call(this, subject, data, options);
      };
      return telemetry.send(
        { type: 'send', name: 'request', connection, subject, data, options },
        call,
        REPLY,
      );
    };

  const restore = replaceMethod(client.nc, 'request', keepOpen);
  try {
    return publishPacket.call(client, packet, (reply) => {
      safeExecute('read a reply', () => traced && reply?.err && recordErrorReply(traced, reply.err));
      traced?.end();
      onReply(reply);
    });
  } finally {
    restore();
  }
};

const TRACE_CALLS: ProxyHandler<Handler> = {
  apply(handler, self, args: Parameters<Handler>) {
    const { message } = args[1] as { message: ClientMessage };
    return runHandler(tracedOfMessage(message), args[1], () => handler.apply(self, args));
  },
};

/** The server reads its handlers once, before its first `await`. The application's own look-ups get the originals. */
const traceHandlers: Wrapper<Method<Server, unknown>> = (bindHandlers, server, args) => {
  const handlers = server.messageHandlers;
  safeExecute('read the patterns', () => {
    for (const pattern of handlers.keys()) addHandlerPattern(pattern);
    server.messageHandlers = new Map([...handlers].map(([key, each]) => [key, new Proxy(each, TRACE_CALLS)]));
  });
  try {
    return bindHandlers.apply(server, args);
  } finally {
    server.messageHandlers = handlers;
  }
};

export const NESTJS_JETSTREAM: Framework = {
  name: '@nestjs-plugins/nestjs-nats-jetstream-transport',
  since: [2, 2],
  isFramework: true,
  files: {
    'dist/client.js': { NatsJetStreamClientProxy: 'nestjs-jetstream:client' },
    'dist/server.js': { NatsJetStreamServer: 'nestjs-jetstream:server' },
  },
  adapters: {
    'nestjs-jetstream:client': { wrappers: { publish: traceRequest } },
    'nestjs-jetstream:server': {
      members: ['messageHandlers'],
      wrappers: { bindEventHandlers: traceHandlers, bindMessageHandlers: traceHandlers },
    },
  },
};
