import { SpanStatusCode, trace } from '@opentelemetry/api';
import { describe, expect, test } from 'vitest';
import { CLIENTS } from '../support/clients.ts';
import { idOf, parentOf } from '../support/sdk.ts';
import { setup, text, tick } from '../support/setup.ts';

describe.each(CLIENTS)('$name', (client) => {
  async function setupService() {
    const context = await setup(client);
    return { ...context, service: await client.addService(context.nc, { name: 'prices', version: '1.0.0' }) };
  }

  async function answer(message) {
    await tick();
    message.respond(trace.getActiveSpan().isRecording() ? idOf(trace.getActiveSpan()) : 'ended');
  }

  test.each([
    ['a handler', (group) => group.addEndpoint('get', (_error, message) => answer(message))],
    [
      'a loop',
      async (group) => {
        for await (const message of group.addEndpoint('get')) await answer(message);
      },
    ],
  ])('an endpoint with %s has one span, active until it is done', async (_way, serve) => {
    const { nc, sdk, service } = await setupService();
    serve(service.addGroup('prices'));
    const reply = await nc.request('prices.get');

    const process = await sdk.span('process prices.get');
    expect([text(reply), parentOf(process)]).toEqual([
      idOf(process),
      idOf(await sdk.span('request prices.get')),
    ]);
    expect(process.attributes['messaging.consumer.group.name']).toBe('q');
    expect(sdk.names()).toEqual(['process prices.get', 'request prices.get', 'respond']);
  });

  test.each([
    ['a 404', (message) => message.respondError(404, 'no such thing'), '404', undefined],
    ['a 503', (message) => message.respondError(503, 'no such thing'), '503', '503'],
    ['a throw', () => JSON.parse('no such thing'), '500', 'SyntaxError'],
  ])(
    '%s fails the request, and the handler if the fault is its own',
    async (_what, handle, code, handlerError) => {
      const { nc, sdk, service } = await setupService();
      service.addEndpoint('get', (_error, message) => handle(message));
      expect((await nc.request('get')).headers.get('Nats-Service-Error-Code')).toBe(code);

      const process = await sdk.span('process get');
      expect(await sdk.span('request get')).toMatchObject({
        status: { code: SpanStatusCode.ERROR, message: expect.stringContaining('no such thing') },
        attributes: { 'error.type': code },
      });
      expect(process.attributes['error.type']).toBe(handlerError);
      expect(parentOf(await sdk.span('respond'))).toBe(idOf(process));
    },
  );

  test('discovery makes no spans and gets no headers', async () => {
    const { nc, sdk } = await setupService();
    const replies = [await nc.request('$SRV.PING'), await nc.request('$SRV.STATS.prices')];
    expect([replies.map((reply) => reply.headers), sdk.names()]).toEqual([[undefined, undefined], []]);
  });
});
