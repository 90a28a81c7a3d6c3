import {
  globSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  realpathSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { CLIENTS } from '../support/clients.ts';
import { setup, text } from '../support/setup.ts';

const installed = (name, beside = join(import.meta.dirname, '../../node_modules')) =>
  realpathSync(join(beside, name));
const TRANSPORT = installed('@nats-io/transport-node');
const CORE = installed('../nats-core', TRANSPORT);

/** The packages to copy, the ones to link, and how to reach the client's parts. */
const GENERATIONS = {
  nats: {
    copied: { nats: installed('nats') },
    linked: { 'nkeys.js': installed('../nkeys.js', installed('nats')) },
    load: (require) => ({
      ...require('nats'),
      open: async (nc) => [
        nc.jetstream(),
        await nc.jetstreamManager(),
        await nc.jetstream().views.kv('settings'),
      ],
    }),
  },
  '@nats-io': {
    copied: {
      '@nats-io/transport-node': TRANSPORT,
      '@nats-io/nats-core': CORE,
      '@nats-io/jetstream': installed('@nats-io/jetstream'),
      '@nats-io/kv': installed('@nats-io/kv'),
    },
    linked: { '@nats-io/nkeys': installed('../nkeys', CORE), '@nats-io/nuid': installed('../nuid', CORE) },
    load(require) {
      const [{ jetstream, jetstreamManager }, { Kvm }] = [
        require('@nats-io/jetstream'),
        require('@nats-io/kv'),
      ];
      return {
        ...require('@nats-io/transport-node'),
        open: async (nc) => [jetstream(nc), await jetstreamManager(nc), await new Kvm(nc).create('settings')],
      };
    },
  },
};

/** Installs a copy of the client in which every use of the name `member` has another name, as after a refactoring. */
function loadRenamed({ copied, linked, load }, member) {
  const root = realpathSync(mkdtempSync(join(tmpdir(), 'spanrail-renamed-')));
  const require = createRequire(join(root, 'app.js'));
  onTestFinished(() => {
    for (const path of Object.keys(require.cache)) if (path.startsWith(root)) delete require.cache[path];
    rmSync(root, { recursive: true });
  });
  const place = (...path) => {
    const target = join(root, 'node_modules', ...path);
    mkdirSync(dirname(target), { recursive: true });
    return target;
  };
  const uses = new RegExp(`(?<![\\w/"'-])${member}(?![\\w"'/])`, 'g');
  for (const [name, folder] of Object.entries(copied)) {
    writeFileSync(place(name, 'package.json'), readFileSync(join(folder, 'package.json')));
    for (const file of globSync(['*.js', 'lib/**/*.js'], { cwd: folder }).filter(
      (each) => !each.includes('esm'),
    ))
      writeFileSync(place(name, file), readFileSync(join(folder, file), 'utf8').replace(uses, `${member}2`));
  }
  for (const [name, folder] of Object.entries(linked)) symlinkSync(folder, place(name));
  return load(require);
}

/** Uses each part of the client once, and returns what it got. */
async function useAll(client, nc) {
  nc.subscribe('by.callback', { callback: (_error, message) => message.respond(message.data) });
  void (async () => {
    for await (const message of nc.subscribe('by.loop')) message.respond(message.data);
  })();
  const got = [
    text(await nc.request('by.callback', 'a')),
    text(await nc.request('by.loop', 'b', { noMux: true })),
  ];

  const [js, jsm, kv] = await client.open(nc);
  await jsm.streams.add({ name: 'ORDERS', subjects: ['orders.>'], storage: 'memory' });
  await jsm.consumers.add('ORDERS', { durable_name: 'billing', ack_policy: 'explicit' });
  for (const data of ['c', 'd', 'e']) await js.publish('orders.new', data);
  const consumer = await js.consumers.get('ORDERS', 'billing');
  const first = await consumer.next();
  got.push(text(first), await first.ackAck());
  for await (const message of await consumer.fetch({ max_messages: 1 }))
    got.push(text(message), message.ack());
  const last = Promise.withResolvers();
  const messages = await consumer.consume({ callback: last.resolve });
  got.push(text(await last.promise));
  await messages.close();

  await kv.put('key', 'f');
  return [...got, (await kv.get('key')).string()];
}

const MEMBERS =
  'subscriptions muxSubscriptions sendCommand processMsg protocol noIterator publisher _rdata nc js api _request sub didAck';

describe.each(Object.entries(GENERATIONS))('%s', (_name, generation) => {
  async function run(member) {
    const { server, sdk, instrumentation, warnings } = await setup(CLIENTS[0]);
    const client = loadRenamed(generation, member);
    const nc = await client.connect({ servers: server.url });
    try {
      expect(instrumentation.instrument(nc)).toBe(nc);
      expect(await useAll(client, nc)).toEqual(['a', 'b', 'c', true, 'd', undefined, 'e', 'f']);
    } finally {
      await nc.close();
    }
    return { names: sdk.names(), warnings: warnings() };
  }

  test('a copy with no change is traced in full', async () => {
    const { names, warnings } = await run('noSuchMember');
    expect(names).toEqual(expect.arrayContaining(['process by.loop', 'ack orders.new', 'get settings']));
    expect(warnings).toEqual([]);
  });

  test.each(MEMBERS.split(' '))('with `%s` renamed, calls work, and one warning names it', async (member) => {
    const { warnings } = await run(member);
    expect(warnings).toEqual([expect.stringMatching(new RegExp(`has no member "[\\w.]*${member}`))]);
  });
});
