import { captureTelemetry } from '../../sdk/src/testing.ts';
import { readFileSync } from 'node:fs';
import { SpanStatusCode } from '@opentelemetry/api';
import { NatsInstrumentation } from '@spanrail/instrumentation-nats';
import { defineError, withSpan } from '@spanrail/sdk';
import { beforeEach, describe, expect, onTestFinished, test } from 'vitest';
import { captureWarnings, CLIENTS, headersOf, reject, useServer } from './setup.ts';

const instrumentation = new NatsInstrumentation();
const telemetry = captureTelemetry({ instrumentations: [instrumentation] });
const setup = useServer();
const Declined = defineError({
  domain: 'shop.example',
  reason: 'DECLINED',
  code: 'FAILED_PRECONDITION',
  message: 'Declined',
});
const named = (name) => telemetry.spans().filter((span) => span.name === name);
const traceOf = (span) => span.spanContext().traceId;

beforeEach(() => telemetry.reset());

describe.each(CLIENTS)('with %s', (client) => {
  test("a worker's backlog follows the server while its handler hangs, until the last worker stops", async () => {
    instrumentation.setConfig({ consumerPollIntervalMs: 20 });
    onTestFinished(() => instrumentation.setConfig({}));
    const { dlq, nc, publish, stream } = await setup(client);
    instrumentation.instrument(nc);
    const backlog = async () =>
      (await telemetry.metrics())
        .filter(
          ({ name, attributes }) =>
            name.startsWith('nats.consumer.') && attributes['nats.stream.name'] === stream,
        )
        .map(({ value }) => value);
    const hang = Promise.withResolvers();
    const idle = await dlq.consume('billing', () => {});
    await idle.stop();
    expect(await backlog()).toEqual([]);

    const hung = await dlq.consume('billing', () => hang.promise);
    for (const _ of 'abcd') await publish();
    await expect.poll(backlog).toEqual([3, 1]);
    await (await dlq.consume('billing', () => {})).stop();
    expect(await backlog()).toHaveLength(2);
    hang.resolve();
    await hung.stop();
    expect(await backlog()).toEqual([]);
  });

  test("the advisory collector's backlog is the advisories that wait, and ends with it", async () => {
    instrumentation.setConfig({ consumerPollIntervalMs: 20 });
    onTestFinished(() => instrumentation.setConfig({}));
    const { dlq, nc, admin, jsm, publish, all, stream } = await setup(client);
    instrumentation.instrument(nc);
    const backlog = async () =>
      (await telemetry.metrics())
        .filter(({ name }) => name.startsWith('nats.consumer.'))
        .filter(({ attributes }) => attributes['nats.stream.name'] === `${stream}_DLQ_ADVISORIES`)
        .map(({ value }) => value);
    await (await dlq.collectAdvisories()).stop();
    await jsm.consumers.add(stream, { durable_name: 'legacy', ack_policy: 'explicit' });
    const legacy = await admin.jetstream().consumers.get(stream, 'legacy');
    for (const _ of 'abcdef') await publish().then(async () => (await legacy.next()).term());

    const collector = await dlq.collectAdvisories();
    await expect.poll(() => all()).toHaveLength(6);
    await expect.poll(backlog).toEqual([0, 0]);
    await collector.stop();
    expect(await backlog()).toEqual([]);
  });

  const endings = (subject) =>
    named(`process ${subject}`).map(({ attributes, status }) => [
      attributes['nats.message.outcome'],
      attributes['error.type'],
      status.code === SpanStatusCode.ERROR,
    ]);

  /** Delivers the messages once with no record of an attempt, which is what a worker that dies leaves behind. */
  async function interrupt({ dlq, admin, publish, stream }, count) {
    await (await dlq.consume('billing', () => {}, { maxAttempts: 1 })).stop();
    const consumer = await admin.jetstream().consumers.get(stream, 'billing');
    const messages = [];
    while (messages.length < count) messages.push(await publish().then(() => consumer.next()));
    for (const message of messages) message.nak();
    await admin.flush();
    await telemetry.reset();
  }

  test("each attempt has its answer as the outcome, and a failed one has the handler's error", async () => {
    const { dlq, nc, publish, settled, subject } = await setup(client);
    instrumentation.instrument(nc);
    const handler = (message) => {
      if (message.string() === 'bad') throw new RangeError('no such card');
    };
    await dlq.consume('billing', handler, { maxAttempts: 2, backoffMs: 1 });
    for (const data of ['good', 'bad']) await publish(data);
    await settled();
    await expect
      .poll(() => endings(subject))
      .toEqual([
        ['ack', undefined, false],
        ['nak', 'RangeError', true],
        ['ack', 'RangeError', true],
      ]);
    const attributes = { 'nats.message.outcome': 'ack', 'error.type': 'RangeError' };
    await telemetry.assertMetric('messaging.process.duration', { attributes, count: 1 });
  });

  test('a message that is handed back unattempted is no failure', async () => {
    const context = await setup(client);
    const { dlq, nc, jsm, stream, subject } = context;
    instrumentation.instrument(nc);
    await interrupt(context, 2);
    // Interrupted messages run one at a time, so the second waits while the first hangs.
    const [started, hang] = [Promise.withResolvers(), Promise.withResolvers()];
    const worker = await dlq.consume('billing', () => (started.resolve(), hang.promise), { concurrency: 2 });
    await started.promise;
    await expect
      .poll(async () => (await jsm.consumers.info(stream, 'billing')).delivered.consumer_seq)
      .toBe(4);
    await nc.flush();
    const stopped = worker.stop();
    hang.resolve();
    await stopped;
    expect(endings(subject).toSorted()).toEqual([
      ['ack', undefined, false],
      ['nak', undefined, false],
    ]);
  });

  test('a message that is moved to the queue without an attempt has the error of its entry', async () => {
    const context = await setup(client);
    const { dlq, nc, jsm, stream, subject } = context;
    instrumentation.instrument(nc);
    await jsm.consumers.add(stream, { durable_name: 'billing', ack_policy: 'explicit', max_deliver: 2 });
    await interrupt(context, 1);
    await dlq.consume('billing', () => {}, { maxAttempts: 1 });
    await expect.poll(() => endings(subject)).toEqual([['ack', 'WORKER_DIED', true]]);
  });

  test('a failure, its entry and its replay are tied together, and the queue adds no other span', async () => {
    const warnings = captureWarnings();
    const { dlq, nc, publish, settled, all, subject, stream } = await setup(client);
    instrumentation.instrument(nc);
    let broken = true;
    await withSpan('start worker', () =>
      dlq.consume('billing', async () => {
        await nc.flush();
        withSpan('charge card', () => {});
        if (broken) throw new Declined();
      }),
    );
    await publish();
    await settled();
    const [entry] = await all();
    await expect.poll(() => named(`process ${subject}`)).toHaveLength(1);
    const [failed] = named(`process ${subject}`);
    expect(failed.status.code).toBe(SpanStatusCode.ERROR);
    expect(failed.attributes).toMatchObject({
      'error.type': 'DECLINED',
      'spanrail.dead_letter.id': entry.id,
    });
    expect(named('charge card')[0].parentSpanContext.spanId).toBe(failed.spanContext().spanId);
    expect(entry).toMatchObject({
      traceId: traceOf(named(`publish ${subject}`)[0]),
      attempts: 1,
      error: { type: 'DECLINED' },
    });

    await telemetry.assertMetric('messaging.process.duration', { attributes: { 'error.type': 'DECLINED' } });
    const ofQueue = { 'nats.stream.name': stream };
    await telemetry.assertMetric('spanrail.dead_letter.entry.count', { attributes: ofQueue, value: 1 });
    await telemetry.assertMetric('spanrail.dead_letter.stored', {
      attributes: { ...ofQueue, 'error.type': 'DECLINED' },
      value: 1,
    });

    broken = false;
    await dlq.replay(entry.id);
    await expect.poll(() => named(`process ${subject}`)).toHaveLength(2);
    const [replay] = named(`replay ${stream}`);
    expect(replay.links.map((link) => link.context)).toMatchObject([
      { traceId: entry.traceId, spanId: failed.spanContext().spanId },
    ]);
    expect(traceOf(named(`process ${subject}`)[1])).toBe(traceOf(replay));
    await telemetry.assertMetric('spanrail.dead_letter.replays', { attributes: ofQueue, value: 1 });
    await telemetry.assertMetric('spanrail.dead_letter.oldest.age', { attributes: ofQueue, value: 0 });

    expect(new Set(telemetry.spans().map((span) => span.name))).toEqual(
      new Set([
        'start worker',
        'charge card',
        `replay ${stream}`,
        ...['publish', 'process', 'ack'].map((verb) => `${verb} ${subject}`),
      ]),
    );
    expect(JSON.stringify(await telemetry.metrics())).not.toContain('SPANRAIL');
    telemetry.assertNoViolations();
    expect(warnings).toEqual([]);
  });
});

