// Finds a client's classes from the object given to `instrument()`, since no module hook fires in a bundle.

import { connectionOf } from '../connection.ts';
import { expectMembers } from '../members.ts';
import { patcher } from '../patcher.ts';
import type { Protocol } from '../types.ts';
import { checkVersion, NATS_2, NATS_CORE, NATS_WS } from './packages.ts';
import { unseenClient } from './unseen-client.ts';

/** Class names do not survive a minifier, so each object is recognised by its members. */
interface ClientObject {
  protocol?: Protocol;
  jetstream?(): ClientObject;
  services?: object;
  consumers?: object;
  views?: object;
  publish?: unknown;
  subscribe?: unknown;
  add?: unknown;
  client?: unknown;
  create?: unknown;
  open?: unknown;
  js?: ClientObject;
  nc?: ClientObject;
}

const hasTransport = expectMembers(['protocol.transport.version']);

function registerConnection(connection: ClientObject, protocol: Protocol): void {
  patcher.registerClassOf('connection', connection);
  patcher.registerClassOf('protocol', protocol);
  for (const subscription of protocol.subscriptions.all())
    patcher.registerClassOf('subscription', subscription);
  // Only 2.x has these two, and neither talks to the server.
  if (connection.jetstream) registerJetStream(connection.jetstream());
  patcher.registerClassOf('service-manager', connection.services);
}

function registerJetStream(client: ClientObject): void {
  patcher.registerClassOf('jetstream', client);
  patcher.registerClassOf('api', Object.getPrototypeOf(client) as object);
  patcher.registerClassOf('consumers', client.consumers);
  patcher.registerClassOf('store-manager', client.views);
}

export function registerClient(client: ClientObject | undefined): void {
  // Only public members decide this, so that a client whose private ones have changed is not refused.
  const isStoreManager = client?.create && client.open;
  const isServiceManager = client?.add && client.client;
  const isClient = client?.publish && (client.subscribe || client.consumers);
  if (!client || !(isClient || isStoreManager || isServiceManager)) {
    throw new TypeError(
      'spanrail: instrument() takes a connection from `await connect()`, a JetStream client, a Kvm, an Objm or a Svcm.',
    );
  }
  unseenClient.cancel();
  const jetstream = [client, client.js].find((candidate) => candidate?.consumers);
  const connection = jetstream?.nc ?? client.nc ?? client;
  if (!hasTransport(connection)) return;
  const { protocol } = connection as Required<ClientObject>;
  // `wsconnect` of 3.x calls itself nats.ws too, but only the older clients have `jetstream()`.
  const older = protocol.transport?.lang === NATS_WS.name ? NATS_WS : NATS_2;
  if (
    !checkVersion(connection.jetstream ? older : NATS_CORE, protocol.transport?.version) ||
    !connectionOf(protocol)
  )
    return;

  registerConnection(connection, protocol);
  if (jetstream) registerJetStream(jetstream);
  if (isStoreManager) patcher.registerClassOf('store-manager', client);
  if (isServiceManager) patcher.registerClassOf('service-manager', client);
}
