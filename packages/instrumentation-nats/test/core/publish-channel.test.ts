import { AlwaysOffSampler } from '@opentelemetry/sdk-trace';
import { describe, expect, test } from 'vitest';
import { CLIENTS } from '../support/clients.ts';
import { listen } from '../support/listen.ts';
import { setup } from '../support/setup.ts';
import { setupStream } from '../support/stream.ts';

const SETTINGS = Object.entries({
  traced: {},
  'sampled out': { sdk: { sampler: new AlwaysOffSampler() } },
  ignored: { config: { ignoreSubjects: ['orders.>'] } },
});

describe.each(CLIENTS)('$name', (client) => {
  test.each(SETTINGS)(
    'each message that is %s reaches the channel once, and no reply or rejected message does',
    async (_, options) => {
      const { nc, js } = await setupStream(client, options);
      const heard = listen();
      nc.subscribe('prices.quote', { callback: (_error, msg) => void msg.respond('reply') });

      nc.publish('orders.created', 'core');
      await nc.request('prices.quote', 'mux');
      await nc.request('prices.quote', 'noMux', { noMux: true, timeout: 20_000 });
      expect(() => nc.publish('orders.created', new Uint8Array(2 ** 21))).toThrow(/payload/i);

      const buffer = new TextEncoder().encode('stored');
      const stored = js.publish('orders.created', buffer, { msgID: 'one' });
      buffer.fill(0);
      await stored;
      await js.publish('orders.created', 'duplicate', { msgID: 'one' });
      await expect(js.publish('orders.created', 'refused', { expect: { lastSequence: 9 } })).rejects.toThrow(
        'wrong',
      );

      expect(heard).toEqual([
        'orders.created core',
        'prices.quote mux',
        'prices.quote noMux',
        'orders.created stored',
      ]);
    },
  );

  test('what a listener publishes has a span of its own, and disable() silences the channel', async () => {
    const { nc, sdk, instrumentation } = await setup(client);
    const heard = listen(({ subject }) => subject === 'orders.created' && nc.publish('audit.logged'));
    nc.publish('orders.created');
    instrumentation.disable();
    nc.publish('orders.created');

    expect(heard).toEqual(['orders.created ', 'audit.logged ']);
    expect(sdk.ended.map((span) => span.name)).toEqual(['publish audit.logged', 'publish orders.created']);
  });
});
