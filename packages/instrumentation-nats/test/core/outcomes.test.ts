import { context, SpanStatusCode, trace } from '@opentelemetry/api';
import { hrTimeToMilliseconds } from '@opentelemetry/core';
import { AlwaysOffSampler } from '@opentelemetry/sdk-trace';
import { recordFailure } from '@spanrail/core';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { serverIsAtLeast } from '../../../../test/support/server-version.ts';
import { contextOf } from '../../src/index.ts';
import { CLIENTS, ofGeneration } from '../support/clients.ts';
import { fakeClock } from '../support/fake-clock.ts';
import { idOf, parentOf, traceOf } from '../support/sdk.ts';
import { headersFrom, tick } from '../support/setup.ts';
import { outcomeOf, setupWorker } from '../support/stream.ts';

const PROCESS = 'process orders.new';
const endOf = (span) => hrTimeToMilliseconds(span.endTime);
const boom = () => {
  throw new RangeError('out of stock');
};

/** Each way to answer, with the consumer's `max_deliver`, and the outcome and error that it gives. */
const ANSWERS = [
  ['ack', (message) => message.ack(), 2, ['ack', undefined]],
  ['ackAck', (message) => message.ackAck(), 2, ['ack', undefined]],
  ['term', (message) => message.term(), 2, ['term', 'term']],
  ['nak', (message) => message.nak(), 2, ['nak', 'nak']],
  ['a nak with a delay', (message) => message.nak(60_000), 2, ['nak', undefined]],
  ['a nak with a delay, of the last delivery', (message) => message.nak(60_000), 1, ['nak', 'nak']],
];

