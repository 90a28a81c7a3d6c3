import { trace } from '@opentelemetry/api';
import { recordFailure } from '@spanrail/core';
import { describe, expect, test } from 'vitest';
import { CLIENTS } from '../support/clients.ts';
import { fakeClock } from '../support/fake-clock.ts';
import { setup, tick } from '../support/setup.ts';
import { setupStream } from '../support/stream.ts';

const processing = (sdk) => [...sdk.open].filter((span) => span.name.startsWith('process')).length;

const FIVE_MINUTES = 5 * 60_000;

/** Each opens a source of the messages on `orders.new`, and gives it with the way to close it. */
const SOURCES = {
  unsubscribe: ({ nc }) => [nc.subscribe('orders.new'), (source) => source.unsubscribe()],
  drain: ({ nc }) => [nc.subscribe('orders.new'), (source) => source.drain()],
  consume: async ({ consumer }) => [await consumer.consume(), (source) => void source.close()],
  fetch: async ({ consumer }) => [await consumer.fetch({ max_messages: 2 }), (source) => source.stop()],
  async ordered({ js }) {
    return [await (await js.consumers.get('ORDERS')).consume(), (source) => source.stop()];
  },
  async push({ js, jsm }, client) {
    const config = { durable_name: 'pushed', ack_policy: 'none', deliver_subject: 'pushed' };
    if (client.generation === 2)
      return [await js.subscribe('orders.new', { config }), (source) => source.unsubscribe()];
    await jsm.consumers.add('ORDERS', config);
    return [
      await (await js.consumers.getPushConsumer('ORDERS', 'pushed')).consume(),
      (source) => source.stop(),
    ];
  },
  async service({ nc }, client) {
    const service = await client.addService(nc, { name: 'orders', version: '1.0.0' });
    return [service.addEndpoint('new', { subject: 'orders.new' }), () => service.stop()];
  },
};

const READS = {
  nothing: () => {},
  'its value': ({ value }) => value,
  'done, then its value': ({ done, value }) => done || value,
};

describe.each(CLIENTS)('$name', (client) => {
  const cases = Object.keys(SOURCES).flatMap((kind) => [
    [kind, 'source'],
    [kind, 'connection'],
  ]);

  test.each(cases)('%s: the last span ends five minutes after the %s closes', async (kind, closed) => {
    const all = await setupStream(client);
    const { nc, sdk } = all;
    const pass = fakeClock();
    const [source, close] = await SOURCES[kind](all, client);
    const iterator = source[Symbol.asyncIterator]();
    nc.publish('orders.new');
    expect((await iterator.next()).value.subject).toBe('orders.new');
    // This one completes the fetch, while the first is still being handled.
    await all.js.publish('orders.new').catch(() => {});
    await nc.flush();
    await tick();
    expect(processing(sdk)).toBe(1);

    await (closed === 'source' ? close(source) : nc.close());
    pass(FIVE_MINUTES - 30_000);
    expect(processing(sdk)).toBe(1);
    pass(31_000);
    expect(processing(sdk)).toBe(0);
    // It is taken to have ended with its source.
    expect((await sdk.points('messaging.process.duration'))[0].value.max).toBeLessThan(30);
  });

  test('it ends whatever was read of the result, also for a message taken after the close', async () => {
    const { nc, sdk } = await setup(client);
    const pass = fakeClock();
    const iterators = [];
    for (const [name, read] of Object.entries(READS)) {
      const subscription = nc.subscribe('jobs');
      iterators.push(subscription[Symbol.asyncIterator]());
      nc.publish('jobs');
      nc.publish('jobs');
      read(await iterators.at(-1).next());
      await nc.flush();
      subscription.unsubscribe();
      pass(FIVE_MINUTES);
      expect(processing(sdk), name).toBe(0);
    }
    await nc.close();
    for (const iterator of iterators) expect((await iterator.next()).done).toBe(false);
    pass(FIVE_MINUTES);
    expect(processing(sdk)).toBe(0);
  });

  test.each([1, 2])('it ends when the subscription has closed at its `max` of %i', async (max) => {
    const { nc, sdk } = await setup(client);
    const pass = fakeClock();
    const iterator = nc.subscribe('jobs', { max })[Symbol.asyncIterator]();
    nc.publish('jobs');
    nc.publish('jobs');
    await nc.flush();
    for (let left = max; left > 0; left--) expect((await iterator.next()).value.subject).toBe('jobs');
    pass(FIVE_MINUTES);
    expect([processing(sdk), (await iterator.next()).done]).toEqual([0, true]);
  });

  test('it ends at once when the instrumentation is disabled', async () => {
    const { nc, sdk, instrumentation } = await setup(client);
    const iterator = nc.subscribe('jobs', { max: 1 })[Symbol.asyncIterator]();
    nc.publish('jobs');
    await iterator.next();
    instrumentation.disable();
    expect(processing(sdk)).toBe(0);
  });

  test('a loop that is compiled to calls of next() keeps its failures through a drain', async () => {
    const { nc, sdk } = await setup(client);
    const subscription = nc.subscribe('jobs');
    for (let count = 0; count < 4; count++) nc.publish('jobs');
    await nc.flush();
    const iterator = subscription[Symbol.asyncIterator]();
    let drained;
    for (let result = await iterator.next(); !result.done; result = await iterator.next()) {
      expect(result.value.subject).toBe('jobs');
      await (drained ??= nc.drain());
      await tick();
      recordFailure(trace.getActiveSpan(), new RangeError('out of stock'));
    }
    const spans = await sdk.spans('process jobs', 4);
    expect(spans.map(({ attributes }) => attributes['error.type'])).toEqual(Array(4).fill('RangeError'));
  });

  test('a `for await` body keeps its span through a close', async () => {
    const { nc, sdk } = await setup(client);
    const subscription = nc.subscribe('jobs');
    nc.publish('jobs');
    nc.publish('jobs');
    await nc.flush();
    const open = [];
    for await (const _ of subscription) {
      subscription.unsubscribe();
      await nc.close();
      await tick();
      open.push(processing(sdk));
    }
    expect(open).toEqual([1, 1]);
  });
});
