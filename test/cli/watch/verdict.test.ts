import { describe, expect, onTestFinished, test } from 'vitest';
import { startNatsServer } from '../../support/nats-server.ts';
import { project } from '../project.ts';
import { counters, spans } from './otlp.ts';
import { listed, reportOf, reportOn } from './session.ts';

const SPANRAIL = `require('spanrail').registerInstrumentations({ serviceName: 'orders' });`;
const BURST = `for (let count = 0; count < 100; count++) require('@opentelemetry/api').trace.getTracer('app').startSpan('work').end();`;
const SMALL_QUEUE = { OTEL_BSP_MAX_QUEUE_SIZE: '10', OTEL_BSP_MAX_EXPORT_BATCH_SIZE: '10' };

async function watchApp(app: string, env?: NodeJS.ProcessEnv) {
  const command = ['watch', '--port', '0', '--json', '--', process.execPath, 'app.cjs'];
  return reportOf(await project({ 'app.cjs': app }).run(command, env));
}

describe('dropped telemetry', () => {
  test('is a finding, with the service and the number', async () => {
    const { findings, received } = await watchApp(SPANRAIL + BURST, SMALL_QUEUE);
    expect(findings).toMatchObject([
      { rule: 'telemetry-dropped', service: 'orders', target: 'traces', count: 100 - received.spans },
    ]);
  });

  test.each([
    ['with metrics off', SPANRAIL + BURST, { OTEL_METRICS_EXPORTER: 'none' }],
    ['before process.exit()', `${SPANRAIL} setTimeout(() => { ${BURST} process.exit(); }, 1);`, {}],
    [
      'by a plain SDK that measures itself',
      `const sdk = new (require('@opentelemetry/sdk-node').NodeSDK)({ serviceName: 'orders' }); sdk.start(); ${BURST} sdk.shutdown();`,
      { OTEL_NODE_EXPERIMENTAL_SDK_METRICS: 'true' },
    ],
  ])('is found %s', async (_how, app, env) => {
    const { findings } = await watchApp(app, { ...SMALL_QUEUE, ...env });
    expect(listed(findings)).toEqual(['telemetry-dropped traces']);
  });

  test('is found when the last export, at process.exit(), fails', async () => {
    // In its first tick the exporter is not ready to send.
    const { findings } = await watchApp(`${SPANRAIL} ${BURST} process.exit();`);
    expect(listed(findings)).toContain('telemetry-dropped traces');
  });

  test('does not include metrics that process.exit() left uncollected', async () => {
    const count = `require('@opentelemetry/api').metrics.getMeter('app').createCounter('shop.order.placed', { unit: '{order}', description: 'Orders' }).add(1);`;
    const { findings } = await watchApp(
      `${SPANRAIL} setTimeout(() => { ${BURST} ${count} process.exit(); }, 1);`,
    );
    expect(findings).toEqual([]);
  });

  test('a repeated total counts once, and neither 0 nor a success is a drop', async () => {
    const failed = { 'error.type': 'queue_full' };
    const metrics = counters('orders', [
      { name: 'otel.sdk.processor.log.processed', unit: '{log_record}', points: [failed, {}], value: 7 },
      { name: 'otel.sdk.processor.span.processed', unit: '{span}', points: [failed], value: 0 },
    ]);
    const { findings } = await reportOn([metrics, metrics]);
    expect(findings).toMatchObject([{ rule: 'telemetry-dropped', target: 'logs', count: 7 }]);
  });
});

