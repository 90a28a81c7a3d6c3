import { context, SpanKind, SpanStatusCode, trace } from '@opentelemetry/api';
import { describe, expect, test } from 'vitest';
import { contextOf } from '../../src/index.ts';
import { CLIENTS, ofGeneration } from '../support/clients.ts';
import { idOf, parentOf, traceOf } from '../support/sdk.ts';
import { tick } from '../support/setup.ts';
import { outcomeOf, setupStream } from '../support/stream.ts';

/** Each takes two messages, and calls `handle` for each. */
async function loop(messages, handle) {
  let count = 0;
  for await (const message of await messages) {
    await handle(message);
    if (++count === 2) break;
  }
}

const ordered = ({ js }) => js.consumers.get('ORDERS');
const push = async ({ js, jsm }) => {
  await jsm.consumers.add('ORDERS', {
    durable_name: 'pushed',
    deliver_subject: 'to.me',
    ack_policy: 'explicit',
  });
  return js.consumers.getPushConsumer('ORDERS', 'pushed');
};
const legacy = (client) => client.consumerOpts().manualAck().ackExplicit();
const withError = (handle) => (_error, message) => handle(message);

const RETURNED = { config: { processUntil: 'returned' } };

const EVERY_CLIENT = {
  'consume with a callback': ({ consumer }, callback) => consumer.consume({ callback }),
  'consume in a loop': ({ consumer }, handle) => loop(consumer.consume(), handle),
  fetch: ({ consumer }, handle) => loop(consumer.fetch({ max_messages: 2 }), handle),
  'an ordered consumer with a callback': async (stream, callback) =>
    (await ordered(stream)).consume({ callback }),
  'an ordered consumer in a loop': async (stream, handle) => loop((await ordered(stream)).consume(), handle),
  'an ordered fetch': async (stream, handle) =>
    loop((await ordered(stream)).fetch({ max_messages: 2 }), handle),
  'a core subscription to a push consumer': async ({ nc, jsm }, handle) => {
    nc.subscribe('to.me', { callback: withError(handle) });
    await jsm.consumers.add('ORDERS', { deliver_subject: 'to.me', ack_policy: 'none' });
  },
};

const BY_GENERATION = {
  2: {
    'js.subscribe with a callback': ({ js }, handle, client) =>
      js.subscribe(
        'orders.>',
        legacy(client).deliverTo('to.me').idleHeartbeat(100).callback(withError(handle)),
      ),
    'js.subscribe in a loop': ({ js }, handle, client) =>
      loop(js.subscribe('orders.>', legacy(client).deliverTo('to.me')), handle),
    'js.pullSubscribe with a callback': async ({ js }, handle, client) =>
      (await js.pullSubscribe('orders.>', legacy(client).durable('d').callback(withError(handle)))).pull({
        batch: 2,
      }),
    'js.pullSubscribe in a loop': async ({ js }, handle, client) => {
      const subscription = await js.pullSubscribe('orders.>', legacy(client).durable('d'));
      subscription.pull({ batch: 2 });
      await loop(subscription, handle);
    },
    'js.fetch': ({ js }, handle) => loop(js.fetch('ORDERS', 'billing', { batch: 2, expires: 1000 }), handle),
  },
  3: {
    'a push consumer with a callback': async (stream, callback) => (await push(stream)).consume({ callback }),
    'a push consumer in a loop': async (stream, handle) => loop((await push(stream)).consume(), handle),
  },
};

