// Both client generations behind the few calls in which they differ.
import { createRequire } from 'node:module';

const require = createRequire(import.meta.url);

const v2 = (nats) => ({
  connect: (options) => nats.connect({ servers: process.env.NATS_URL, ...options }),
  headers: nats.headers,
  jetstream: (nc) => nc.jetstream(),
  manager: (nc) => nc.jetstreamManager(),
  kv: (nc, name, options) => nc.jetstream().views.kv(name, options),
  objects: (nc, name) => nc.jetstream().views.os(name),
  service: (nc, config) => nc.services.add(config),
});

const v3 = (transport, { jetstream, jetstreamManager }, { Kvm }, { Objm }, { Svcm }) => ({
  ...v2(transport),
  jetstream,
  manager: jetstreamManager,
  kv: (nc, name, options) => new Kvm(nc).create(name, options),
  objects: (nc, name) => new Objm(nc).create(name),
  service: (nc, config) => new Svcm(nc).add(config),
});

const NEWEST = ['transport-node', 'jetstream', 'kv', 'obj', 'services'].map((name) => `@nats-io/${name}`);
const OLDEST = ['transport', 'jetstream', 'kv', 'obj'].map((name) => `nats-io-oldest-${name}`);

export const CLIENTS = {
  'nats, oldest': () => v2(require('nats-oldest')),
  'nats, newest': () => v2(require('nats')),
  '@nats-io, oldest': () => v3(...[...OLDEST, '@nats-io/services'].map((name) => require(name))),
  '@nats-io, newest': () => v3(...NEWEST.map((name) => require(name))),
  '@nats-io, newest as ESM': async () => v3(...(await Promise.all(NEWEST.map((name) => import(name))))),
};

export const loadClient = () => CLIENTS[process.env.CLIENT]();

/** A stream in memory that takes `NAME.>`, and a durable consumer of it. */
export async function openStream(client, nc, name, config = {}, consumerConfig = {}) {
  const manager = await client.manager(nc);
  await manager.streams.add({ name, subjects: [`${name}.>`], storage: 'memory', ...config });
  await manager.consumers.add(name, { durable_name: 'worker', ack_policy: 'explicit', ...consumerConfig });
  const js = client.jetstream(nc);
  return { js, manager, consumer: await js.consumers.get(name, 'worker') };
}