describe('a handler', () => {
  /** Handles 30 messages, and fails on all but the first `successes`. */
  async function watchHandler(successes: number, options: object, env?: NodeJS.ProcessEnv) {
    const server = await startNatsServer();
    onTestFinished(server.stop);
    const app = `
      const instrumentations = [new (require('spanrail/nats').NatsInstrumentation)()];
      require('spanrail').registerInstrumentations({ serviceName: 'orders', instrumentations, ...${JSON.stringify(options)} });
      process.on('unhandledRejection', () => {});
      require('nats').connect({ servers: '${server.url}' }).then(async (nc) => {
        let handled = 0;
        nc.subscribe('orders.placed', { async callback() { if (++handled > ${successes}) throw new Error('no'); } });
        for (let count = 0; count < 30; count++) nc.publish('orders.placed');
        await nc.drain();
      });`;
    return watchApp(app, env);
  }

  /** A service that runs `work` on a `consumer`, which has one message on `orders.WORD` for each word. */
  async function withOrders(words: string[], work: string) {
    const server = await startNatsServer();
    onTestFinished(server.stop);
    return `
      const instrumentations = [new (require('spanrail/nats').NatsInstrumentation)()];
      require('spanrail').registerInstrumentations({ serviceName: 'orders', instrumentations });
      require('nats').connect({ servers: '${server.url}' }).then(async (nc) => {
        const { streams, consumers } = await nc.jetstreamManager();
        await streams.add({ name: 'ORDERS', subjects: ['orders.>'] });
        await consumers.add('ORDERS', { durable_name: 'billing', ack_policy: 'explicit' });
        for (const word of ${JSON.stringify(words)}) await nc.jetstream().publish('orders.' + word);
        const consumer = await nc.jetstream().consumers.get('ORDERS', 'billing');
        ${work}
        await nc.drain();
      });`;
  }

  test.each([
    ['spans and metrics', {}],
    ['spans alone', { OTEL_METRICS_EXPORTER: 'none' }],
    ['metrics alone', { OTEL_TRACES_SAMPLER: 'always_off' }],
  ])('that always fails is found in %s', async (_where, env) => {
    expect((await watchHandler(0, {}, env)).findings).toMatchObject([
      { rule: 'handler-failing', service: 'orders', target: 'process orders.placed', count: 30 },
    ]);
  });

  test('that succeeds once is no finding, even if sampling keeps only its failures', async () => {
    const { findings, operations } = await watchHandler(1, { sampling: { ratio: 0, keepErrors: true } });
    expect(operations).toContainEqual(expect.objectContaining({ count: 29, errors: 29 }));
    expect(findings).toEqual([]);
  });

  test.each([
    ['always naks is found in spans', 'nak', { OTEL_METRICS_EXPORTER: 'none' }],
    ['always naks is found in metrics', 'nak', { OTEL_TRACES_SAMPLER: 'always_off' }],
    ['naks, and acks the retry, is no finding', 'ack', {}],
  ])('that %s', async (_what, second, env) => {
    const app = await withOrders(
      ['placed'],
      `
      for await (const message of await consumer.consume()) {
        message[message.redelivered ? '${second}' : 'nak']();
        if (message.redelivered) break;
      }`,
    );
    const { findings } = await watchApp(app, env);
    expect(listed(findings)).toEqual(second === 'nak' ? ['handler-failing process orders.placed'] : []);
  });

  test.each([
    ['spans', { OTEL_METRICS_EXPORTER: 'none' }],
    ['metrics', { OTEL_TRACES_SAMPLER: 'always_off' }],
  ])('is judged by the outcomes in its %s', async (_where, env) => {
    const words = ['ack', 'term', 'defer', 'forget'];
    const app = await withOrders(
      words,
      `
      for await (const message of await consumer.fetch({ max_messages: ${words.length} })) {
        const word = message.subject.slice('orders.'.length);
        if (word === 'defer') message.nak(60_000);
        else message[word]?.();
      }`,
    );
    const { findings, advice } = await watchApp(app, env);
    expect(listed(findings)).toEqual(
      ['defer', 'term'].map((word) => `handler-failing process orders.${word}`),
    );
    expect(listed(advice)).toEqual(['handler-failing process orders.forget']);
  });

  test('on Spanrail 0.2, which sends no outcome, is judged by its answers', async () => {
    const handled = (subject, trace, answers) =>
      ['process', ...answers].map((operation, index) => ({
        name: `${operation} ${subject}`,
        trace,
        id: index + 1,
        kind: index === 0 ? 'consumer' : 'client',
        attributes: { 'messaging.operation.name': operation, 'messaging.destination.template': subject },
      }));
    const { findings, advice } = await reportOn([
      spans('orders', [
        ...handled('naks', 1, ['nak']),
        ...handled('retries', 2, ['nak', 'ack']),
        ...handled('core', 3, []),
      ]),
    ]);
    expect(listed([...findings, ...advice])).toEqual(['handler-failing process naks']);
  });

  test('counts each message once, with its wait, under next() and withBatch', async () => {
    // The producer's spans are left out, so the wait can come only from the consumer's.
    const app = await withOrders(
      [],
      `
      const { suppressTracing } = require('@opentelemetry/core');
      const { context } = require('@opentelemetry/api');
      for (const _ of 'ab') await context.with(suppressTracing(context.active()), () => nc.jetstream().publish('orders.placed'));
      const messages = [await consumer.next(), await consumer.next()];
      require('spanrail/nats').withBatch(messages, () => {});
      for (const message of messages) message.ack();`,
    );
    const { findings, subjects, operations, queues } = await watchApp(app);
    expect(findings).toEqual([]);
    expect(subjects).toMatchObject([{ publishers: [], consumers: [{ operation: 'process', count: 2 }] }]);
    expect(queues).toMatchObject([
      { name: 'process orders.placed', wait: { count: 2 }, processing: { count: 2 } },
    ]);
    expect(Object.fromEntries(operations.map(({ name, count }) => [name, count]))).toEqual({
      'receive orders.placed': 2,
      'process orders.placed': 2,
      'process orders.placed (batch)': 1,
      'ack orders.placed': 2,
    });
  });

  test('of HTTP requests is judged too, and a failing call to another service is not', async () => {
    const attributes = { 'http.request.method': 'GET' };
    const { findings } = await reportOn([
      spans('web', [
        { name: 'GET /cart', id: 1, kind: 'server', attributes, error: 'down' },
        { name: 'GET', id: 2, parent: 1, kind: 'client', attributes, error: 'down' },
      ]),
    ]);
    expect(listed(findings)).toEqual(['handler-failing GET /cart']);
  });
});