describe.each(CLIENTS)('$name', (client) => {
  test.each(Object.entries({ ...EVERY_CLIENT, ...BY_GENERATION[client.generation] }))(
    '%s gives each message one span, active until it is handled',
    async (_way, consume) => {
      const stream = await setupStream(client, RETURNED);
      const { js, sdk } = stream;
      for (const id of [1, 2]) await js.publish(`orders.created.${id}`);

      const active = [];
      const handle = async () => {
        await tick();
        active.push(trace.getActiveSpan().isRecording() && trace.getActiveSpan());
      };
      const source = await sdk.inSpan('start-up', () => consume(stream, handle, client));

      const processed = await sdk.spans('process orders.created.{id}', 2);
      source?.stop?.();
      expect(processed.map(idOf)).toEqual(active.map(idOf));
      expect(processed.map(parentOf)).toEqual((await sdk.spans('publish orders.created.{id}', 2)).map(idOf));
      expect(processed.map((span) => span.attributes['nats.stream.sequence'])).toEqual([1, 2]);
      expect(sdk.ended).toHaveLength(5);
    },
  );

  test.each(Object.entries({ ...EVERY_CLIENT, ...BY_GENERATION[client.generation] }))(
    '%s keeps the span open for an answer, if one is expected',
    async (way, consume) => {
      const stream = await setupStream(client);
      const { js, sdk } = stream;
      for (const id of [1, 2]) await js.publish(`orders.created.${id}`);
      const messages = [];
      const source = await consume(stream, (message) => void messages.push(message), client);
      await expect.poll(() => messages).toHaveLength(2);
      const expectsAck = !/ordered|core/.test(way);
      expect(sdk.open.size).toBe(expectsAck ? 2 : 0);

      for (const message of messages) message.term?.();
      const outcome = expectsAck ? 'term' : undefined;
      expect((await sdk.spans('process orders.created.{id}', 2)).map(outcomeOf)).toEqual(
        Array(2).fill([outcome, outcome]),
      );
      source?.stop?.();
    },
  );

  test.each([
    ['next', ({ consumer }) => consumer.next()],
    ['an ordered next', async (stream) => (await ordered(stream)).next()],
    ...(client.generation === 2 ? [['js.pull', ({ js }) => js.pull('ORDERS', 'billing', 5000)]] : []),
  ])('%s is one receive span in the trace of its caller, linked to the producer', async (_way, next) => {
    const stream = await setupStream(client, RETURNED);
    const { js, sdk } = stream;
    await js.publish('orders.a');
    const message = await sdk.inSpan('poll', () => next(stream));
    message.ack();

    const [publish, receive, poll, ack] = sdk.ended;
    expect(sdk.ended.map((span) => span.name)).toEqual([
      'publish orders.a',
      'receive orders.a',
      'poll',
      'ack orders.a',
    ]);
    expect([receive.kind, parentOf(receive), parentOf(ack)]).toEqual([
      SpanKind.CLIENT,
      idOf(poll),
      idOf(receive),
    ]);
    expect(receive.links.map((link) => link.context.spanId)).toEqual([idOf(publish)]);
    expect(trace.getSpanContext(contextOf(message)).traceId).toBe(traceOf(publish));
  });

  test('a next that finds nothing, or fails, is one span too', async () => {
    const { consumer, sdk } = await setupStream(client);
    expect(await consumer.next({ expires: 1000 })).toBeNull();
    await expect(async () => consumer.next({ expires: 1 })).rejects.toThrow('1000');
    const attributes = { 'messaging.batch.message_count': 0, 'messaging.consumer.group.name': 'billing' };
    expect(sdk.ended).toMatchObject([
      { name: 'receive', attributes, status: { code: SpanStatusCode.UNSET } },
      { name: 'receive', attributes, status: { code: SpanStatusCode.ERROR } },
    ]);
    expect(await sdk.points('messaging.client.consumed.messages')).toEqual([]);
  });

  test('every kind of ack is a child of its own message, wherever it is called from', async () => {
    const { js, consumer, sdk } = await setupStream(client);
    const ways = ['ack', 'ackAck', 'term', 'next', 'nak'];
    for (const id of ways.keys()) await js.publish(`orders.${id}`);
    const batch = [];
    for await (const message of await consumer.fetch({ max_messages: 5 })) {
      message.working();
      batch.push(message);
    }
    await sdk.inSpan('batch', async () => {
      for (const [index, message] of batch.entries()) await message[ways[index]]();
      batch[0].ack();
      await batch[1].ackAck();
    });

    const processed = await sdk.spans('process orders.{id}', 5);
    const settled = sdk.ended.filter((span) => span.attributes['messaging.operation.type'] === 'settle');
    expect(settled.map((span) => span.name.split(' ')[0])).toEqual(['ack', 'ack', 'term', 'ack', 'nak']);
    expect(settled.map(parentOf)).toEqual(processed.map(idOf));
    expect(processed[0].events.map((event) => event.name)).toEqual(['nats.in_progress']);
    expect(batch.map((message) => context.with(contextOf(message), () => trace.getActiveSpan()))).toEqual(
      processed,
    );
  });

  test('a redelivery stays in its trace, and is counted', async () => {
    const { nc, js, consumer, sdk } = await setupStream(client);
    for (const subject of ['orders.a', 'orders.b', 'orders.c']) await js.publish(subject);
    // A nak that is confirmed, so that the next pull cannot overtake it.
    for await (const message of await consumer.fetch({ max_messages: 1 }))
      await nc.request(message.reply, '-NAK');
    for await (const message of await consumer.fetch({ max_messages: 1 })) message.ack();

    const deliveries = await sdk.spans('process orders.a', 2);
    expect(deliveries.map((span) => span.attributes['nats.message.delivery_count'])).toEqual([1, 2]);
    expect(deliveries.map(parentOf)).toEqual(Array(2).fill(idOf(await sdk.span('publish orders.a'))));

    const attributes = { 'nats.stream.name': 'ORDERS', 'messaging.consumer.group.name': 'billing' };
    expect(await sdk.points('nats.message.redeliveries')).toMatchObject([{ attributes, value: 1 }]);
    const [wait] = await sdk.points('nats.message.wait.duration');
    // In seconds: a mistake of unit or epoch would be out by a factor of a thousand or more.
    expect([wait.value.count, wait.value.max < 60]).toEqual([2, true]);
  });

  test("a handler's failure is on its span, and stops the consumer as it always did", async () => {
    const { js, consumer, sdk } = await setupStream(client);
    class OutOfStock extends Error {}
    const failure = new OutOfStock('none left');
    await js.publish('orders.a');
    const messages = await consumer.consume({
      callback() {
        throw failure;
      },
    });
    expect(await sdk.span('process orders.a')).toMatchObject({
      status: { code: SpanStatusCode.ERROR, message: 'none left' },
      attributes: { 'error.type': 'OutOfStock' },
      events: [{ name: 'exception' }],
    });
    await messages.closed();
    expect(messages.err).toBe(failure);
  });
});

test.each(ofGeneration(2))("$name: the client's automatic ack is a child of its message", async (client) => {
  const { js, sdk } = await setupStream(client);
  await js.publish('orders.a');
  await js.subscribe(
    'orders.>',
    client
      .consumerOpts()
      .deliverTo('to.me')
      .callback(() => {}),
  );
  expect(parentOf(await sdk.span('ack orders.a'))).toBe(idOf(await sdk.span('process orders.a')));
});
