import { expect, test } from 'vitest';
import { CLIENTS } from '../support/clients.ts';
import { createSdk } from '../support/sdk.ts';
import { setup } from '../support/setup.ts';

const client = CLIENTS.at(-1);
const SENT = 'messaging.client.sent.messages';
const total = async (sdk, name) => (await sdk.points(name)).reduce((sum, point) => sum + point.value, 0);

test('each collection has every message so far, and a new provider gets only what follows', async () => {
  const { nc, sdk, instrumentation } = await setup(client);
  const publish = (count) => Array.from({ length: count }, () => nc.publish('orders.created'));
  publish(5);
  expect(await total(sdk, SENT)).toBe(5);
  publish(3);

  const next = createSdk();
  instrumentation.setMeterProvider(next.meterProvider);
  publish(4);
  expect([await total(sdk, SENT), await total(next, SENT)]).toEqual([8, 4]);
  expect((await next.metrics()).map((metric) => metric.descriptor.name)).toEqual([
    'messaging.client.operation.duration',
    SENT,
  ]);
});

test('series past those that are kept in memory are counted alike', async () => {
  const subjects = Array.from({ length: 1100 }, (_, index) => `orders.kind-${index}`);
  const { nc, sdk, warnings } = await setup(client, { config: { subjects } });
  warnings();
  nc.subscribe('orders.*', { callback() {} });
  for (const subject of [...subjects, ...subjects]) nc.publish(subject);
  await nc.flush();
  for (const name of [SENT, 'messaging.client.consumed.messages']) {
    expect((await sdk.points(name)).map((point) => point.value)).toEqual(subjects.map(() => 2));
  }
});
