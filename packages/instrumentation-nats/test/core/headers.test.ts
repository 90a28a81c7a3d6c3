import { once } from 'node:events';
import { connect as connectSocket } from 'node:net';
import { context, propagation } from '@opentelemetry/api';
import { describe, expect, test } from 'vitest';
import { CLIENTS } from '../support/clients.ts';
import { idOf, parentOf, traceOf, usePropagator } from '../support/sdk.ts';
import { collect, headersFrom, headersIn, setup, text } from '../support/setup.ts';

const TRACE = '4bf92f3577b34da6a3ce929d0e0e4736';
const SPAN = '00f067aa0ba902b7';
const TRACEPARENT = `00-${TRACE}-${SPAN}-01`;
const OTHER_TRACEPARENT = `00-${'a'.repeat(32)}-${SPAN}-01`;

/** A peer that is no client library: it writes and reads the protocol as text. */
async function rawPeer(server, commands, encoding = 'utf8') {
  const socket = connectSocket(server.port, '127.0.0.1').setEncoding(encoding);
  const peer = { received: '', close: () => socket.destroy() };
  socket.on('data', (chunk) => (peer.received += chunk));
  await once(socket, 'data');
  socket.write(`CONNECT {"verbose":false,"headers":true,"lang":"go"}\r\n${commands}PING\r\n`);
  await expect.poll(() => peer.received).toContain('PONG');
  return peer;
}

function frame(subject, ...lines) {
  const headers = `${['NATS/1.0', ...lines].join('\r\n')}\r\n\r\n`;
  const size = Buffer.byteLength(headers);
  return `HPUB ${subject} ${size} ${size + 2}\r\n${headers}hi\r\n`;
}

