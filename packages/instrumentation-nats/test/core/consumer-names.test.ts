import { describe, expect, test } from 'vitest';
import { CLIENTS } from '../support/clients.ts';
import { collect } from '../support/setup.ts';
import { setupStream } from '../support/stream.ts';

const GROUP = 'messaging.consumer.group.name';

/** The consumer names on any metric. */
async function groups(sdk) {
  const points = (await sdk.metrics()).flatMap(({ dataPoints }) => dataPoints);
  return [...new Set(points.flatMap(({ attributes }) => attributes[GROUP] ?? []))].sort();
}

async function readOne(consumer) {
  for await (const message of await consumer.fetch({ max_messages: 1 })) message.ack();
}

describe.each(CLIENTS)('$name', (client) => {
  test('ordered consumers share one series, whatever their names look like', async () => {
    const { js, consumer, sdk } = await setupStream(client);
    await js.publish('orders.new');
    await readOne(await js.consumers.get('ORDERS'));
    await (await js.consumers.get('ORDERS', { name_prefix: 'mine' })).next();
    const callback = () => {};
    if (client.generation === 2)
      await js.subscribe('orders.>', client.consumerOpts().orderedConsumer().callback(callback));
    else await (await js.consumers.getPushConsumer('ORDERS')).consume({ callback });
    await readOne(consumer);

    const spans = await sdk.spans('process orders.new', 3);
    expect(new Set(spans.map(({ attributes }) => attributes[GROUP])).size).toBe(3);
    expect(await groups(sdk)).toEqual(['_OTHER', 'billing']);
  });

  test('so do those that this process creates with no name, on any connection', async () => {
    const { nc, js, jsm, connect, sdk } = await setupStream(client);
    await js.publish('orders.new');
    const other = client.jetstream(await connect());
    const config = () => ({ ack_policy: 'explicit', max_deliver: 2 });
    await readOne(await other.consumers.get('ORDERS', (await jsm.consumers.add('ORDERS', config())).name));
    (
      await (await js.consumers.get('ORDERS', (await jsm.consumers.add('ORDERS', config())).name)).next()
    ).ack();
    // Its first message may come before the answer that names it.
    collect(nc, 'to.me');
    await jsm.consumers.add('ORDERS', { ack_policy: 'none', deliver_subject: 'to.me' });

    await sdk.spans('process orders.new', 3);
    expect((await groups(sdk)).filter((name) => name !== 'billing')).toEqual(['_OTHER']);
  });

  test('any other consumer has its name, durable or not', async () => {
    const { js, jsm, consumer, sdk } = await setupStream(client);
    await js.publish('orders.new');
    await readOne(consumer);
    for (const config of [{ durable_name: 'ORDERFULFILLMENTPROCESSOR' }, { name: 'temporary' }]) {
      const { name } = await jsm.consumers.add('ORDERS', { ...config, ack_policy: 'explicit' });
      await readOne(await js.consumers.get('ORDERS', name));
    }
    expect(await groups(sdk)).toEqual(['ORDERFULFILLMENTPROCESSOR', 'billing', 'temporary']);
  });
});
