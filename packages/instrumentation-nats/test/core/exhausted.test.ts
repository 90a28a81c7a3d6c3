import { describe, expect, test } from 'vitest';
import { CLIENTS, ofGeneration } from '../support/clients.ts';
import { idOf, parentOf } from '../support/sdk.ts';
import { setupStream } from '../support/stream.ts';

const EXHAUSTED = 'nats.message.exhausted';
const REASON = 'nats.message.term_reason';

/** Adds the consumer `limited`, and one message for it. */
async function setupLimited(client, config, options) {
  const context = await setupStream(client, options);
  const { jsm, js, sdk } = context;
  await jsm.consumers.add('ORDERS', { durable_name: 'limited', ack_policy: 'explicit', ...config });
  await js.publish('orders.created');
  return {
    ...context,
    consumer: await js.consumers.get('ORDERS', 'limited'),
    counts: async () => (await sdk.points(EXHAUSTED)).map((point) => point.value),
    marked: () =>
      sdk.ended
        .filter(({ attributes }) => attributes[EXHAUSTED])
        .map(({ name, attributes }) => `${name.split(' ')[0]} ${attributes['nats.message.delivery_count']}`),
  };
}

describe.each(CLIENTS)('$name', (client) => {
  test('the last nak is marked and counted', async () => {
    const { consumer, sdk, counts, marked } = await setupLimited(client, { max_deliver: 3 });
    await consumer.consume({ callback: (message) => message.nak() });
    await sdk.spans('process orders.created', 3);
    expect(marked()).toEqual(['nak 3', 'process 3']);
    expect(await counts()).toEqual([1]);
    expect((await sdk.points(EXHAUSTED))[0].attributes).toMatchObject({
      'nats.stream.name': 'ORDERS',
      'messaging.consumer.group.name': 'limited',
    });
  });

  test('the count starts at 0 before any delivery, and only for a consumer with a limit', async () => {
    const { consumer, js, jsm, counts } = await setupLimited(client, { max_deliver: 1 });
    await jsm.streams.purge('ORDERS');
    await (await js.consumers.get('ORDERS', 'billing')).consume({ callback() {} });
    expect(await counts()).toEqual([]);
    await consumer.consume({ callback() {} });
    expect(await counts()).toEqual([0]);
  });

  test('a handler that throws is counted once, though it naks later', async () => {
    const { consumer, sdk, counts, marked } = await setupLimited(client, { max_deliver: 1 });
    const messages = await consumer.consume({ callback: () => Promise.reject(new Error('poison')) });
    // The clients ignore the handler's promise.
    const traced = messages.callback;
    messages.callback = (message) => void traced(message).catch(() => message.nak());
    await sdk.span('nak orders.created');
    expect(marked()).toEqual(['process 1']);
    expect(await counts()).toEqual([1]);
  });

  test.each([
    ['ack_wait', { ack_wait: 100e6 }],
    ['backoff', { backoff: [100e6] }],
  ])('a handler that never answers within %s', async (_name, config) => {
    const { consumer, sdk, counts, marked } = await setupLimited(client, { max_deliver: 2, ...config });
    await consumer.consume({ callback() {} });
    const expire = await sdk.span('expire orders.created');
    expect(parentOf(expire)).toBe(idOf((await sdk.spans('process orders.created', 2))[1]));
    expect(marked()).toEqual(['expire 2', 'process 2']);
    expect(await counts()).toEqual([1]);
  });

  test('an answer after the handler returned is in time, and a closed connection ends the wait', async () => {
    const { nc, js, consumer, counts, marked } = await setupLimited(client, { max_deliver: 1 });
    for (let count = 0; count < 4; count++) await js.publish('orders.created');
    const messages = await Array.fromAsync(await consumer.fetch({ max_messages: 5 }));
    messages[0].ack();
    messages[1].term();
    nc.publish(messages[2].msg.reply, '+ACK');
    await messages[3].ackAck();
    messages[4].working();
    expect(await counts()).toEqual([0]);
    await nc.close();
    expect(await counts()).toEqual([1]);
    expect(marked()).toEqual(['expire 1', 'process 1']);
  });

  test('an ack covers earlier messages under the policy `all`', async () => {
    const { nc, js, consumer, counts } = await setupLimited(client, { max_deliver: 1, ack_policy: 'all' });
    for (let count = 0; count < 2; count++) await js.publish('orders.created');
    (await Array.fromAsync(await consumer.fetch({ max_messages: 3 })))[1].ack();
    await nc.close();
    expect(await counts()).toEqual([1]);
  });

  test('a consumer that expects no ack exhausts nothing', async () => {
    const { nc, js, counts } = await setupLimited(client, { max_deliver: 1 });
    expect(await (await js.consumers.get('ORDERS')).next()).not.toBeNull();
    await nc.close();
    expect(await counts()).toEqual([]);
  });

  test('a consumer that was got while the instrumentation was disabled', async () => {
    const { connect, instrumentation, counts, marked } = await setupLimited(client, { max_deliver: 1 });
    instrumentation.disable();
    const consumer = await client.jetstream(await connect()).consumers.get('ORDERS', 'limited');
    instrumentation.enable();
    (await consumer.next()).nak();
    expect(marked()).toEqual(['process 1', 'nak 1']);
    expect(await counts()).toEqual([1]);
  });

  test("a term's reason is on its span, redacted and cut", async () => {
    const { js, consumer, sdk } = await setupStream(client);
    const secret = ['hunter', '2x9'].join('');
    const reasons = [
      'unknown currency €',
      `no login at postgres://shop:${secret}@db/shop`,
      'no '.repeat(999),
      '',
    ];
    for (const reason of reasons) {
      await js.publish('orders.created');
      const message = await consumer.next();
      // nats 2.15 has no parameter for the reason.
      if (client.name === 'nats, oldest') message.msg.respond(`+TERM ${reason}`);
      else message.term(reason);
    }
    const spans = await sdk.spans('term orders.created', 4);
    expect(spans.map((span) => span.attributes[REASON])).toEqual([
      reasons[0],
      expect.stringMatching(/^no login at postgres:.*REDACTED/),
      reasons[2].slice(0, 256),
      undefined,
    ]);
    expect(spans[1].attributes[REASON]).not.toContain(secret);
  });
});

test.each(ofGeneration(2))('$name: a push subscription of the older API', async (client) => {
  const { js, sdk, counts, marked } = await setupLimited(client, {});
  const options = client.consumerOpts().durable('pushed').deliverTo('pushed').manualAck().ackExplicit();
  options.maxDeliver(2).callback((_error, message) => message?.nak());
  await js.subscribe('orders.>', options);
  await sdk.spans('process orders.created', 2);
  expect(marked()).toEqual(['nak 2', 'process 2']);
  expect(await counts()).toEqual([1]);
});