describe.each(CLIENTS)('$name', (client) => {
  async function deliver(lines) {
    const { nc, sdk, server } = await setup(client);
    let seen;
    nc.subscribe('in', {
      callback: (_error, message) =>
        void (seen = { data: text(message), baggage: propagation.getActiveBaggage() }),
    });
    await nc.flush();
    (await rawPeer(server, frame('in', ...lines))).close();
    return { span: await sdk.span('process in'), ...seen };
  }

  // `Traceparent` is how Go's http.Header, and so OpenTelemetry Go's carrier, spells it.
  test.each(['traceparent', 'Traceparent', 'TRACEPARENT', 'Xraceparent'])('reads %s', async (name) => {
    const { span, baggage } = await deliver([
      `${name}: ${TRACEPARENT}`,
      'Tracestate: a=1',
      'Baggage: x=1',
      'Baggage: y=2',
    ]);
    expect([traceOf(span), parentOf(span), span.spanContext().traceState.get('a')]).toEqual([
      TRACE,
      SPAN,
      '1',
    ]);
    expect(baggage.getAllEntries().map(([key]) => key)).toEqual(['x', 'y']);
  });

  test('combines repeated fields across letter cases, and takes a traceparent that repeats itself', async () => {
    const { span, baggage } = await deliver([
      `traceparent: ${TRACEPARENT}`,
      `Traceparent: ${TRACEPARENT}`,
      'tracestate: a=1',
      'Tracestate: b=2',
      'BAGGAGE: x=1',
      'baggage: y=2',
    ]);
    expect([parentOf(span), span.spanContext().traceState.serialize()]).toEqual([SPAN, 'a=1,b=2']);
    expect(baggage.getAllEntries().map(([key]) => key)).toEqual(['x', 'y']);
  });

  test('what it read is fit for an HTTP header', async () => {
    const { baggage } = await deliver(['baggage: a=b;日本\u0001,city=Zürich']);
    const carrier = {};
    propagation.inject(propagation.setBaggage(context.active(), baggage), carrier);
    expect(new Headers(carrier).get('baggage')).toBe('a=b;%E6%97%A5%E6%9C%AC%01,city=Z%C3%BCrich');
    expect(baggage.getEntry('city').value).toBe('Zürich');
  });

  test.each([
    ['malformed', ['traceparent: 00-nonsense']],
    ['at odds', [`traceparent: ${TRACEPARENT}`, `traceparent: ${OTHER_TRACEPARENT}`]],
    [
      'at odds across cases',
      [`traceparent: ${TRACEPARENT}`, `TraceParent: ${OTHER_TRACEPARENT}`, `Xraceparent: ${TRACEPARENT}`],
    ],
    ['empty', ['traceparent:']],
    ['all zero', [`traceparent: 00-${'0'.repeat(32)}-${SPAN}-01`]],
    [
      'huge',
      [`traceparent: 01-${TRACE}-${SPAN}-01-${'a'.repeat(100_000)}`, `baggage: a=${'b'.repeat(100_000)}`],
    ],
    ['unreadable to the client', [`traceparent: ${TRACEPARENT}`, 'na me: é']],
  ])('headers that are %s start a new trace', async (_kind, lines) => {
    const { span, data, baggage } = await deliver(lines);
    expect([parentOf(span), span.links, data, baggage]).toEqual([undefined, [], 'hi', undefined]);
  });

  test('writes a frame that any client can read', async () => {
    const { nc, sdk, server } = await setup(client);
    const peer = await rawPeer(server, 'SUB out 1\r\n');
    nc.publish('out', 'hi', { reply: 'back', headers: headersFrom(client, { Unit: 'µs' }) });
    const [span] = sdk.ended;
    const headers = `NATS/1.0\r\nUnit: µs\r\ntraceparent: 00-${traceOf(span)}-${idOf(span)}-01\r\n\r\n`;
    await expect.poll(() => peer.received).toContain(`HMSG out 1 back 93 95\r\n${headers}hi\r\n`);
    peer.close();
  });

  test('forwarded headers leave with one traceparent, and stay as they were', async () => {
    const { nc, sdk } = await setup(client);
    const messages = collect(nc, 'out');
    const given = {
      Traceparent: TRACEPARENT,
      Xraceparent: TRACEPARENT,
      Tracestate: 'a=1',
      baggage: 'own=1',
      Id: '7',
    };
    const options = { headers: headersFrom(client, given), reply: '' };
    const before = options.headers.toString();
    await sdk.inSpan('job', () => nc.publish('out', '', options));
    await nc.flush();

    const span = await sdk.span('publish out');
    expect(headersIn(messages[0])).toEqual({
      baggage: ['own=1'],
      Id: ['7'],
      Traceparent: [`00-${traceOf(span)}-${idOf(span)}-01`],
    });
    expect(options.headers.toString()).toBe(before);
  });

  test.each([
    ['lower', [], ['traceparent', 'baggage']],
    ['lower', ['Traceparent', 'BAGGAGE'], ['Traceparent', 'BAGGAGE']],
    ['lower', ['Traceparent', 'traceparent'], ['Traceparent', 'traceparent', 'baggage']],
    ['canonical', [], ['Traceparent', 'Baggage']],
    ['canonical', ['Traceparent'], ['Traceparent', 'Baggage']],
    ['canonical', ['traceparent'], ['traceparent', 'Traceparent', 'Baggage']],
  ])("with headerCase %s and the application's %j, the names are %j", async (headerCase, own, names) => {
    const { nc, sdk } = await setup(client, { config: { headerCase } });
    const messages = collect(nc, 'out');
    const headers = headersFrom(client, Object.fromEntries(own.map((name) => [name, 'stale'])));
    const baggage = propagation.createBaggage({ tier: { value: 'gold' } });
    context.with(propagation.setBaggage(context.active(), baggage), () => nc.publish('out', '', { headers }));

    expect(parentOf(await sdk.span('process out'))).toBe(idOf(await sdk.span('publish out')));
    expect(messages[0].headers.keys()).toEqual(names);
    expect(`${messages[0].headers}`).not.toContain('stale');
  });

  test("the application's headers keep their bytes, in any encoding", async () => {
    const { nc, server } = await setup(client);
    const peer = await rawPeer(server, 'SUB out 1\r\n', 'latin1');
    const own = 'NATS/1.0\r\nX-City: K\xf6ln\r\nX-Cut: \xe6\x97\r\n';
    const headers = Object.assign(client.headers(), { encode: () => Buffer.from(`${own}\r\n`, 'latin1') });
    nc.publish('out', 'hi', { headers });
    await expect.poll(() => peer.received).toMatch(/-01\r\n\r\nhi\r\n$/);
    expect(peer.received).toContain(`\r\n${own}traceparent: 00-`);
    peer.close();
  });

  test("the client's parser, which takes quadratic time, never sees headers that the application does not read", async () => {
    const config = {
      captureHeaders: ['H7'],
      ignore: ({ headers }) => headers?.has('Probe'),
      processHook() {},
    };
    const { nc, sdk, server } = await setup(client, { config });
    const messages = collect(nc, 'in');
    const loop = (async () => {
      for await (const message of nc.subscribe('in', { max: 2 })) messages.push(message);
    })();
    await nc.flush();
    const lines = [
      ...Array.from({ length: 6000 }, (_, index) => `H${index}: é`),
      `traceparent: ${TRACEPARENT}`,
    ];
    (await rawPeer(server, frame('in', ...lines) + frame('in', ...lines, 'Probe: 1'))).close();
    await loop;
    await expect.poll(() => messages.length).toBe(4);

    expect(messages.map((message) => message._headers)).toEqual(Array(4).fill(undefined));
    const spans = await sdk.spans('process in', 2);
    expect(spans.map((span) => [parentOf(span), span.attributes['nats.message.header.h7']])).toEqual(
      Array(2).fill([SPAN, ['é']]),
    );
  });

  test('headers forwarded from outside any span continue their trace', async () => {
    const { nc, sdk } = await setup(client);
    nc.publish('out', '', { headers: headersFrom(client, { Traceparent: TRACEPARENT }) });
    expect([traceOf(sdk.ended[0]), parentOf(sdk.ended[0])]).toEqual([TRACE, SPAN]);
  });

  test('a message that only fits without trace headers goes without, to the byte', async () => {
    const { nc, sdk, warnings } = await setup(client, { server: 'max_payload: 1000' });
    const messages = collect(nc, 'big');
    for (const size of [918, 919, 1000]) nc.publish('big', new Uint8Array(size));
    nc.publish('big', 'é'.repeat(500));
    expect(() => nc.publish('big', new Uint8Array(1001))).toThrow(/max_payload/i);
    await nc.flush();

    expect(messages.map((message) => [message.data.length, Boolean(message.headers)])).toEqual([
      [918, true],
      [919, false],
      [1000, false],
      [1000, false],
    ]);
    expect(await sdk.points('nats.propagation.skipped')).toMatchObject([
      { value: 3, attributes: { 'nats.propagation.skip_reason': 'max_payload' } },
    ]);
    expect(warnings()).toEqual([expect.stringContaining('max_payload')]);
  });

  test('a server without headers gets none', async () => {
    const { nc, sdk, warnings } = await setup(client, { server: 'no_header_support: true' });
    nc.subscribe('echo', { callback: (_error, message) => message.respond(message.data) });
    expect(text(await nc.request('echo', 'hi'))).toBe('hi');
    expect(sdk.names()).toEqual(['process echo', 'request echo', 'respond']);
    expect(warnings()).toEqual([expect.stringContaining('does not support headers')]);
  });

  test('a subject that fills the control line keeps its connection', async () => {
    const { nc, warnings } = await setup(client);
    const messages = collect(nc, '>');
    nc.publish('a'.repeat(4093));
    await nc.flush();
    expect(messages).toHaveLength(1);
    expect(warnings()).toEqual([expect.stringContaining('left no room')]);
  });

  test('what a propagator or baggage holds cannot break out of its header', async () => {
    const { nc, warnings } = await setup(client);
    const messages = collect(nc, 'out');
    const baggage = propagation.createBaggage({ note: { value: 'a\r\nInjected: 1' } });
    context.with(propagation.setBaggage(context.active(), baggage), () => nc.publish('out'));
    usePropagator({
      inject(_context, carrier, setter) {
        setter.set(carrier, 'bad', 'a\r\nInjected: 1');
        setter.set(carrier, 'Injected: 1', 'a');
        setter.set(carrier, 'Good', 'yes');
      },
      extract: (base) => base,
      fields: () => [],
    });
    nc.publish('out');
    await nc.flush();
    expect(messages.map((message) => message.headers.keys())).toEqual([['traceparent', 'baggage'], ['good']]);
    expect(warnings()).toEqual([expect.stringContaining('not a valid NATS header')]);
  });
});
