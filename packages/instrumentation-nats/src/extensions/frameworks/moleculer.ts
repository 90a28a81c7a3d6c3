// Moleculer addresses nodes (`MOL.REQ.node-1`), and names the action or event only in the serialized packet.
// So spans start where the packet is an object, in src/transit.js, and the client only carries their headers.

import { AsyncLocalStorage } from 'node:async_hooks';
import { clearTimeout, setTimeout } from 'node:timers';
import { type Context, context } from '@opentelemetry/api';
import { errorType } from '@spanrail/core';
import { connectionOfClient } from '../../client/connection.ts';
import { inRootContext, type Method, type Wrapper } from '../../client/wrapper.ts';
import type { Connection } from '../../core/connection.ts';
import type { Operation } from '../../core/operation.ts';
import { safeExecute } from '../../core/safe-execute.ts';
import { ATTR_BODY_SIZE } from '../../core/semconv.ts';
import { telemetry } from '../../core/telemetry.ts';
import type { TracedOperation } from '../../core/traced-operation.ts';
import type { Framework } from './framework.ts';

interface Transporter {
  /** `MOL`, or `MOL-NAMESPACE`. */
  readonly prefix: string;
  readonly client?: object | null;
}

interface Transit {
  readonly tx?: Transporter;
  readonly broker: { readonly stopping?: boolean };
  sendResponse(...args: unknown[]): unknown;
}

interface Payload {
  readonly id?: string;
  readonly action?: string;
  readonly event?: string;
  /** Counts a stream's packets. The first, 0, is the call itself. */
  readonly seq?: number;
}

interface Call {
  readonly id: string;
  /** Missing when NATS balances the calls. */
  readonly nodeID?: string | null;
  readonly action: { readonly name: string };
  readonly options: { readonly timeout?: number };
}

type Handler = (call: object) => unknown;
type Hook = (this: unknown, handler: Handler, definition: unknown) => Handler;

interface Middlewares {
  readonly list: { readonly name?: string }[];
  readonly registeredHooks?: Record<string, Hook[]>;
}

type ErrorHandler = (this: unknown, error: unknown, info?: { ctx?: object }) => unknown;
type Settle = (outcome: unknown) => void;
type SendRequest = (this: Transit, call: Call, resolve: Settle, reject: Settle) => unknown;
type Prepublish = (this: Transporter, packet: { type: string; payload: Payload }) => unknown;
type PacketHandler = (this: Transit, payload: Payload) => PromiseLike<unknown>;

/** What follows the prefix. The two that end in B are balanced by NATS. */
const PACKET_TYPE = /^\.(?:REQB?|RES|EVENTB?|DISCOVER|INFO|DISCONNECT|HEARTBEAT|PING|PONG)(?:\.|$)/;

/** `spanrail watch` does not hold the names of these spans to the subject rules. */
const ATTRIBUTES = { 'nats.framework.name': 'moleculer' };

// A middleware, such as compression, may wait between a packet and its message, in either direction.
const outgoing = new AsyncLocalStorage<{ event?: string; call?: TracedOperation }>();
const incoming = new AsyncLocalStorage<Operation | undefined>();

/** The calls that wait for a response, by connection and then by id. */
const calls = new WeakMap<Connection, Map<string | undefined, TracedOperation>>();

/** The process span of an event, by the Moleculer context of each of its handlers. */
const events = new WeakMap<object, TracedOperation>();

/** Set while `eventHandler` starts the handlers of a traced event. */
let currentEvent: TracedOperation | undefined;

function named(operation: Operation, route: Operation['route']): Operation {
  return { ...operation, route, attributes: ATTRIBUTES };
}

function send(operation: Operation, publish: () => void): void {
  const { event, call } = outgoing.getStore() ?? {};
  if (event) return telemetry.send(named(operation, { name: event, mayHoldIds: true }), publish);
  call?.setAttributes({ [ATTR_BODY_SIZE]: operation.data?.length });
  telemetry.withCurrentSend(call, publish);
}

