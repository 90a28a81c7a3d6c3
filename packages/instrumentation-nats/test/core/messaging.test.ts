import { context, propagation, SpanKind, SpanStatusCode, trace } from '@opentelemetry/api';
import { suppressTracing } from '@opentelemetry/core';
import { describe, expect, test } from 'vitest';
import { CLIENTS } from '../support/clients.ts';
import { idOf, parentOf, traceOf } from '../support/sdk.ts';
import { collect, headersIn, setup, text, tick } from '../support/setup.ts';

describe.each(CLIENTS)('$name', (client) => {
  test('a publish and its callback are one trace', async () => {
    const { nc, sdk, server } = await setup(client);
    const messages = collect(nc, 'orders.>', { queue: 'billing' });
    await sdk.inSpan('checkout', () => nc.publish('orders.created.4711', 'größe'));

    const process = await sdk.span('process orders.created.{id}');
    const publish = await sdk.span('publish orders.created.{id}');
    expect(parentOf(publish)).toBe(idOf(await sdk.span('checkout')));
    expect(parentOf(process)).toBe(idOf(publish));
    expect(process.links.map((link) => link.context.spanId)).toEqual([idOf(publish)]);
    expect([publish.kind, process.kind]).toEqual([SpanKind.PRODUCER, SpanKind.CONSUMER]);

    const common = {
      'messaging.system': 'nats',
      'messaging.system.name': 'nats',
      'messaging.destination.name': 'orders.created.4711',
      'messaging.destination.template': 'orders.created.{id}',
      'messaging.message.body.size': 7,
      'messaging.client.id': `${nc.info.client_id}`,
      'server.address': '127.0.0.1',
      'server.port': server.port,
    };
    expect(publish.attributes).toEqual({
      ...common,
      'messaging.operation.name': 'publish',
      'messaging.operation.type': 'send',
    });
    expect(process.attributes).toEqual({
      ...common,
      'messaging.operation.name': 'process',
      'messaging.operation.type': 'process',
      'messaging.consumer.group.name': 'billing',
    });
    expect(text(messages[0])).toBe('größe');
    expect(headersIn(messages[0])).toEqual({ traceparent: [`00-${traceOf(publish)}-${idOf(publish)}-01`] });
  });

  test.each([{}, { noMux: true }, { noMux: true, reply: 'answers.here' }])(
    'a request with %j has three spans',
    async (options) => {
      const { nc, sdk } = await setup(client);
      nc.subscribe('prices.get', { callback: (_error, message) => message.respond('12') });
      expect(text(await nc.request('prices.get', 'a', { timeout: 5000, ...options }))).toBe('12');

      expect(sdk.names()).toEqual(['process prices.get', 'request prices.get', 'respond']);
      const [respond, process, request] = sdk.ended;
      expect([parentOf(respond), parentOf(process)]).toEqual([idOf(process), idOf(request)]);
      expect(respond.attributes['messaging.destination.temporary']).toBe(true);
    },
  );

  test('publishMessage and respondMessage are one span each', async () => {
    const { nc, sdk } = await setup(client);
    // 2.15 has neither.
    const publish = nc.publishMessage?.bind(nc) ?? (({ subject }) => nc.publish(subject));
    publish({ subject: 'a', data: new Uint8Array() });
    nc.subscribe('b', { callback: (_error, message) => nc.respondMessage?.(message) ?? message.respond() });
    await nc.request('b');
    expect(sdk.names()).toEqual(['process b', 'publish a', 'request b', 'respond']);
  });

  test.each([false, true])('requestMany, noMux %s, is one span that lasts for its replies', async (noMux) => {
    const { nc, sdk } = await setup(client);
    for (const name of ['a', 'b'])
      nc.subscribe('who', { callback: (_error, message) => message.respond(name) });
    const replies = await nc.requestMany('who', '', {
      strategy: 'count',
      maxMessages: 2,
      maxWait: 5000,
      noMux,
    });
    expect((await Array.fromAsync(replies)).map(text).sort()).toEqual(['a', 'b']);

    const request = sdk.ended.at(-1);
    expect([request.name, request.attributes['nats.request.reply_count']]).toEqual(['request who', 2]);
    expect((await sdk.spans('process who', 2)).map(parentOf)).toEqual([idOf(request), idOf(request)]);
    expect(sdk.ended).toHaveLength(5);
  });

  test('requestMany ends when it fails, is left early or is never read', async () => {
    const { nc, sdk } = await setup(client, { server: 'max_payload: 1000' });
    nc.subscribe('left', { callback: (_error, message) => message.respond() });
    collect(nc, 'unread');
    const read = async (...args) => Array.fromAsync(await nc.requestMany(...args));

    await expect(read('nobody')).rejects.toThrow(/503|no responders/);
    await expect(read('large', new Uint8Array(2000))).rejects.toThrow(/max_payload/i);
    for await (const reply of await nc.requestMany('left', '', { maxWait: 50_000 })) if (reply) break;
    await nc.requestMany('unread', '', { maxWait: 10 });

    const spans = await Promise.all(
      ['nobody', 'large', 'left', 'unread'].map((name) => sdk.span(`request ${name}`)),
    );
    expect(spans.map((span) => span.status.code === SpanStatusCode.ERROR)).toEqual([
      true,
      true,
      false,
      false,
    ]);
  });

  test("an inbox is in no name or metric, whoever's prefix it has", async () => {
    const { nc, sdk, connect } = await setup(client);
    nc.subscribe('ask', { callback: (_error, message) => nc.publish(message.reply, 'by hand') });
    await nc.flush();
    const peer = await connect({ inboxPrefix: 'private.ada' });
    await peer.request('ask');

    const inbox = client.createInbox('private.ada');
    const answers = collect(peer, inbox);
    peer.publish('ask', '', { reply: inbox });
    await expect.poll(() => answers).toHaveLength(1);

    expect(sdk.names()).toEqual([
      'process ask',
      'process ask',
      'publish ask',
      'request ask',
      'respond',
      'respond',
    ]);
    expect(JSON.stringify(await sdk.metrics())).not.toContain('private');
  });

  test('a subject that only resembles a reply subject is an ordinary one', async () => {
    const { nc, sdk } = await setup(client, { config: { subjects: ['orders.{id}.{event}'] } });
    const order = client.createInbox('orders');
    collect(nc, 'orders.*.created');
    nc.subscribe('ask', { callback: (_error, message) => nc.publish(message.reply) });
    for (const reply of [`${order}.status`, 'results']) nc.publish('ask', '', { reply });
    await nc.flush();
    nc.publish(`${order}.created`);
    await nc.flush();
    expect(sdk.names().filter((name) => !name.endsWith('ask'))).toEqual([
      'process orders.{id}.{event}',
      'publish orders.{id}.{event}',
      'publish results',
      'respond',
    ]);
  });

  test('a response from outside the handler stays in the trace of its request', async () => {
    const { nc, sdk } = await setup(client);
    const requests = collect(nc, 'later');
    const reply = nc.request('later', '', { timeout: 20_000 });
    const process = await sdk.span('process later');
    await sdk.inSpan('pool', () => requests[0].respond());
    await reply;
    expect(parentOf(await sdk.span('respond'))).toBe(idOf(process));
  });

  test('a message with no context starts a trace, even on a connection made inside one', async () => {
    const { sdk, connect } = await setup(client, { config: { ignoreSubjects: ['quiet'] } });
    const nc = await sdk.inSpan('connecting', () => connect());
    const active = [];
    nc.subscribe('quiet', { callback: () => active.push(trace.getActiveSpan()) });
    collect(nc, 'bare');
    nc.publish('quiet');
    context.with(suppressTracing(context.active()), () => nc.publish('bare'));
    expect([parentOf(await sdk.span('process bare')), active]).toEqual([undefined, [undefined]]);
  });

  test("a request's timeout has the caller in its stack trace", async () => {
    const { nc } = await setup(client);
    collect(nc, 'slow');
    const askForPrice = () => nc.request('slow', '', { timeout: 20 });
    await expect(askForPrice()).rejects.toHaveProperty('stack', expect.stringContaining('askForPrice'));
  });

  test('a reconnect is counted', async () => {
    const { sdk, server } = await setup(client, { connection: { maxReconnectAttempts: -1 } });
    await server.restart();
    await expect.poll(() => sdk.points('nats.connection.reconnects')).toMatchObject([{ value: 1 }]);
  });

  test('a request that fails says how', async () => {
    const { nc, sdk } = await setup(client);
    collect(nc, 'slow');
    await expect(nc.request('slow', '', { timeout: 20 })).rejects.toThrow(/timeout/i);
    await expect(nc.request('nobody')).rejects.toThrow(/503|no responders/);
    await expect(nc.request('nobody.either', '', { noMux: true })).rejects.toThrow(/503|no responders/);

    const failures = sdk.ended.filter((span) => span.status.code === SpanStatusCode.ERROR);
    expect(failures.map((span) => [span.name, span.attributes['error.type']])).toEqual([
      ['request slow', 'timeout'],
      ['request nobody', 'no_responders'],
      ['request nobody.either', 'no_responders'],
    ]);
  });

  test('an async callback keeps its span, with the baggage, until it settles', async () => {
    const { nc, sdk } = await setup(client);
    const seen = Promise.withResolvers();
    const release = Promise.withResolvers();
    nc.subscribe('jobs', {
      async callback() {
        await tick();
        seen.resolve([trace.getActiveSpan(), propagation.getActiveBaggage()?.getEntry('tier')?.value]);
        await release.promise;
      },
    });
    const baggage = propagation.createBaggage({ tier: { value: 'gold' } });
    context.with(propagation.setBaggage(context.active(), baggage), () => nc.publish('jobs'));

    const [active, tier] = await seen.promise;
    expect([active.name, active.ended, tier]).toEqual(['process jobs', false, 'gold']);
    release.resolve();
    expect(await sdk.span('process jobs')).toBe(active);
  });

  test('each `for await` body has its own span across awaits, and nothing else has', async () => {
    const { nc, sdk } = await setup(client);
    const active = () =>
      trace.getActiveSpan()?.attributes?.['messaging.destination.name'] ?? trace.getActiveSpan()?.name;

    async function work(subscription) {
      const seen = [];
      for await (const message of subscription) {
        seen.push(active());
        await tick();
        seen.push(active());
        if (message.subject.endsWith('2')) break;
      }
      return [...seen, active()];
    }

    await sdk.inSpan('caller', async () => {
      const loops = Promise.all([work(nc.subscribe('a.*')), work(nc.subscribe('b.*'))]);
      for (const subject of ['a.1', 'b.1', 'a.2', 'b.2']) nc.publish(subject);
      expect(await loops).toEqual([
        ['a.1', 'a.1', 'a.2', 'a.2', 'caller'],
        ['b.1', 'b.1', 'b.2', 'b.2', 'caller'],
      ]);
      expect(active()).toBe('caller');
    });
    const publishes = await sdk.spans('publish a.{id}', 2);
    expect((await sdk.spans('process a.{id}', 2)).map(parentOf)).toEqual(publishes.map(idOf));
  });
});
