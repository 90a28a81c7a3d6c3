import { createRequire } from 'node:module';

const require = createRequire(import.meta.url);

// Both client generations, behind the few calls in which they differ.

function v2(nats) {
  return {
    ...nats,
    generation: 2,
    jetstream: (nc, options) => nc.jetstream(options),
    manager: (nc, options) => nc.jetstreamManager(options),
    keyValue: (nc, name, options) => nc.jetstream().views.kv(name, options),
    objectStore: (nc, name) => nc.jetstream().views.os(name),
    addService: (nc, config) => nc.services.add(config),
  };
}

function v3(transport, prefix) {
  const { jetstream, jetstreamManager } = require(`${prefix}jetstream`);
  const { Kvm } = require(`${prefix}kv`);
  const { Objm } = require(`${prefix}obj`);
  const { Svcm } = require('@nats-io/services');
  return {
    ...transport,
    generation: 3,
    jetstream,
    manager: jetstreamManager,
    keyValue: (nc, name, options) => new Kvm(nc).create(name, options),
    objectStore: (nc, name) => new Objm(nc).create(name),
    addService: (nc, config) => new Svcm(nc).add(config),
  };
}

export const CLIENTS = [
  { name: 'nats, newest', ...v2(require('nats')) },
  { name: '@nats-io, newest', ...v3(require('@nats-io/transport-node'), '@nats-io/') },
  { name: '@nats-io, newest as ESM', ...v3(await import('@nats-io/transport-node'), '@nats-io/') },
];

// `pnpm test` leaves the oldest clients to `pnpm test:compat`.
if (process.env.TEST_OLDEST_CLIENTS) {
  CLIENTS.push(
    { name: 'nats, oldest', ...v2(require('nats-oldest')) },
    { name: '@nats-io, oldest', ...v3(require('nats-io-oldest-transport'), 'nats-io-oldest-') },
  );
}

export const ofGeneration = (generation) => CLIENTS.filter((client) => client.generation === generation);
