import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { startCollector } from '../support/collector.ts';
import { buildRelease, hasRelease, VERSIONS } from '../support/release.ts';
import { runNode } from '../support/run.ts';
import { CLIENTS, expectTraced } from './app.ts';

describe.skipIf(!hasRelease).each(VERSIONS)('beside a copy of %s', (version) => {
  // Inside the checkout, so that both copies resolve the same OpenTelemetry packages.
  const folder = join(import.meta.dirname, `../.samples-${version}-${process.pid}`);
  const LOAD = {
    released: `await import(${JSON.stringify(join(folder, 'release.mjs'))})`,
    current: `{ ...(await import('spanrail')), ...(await import('spanrail/nats')) }`,
  };
  beforeAll(() => (mkdirSync(folder), buildRelease(folder, version)));
  afterAll(() => rmSync(folder, { recursive: true }));

  describe.each([
    ['released', 'current'],
    ['current', 'released'],
  ] as const)('%s first', (first, second) => {
    const bothRegistered = `
      const first = ${LOAD[first]};
      const one = new first.NatsInstrumentation();
      first.registerInstrumentations({ instrumentations: [one] });
      const second = ${LOAD[second]};
      const two = new second.NatsInstrumentation();
      second.registerInstrumentations({ instrumentations: [two] });`;

    const app = (setUp: string) => ({
      args: ['main.mjs'],
      files: {
        'main.mjs': `${setUp}
          const { default: exchange } = await import('./exchange.cjs');
          await exchange((await import('CLIENT')).connect);`,
      },
    });

    test.each(CLIENTS)('%s makes each span and measurement once', (client) =>
      expectTraced(app(bothRegistered), client, folder),
    );

    test.each(['one', 'two'])('the other instance traces once %s is disabled', (instance) =>
      expectTraced(app(`${bothRegistered} ${instance}.disable();`), CLIENTS[1]!, folder),
    );

    test('one guard limits the series, and both copies report its violations', async () => {
      const script = join(folder, `guard-${first}.mjs`);
      writeFileSync(
        script,
        `import { metrics } from '@opentelemetry/api';
        const first = (${LOAD[first]}).registerInstrumentations({ policy: { maxValuesPerAttribute: 5 } });
        const second = (${LOAD[second]}).registerInstrumentations();
        const orders = metrics.getMeter('shop').createCounter('shop.order.placed', { unit: '{order}' });
        for (const letter of 'abcdefghijklmnopqrst') orders.add(1, { 'shop.tenant': letter });
        console.log(JSON.stringify([first.report(), second.report()]));
        await second.shutdown();`,
      );
      const collector = await startCollector();
      const { stdout, code } = await runNode([script], { env: collector.env });

      expect(code).toBe(0);
      const [byFirst, bySecond] = JSON.parse(stdout);
      expect(byFirst.violations).toContainEqual(expect.objectContaining({ rule: 'attribute-cardinality' }));
      expect(bySecond).toEqual(byFirst);
      const values = collector.series('shop.order.placed').map((series) => series.value);
      expect(values).toEqual([1, 1, 1, 1, 1, 15]);
    });
  });
});
