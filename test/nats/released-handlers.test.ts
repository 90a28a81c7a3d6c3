import { mkdtempSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { context, trace } from '@opentelemetry/api';
import { expect, onTestFinished, test } from 'vitest';
import { CLIENTS } from '../../packages/instrumentation-nats/test/support/clients.ts';
import { setup } from '../../packages/instrumentation-nats/test/support/setup.ts';
import { buildRelease, hasRelease, VERSIONS } from '../support/release.ts';

test.skipIf(!hasRelease).each(VERSIONS)(
  'an open subscription has one active span as this copy and %s take turns',
  async (version) => {
    const folder = mkdtempSync(join(import.meta.dirname, '../.samples-'));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    await buildRelease(folder, version);
    const { nc, sdk, instrumentation: current } = await setup(CLIENTS[0]);
    const released = new (await import(join(folder, 'release.mjs'))).NatsInstrumentation();
    released.setTracerProvider(sdk.tracerProvider);
    onTestFinished(() => released.disable());

    const active = {};
    const subscribe = (subject) =>
      nc.subscribe(subject, { callback: () => void (active[subject] = trace.getSpan(context.active())) });
    async function expectOneSpanEach(subject) {
      nc.publish(subject);
      await nc.flush();
      const spans = sdk.ended.splice(0);
      expect(spans.map((span) => span.name)).toEqual([`publish ${subject}`, `process ${subject}`]);
      expect(active[subject]).toBe(spans[1]);
    }

    subscribe('first');
    await expectOneSpanEach('first');
    current.disable();
    subscribe('second');
    await expectOneSpanEach('first');
    await expectOneSpanEach('second');
    current.enable();
    await expectOneSpanEach('first');
    await expectOneSpanEach('second');
  },
);
