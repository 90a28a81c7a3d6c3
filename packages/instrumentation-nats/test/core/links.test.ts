import { context, propagation, trace } from '@opentelemetry/api';
import { describe, expect, test } from 'vitest';
import { contextOf } from '../../src/index.ts';
import { CLIENTS } from '../support/clients.ts';
import { idOf, parentOf, traceOf } from '../support/sdk.ts';
import { collect, headersFrom, setup, text } from '../support/setup.ts';
import { setupStream } from '../support/stream.ts';

const OUTBOX_SPAN = 'b'.repeat(16);
const OUTBOX = `00-${'a'.repeat(32)}-${OUTBOX_SPAN}-01`;
const linksOf = (span) => span.links.map((link) => link.context.spanId);

const fetches = (client) => [
  ['fetch', ({ consumer }, options) => consumer.fetch({ expires: 1000, ...options })],
  [
    'an ordered fetch',
    async ({ js }, options) => (await js.consumers.get('ORDERS')).fetch({ expires: 1000, ...options }),
  ],
  ...(client.generation === 2
    ? [
        [
          'js.fetch',
          ({ js }, options) => js.fetch('ORDERS', 'billing', { batch: 5, expires: 1000, ...options }),
        ],
      ]
    : []),
];

async function takeOne(messages) {
  for await (const message of await messages) return message.ack();
}

describe.each(CLIENTS)('$name', (client) => {
  test('with propagation "link", contextOf has the baggage and not the producer', async () => {
    const { nc, js, consumer, sdk } = await setupStream(client, { config: { propagation: 'link' } });
    const headers = headersFrom(client, { baggage: 'tenant=acme' });
    await js.publish('orders.a', '', { headers });
    const received = contextOf(await consumer.next());
    const [publish, receive] = sdk.ended;
    const process = trace.getSpan(received);
    expect([linksOf(receive), linksOf(process)]).toEqual([[idOf(publish)], [idOf(publish), idOf(receive)]]);
    for (const span of [receive, process]) expect(traceOf(span)).not.toBe(traceOf(publish));

    nc.subscribe('echo', { callback: (_error, message) => message.respond() });
    const reply = contextOf(await context.with(received, () => nc.request('echo')));
    expect(trace.getSpan(reply)).toBeUndefined();
    for (const each of [received, reply])
      expect(propagation.getBaggage(each).getEntry('tenant').value).toBe('acme');
  });

  test('every send links to the traceparent that it replaces', async () => {
    const { nc, js, sdk } = await setupStream(client);
    const options = () => ({ headers: headersFrom(client, { TraceParent: OUTBOX }) });
    nc.subscribe('echo', { callback: (_error, message) => message.respond('', options()) });
    const relay = await sdk.inSpan('relay', async (span) => {
      nc.publish('out', '', options());
      nc.respondMessage?.({ subject: 'in', reply: '_INBOX.a', ...options() });
      await nc.request('echo', '', options());
      await js.publish('orders.a', '', options());
      return span;
    });
    const sends = sdk.ended.filter((span) => span.attributes['messaging.operation.type'] === 'send');
    expect(sends.map((span) => [traceOf(span), linksOf(span)])).toEqual(
      Array(nc.respondMessage ? 5 : 4).fill([traceOf(relay), [OUTBOX_SPAN]]),
    );
  });

  test('there is no link to the parent, to an earlier send or to the producer of passed-on headers', async () => {
    const { nc, sdk } = await setup(client);
    nc.subscribe('in', { callback: (_error, { headers }) => nc.publish('out', '', { headers }) });
    nc.publish('out', '', { headers: headersFrom(client, { traceparent: OUTBOX }) });
    const reused = headersFrom(client, { Id: '1' });
    await sdk.inSpan('job', (span) => {
      const traceparent = `00-${traceOf(span)}-${idOf(span)}-01`;
      for (const headers of [headersFrom(client, { traceparent }), reused, reused])
        nc.publish('out', '', { headers });
      nc.publish('in');
    });
    expect((await sdk.spans('publish out', 5)).flatMap(linksOf)).toEqual([]);
  });

  test.each(fetches(client))('%s links a message to the span around it', async (_way, fetch) => {
    const stream = await setupStream(client);
    const { js, sdk } = stream;
    await js.publish('orders.a');
    await sdk.inSpan('poll', () => takeOne(fetch(stream)));
    const [publish, _ack, process, poll] = sdk.ended;
    expect([parentOf(process), linksOf(process)]).toEqual([idOf(publish), [idOf(publish), idOf(poll)]]);
  });

  test('consume does not link to the span that started it', async () => {
    const { js, consumer, sdk } = await setupStream(client);
    await js.publish('orders.a');
    await sdk.inSpan('start-up', () => takeOne(consumer.consume()));
    expect(linksOf(await sdk.span('process orders.a'))).toEqual([idOf(sdk.ended[0])]);
  });

  test.each([...fetches(client), ['consume', ({ consumer }, options) => consumer.consume(options)]])(
    '%s warns when trace headers take a message over max_bytes',
    async (_way, pull) => {
      const stream = await setupStream(client);
      await stream.js.publish('orders.a', new Uint8Array(900));
      const messages = await pull(stream, { max_bytes: 1000 });
      takeOne(messages).catch(() => {});
      await expect.poll(stream.warnings).toEqual([expect.stringMatching(/traceparent.*Raise max_bytes/)]);
      messages.stop();
    },
  );

  test('a batch that is merely full gives no warning', async () => {
    const { js, consumer, warnings } = await setupStream(client);
    for (const id of [1, 2]) await js.publish(`orders.${id}`, new Uint8Array(600));
    await Array.fromAsync(await consumer.fetch({ max_bytes: 1000, expires: 1000 })).catch(() => {});
    expect([(await consumer.info()).num_pending, warnings()]).toEqual([1, []]);
  });
});

// nats 2.15 has no respondMessage.
describe.each(CLIENTS.filter(({ name }) => name !== 'nats, oldest'))('$name', (client) => {
  test('respondMessage needs no subject', async () => {
    const { nc, sdk } = await setup(client);
    const replies = collect(nc, '_INBOX.a');
    nc.respondMessage({ reply: '_INBOX.a', data: 'hi' });
    await nc.flush();
    expect([replies.map(text), sdk.names()]).toEqual([['hi'], ['respond']]);
  });
});
