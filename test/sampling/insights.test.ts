import { expect, test } from 'vitest';
import { startNatsServer } from '../support/nats-server.ts';
import { OWN_SDK, run, withNats } from './setup.ts';

const TIMES = `const times = (count, name) => { for (let i = 0; i < count; i++) within(name(i)); };`;
const found = (span) =>
  span.events.map(({ name, attributes }) => [
    name,
    attributes['performance.warning.span_name'],
    attributes['performance.warning.count'],
  ]);

test.each([
  ["Spanrail's SDK", ''],
  ["the service's own", OWN_SDK],
])('the parent of many like children gets one event, on %s', async (_, start) => {
  const { span } = await run(`${start} registerInstrumentations({ insights: true }); ${TIMES}
    within('request', () => {
      within('list orders', () => { times(12, (i) => 'load customer ' + (1000000 + i)); times(9, () => 'load price'); });
      within('few', () => times(9, () => 'load price'));
    });`);
  expect(found(span('list orders'))).toEqual([['performance.warning', 'load customer {id}', 12]]);
  expect([span('few').events, span('request').events]).toEqual([[], []]);
});

test('the three most repeated are named, even after many different children', async () => {
  const { span } = await run(`registerInstrumentations({ insights: { minRepeats: 2 } }); ${TIMES}
    within('job', () => {
      times(100, (i) => 'step ' + String.fromCharCode(103 + (i % 10), 103 + i / 10));
      ['a', 'b', 'c', 'd'].forEach((name, i) => times(2 + i, () => name));
    });`);
  expect(found(span('job')).map(([, name, count]) => name + count)).toEqual(['d5', 'c4', 'b3']);
});

test('a batch of NATS deliveries is no N+1, but a request for each is', async () => {
  const { url } = await startNatsServer();
  const { collector, names } = await run(`${withNats(url, '{ insights: true }')}
    const manager = await nc.jetstreamManager();
    await manager.streams.add({ name: 'ORDERS', subjects: ['orders.created'] });
    await manager.consumers.add('ORDERS', { durable_name: 'billing', ack_policy: 'explicit' });
    for (let i = 0; i < 24; i++) await nc.jetstream().publish('orders.created');
    const consumer = await nc.jetstream().consumers.get('ORDERS', 'billing');
    await tracer.startActiveSpan('batch', async (span) => {
      for await (const message of await consumer.fetch({ max_messages: 12 })) message.ack();
      for (let i = 0; i < 12; i++) (await consumer.next()).ack();
      span.end();
    });
    nc.subscribe('prices.get', { callback: (_, message) => message.respond() });
    await tracer.startActiveSpan('price cart', async (span) => {
      for (let i = 0; i < 10; i++) await nc.request('prices.get');
      span.end();
    });
    await nc.drain();`);
  expect(names.filter((name) => /^(process|receive) orders/.test(name))).toHaveLength(36);
  expect(collector.spans.flatMap(found)).toEqual([['performance.warning', 'request prices.get', 10]]);
});
