import { readFileSync } from 'node:fs';
import { SpanKind } from '@opentelemetry/api';
import { expect, test } from 'vitest';
import { PACKAGES } from '../src/client/discovery/packages.ts';
import { OPTIONS } from '../src/config.ts';
import { KEY_VALUE_CALLS, OBJECT_STORE_CALLS } from '../src/client/stores.ts';
import * as semconv from '../src/core/semconv.ts';
import { CLIENTS } from './support/clients.ts';
import { setupStream } from './support/stream.ts';

const page = readFileSync(new URL('../../../docs/nats.md', import.meta.url), 'utf8');

/** The rows of the table under a heading, each as its cells. */
function table(heading) {
  const section = page.split(`\n## ${heading}\n`)[1].split('\n## ')[0];
  const rows = section.split('\n').filter((line) => line.startsWith('|'));
  return rows.slice(2).map((row) =>
    row
      .split('|')
      .slice(1, -1)
      .map((cell) => cell.trim()),
  );
}

const code = (cell) => Array.from(cell.matchAll(/`([^`]+)`/g), (match) => match[1]);
const column = (heading, index) =>
  table(heading)
    .flatMap((row) => code(row[index]))
    .sort();
const constants = (prefix) =>
  Object.entries(semconv).flatMap(([name, value]) => (name.startsWith(prefix) ? [value] : []));

test('the page lists the supported versions, the options and every name in the code', () => {
  const documented = table('Supported versions').flatMap(([names, range]) =>
    code(names).map((name) => `${name} ${code(range)}`),
  );
  expect(documented).toEqual(
    PACKAGES.map(({ name, since }) => `${name} >=${since.join('.')}.0 <${since[0] + 1}`),
  );
  expect(column('Options', 0)).toEqual(OPTIONS.toSorted());
  expect(column('Attributes', 0)).toEqual(constants('ATTR_').sort());
  expect(column('Metrics', 0)).toEqual(constants('METRIC_').sort());
  expect(table('Buckets').map(([, calls]) => code(calls).sort())).toEqual(
    [KEY_VALUE_CALLS, OBJECT_STORE_CALLS].map((calls) => Object.keys(calls).sort()),
  );
});

test('the spans, attributes and metrics on the page are the ones that a run gives', async () => {
  const client = CLIENTS[0];
  const options = { server: 'max_payload: 2000', connection: { maxReconnectAttempts: -1 } };
  const { nc, js, jsm, consumer, sdk, server, warnings } = await setupStream(client, options);
  nc.subscribe('orders', { callback: (_error, message) => message.respond() });
  await Array.fromAsync(await nc.requestMany('orders', '', { strategy: 'count', maxMessages: 1 }));
  await nc.request('nobody').catch(() => {});
  nc.publish('large', new Uint8Array(2000));
  await js.publish('orders.a', '', { msgID: '1' });
  for (const settle of ['nak', 'term'])
    (await consumer.next())[settle](settle === 'term' ? 'no such order' : 0);
  await js.publish('orders.b');
  await (await consumer.next()).ackAck();
  await consumer.next({ expires: 1000 });
  await jsm.consumers.update('ORDERS', 'billing', { max_deliver: 1, ack_wait: 50e6 });
  await js.publish('orders.c');
  await consumer.next();
  await sdk.span('expire orders.c');
  await (await client.keyValue(nc, 'a')).get('key');
  await (await client.objectStore(nc, 'b')).get('name');
  await server.restart();
  await expect.poll(() => sdk.points('nats.connection.reconnects')).toHaveLength(1);
  warnings();

  const spans = new Set(
    sdk.ended.map((span) => `${span.name.split(' ')[0]} ${SpanKind[span.kind].toLowerCase()}`),
  );
  const documented = table('Spans').flatMap(([, names, kind]) =>
    code(names).map((name) => `${name.split(' ')[0]} ${kind}`),
  );
  expect([...spans].sort()).toEqual([...new Set(documented)].sort());

  const keys = new Set(sdk.ended.flatMap((span) => Object.keys(span.attributes)));
  expect([...keys].sort()).toEqual(column('Attributes', 0));

  const metrics = await sdk.metrics();
  expect(
    metrics
      .map(({ descriptor: { name, type, unit } }) => [
        name,
        type.toLowerCase().replace('observable_', ''),
        unit,
      ])
      .sort(),
  ).toEqual(
    table('Metrics')
      .map(([name, kind, unit]) => [code(name)[0], kind, code(unit)[0]])
      .sort(),
  );
  const onMetrics = new Set(
    metrics.flatMap(({ dataPoints }) => dataPoints.flatMap((point) => Object.keys(point.attributes))),
  );
  expect([...onMetrics].sort()).toEqual(
    table('Attributes')
      .flatMap(([key, on]) => (on === 'yes' ? code(key) : []))
      .sort(),
  );
});