/** Takes over the packets on a transporter's connection. Returns nothing if it has no NATS connection. */
function claim(transporter: Transporter | undefined): Connection | undefined {
  const connection = connectionOfClient(transporter?.client);
  if (!transporter || !connection || connection.framework) return connection;
  const { prefix } = transporter;
  calls.set(connection, new Map());
  connection.framework = {
    owns: (subject) => subject.startsWith(prefix) && PACKET_TYPE.test(subject.slice(prefix.length)),
    send,
    deliver: (operation, receive) => incoming.run(operation, receive),
  };
  return connection;
}

const claimConnection: Wrapper<Method<Transporter, unknown>> = (original, transporter, args) => {
  claim(transporter);
  return original.apply(transporter, args);
};

const describePacket: Wrapper<Prepublish> = (prepublish, transporter, [packet]) => {
  const connection = claim(transporter);
  if (!connection) return prepublish.call(transporter, packet);
  const { type, payload } = packet;
  const event = type === 'EVENT' ? payload.event : undefined;
  const call = type === 'REQ' && !payload.seq ? calls.get(connection)?.get(payload.id) : undefined;
  return outgoing.run({ event, call }, () => prepublish.call(transporter, packet));
};

/** Follows a call to its end, which the returned function marks. A failure is its `error.type` and its message. */
function trackCall(
  { id, options: { timeout = 0 } }: Call,
  traced: TracedOperation,
  connection: Connection,
): (failure?: [type: string, message: string]) => void {
  traced.keepOpen();
  const byId = calls.get(connection)?.set(id, traced);
  const end = (failure?: [string, string]): void => {
    clearTimeout(timer);
    // A retry has the same id.
    if (byId?.get(id) === traced) byId.delete(id);
    if (failure) traced.setError(...failure);
    traced.end();
  };
  // The timeout middleware rejects a promise of its own, and after a retry or a fallback the transit never hears of it.
  const timer =
    timeout > 0 ? setTimeout(end, timeout, ['timeout', `no response in ${timeout} ms`]).unref() : undefined;
  return end;
}

const traceCall: Wrapper<SendRequest> = (sendRequest, transit, args) => {
  const [call, resolve, reject] = args;
  const connection = claim(transit.tx);
  if (!connection) return sendRequest.apply(transit, args);
  const { name } = call.action;
  const subject = `${transit.tx?.prefix}.${call.nodeID ? `REQ.${call.nodeID}` : `REQB.${name}`}`;
  const traced = telemetry.begin(named({ type: 'send', name: 'request', connection, subject }, { name }));
  if (!traced) return sendRequest.apply(transit, args);

  const end = trackCall(call, traced, connection);
  const onResponse: Settle = (result) => {
    end();
    resolve(result);
  };
  // `recordError` would take the `code` of a Moleculer error for that of a NATS error.
  const onError: Settle = (error) => {
    end([errorType(error), safeExecute('read an error', () => (error as Error | null)?.message) ?? '']);
    reject(error);
  };
  try {
    return sendRequest.call(transit, call, onResponse, onError);
  } catch (error) {
    // The caller is a promise's executor, so rejecting is the same as throwing.
    return onError(error);
  }
};

/** Starts the process span of the message that is being delivered. */
function beginProcess(route: Operation['route']): TracedOperation | undefined {
  const delivery = incoming.getStore();
  return delivery && telemetry.begin(named(delivery, route));
}

/** Runs a packet's handler. It may return a Bluebird promise, which Moleculer goes on to chain or has already caught. */
function runHandler(traced: TracedOperation, handle: () => PromiseLike<unknown>): PromiseLike<unknown> {
  const fail = (error: unknown): void => traced.fail(error);
  try {
    // Leaving `incoming` keeps the message from living as long as a timer that its handler starts.
    const handled = incoming.run(undefined, () => context.with(traced.context, handle));
    handled.then(() => traced.end(), fail);
    return handled;
  } catch (error) {
    fail(error);
    throw error;
  }
}

