import { SpanStatusCode } from '@opentelemetry/api';
import { describe, expect, test } from 'vitest';
import { CLIENTS } from '../support/clients.ts';
import { idOf } from '../support/sdk.ts';
import { collect, headersFrom, headersIn, setup, text } from '../support/setup.ts';
import { setupStream } from '../support/stream.ts';

const stored = async (jsm, seq) => {
  const { header, data } = await jsm.streams.getMessage('ORDERS', { seq });
  return { headers: headersIn({ headers: header }), data: text({ data }) };
};

describe.each(CLIENTS)('$name', (client) => {
  test('a publish is one span, with the stream, the sequence and whether it was a duplicate', async () => {
    const { js, jsm, sdk } = await setupStream(client);
    await js.publish('orders.created', 'a', { msgID: 'first' });
    await js.publish('orders.created', 'a', { msgID: 'first' });

    const common = {
      'nats.stream.name': 'ORDERS',
      'nats.stream.sequence': 1,
      'messaging.message.id': 'first',
    };
    expect(sdk.ended).toMatchObject([
      { name: 'publish orders.created', attributes: { ...common, 'nats.message.duplicate': false } },
      { name: 'publish orders.created', attributes: { ...common, 'nats.message.duplicate': true } },
    ]);
    expect((await stored(jsm, 1)).headers).toEqual({
      'Nats-Msg-Id': ['first'],
      traceparent: [expect.stringContaining(idOf(sdk.ended[0]))],
    });
  });

  test("a refusal is an error with JetStream's code", async () => {
    const { js, sdk } = await setupStream(client);
    await expect(js.publish('orders.a', '', { expect: { lastSequence: 9 } })).rejects.toThrow(
      'wrong last sequence',
    );
    await expect(js.publish('elsewhere')).rejects.toThrow(/503|not enabled|no responders/);
    expect(sdk.ended.map((span) => [span.status.code, span.attributes['error.type']])).toEqual([
      [SpanStatusCode.ERROR, '10071'],
      [SpanStatusCode.ERROR, 'no_responders'],
    ]);
  });

  test.each([{ max_msg_size: 64 }])(
    'a message that a stream with %j refuses only for its trace headers is stored without them',
    async (stream) => {
      const { js, jsm, sdk, warnings } = await setupStream(client, { stream });
      const payload = new TextEncoder().encode('abc');
      const options = { msgID: '1', headers: headersFrom(client, { A: '1' }) };
      const publish = js.publish('orders.a', payload, options);
      // The application takes its buffer and headers for the next message as soon as this one has left.
      await Promise.resolve().then(() => {});
      payload.fill(120);
      options.headers.set('A', '2');

      expect(await publish).toMatchObject({ seq: 1, duplicate: false });
      expect(await stored(jsm, 1)).toEqual({ data: 'abc', headers: { A: ['1'], 'Nats-Msg-Id': ['1'] } });
      expect(sdk.ended).toMatchObject([
        {
          status: { code: SpanStatusCode.UNSET },
          attributes: { 'nats.propagation.skip_reason': 'stream_limit' },
        },
      ]);
      expect(await sdk.points('nats.propagation.skipped')).toMatchObject([{ value: 1 }]);
      expect(warnings()).toEqual([expect.stringContaining("its stream's size limit")]);
    },
  );

  test("a full stream's refusal is passed on, and the message is not sent again", async () => {
    const { nc, js, sdk } = await setupStream(client, { stream: { max_bytes: 100, discard: 'new' } });
    const sent = collect(nc, 'orders.>');
    await expect(js.publish('orders.a', 'abc', { msgID: '1' })).rejects.toThrow(
      /503|maximum bytes|too? large/,
    );
    await nc.flush();
    expect(sent).toHaveLength(1);
    expect((await sdk.span('publish orders.a')).attributes['error.type']).toBe('10077');
  });

  test('a message that is too large anyway is refused as it always was', async () => {
    const { js, sdk } = await setupStream(client, { stream: { max_msg_size: 64 } });
    await expect(js.publish('orders.a', new Uint8Array(65))).rejects.toThrow('exceeds maximum');
    expect(sdk.ended.map((span) => span.attributes['error.type'])).toEqual(['10054']);
    expect(await sdk.points('nats.propagation.skipped')).toEqual([]);
  });

  test('calls to an API under its own prefix make no spans and get no headers', async () => {
    const { nc, sdk } = await setup(client, { server: 'mappings { "hub.js.>": "$JS.API.>" }' });
    const calls = collect(nc, '$JS.API.>');
    const jsm = await client.manager(nc, { apiPrefix: 'hub.js' });
    await jsm.streams.add({ name: 'A' });
    nc.publish('hub.jsx.INFO');
    expect(sdk.names()).toEqual(['publish hub.jsx.INFO']);
    await expect.poll(() => calls.map((call) => call.headers)).toEqual([undefined, undefined]);
  });
});

// JetStream 3.4 does not recognise the errors of nats-core 3.5, which is another copy than its own, and never retries.
const RETRYING = CLIENTS.filter(({ name }) => !name.startsWith('@nats-io, newest'));

test.each(RETRYING)(
  "$name: the client's own retries are part of the span, and carry its context",
  async (client) => {
    const { nc, js, sdk } = await setupStream(client);
    const publish = js.publish('late', '', { retries: 5, retry_delay: 10 });
    // Subscribed after the first attempt, which therefore has no responders.
    const attempts = [];
    nc.subscribe('late', {
      callback: (_error, message) => attempts.push(message) && message.respond('{"stream":"LATE","seq":1}'),
    });
    expect((await publish).stream).toBe('LATE');
    expect(sdk.names()).toEqual(['process late', 'publish late', 'respond']);
    expect(attempts[0].headers.get('traceparent')).toContain(idOf(await sdk.span('publish late')));
  },
);
