import { SpanKind, trace } from '@opentelemetry/api';
import { describe, expect, test } from 'vitest';
import { withBatch } from '../../src/index.ts';
import { CLIENTS } from '../support/clients.ts';
import { idOf, parentOf } from '../support/sdk.ts';
import { collect, setup, tick } from '../support/setup.ts';
import { outcomeOf, setupWorker } from '../support/stream.ts';

const COUNT = 'messaging.batch.message_count';
const batchIn = (sdk) => sdk.ended.find(({ attributes }) => attributes[COUNT]);
const messageSpans = (sdk) =>
  sdk.ended.filter(({ name, attributes }) => name.startsWith('process') && !attributes[COUNT]);

describe.each(CLIENTS)('$name', (client) => {
  test('the work runs in one span that links to each message, and each is counted once', async () => {
    const { js, sdk, fetch } = await setupWorker(client);
    await js.publish('orders.new');
    const messages = await fetch(2);
    const active = await sdk.inSpan('flush', () =>
      withBatch(messages, () => tick().then(() => trace.getActiveSpan())),
    );
    for (const message of messages) message.ack();

    const attributes = {
      [COUNT]: 2,
      'messaging.operation.type': 'process',
      'messaging.consumer.group.name': 'worker',
    };
    expect(batchIn(sdk)).toBe(active);
    expect(active).toMatchObject({ name: 'process orders.new', kind: SpanKind.CONSUMER, attributes });
    expect(parentOf(active)).toBe(idOf(await sdk.span('flush')));
    expect(active.links.map((link) => link.context.spanId)).toEqual(messageSpans(sdk).map(idOf));
    for (const metric of ['messaging.client.consumed.messages', 'messaging.process.duration'])
      expect((await sdk.points(metric)).map(({ value }) => value.count ?? value)).toEqual([2]);
  });

  test('a throw is on every span, which waits for its answer, also inside the last handler', async () => {
    const { js, sdk, fetch } = await setupWorker(client);
    await js.publish('orders.paid');
    const failure = new RangeError('the database is full');
    const batch = [];
    await fetch(2, async (message) => {
      if (batch.push(message) < 2) return;
      await expect(withBatch(batch, () => Promise.reject(failure))).rejects.toBe(failure);
    });
    for (const message of batch) message.nak(1000);

    expect(messageSpans(sdk).map(outcomeOf)).toEqual(Array(2).fill(['nak', 'RangeError']));
    expect(batchIn(sdk)).toMatchObject({
      name: 'process',
      parentSpanContext: undefined,
      attributes: { 'error.type': 'RangeError' },
    });
  });
});

test('it takes core messages and any iterable, and only runs the work if there is nothing to trace', async () => {
  const { nc, sdk, instrumentation } = await setup(CLIENTS[0]);
  const messages = collect(nc, 'news');
  nc.publish('news');
  await nc.flush();
  expect([withBatch(new Set(messages), () => 1), withBatch([], () => 2)]).toEqual([1, 2]);
  instrumentation.disable();
  expect(withBatch(messages, () => 3)).toBe(3);
  expect(sdk.names()).toEqual(['process news', 'process news', 'publish news']);
});

test.each([
  [[undefined, () => {}], 'first argument must be an array of messages'],
  [[[null], () => {}], 'messages must be a NATS message'],
  [[[], Promise.resolve()], 'second argument must be a function'],
])('refuses %j', (args, message) => {
  expect(() => withBatch(...args)).toThrow(message);
});
