// The table of every class and method of the clients that is patched.

import {
  countClose,
  countStatus,
  markOwnClose,
  processError,
  startConnectionErrors,
} from './connection-status.ts';
import { findDeferredFrameworks } from './discovery/module-hooks.ts';
import { traceAckAck } from './jetstream-ack.ts';
import { learnConsumers, recordApiPrefix } from './jetstream-api.ts';
import {
  type Consumer,
  markOrderedHandler,
  openConsumer,
  traceConsume,
  traceFetch,
  traceNext,
} from './jetstream-consume.ts';
import {
  traceLegacyCallback,
  traceLegacyFetch,
  traceLegacyPull,
  traceLegacySubscribe,
} from './jetstream-legacy.ts';
import { traceStreamPublish } from './jetstream-publish.ts';
import { trackHeaders } from './message.ts';
import { patcher } from './patcher.ts';
import { traceCallbacks, traceSubscriptionLoop, trackInboxes } from './receive.ts';
import { traceRequestMany } from './request-many.ts';
import {
  addTraceHeaders,
  observePublish,
  tracePublish,
  traceRequest,
  traceRespond,
  traceRespondMessage,
} from './send.ts';
import { traceEndpoint } from './service.ts';
import { KEY_VALUE_CALLS, OBJECT_STORE_CALLS, type Store, storeKind } from './stores.ts';
import type { ClientMessage, JetStream, NatsConnection, Protocol, Subscription } from './types.ts';
import { type ClassAdapter, inRootContext, type Method, tap, type Wrapper } from './wrapper.ts';

/** Wraps a factory, so that the class of its result is patched even in a bundle. */
function patchResultAs(kind: string | ((made: object) => string)): Wrapper<Method<unknown, object>> {
  return (make, self, args) =>
    tap(make.apply(self, args), (made) =>
      patcher.registerClassOf(typeof kind === 'string' ? kind : kind(made), made),
    );
}

/** A framework has loaded by the time it connects, and it subscribes or sends only once this has resolved. */
const dial: Wrapper<Method<Protocol, unknown>> = (dialLoop, protocol, args, connection) => {
  const imports = findDeferredFrameworks();
  const dialled = inRootContext(
    () => startConnectionErrors(dialLoop, protocol, args, connection),
    undefined,
    [],
  );
  return imports.length === 0 ? dialled : Promise.all([dialled, ...imports]).then(([result]) => result);
};

const ofJetStream = {
  members: ['nc.protocol', 'opts.apiPrefix', '_parseOpts', '_request'],
  protocolOf: ({ nc }: JetStream) => nc.protocol,
};
const ofConsumer = {
  members: ['api.nc.protocol', 'api.opts.apiPrefix'],
  protocolOf: ({ api }: Consumer) => api.nc.protocol,
};
const ofStore = { members: ['js.nc.protocol'], protocolOf: ({ js }: Store) => js.nc.protocol };

/** The keys are the kinds that `discovery/packages.ts` gives to the clients' exports. */
export const CLIENT_ADAPTERS: Record<string, ClassAdapter> = {
  connection: {
    members: ['protocol'],
    protocolOf: ({ protocol }: NatsConnection) => protocol,
    wrappers: {
      publish: tracePublish,
      respondMessage: traceRespondMessage,
      request: traceRequest,
      requestMany: traceRequestMany,
      subscribe: patchResultAs('subscription'),
      close: markOwnClose,
      drain: markOwnClose,
    },
  },
  'connection-class': { wrappers: { connect: inRootContext } },
  // `connectionOf` checks the members of this class.
  protocol: {
    protocolOf: (protocol: Protocol) => protocol,
    wrappers: {
      publish: observePublish,
      sendCommand: addTraceHeaders,
      subscribe: trackInboxes,
      processMsg: traceCallbacks,
      // The first request opens the inbox that all requests share.
      initMux: inRootContext,
      // Frames come in here, also on a connection that was opened in a request before it was patched.
      push: inRootContext,
      dialLoop: dial,
      processPong: startConnectionErrors,
      processError,
      dispatchStatus: countStatus,
      close: countClose,
      _close: countClose,
    },
  },
  subscription: {
    members: ['protocol'],
    protocolOf: ({ protocol }: Subscription) => protocol,
    wrappers: { [Symbol.asyncIterator]: traceSubscriptionLoop },
  },
  message: {
    members: ['publisher', '_rdata', '_msg.hdr'],
    protocolOf: ({ publisher }: ClientMessage) => publisher,
    wrappers: { respond: traceRespond, headers: trackHeaders },
  },

  api: { ...ofJetStream, wrappers: { _parseOpts: recordApiPrefix, _request: learnConsumers } },
  jetstream: {
    ...ofJetStream,
    wrappers: {
      publish: traceStreamPublish,
      _buildTypedSubscriptionOpts: traceLegacyCallback,
      subscribe: traceLegacySubscribe,
      pullSubscribe: traceLegacySubscribe,
      fetch: traceLegacyFetch,
      pull: traceLegacyPull,
    },
  },
  consumers: {
    ...ofConsumer,
    wrappers: {
      get: openConsumer('asks the server'),
      getPushConsumer: openConsumer('asks the server'),
      getBoundPushConsumer: openConsumer('is given info'),
      getConsumerFromInfo: openConsumer('is given info'),
      getPullConsumerFor: openConsumer('is given info'),
    },
  },
  consumer: {
    ...ofConsumer,
    wrappers: {
      consume: traceConsume,
      fetch: traceFetch,
      next: traceNext,
      internalHandler: markOrderedHandler,
    },
  },
  'jetstream-message': { members: ['msg', 'didAck'], wrappers: { ackAck: traceAckAck } },

  'key-value': { ...ofStore, wrappers: KEY_VALUE_CALLS },
  'object-store': { ...ofStore, wrappers: OBJECT_STORE_CALLS },
  'store-manager': {
    wrappers: Object.fromEntries(
      ['kv', 'os', 'create', 'open'].map((method) => [method, patchResultAs(storeKind)]),
    ),
  },
  service: { wrappers: { _addEndpoint: traceEndpoint } },
  'service-manager': { wrappers: { add: patchResultAs('service') } },
};
