import { createRequire } from 'node:module';
import { describe, expect, test } from 'vitest';
import { serverIsAtLeast } from '../../../../test/support/server-version.ts';
import { CLIENTS } from '../support/clients.ts';
import { listen } from '../support/listen.ts';
import { idOf, parentOf } from '../support/sdk.ts';
import { collect, setup, text } from '../support/setup.ts';
import { setupStream } from '../support/stream.ts';

const client = CLIENTS.find(({ name }) => name === '@nats-io, newest');
const { startFastIngest } = createRequire(import.meta.url)('@nats-io/jetstream/internal');

async function read(consumer, count) {
  const bodies = [];
  for await (const message of await consumer.fetch({ max_messages: count })) {
    bodies.push(text(message));
    message.ack();
  }
  return bodies;
}

describe.runIf(serverIsAtLeast('2.12.0'))('an atomic batch', () => {
  const stream = { allow_atomic: true };

  test('is stored whole, and each message continues the trace of its own send', async () => {
    const { js, consumer, sdk } = await setupStream(client, { stream });
    const batch = await js.startBatch('orders.created', 'first');
    batch.add('orders.created', 'unconfirmed');
    await batch.add('orders.created', 'confirmed', { ack: true });
    expect(await batch.commit('orders.created', 'last')).toMatchObject({ seq: 4, count: 4 });

    const sends = [...sdk.ended];
    expect(sends.map((span) => span.name)).toEqual(
      ['request', 'publish', 'request', 'request'].map((name) => `${name} orders.created`),
    );
    expect(await read(consumer, 4)).toEqual(['first', 'unconfirmed', 'confirmed', 'last']);
    expect((await sdk.spans('process orders.created', 4)).map(parentOf)).toEqual(sends.map(idOf));
  });

  test('reaches the publish channel as it is sent, before any of it is stored', async () => {
    const { js, jsm } = await setupStream(client, { stream });
    const heard = listen();
    await js.startBatch('orders.created', 'first');
    expect(heard).toEqual(['orders.created first']);
    expect((await jsm.streams.info('ORDERS')).state.messages).toBe(0);
  });
});

describe.runIf(serverIsAtLeast('2.14.0'))('a fast ingest', () => {
  test.each(['_INBOX', 'acks.billing'])(
    'with acks on %s has telemetry for its messages, and none for its pings, end and acks',
    async (inboxPrefix) => {
      const { nc, consumer, sdk } = await setupStream(client, { stream: { allow_batched: true } });
      const heard = listen();
      const ingest = await startFastIngest(nc, 'orders.created', 'first', { inboxPrefix });
      await ingest.add('orders.created', 'second');
      await ingest.ping();
      expect(await ingest.end()).toMatchObject({ count: 2 });

      const sends = [...sdk.ended];
      expect(sdk.names()).toEqual(['publish orders.created', 'publish orders.created']);
      expect(await sdk.points('messaging.client.sent.messages')).toMatchObject([{ value: 2 }]);
      expect(heard).toEqual(['orders.created first', 'orders.created second']);
      expect(await read(consumer, 2)).toEqual(['first', 'second']);
      expect((await sdk.spans('process orders.created', 2)).map(parentOf)).toEqual(sends.map(idOf));
    },
  );

  test('whose last message commits it has a span for that message', async () => {
    const { nc, sdk } = await setupStream(client, { stream: { allow_batched: true } });
    const ingest = await startFastIngest(nc, 'orders.created', 'first', {});
    expect(await ingest.last('orders.paid', '')).toMatchObject({ count: 2 });
    expect(sdk.names()).toEqual(['publish orders.created', 'publish orders.paid']);
  });
});

// The frames of a fast ingest, sent by hand, so that this runs on any server.
test("only a fast ingest's ping, end and acks are the client's own traffic", async () => {
  const { nc, sdk } = await setup(client);
  const heard = listen();
  const acks = collect(nc, 'acks.other.>');
  for (const [operation, name] of ['start', 'append', 'last', 'end', 'ping'].entries()) {
    nc.publish(`orders.${name}`, '', { reply: `acks.batch.10.fail.1.${operation}.$FI` });
  }
  nc.publish('acks.other.10.fail.1.0.$FI');
  await expect.poll(() => acks).toHaveLength(1);

  expect(sdk.names()).toEqual(['publish orders.append', 'publish orders.last', 'publish orders.start']);
  expect(heard).toEqual(['orders.start ', 'orders.append ', 'orders.last ']);
});
