import { expect, test } from 'vitest';
import { CLIENTS } from '../support/clients.ts';
import { setup } from '../support/setup.ts';
import { setupStream } from '../support/stream.ts';
import { word } from '../support/word.ts';

const COUNT = 100_000;
const client = CLIENTS.find(({ name }) => name === '@nats-io, newest');

/** Runs `step` in rounds, and returns all span names and the most series that one metric has. */
async function tally(sdk, step, settle) {
  const names = new Set();
  for (let index = 1; index <= COUNT; index++) {
    step(index);
    if (index % 1000) continue;
    await settle(index);
    for (const span of sdk.ended.splice(0)) names.add(span.name);
    // The SDK's own limit starts afresh at each collection, so it cannot be what holds here.
    if (index % 10_000 === 0) await sdk.metrics();
  }
  const consumed = await sdk.points('messaging.client.consumed.messages');
  expect(consumed.reduce((sum, point) => sum + point.value, 0)).toBe(COUNT);
  const metrics = await sdk.measured();
  return { names, series: Math.max(...metrics.map((metric) => metric.dataPoints.length)) };
}

test('100,000 subjects of ever new words, and as many inbox prefixes, give fewer than 200 templates', async () => {
  const { nc, sdk, warnings } = await setup(client);
  nc.subscribe('*.*.*', { callback: (_error, message) => message.respond() });
  const publish = (index) =>
    nc.publish(`${word(index % 300)}.${word(index % 997)}.${word(index)}`, '', {
      reply: `peer${index}.${'A'.repeat(22)}`,
    });

  const { names, series } = await tally(sdk, publish, () => nc.flush());
  expect(names).toContain('publish {id}.{id}.{id}');
  // Each template, for publish and process; and respond.
  expect(names.size).toBeLessThan(2 * 200);
  expect(series).toBeLessThan(200);
  expect(warnings()).toEqual([]);
});

test('100,000 numbered subjects and their acks give one template', async () => {
  const { nc, consumer, sdk } = await setupStream(client);
  let acked = 0;
  const messages = await consumer.consume({
    max_messages: 1000,
    callback: (message) => (message.ack(), acked++),
  });

  const { names, series } = await tally(
    sdk,
    (index) => nc.publish(`orders.created.${index}`),
    (index) => expect.poll(() => acked, { interval: 1 }).toBe(index),
  );
  messages.stop();
  expect([...names].sort()).toEqual(
    ['ack', 'process', 'publish'].map((name) => `${name} orders.created.{id}`),
  );
  expect(series).toBe(2);
});

test('ever new queue groups, error types and buckets share series once their key has had its share', async () => {
  const { nc, sdk, warnings } = await setup(client, { config: { maxTemplates: 2 } });
  for (let index = 0; index < 150; index++) nc.subscribe('jobs', { queue: word(index), callback() {} });
  nc.subscribe('fail', {
    callback(_error, message) {
      const headers = client.headers();
      headers.set('Nats-Service-Error-Code', message.string());
      message.respond('', { headers });
    },
  });
  nc.publish('jobs');
  for (let index = 0; index < 150; index++) await nc.request('fail', word(index));
  for (const name of ['a', 'b', 'c']) await (await client.keyValue(nc, name)).get('key');

  const values = async (metric, key) =>
    new Set((await sdk.points(metric)).map((point) => point.attributes[key]));
  // A hundred, `_OTHER`, and the series that lacks the key.
  expect((await values('messaging.process.duration', 'messaging.consumer.group.name')).size).toBe(102);
  expect((await values('messaging.process.duration', 'error.type')).size).toBe(102);
  expect([...(await values('db.client.operation.duration', 'db.collection.name'))]).toEqual([
    'a',
    'b',
    '_OTHER',
  ]);
  expect(sdk.ended.at(-1)).toMatchObject({ name: 'get', attributes: { 'db.collection.name': 'c' } });
  expect(warnings()).toHaveLength(3);
});