describe.each(CLIENTS)('$name', (client) => {
  test.each(ANSWERS)('%s, in the handler and after it', async (_name, answer, max_deliver, expected) => {
    const { js, sdk, fetch } = await setupWorker(client, { max_deliver });
    await js.publish('orders.new');
    const [, later] = await fetch(2, (message) => message.seq === 1 && answer(message));
    expect((await sdk.spans(PROCESS, 1)).map(outcomeOf)).toEqual([expected]);

    await sdk.inSpan('work', tick);
    await answer(later);
    const spans = await sdk.spans(PROCESS, 2);
    expect(outcomeOf(spans[1])).toEqual(expected);
    expect(endOf(spans[1])).toBeGreaterThan(endOf(await sdk.span('work')) - 2);
    expect(spans[1].status.code).toBe(expected[1] ? SpanStatusCode.ERROR : SpanStatusCode.UNSET);
    const points = await sdk.points('messaging.process.duration');
    expect(points.map((point) => [...outcomeOf(point), point.value.count])).toEqual([[...expected, 2]]);
  });

  test('an ack that is published by hand on another connection counts, also with no span sampled', async () => {
    const { sdk, connect, fetch } = await setupWorker(
      client,
      {},
      { sdk: { sampler: new AlwaysOffSampler() } },
    );
    const [message] = await fetch(1);
    (await connect()).publish(message.reply, '-NAK');
    expect((await sdk.points('messaging.process.duration')).map(outcomeOf)).toEqual([['nak', 'nak']]);
  });

  test('a handler that goes on after its ack keeps its span', async () => {
    const { sdk, fetch } = await setupWorker(client);
    await fetch(1, async (message) => {
      message.ack();
      await tick();
      expect(trace.getActiveSpan().isRecording()).toBe(true);
    });
    expect(outcomeOf(await sdk.span(PROCESS))).toEqual(['ack', undefined]);
  });

  test.each([
    ['nothing', () => {}, 'none'],
    ['an ack', (message) => message.ack(), 'ack'],
    ['a term', (message) => message.term(), 'term'],
  ])('a handler that throws after %s ends there, with its error', async (_name, answer, outcome) => {
    const { consumer, sdk } = await setupWorker(client);
    await consumer.consume({ callback: (message) => (answer(message), boom()) });
    expect(outcomeOf(await sdk.span(PROCESS))).toEqual([outcome, 'RangeError']);
  });

  test('an error that the application records wins, also after the handler', async () => {
    const { js, sdk, fetch } = await setupWorker(client);
    await js.publish('orders.new');
    const [recorded, set] = await fetch(2);
    context.with(contextOf(recorded), () =>
      recordFailure(trace.getActiveSpan(), new RangeError('out of stock')),
    );
    trace
      .getSpan(contextOf(set))
      .setAttribute('error.type', 'mine')
      .setStatus({ code: SpanStatusCode.ERROR, message: 'my own' });
    for (const message of [recorded, set]) message.term();
    expect((await sdk.spans(PROCESS, 2)).map((span) => [...outcomeOf(span), span.status.message])).toEqual([
      ['term', 'RangeError', 'out of stock'],
      ['term', 'mine', 'my own'],
    ]);
  });

  test('with no answer, the span fails when ack_wait has passed, and has the duration of its handler', async () => {
    const { sdk, fetch } = await setupWorker(client, { ack_wait: 60e9 });
    const pass = fakeClock();
    const [message] = await fetch(1);
    pass(40_000);
    message.working();
    pass(40_000);
    expect(sdk.open.size).toBe(1);
    pass(20_100);
    message.ack();
    expect(outcomeOf(await sdk.span(PROCESS))).toEqual(['none', 'ack_timeout']);
    expect(
      (await sdk.points('messaging.process.duration')).map(({ value }) => [value.count, value.max < 30]),
    ).toEqual([[1, true]]);
  });

  test("each delivery waits as long as the consumer's backoff says", async () => {
    const { nc, sdk, fetch } = await setupWorker(client, { max_deliver: 5, backoff: [40e9, 120e9] });
    const pass = fakeClock();
    for (const waitMs of [40_000, 120_000, 120_000]) {
      const [message] = await fetch(1);
      pass(waitMs - 30_000);
      expect(sdk.open.size).toBe(1);
      pass(30_100);
      expect(sdk.open.size).toBe(0);
      await nc.request(message.reply, '-NAK');
    }
  });

  test.each([
    ['ack()', (message) => message.ack()],
    ['a publish', (message, nc) => nc.publish(message.msg.reply, '+ACK')],
  ])('an answer by %s after ack_wait counts while the handler runs', async (_name, answer) => {
    const { nc, sdk, consumer } = await setupWorker(client, { ack_wait: 1e9 });
    const pass = fakeClock();
    const messages = await consumer.consume({ callback: (message) => (pass(2000), answer(message, nc)) });
    expect(outcomeOf(await sdk.span(PROCESS))).toEqual(['ack', undefined]);
    messages.stop();
  });

  test.each([
    ['five minutes', (_all, pass) => pass(5 * 60_000 + 100)],
    ['a close', ({ nc }) => nc.close()],
    ['disable()', ({ instrumentation }) => instrumentation.disable()],
  ])('after %s, the outcome is none, and no error', async (_name, end) => {
    const all = await setupWorker(client, { ack_wait: 3600e9 });
    const pass = fakeClock();
    await all.fetch(1);
    await end(all, pass);
    expect(outcomeOf(await all.sdk.span(PROCESS))).toEqual(['none', undefined]);
    expect((await all.sdk.points('messaging.process.duration'))[0].value.max).toBeLessThan(30);
  });

  test('a long job in a loop keeps its span after its fetch has expired, while it calls working()', async () => {
    const { consumer, sdk } = await setupWorker(client, { ack_wait: 120e9 });
    const pass = fakeClock();
    const messages = await consumer.fetch({ max_messages: 1 });
    for await (const message of messages) {
      messages.stop();
      for (let minute = 0; minute < 10; minute++) {
        pass(60_000);
        message.working();
      }
      message.ack();
    }
    expect(outcomeOf(await sdk.span(PROCESS))).toEqual(['ack', undefined]);
    expect((await sdk.points('messaging.process.duration'))[0].value.max).toBeGreaterThan(599);
  });

  test('under the policy `all`, an ack covers the earlier messages of its consumer alone', async () => {
    const { js, sdk, fetch } = await setupWorker(client, { ack_policy: 'all' });
    for (let count = 0; count < 2; count++) await js.publish('orders.new');
    await (await js.consumers.get('ORDERS', 'billing')).next();
    (await fetch(3))[1].ack();
    const spans = await sdk.spans(PROCESS, 2);
    expect(spans.map((span) => [span.attributes['nats.stream.sequence'], ...outcomeOf(span)]).sort()).toEqual(
      [
        [1, 'ack', undefined],
        [2, 'ack', undefined],
      ],
    );
    expect(sdk.open.size).toBe(2);
  });

  test('there is no outcome under the policy `none`, or where the policy is not known', async () => {
    const { jsm, connect, sdk, fetch } = await setupWorker(client, { ack_policy: 'none' });
    await fetch(1, (message) => message.term());
    await jsm.consumers.add('ORDERS', {
      durable_name: 'pushed',
      ack_policy: 'explicit',
      deliver_subject: 'to.me',
    });
    (await connect()).subscribe('to.me', { callback: (_error, message) => void message.respond('+TERM') });
    expect((await sdk.spans(PROCESS, 2)).map(outcomeOf)).toEqual(Array(2).fill([undefined, undefined]));
  });

  test("with processUntil 'returned', a span ends with its handler, and next() gets none", async () => {
    const { js, consumer, sdk, fetch } = await setupWorker(
      client,
      {},
      { config: { processUntil: 'returned' } },
    );
    for (let count = 0; count < 2; count++) await js.publish('orders.new');
    await fetch(2, (message) => message.seq === 2 && message.term());
    await consumer.next();
    expect([sdk.open.size, ...(await sdk.spans(PROCESS, 2)).map(outcomeOf)]).toEqual([
      0,
      ['none', undefined],
      ['term', 'term'],
    ]);
  });

  test("with processUntil 'returned', only a last delivery that is seen to fail is exhausted", async () => {
    const config = { processUntil: 'returned' };
    const { nc, js, consumer, sdk, fetch } = await setupWorker(client, { max_deliver: 1 }, { config });
    for (let count = 0; count < 2; count++) await js.publish('orders.new');
    const pass = fakeClock();
    (await fetch(2))[0].nak();
    await consumer.next();
    pass(60_000);
    await nc.close();
    expect(await sdk.points('nats.message.exhausted')).toMatchObject([{ value: 1 }]);
    expect(sdk.names()).not.toContain('expire orders.new');
  });

  test('a last delivery that is acked between disable() and enable() is not exhausted', async () => {
    const { sdk, fetch, instrumentation } = await setupWorker(client, { max_deliver: 1 });
    const pass = fakeClock();
    await fetch(1, (message) => (instrumentation.disable(), message.ack(), instrumentation.enable()));
    pass(60_000);
    expect(await sdk.points('nats.message.exhausted')).toMatchObject([{ value: 0 }]);
    expect(outcomeOf(await sdk.span(PROCESS))).toEqual(['none', undefined]);
  });

  test("next() has a process span from the hand-over to the answer, in the producer's trace", async () => {
    const { consumer, sdk } = await setupWorker(client);
    const message = await sdk.inSpan('poll', () => consumer.next());
    expect(sdk.open.size).toBe(1);
    message.nak();

    const names = ['publish', 'receive', 'process', 'nak'];
    const [publish, receive, process, nak] = await Promise.all(
      names.map((name) => sdk.span(`${name} orders.new`)),
    );
    expect([parentOf(process), parentOf(nak), trace.getSpan(contextOf(message))]).toEqual([
      idOf(publish),
      idOf(process),
      process,
    ]);
    expect(process.links.map((link) => link.context.spanId)).toEqual([idOf(publish), idOf(receive)]);
    expect(outcomeOf(process)).toEqual(['nak', 'nak']);
    for (const metric of ['messaging.client.consumed.messages', 'nats.message.wait.duration'])
      expect((await sdk.points(metric)).map(({ value }) => value.count ?? value)).toEqual([1]);
  });

  test("messages that expire in the client's buffer count as redelivered and exhausted", async () => {
    const { js, consumer, sdk } = await setupWorker(client, { max_deliver: 3, ack_wait: 200e6 });
    for (let count = 1; count < 20; count++) await js.publish('orders.new');
    const hung = Promise.withResolvers();
    const messages = await consumer.consume();
    const loop = (async () => {
      for await (const message of messages) await hung.promise.then(() => message.ack());
    })();
    const total = async (metric) => (await sdk.points(metric)).reduce((sum, { value }) => sum + value, 0);
    const totals = () =>
      Promise.all(['exhausted', 'redeliveries'].map((name) => total(`nats.message.${name}`)));
    await expect.poll(totals).toEqual([20, 40]);
    const producers = (await sdk.spans('publish orders.new', 20)).map(idOf);
    expect((await sdk.spans('expire orders.new', 20)).map(parentOf).sort()).toEqual(producers.sort());

    // They are not counted again when the loop does get to them.
    hung.resolve();
    await sdk.spans(PROCESS, 60);
    expect(await totals()).toEqual([20, 40]);
    messages.stop();
    await loop;
  });

  test('an ignored message that expires there is not counted', async () => {
    const config = { ignore: ({ headers }) => headers?.has('Probe') };
    const { nc, js, consumer, sdk } = await setupWorker(client, { max_deliver: 1 }, { config });
    await js.publish('orders.new', '', { headers: headersFrom(client, { Probe: '1' }) });
    const messages = await consumer.fetch({ max_messages: 2 });
    for await (const _ of messages) {
      await expect.poll(() => messages.getReceived()).toBe(2);
      await nc.close();
    }
    expect(await sdk.points('nats.message.exhausted')).toMatchObject([{ value: 1 }]);
  });

  test("a process span has the time in the stream, and every span the server's id of its connection", async () => {
    const { nc, sdk, fetch } = await setupWorker(client);
    vi.useFakeTimers({ toFake: ['Date'], now: Date.now() + 71_000 });
    await fetch(1, (message) => message.ack()).finally(() => vi.useRealTimers());
    expect(Math.floor((await sdk.span(PROCESS)).attributes['nats.message.wait.duration'] / 70)).toBe(1);
    expect(sdk.ended.map(({ attributes }) => attributes['messaging.client.id'])).toEqual(
      Array(3).fill(`${nc.info.client_id}`),
    );
  });

  test('a fetch that fails has a failed receive span, where it was asked for', async () => {
    const { jsm, consumer, sdk, fetch } = await setupWorker(client);
    await fetch(1, (message) => message.ackAck());
    const messages = await sdk.inSpan('poll', () => consumer.fetch({ expires: 20_000 }));
    const failure = Array.fromAsync(messages).catch((error) => error);
    await expect.poll(async () => (await jsm.consumers.info('ORDERS', 'worker')).num_waiting).toBe(1);
    await jsm.consumers.delete('ORDERS', 'worker');
    expect((await failure).message).toMatch(/consumer deleted/i);
    await expect(async () => consumer.fetch({ expires: 1 })).rejects.toThrow('1000');

    const spans = await sdk.spans('receive', 2);
    const attributes = { 'messaging.consumer.group.name': 'worker', 'nats.stream.name': 'ORDERS' };
    expect(spans).toMatchObject(Array(2).fill({ attributes, status: { code: SpanStatusCode.ERROR } }));
    expect(parentOf(spans[0])).toBe(idOf(await sdk.span('poll')));
  });

  test.runIf(serverIsAtLeast('2.14.0'))(
    'each firing of a repeating schedule starts a trace, and a single one does not',
    async () => {
      const options = { stream: { allow_msg_schedules: true, allow_rollup_hdrs: true } };
      const { js, consumer, sdk } = await setupWorker(client, { filter_subject: 'orders.due.*' }, options);
      for (const [name, schedule] of [
        ['every', '@every 1s'],
        ['once', '@at 2020-01-01T00:00:00Z'],
      ]) {
        const headers = headersFrom(client, {
          'Nats-Schedule': schedule,
          'Nats-Schedule-Target': `orders.due.${name}`,
        });
        await js.publish(`orders.schedule.${name}`, '', { headers });
      }
      const messages = await consumer.consume({ callback: (message) => message.ack() });
      await expect
        .poll(() => sdk.names().filter((name) => name === 'process orders.due.every').length)
        .toBeGreaterThan(1);
      messages.stop();

      const publish = await sdk.span('publish orders.schedule.every');
      const firings = sdk.ended.filter(({ name }) => name === 'process orders.due.every');
      expect(new Set([publish, ...firings].map(traceOf)).size).toBe(firings.length + 1);
      for (const { links } of firings)
        expect(links.map((link) => link.context.spanId)).toEqual([idOf(publish)]);
      expect(parentOf(await sdk.span('process orders.due.once'))).toBe(
        idOf(await sdk.span('publish orders.schedule.once')),
      );
    },
  );
});

