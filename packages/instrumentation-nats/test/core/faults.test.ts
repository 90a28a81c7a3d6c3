import { describe, expect, test } from 'vitest';
import { CLIENTS } from '../support/clients.ts';
import { usePropagator } from '../support/sdk.ts';
import { setup, text } from '../support/setup.ts';

const explode = () => {
  throw new Error('boom');
};
const processor = (hooks) => ({ sdk: { processors: [{ onStart() {}, onEnd() {}, ...hooks }] } });

describe.each(CLIENTS)('$name', (client) => {
  async function exchange(nc) {
    nc.subscribe('by.callback', { callback: (_error, message) => message.respond(message.data) });
    const loop = (async () => {
      for await (const message of nc.subscribe('by.loop', { max: 1 })) message.respond(message.data);
    })();
    const headers = client.headers();
    headers.set('Own', '1');
    const replies = [await nc.request('by.callback', 'a'), await nc.request('by.loop', 'b', { headers })];
    await loop;
    return replies.map(text);
  }

  test.each([
    [
      'a hook that throws',
      { config: { publishHook: explode, processHook: explode } },
      /publishHook.*processHook/s,
    ],
    ['a hook that rejects', { config: { processHook: async () => explode() } }, /run processHook: boom/],
    ['a processor that throws at the start', processor({ onStart: explode }), /start a span: boom/],
    ['a processor that throws at the end', processor({ onEnd: explode }), /end a span: boom/],
    ['a sampler that throws', { sdk: { sampler: { shouldSample: explode } } }, /start a span: boom/],
  ])('%s is reported and does not reach the application', async (_what, options, report) => {
    const { nc, sdk, warnings } = await setup(client, options);
    expect(await exchange(nc)).toEqual(['a', 'b']);
    expect(warnings().join('\n')).toMatch(report);
    expect(await sdk.points('messaging.client.consumed.messages')).toHaveLength(2);
    // A span whose start throws is never handed to us, so we cannot end it.
    if (options.sdk?.processors?.[0].onStart === explode) sdk.open.clear();
  });

  test('a propagator that throws is reported and does not reach the application', async () => {
    const { nc, sdk, warnings } = await setup(client);
    usePropagator({ inject: explode, extract: explode, fields: explode });
    expect(await exchange(nc)).toEqual(['a', 'b']);
    expect(warnings().join('\n')).toMatch(/add trace headers: boom.*read trace headers: boom/s);
    expect(sdk.ended).toHaveLength(6);
  });
});