test('refusals are counted, and the docs name every metric', async () => {
  captureWarnings();
  const { dlq, publish, bury } = await setup('nats', { maxBytes: 10_000 });
  for (const _ of 'ab') await publish();
  await dlq.replay((await bury())[0].id);
  await publish('x'.repeat(10_000));
  await dlq.consume('billing', reject);
  const documented = readFileSync(new URL('../../../docs/dead-letters.md', import.meta.url), 'utf8').match(
    /(?<=^\| `)spanrail\.[\w.]+/gm,
  );
  const recorded = async () =>
    (await telemetry.metrics()).map(({ name }) => name).filter((name) => name.includes('dead_letter'));
  await expect.poll(async () => new Set(await recorded())).toEqual(new Set(documented));
  telemetry.assertNoViolations();
});

test("without the NATS instrumentation, the entry has the producer's trace and the replay carries its own", async () => {
  instrumentation.disable();
  const { dlq, jsm, publish, settled, all, stream } = await setup();
  const traceId = 'ab'.repeat(16);
  await publish('order', {
    headers: headersOf({ Traceparent: `00-${traceId}-${'cd'.repeat(8)}-01`, baggage: 'a=b' }),
  });
  const worker = await withSpan('start worker', () => dlq.consume('billing', reject));
  await settled();
  await worker.stop();
  const [entry] = await all();
  expect(entry.traceId).toBe(traceId);
  await dlq.replay(entry.id);
  const { header } = await jsm.streams.getMessage(stream, { seq: 2 });
  expect([header.has('Traceparent'), header.get('baggage')]).toEqual([false, 'a=b']);
  expect(header.get('traceparent')).toContain(traceOf(named(`replay ${stream}`)[0]));
});
