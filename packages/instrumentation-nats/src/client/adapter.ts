// The table of every class and method of the clients that is patched.

import { withRootContext } from '../core/root-context.ts';
import * as status from './connection-status.ts';
import { findDeferredFrameworks } from './discovery/module-hooks.ts';
import { traceAckAck } from './jetstream-ack.ts';
import { learnConsumers, recordApiPrefix } from './jetstream-api.ts';
import * as consume from './jetstream-consume.ts';
import * as legacy from './jetstream-legacy.ts';
import { traceStreamPublish } from './jetstream-publish.ts';
import { trackHeaders } from './message.ts';
import { patcher } from './patcher.ts';
import { traceCallbacks, traceSubscriptionLoop, trackInboxes } from './receive.ts';
import { traceRequestMany } from './request-many.ts';
import * as send from './send.ts';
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
  const dialled = withRootContext(() => status.startErrorsAtZero(dialLoop, protocol, args, connection));
  return imports.length === 0 ? dialled : Promise.all([dialled, ...imports]).then(([result]) => result);
};

const ofJetStream = {
  members: ['nc.protocol', 'opts.apiPrefix', '_parseOpts', '_request'],
  protocolOf: ({ nc }: JetStream) => nc.protocol,
};
const ofConsumer = {
  members: ['api.nc.protocol', 'api.opts.apiPrefix'],
  protocolOf: ({ api }: consume.Consumer) => api.nc.protocol,
};
const ofStore = { members: ['js.nc.protocol'], protocolOf: ({ js }: Store) => js.nc.protocol };

/** The keys are the kinds that `discovery/packages.ts` gives to the clients' exports. */
export const CLIENT_ADAPTERS: Record<string, ClassAdapter> = {
  connection: {
    members: ['protocol'],
    protocolOf: ({ protocol }: NatsConnection) => protocol,
    wrappers: {
      publish: send.tracePublish,
      respondMessage: send.traceRespondMessage,
      request: send.traceRequest,
      requestMany: traceRequestMany,
      subscribe: patchResultAs('subscription'),
      close: status.markOwnClose,
      drain: status.markOwnClose,
    },
  },
  'connection-class': { wrappers: { connect: inRootContext } },
  // `connectionOf` checks the members of this class.
  protocol: {
    protocolOf: (protocol: Protocol) => protocol,
    wrappers: {
      publish: send.observePublish,
      sendCommand: send.addTraceHeaders,
      subscribe: trackInboxes,
      processMsg: traceCallbacks,
      // The first request opens the inbox that all requests share.
      initMux: inRootContext,
      // Frames come in here, also on a connection that was opened in a request before it was patched.
      push: inRootContext,
      dialLoop: dial,
      processPong: status.startErrorsAtZero,
      processError: status.processError,
      dispatchStatus: status.countStatus,
      close: status.countClose,
      _close: status.countClose,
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
    wrappers: { respond: send.traceRespond, headers: trackHeaders },
  },

  api: { ...ofJetStream, wrappers: { _parseOpts: recordApiPrefix, _request: learnConsumers } },
  jetstream: {
    ...ofJetStream,
    wrappers: {
      publish: traceStreamPublish,
      _buildTypedSubscriptionOpts: legacy.traceLegacyCallback,
      subscribe: legacy.traceLegacySubscribe,
      pullSubscribe: legacy.traceLegacySubscribe,
      fetch: legacy.traceLegacyFetch,
      pull: legacy.traceLegacyPull,
    },
  },
  consumers: {
    ...ofConsumer,
    wrappers: {
      get: consume.openConsumer('asks the server'),
      getPushConsumer: consume.openConsumer('asks the server'),
      getBoundPushConsumer: consume.openConsumer('is given info'),
      getConsumerFromInfo: consume.openConsumer('is given info'),
      getPullConsumerFor: consume.openConsumer('is given info'),
    },
  },
  consumer: {
    ...ofConsumer,
    wrappers: {
      consume: consume.traceConsume,
      fetch: consume.traceFetch,
      next: consume.traceNext,
      internalHandler: consume.markOrderedHandler,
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