test.each(ofGeneration(2))(
  "$name: the client's automatic ack is the outcome, from the first message on",
  async (client) => {
    const { js, sdk } = await setupWorker(client);
    await js.subscribe(
      'orders.>',
      client
        .consumerOpts()
        .deliverTo('to.me')
        .callback(() => {}),
    );
    expect(outcomeOf(await sdk.span(PROCESS))).toEqual(['ack', undefined]);
  },
);

test('at most 10,000 spans wait, on one timer that does not keep the process alive', async () => {
  const { nc, consumer, sdk, warnings } = await setupWorker(CLIENTS[1], {
    ack_wait: 3600e9,
    max_ack_pending: -1,
  });
  for (let count = 1; count < 10_005; count++) nc.publish('orders.new');
  const timers = vi.spyOn(globalThis, 'setTimeout');
  onTestFinished(() => timers.mockRestore());
  const messages = await consumer.consume({ max_messages: 1000, callback() {} });

  const spans = await sdk.spans(PROCESS, 5);
  messages.stop();
  expect(spans.map((span) => [span.attributes['nats.stream.sequence'], ...outcomeOf(span)])).toEqual(
    [1, 2, 3, 4, 5].map((sequence) => [sequence, 'none', undefined]),
  );
  const long = timers.mock.results.filter((_result, index) => timers.mock.calls[index][1] > 200_000);
  // The first was set for ack_wait, and gave way to the one for five minutes.
  expect(long.map(({ value }) => value.hasRef())).toEqual([false, false]);
  expect(warnings()).toEqual([expect.stringContaining('10000 messages wait for an ack')]);
});
