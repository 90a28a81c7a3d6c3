import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { NatsInstrumentation } from '../../src/index.ts';
import { CLIENTS } from '../support/clients.ts';
import { createSdk } from '../support/sdk.ts';
import { collect, setup } from '../support/setup.ts';
import { setupStream } from '../support/stream.ts';

function methodsOf(...objects) {
  const prototypes = objects.map(Object.getPrototypeOf);
  return prototypes.map((prototype) => Object.getOwnPropertyDescriptors(prototype));
}

describe.each(CLIENTS)('$name', (client) => {
  test('disable() and enable() reach open connections, subscriptions and consumers', async () => {
    const config = { processUntil: 'returned' };
    const { nc, js, consumer, sdk, instrumentation } = await setupStream(client, { config });
    const messages = collect(nc, 'before');
    const consumed = [];
    const consuming = await consumer.consume({ callback: (message) => consumed.push(message) });
    onTestFinished(() => consuming.stop());
    async function send(...subjects) {
      for (const subject of subjects) nc.publish(subject);
      const { seq } = await js.publish('orders.a');
      await expect.poll(() => consumed).toHaveLength(seq);
      return sdk.ended
        .splice(0)
        .map((span) => span.name)
        .sort();
    }
    const traced = ['process before', 'process orders.a', 'publish before', 'publish orders.a'];
    expect(await send('before')).toEqual(traced);

    instrumentation.disable();
    collect(nc, 'meanwhile');
    expect([await send('before', 'meanwhile'), messages[1].headers]).toEqual([[], undefined]);

    instrumentation.enable();
    expect(await send('before', 'meanwhile')).toEqual(
      [...traced, 'process meanwhile', 'publish meanwhile'].sort(),
    );
  });

  test('disable() puts back every method as it was', async () => {
    const { nc, js, consumer, instrumentation } = await setupStream(client);
    await js.publish('orders.a');
    const message = await consumer.next();
    const objects = [nc, nc.protocol, nc.subscribe('a'), js, consumer, message, message.msg];
    objects.push(await client.keyValue(nc, 'a'), await client.objectStore(nc, 'b'));
    const patched = methodsOf(...objects);
    instrumentation.disable();
    const restored = methodsOf(...objects);

    for (const [index, methods] of restored.entries()) {
      expect(methods).not.toEqual(patched[index]);
      const sources = Reflect.ownKeys(methods).map((key) => String(methods[key].value));
      expect(sources.join()).not.toMatch(/telemetry|wrapper/);
    }
  });
});

test('of two instances, the last one enabled records, and the other takes over from it', async () => {
  const { nc, sdk } = await setup(CLIENTS[0]);
  const other = createSdk();
  const second = new NatsInstrumentation();
  second.setTracerProvider(other.tracerProvider);
  nc.publish('one');
  second.disable();
  nc.publish('two');
  expect([other.names(), sdk.names()]).toEqual([['publish one'], ['publish two']]);
});

test("a wrapper that someone put around ours survives disable(), and doesn't double spans afterwards", async () => {
  const { nc, sdk, instrumentation } = await setup(CLIENTS[0]);
  const prototype = Object.getPrototypeOf(nc);
  const ours = prototype.publish;
  const theirs = (prototype.publish = function (...args) {
    return ours.apply(this, args);
  });
  onTestFinished(() => void (prototype.publish = ours));
  instrumentation.disable();
  nc.publish('off');
  expect(prototype.publish).toBe(theirs);
  instrumentation.enable();
  nc.publish('on');
  expect(sdk.names()).toEqual(['publish on']);
});

test.each(CLIENTS)(
  "$name: under someone's wrapper on every method, no enable() doubles a span",
  async (client) => {
    const { nc, js, consumer, sdk, instrumentation } = await setupStream(client);
    const kv = await client.keyValue(nc, 'settings');
    async function work() {
      nc.subscribe('ask', { max: 1, callback: (_error, message) => message.respond() });
      await nc.request('ask');
      await Promise.all([js.publish('orders.a'), js.publish('orders.a'), kv.put('a', 'b')]);
      const message = await consumer.next();
      await message.ackAck();
      for await (const next of await consumer.fetch({ max_messages: 1 })) next.ack();
      return [
        message,
        sdk.ended
          .splice(0)
          .map((span) => span.name)
          .sort(),
      ];
    }
    const [message, names] = await work();

    const objects = [nc, nc.protocol, nc.subscribe('a'), js, consumer, message, message.msg, kv];
    for (const prototype of objects.map(Object.getPrototypeOf)) {
      for (const key of Reflect.ownKeys(prototype)) {
        const { value } = Object.getOwnPropertyDescriptor(prototype, key);
        if (typeof value !== 'function' || key === 'constructor') continue;
        const theirs = (prototype[key] = function (...args) {
          return value.apply(this, args);
        });
        onTestFinished(() => void (prototype[key] === theirs && (prototype[key] = value)));
      }
    }
    for (let round = 0; round < 2; round++) {
      instrumentation.disable();
      expect((await work())[1]).toEqual([]);
      instrumentation.enable();
      expect((await work())[1]).toEqual(names);
    }
  },
);

test.each([
  ['nats', '2.14.0', 'lib/nats-base-client/nats.js', '>=2.15.0 <3'],
  ['nats', '1.4.12', 'index.js', '>=2.15.0 <3'],
  ['@nats-io/nats-core', '4.0.0', 'lib/nats.js', '>=3.0.0 <4'],
])('%s %s is left alone, with a message', async (name, version, main, range) => {
  const { warnings } = await setup(CLIENTS[0]);
  const root = mkdtempSync(join(tmpdir(), 'spanrail-version-'));
  const folder = join(root, 'node_modules', name);
  const require = createRequire(join(root, 'app.js'));
  onTestFinished(() => {
    delete require.cache[join(folder, main)];
    rmSync(root, { recursive: true });
  });
  mkdirSync(dirname(join(folder, main)), { recursive: true });
  writeFileSync(join(folder, 'package.json'), JSON.stringify({ name, version, main }));
  writeFileSync(join(folder, main), 'exports.NatsConnectionImpl = class { publish() {} };');

  const { NatsConnectionImpl } = require(name);
  expect(String(NatsConnectionImpl.prototype.publish)).toBe('publish() {}');
  expect(warnings()).toEqual([expect.stringMatching(`${name} ${version} is not supported.*${range}`)]);
});

test('instrument() refuses what is not a client, such as a promise of one', () => {
  const instrumentation = new NatsInstrumentation({ enabled: false });
  expect(() => instrumentation.instrument(Promise.resolve())).toThrow(
    'takes a connection from `await connect()`',
  );
});
