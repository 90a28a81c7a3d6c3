import { expect, onTestFinished, test } from 'vitest';
import { service, warnings } from '../bootstrap/service.ts';
import { startCollector } from '../support/collector.ts';
import { startNatsServer } from '../support/nats-server.ts';
import { run } from './setup.ts';

/** Starts a service whose `consumer` has one message on `orders.WORD` for each word. */
async function withOrders(words: string[], options: object, config: object = {}) {
  const server = await startNatsServer();
  onTestFinished(server.stop);
  return `
    const { NatsInstrumentation } = await import('spanrail/nats');
    const telemetry = registerInstrumentations({ instrumentations: [new NatsInstrumentation()], ...${JSON.stringify(options)} });
    const nc = await require('nats').connect({ servers: '${server.url}' });
    const { streams, consumers } = await nc.jetstreamManager();
    await streams.add({ name: 'ORDERS', subjects: ['orders.>'] });
    await consumers.add('ORDERS', { durable_name: 'billing', ack_policy: 'explicit', ...${JSON.stringify(config)} });
    for (const word of ${JSON.stringify(words)}) await nc.jetstream().publish('orders.' + word);
    const consumer = await nc.jetstream().consumers.get('ORDERS', 'billing');
    const fetchAll = () => consumer.fetch({ max_messages: ${words.length} });`;
}

/** Moves the process's clocks on by an hour, so that no test has to wait or to count on a fast machine. */
const AN_HOUR_PASSES = `
  for (const clock of [Date, performance]) {
    const now = clock.now.bind(clock);
    clock.now = () => now() + 3_600_000;
  }`;

const ENDED = `const ended = async (span) => { while (span.isRecording()) await new Promise((resolve) => setTimeout(resolve, 10)); };`;

test('keepErrors keeps a failed delivery with its children, and its wide event and insights show it', async () => {
  const options = { sampling: { ratio: 0, keepErrors: true }, wideEvents: true, insights: { minRepeats: 2 } };
  const { names, span, logs, said } = await run(`${ENDED}
    ${await withOrders(['ack', 'term', 'nak', 'defer', 'forget'], options, { ack_wait: 2e8 })}
    let last;
    for await (const message of await fetchAll()) {
      const word = message.subject.slice('orders.'.length);
      last = trace.getActiveSpan();
      for (const _ of 'ab') within('load ' + word);
      if (word === 'defer') message.nak(60_000);
      else message[word]?.();
    }
    await ended(last);
    await nc.close();`);

  const kept = ['forget', 'nak', 'term'];
  expect(names).toEqual(
    [
      ...kept.flatMap((word) => [`process orders.${word}`, `load ${word}`, `load ${word}`]),
      'nak orders.nak',
      'term orders.term',
    ].sort(),
  );
  expect(span('process orders.forget').events).toMatchObject([{ name: 'performance.warning' }]);
  expect(
    logs.map(({ attributes }) => [
      attributes['nats.message.outcome'],
      attributes.outcome,
      attributes['error.type'],
    ]),
  ).toEqual([
    ['ack', 'ok', undefined],
    ['term', 'error', 'term'],
    ['nak', 'error', 'nak'],
    ['nak', 'ok', undefined],
    ['none', 'error', 'ack_timeout'],
  ]);
  expect(said).toEqual([]);
});

test('keepSlowerThanMs counts the handling, and neither the time in the stream nor the wait for ack_wait', async () => {
  const options = { sampling: { ratio: 0, keepSlowerThanMs: 60_000 }, wideEvents: true };
  const { names, logs } = await run(`${ENDED}
    ${await withOrders(['forget', 'slow'], options, { ack_wait: 5e8 })}
    ${AN_HOUR_PASSES}
    let forgotten;
    for await (const message of await fetchAll()) {
      if (message.subject === 'orders.forget') forgotten = trace.getActiveSpan();
      else { ${AN_HOUR_PASSES} message.ack(); }
    }
    await ended(forgotten);
    await nc.close();`);

  expect(names).toEqual(['ack orders.slow', 'process orders.slow']);
  const { attributes } = logs.find(({ body }) => body === 'process orders.forget');
  expect(attributes['error.type']).toBe('ack_timeout');
  expect(attributes['nats.message.wait.duration']).toBeGreaterThan(3000);
});

test.each([
  ['a natural exit', 'nc.protocol.transport.socket.unref(); nc.protocol.heartbeats.cancel();'],
  ['process.exit()', 'process.exit(0);'],
  ['SIGTERM', `process.kill(process.pid, 'SIGTERM');`],
  ['telemetry.shutdown()', `await telemetry.shutdown(); process.kill(process.pid, 'SIGKILL');`],
])('a span that waits for its ack is exported, with its wide event, at %s', async (_, ending) => {
  const collector = await startCollector();
  const source = `${await withOrders(['placed'], { wideEvents: true }, { ack_wait: 600e9 })}
    for await (const message of await fetchAll());
    ${ending}`;
  const { stderr } = await service(collector, source).exited;
  const waiting = { attributes: { 'nats.message.outcome': 'none' } };
  expect(
    collector.spans.filter(({ kind }) => kind === 'consumer'),
    stderr,
  ).toMatchObject([{ ...waiting, status: 'unset' }]);
  expect(collector.logs).toMatchObject([waiting]);
  expect(warnings(stderr).filter((line) => !line.includes('metrics recorded since'))).toEqual([]);
});

test('recordError reaches a span that waits for its answer, and warns once when it comes later', async () => {
  const { span, said } = await run(`
    import { recordError } from 'spanrail';
    import { contextOf } from 'spanrail/nats';
    ${await withOrders(['placed'], {})}
    const [message] = await Array.fromAsync(await fetchAll());
    context.with(contextOf(message), () => {
      recordError(new RangeError('in time'));
      message.nak();
      for (const _ of 'ab') recordError(new TypeError('too late'));
    });
    await nc.close();`);
  expect(span('process orders.placed').attributes).toMatchObject({
    'nats.message.outcome': 'nak',
    'error.type': 'RangeError',
  });
  expect(said).toEqual([expect.stringContaining('"process orders.placed", which has ended')]);
});
