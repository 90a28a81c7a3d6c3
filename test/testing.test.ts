import { expect, test } from 'vitest';
import { runNode } from './support/run.ts';

const PRELUDE = `
  import { createRequire } from 'node:module';
  import { logs, metrics, trace } from '@opentelemetry/api';
  import { registerInstrumentations } from 'spanrail';
  const require = createRequire(process.cwd() + '/');
  const print = (value) => console.log(JSON.stringify(value));
  const failure = async (check) => { try { await check(); return 'passed'; } catch (error) { return error.message; } };
  const meter = () => metrics.getMeter('shop');
  const about = (unit) => ({ unit, description: 'For a test' });
  const orders = (name = 'shop.order.placed') => meter().createCounter(name, about('{order}'));
`;
const TESTING = `import { captureTelemetry } from 'spanrail/testing';`;

/** Runs a user's test file, and returns what it printed. */
async function printed(source: string, env: NodeJS.ProcessEnv = {}) {
  const { stdout, stderr, code } = await runNode(['--input-type=module', '-e', PRELUDE + source], { env });
  expect(code, stderr).toBe(0);
  return { values: stdout.split('\n').flatMap((line) => (line ? [JSON.parse(line)] : [])), stderr };
}

test("captures all three signals under the service's own options, in place of its exporters", async () => {
  const { values, stderr } = await printed(`${TESTING}
    registerInstrumentations({
      serviceName: 'orders',
      traceExporter: { export: () => print('exported'), shutdown: async () => {} },
      policy: { attributes: { 'tenant.id': { maxValues: 5 } } },
    });
    const telemetry = captureTelemetry();
    trace.getTracer('shop').startSpan('place order', { attributes: { 'shop.region': 'eu' } }).end();
    logs.getLogger('shop').emit({ body: 'placed' });
    orders().add(2, { 'tenant.id': 'acme' });
    print(telemetry.assertSpan('place order', { 'shop.region': 'eu' }).resource.attributes['service.name']);
    print(telemetry.logs().map((record) => record.body));
    print(await telemetry.metrics());
    telemetry.assertNoViolations();
  `);

  expect(values).toEqual([
    'orders',
    ['placed'],
    [{ name: 'shop.order.placed', unit: '{order}', attributes: { 'tenant.id': 'acme' }, value: 2 }],
  ]);
  expect(stderr).toBe('');
});

test('totals last over reads and start again at reset(), for every kind', async () => {
  const { values } = await printed(`${TESTING}
    const telemetry = captureTelemetry();
    const [counter, histogram] = [orders(), meter().createHistogram('shop.order.value', about('{cent}'))];
    const gauge = meter().createGauge('shop.queue.depth', about('{order}'));
    meter().createObservableUpDownCounter('shop.cart.open', about('{cart}')).addCallback((result) => result.observe(7));
    async function round() {
      counter.add(1); histogram.record(10); gauge.record(3);
      print(Object.fromEntries((await telemetry.metrics()).map(({ name, value, count }) => [name, count ? [value, count] : value])));
    }
    await round(); await round();
    counter.add(100);
    trace.getTracer('shop').startSpan('place order').end();
    await telemetry.reset();
    await round();
    print(telemetry.spans().length);
  `);

  const once = {
    'shop.order.placed': 1,
    'shop.order.value': [10, 1],
    'shop.queue.depth': 3,
    'shop.cart.open': 7,
  };
  expect(values).toEqual([once, { ...once, 'shop.order.placed': 2, 'shop.order.value': [20, 2] }, once, 0]);
});

test('a failed assertion prints what was recorded instead', async () => {
  const { values } = await printed(`${TESTING}
    const telemetry = captureTelemetry();
    print(await failure(() => telemetry.assertSpan('place order')));
    orders().add(1, { method: 'card', region: 'eu' });
    orders().add(2, { method: 'card', region: 'us' });
    for (const expected of [{ attributes: { method: 'card' }, value: 3 }, { attributes: { method: 'invoice' } }, { value: 1 }, { method: 'card' }])
      print(await failure(() => telemetry.assertMetric('shop.order.placed', expected)));
  `);

  const recorded = `Recorded instead:
  shop.order.placed {"method":"card","region":"eu"} = 1
  shop.order.placed {"method":"card","region":"us"} = 2`;
  expect(values).toEqual([
    'Expected the span place order. None was recorded.',
    'passed',
    `Expected the metric shop.order.placed {"method":"invoice"}. ${recorded}`,
    `Expected the metric shop.order.placed = 1. ${recorded}`,
    expect.stringMatching(/unknown key "method" in assertMetric/),
  ]);
});

test('a violation fails the test in which it happens, and one at import fails them all', async () => {
  const { values } = await printed(`${TESTING}
    registerInstrumentations();
    const counter = orders('shop.ordersPlaced');
    const telemetry = captureTelemetry();
    for (const attributes of [{ 'user.id': 'u1' }, {}, { 'user.id': 'u1' }]) {
      await telemetry.reset();
      counter.add(1, attributes);
      print(telemetry.violations().map(({ rule }) => rule));
    }
    print(await failure(telemetry.assertNoViolations));
  `);

  const both = ['metric-name-format', 'attribute-identifier'];
  expect(values.slice(0, 3)).toEqual([both, ['metric-name-format'], both]);
  expect(values[3]).toMatch(/Name it "shop.orders_placed"[^]*policy\.attributes/);
});

test('the CommonJS build captures what the ESM build started', async () => {
  const { values } = await printed(`import 'spanrail/testing';
    registerInstrumentations();
    orders().add(1);
    print((await require('spanrail/testing').captureTelemetry().metrics()).length);
  `);

  expect(values).toEqual([1]);
});

test.each([
  ['it was imported too late', 'registerInstrumentations();', {}],
  ['the SDK is disabled', '', { OTEL_SDK_DISABLED: 'true' }],
])('says why there is nothing to capture when %s', async (_why, before, env) => {
  const { values } = await printed(
    `${before} print(await failure((await import('spanrail/testing')).captureTelemetry));`,
    env,
  );

  expect(values).toEqual([expect.stringContaining("Import 'spanrail/testing' before")]);
});

test("waitForSpan waits in real time, fails with assertSpan's message, and leaves no timer", async () => {
  const { values } = await printed(`${TESTING}
    import { mock } from 'node:test';
    const telemetry = captureTelemetry();
    const timers = () => process.getActiveResourcesInfo().filter((type) => type === 'Timeout');
    const end = (outcome) => trace.getTracer('shop').startSpan('charge', { attributes: { outcome } }).end();
    mock.timers.enable();
    const acked = telemetry.waitForSpan('charge', { outcome: 'ack' });
    await telemetry.reset();
    end('nak');
    await telemetry.waitForSpan('charge');
    end('ack');
    print([(await acked).attributes, timers()]);
    print([await failure(() => telemetry.waitForSpan('charge', { outcome: 'term' })), timers()]);
    print(await failure(() => telemetry.assertSpan('charge', { outcome: 'term' })));
  `);
  expect(values).toEqual([
    [{ outcome: 'ack' }, []],
    [values[2], []],
    expect.stringContaining('Recorded instead'),
  ]);
});