const traceAction: Wrapper<PacketHandler> = (requestHandler, transit, [payload]) => {
  const traced = payload.seq ? undefined : beginProcess({ name: payload.action });
  if (!traced) return requestHandler.call(transit, payload);
  // An action's error shows only as the last argument of `sendResponse`, so each call gets its own view of the transit.
  const view = Object.create(transit) as Transit;
  view.sendResponse = (...args) => {
    const error = args.at(-1);
    if (error !== null && error !== undefined) traced.recordError(error);
    return transit.sendResponse(...args);
  };
  return runHandler(traced, () => requestHandler.call(view, payload));
};

function withCurrentEvent<Result>(traced: TracedOperation | undefined, call: () => Result): Result {
  const outer = currentEvent;
  currentEvent = traced;
  try {
    return call();
  } finally {
    currentEvent = outer;
  }
}

const traceEvent: Wrapper<PacketHandler> = (eventHandler, transit, [payload]) => {
  const traced = beginProcess({ name: payload.event, mayHoldIds: true });
  if (!traced) return eventHandler.call(transit, payload);
  if (transit.broker.stopping) traced.setError('broker_stopping', 'the broker dropped the event');
  return withCurrentEvent(traced, () => runHandler(traced, () => eventHandler.call(transit, payload)));
};

const trackEventHandler: Wrapper<Handler> = (callEventHandler, catalog, [call]) => {
  if (currentEvent) events.set(call, currentEvent);
  // The events that a handler emits to its own node are not this message.
  return withCurrentEvent(undefined, () => callEventHandler.call(catalog, call));
};

/** Moleculer 0.14 swallows an event handler's error, but every version shows it to the broker's `errorHandler`. */
const recordEventError: Wrapper<ErrorHandler> = (errorHandler, broker, [error, info]) => {
  if (info?.ctx) events.get(info.ctx)?.recordError(error);
  return errorHandler.call(broker, error, info);
};

function keepingContext(bulkhead: Hook): Hook {
  return function (handler, definition) {
    const contexts = new WeakMap<object, Context>();
    const dequeue: Handler = (call) =>
      context.with(contexts.get(call) ?? context.active(), () => handler(call));
    const enqueue = bulkhead.call(this, dequeue, definition);
    if (enqueue === dequeue) return handler;
    return (call) => {
      contexts.set(call, context.active());
      return enqueue(call);
    };
  };
}

/** The bulkhead middleware starts a queued handler as another one ends, and so in that one's context. */
const isolateBulkhead: Wrapper<Method<Middlewares, unknown>> = (add, middlewares, args) => {
  const count = middlewares.list.length;
  const result = add.apply(middlewares, args);
  const { list, registeredHooks } = middlewares;
  if (list[count]?.name !== 'Bulkhead') return result;
  for (const hooks of [registeredHooks?.['localAction'], registeredHooks?.['localEvent']])
    hooks?.push(...hooks.splice(-1).map(keepingContext));
  return result;
};

export const MOLECULER: Framework = {
  name: 'moleculer',
  since: [0, 14],
  before: [0, 16],
  isFramework: true,
  files: {
    'src/transit.js': { default: 'moleculer:transit' },
    'src/transporters/nats.js': { default: 'moleculer:transporter' },
    'src/registry/event-catalog.js': { default: 'moleculer:events' },
    'src/service-broker.js': { default: 'moleculer:broker' },
    'src/middleware.js': { default: 'moleculer:middlewares' },
  },
  // A broker binds `request`, `publish`, `send` and `receive` as it is built. These are looked up at each call.
  adapters: {
    'moleculer:transit': {
      members: ['broker', 'sendResponse'],
      wrappers: { _sendRequest: traceCall, requestHandler: traceAction, eventHandler: traceEvent },
    },
    'moleculer:transporter': {
      wrappers: {
        // Connecting starts the heartbeat timers, which raise `$node.disconnected` as long as the broker runs.
        connect: inRootContext,
        makeSubscriptions: claimConnection,
        incomingMessage: claimConnection,
        prepublish: describePacket,
      },
    },
    'moleculer:events': { wrappers: { callEventHandler: trackEventHandler } },
    'moleculer:broker': { wrappers: { errorHandler: recordEventError } },
    'moleculer:middlewares': { members: ['list'], wrappers: { add: isolateBulkhead } },
  },
};
