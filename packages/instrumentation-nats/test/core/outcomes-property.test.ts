import { setTimeout as sleep } from 'node:timers/promises';
import { trace } from '@opentelemetry/api';
import { recordFailure } from '@spanrail/core';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { withBatch } from '../../src/index.ts';
import { CLIENTS } from '../support/clients.ts';
import { collect, setup } from '../support/setup.ts';
import { outcomeOf } from '../support/stream.ts';

const ACK_WAIT_MS = 1000;
const ANSWERS = { ack: (m) => m.ack(), nak: (m) => m.nak(), defer: (m) => m.nak(20), term: (m) => m.term() };

/** What the handler does with one delivery. */
const step = fc.oneof(
  {
    weight: 3,
    arbitrary: fc.record({
      answer: fc.constantFrom(...Object.keys(ANSWERS)),
      how: fc.constantFrom('at once', 'hand off', 'batch'),
    }),
  },
  fc.record({ how: fc.constantFrom('throw', 'hang', 'forget') }),
);

const scenario = fc.record({
  way: fc.constantFrom('callback', 'loop', 'next'),
  policy: fc.constantFrom('explicit', 'explicit', 'explicit', 'all', 'none'),
  maxDeliver: fc.integer({ min: 1, max: 3 }),
  hasBackoff: fc.boolean(),
  messages: fc.array(fc.array(step, { minLength: 3, maxLength: 3 }), { minLength: 6, maxLength: 10 }),
});

/** Consumes as the scenario says. Returns what was done with each delivery, and the function that stops. */
async function consume({ way, messages: steps }, consumer) {
  const handled = [];
  const hung = Promise.withResolvers();
  const batch = [];
  async function handle(message) {
    const attempt = message.info.deliveryCount ?? message.info.redeliveryCount;
    const { answer, how } = steps[message.seq - 1][attempt - 1];
    const record = {
      id: `${message.seq}.${attempt}`,
      sequence: message.seq,
      answer,
      how,
      at: performance.now(),
    };
    handled.push(record);
    const send = () => {
      record.isLate = performance.now() - record.at > ACK_WAIT_MS / 2;
      ANSWERS[answer](message);
    };
    if (how === 'at once') send();
    if (how === 'hand off') void sleep(10).then(send);
    if (how === 'batch' && batch.push([message, send]) === 1) {
      void sleep(20).then(() => {
        const members = batch.splice(0);
        withBatch(
          members.map(([each]) => each),
          () => members.forEach(([, each]) => each()),
        );
      });
    }
    if (how === 'throw') throw new RangeError('out of stock');
    // A loop that hung would get no further messages, so there this is a message that is forgotten.
    if (how === 'hang' && way === 'callback') await hung.promise;
  }

  let isStopped = false;
  const messages = way !== 'next' && (await consumer.consume(way === 'callback' ? { callback: handle } : {}));
  if (way === 'callback') {
    // The clients ignore the handler's promise.
    const traced = messages.callback;
    messages.callback = (message) => void traced(message).catch(() => {});
  }
  const reading = (async () => {
    const record = (error) => recordFailure(trace.getActiveSpan(), error);
    if (way === 'loop') for await (const message of messages) await handle(message).catch(record);
    while (way === 'next' && !isStopped) {
      const message = await consumer.next({ expires: 1000 });
      if (message) await handle(message).catch(() => {});
    }
  })();
  return [handled, () => ((isStopped = true), messages && messages.stop(), hung.resolve(), reading)];
}

async function run(plan, name, { nc, client, sdk }) {
  const { way, policy, maxDeliver, hasBackoff, messages } = plan;
  const [jsm, js] = [await client.manager(nc), client.jetstream(nc)];
  await jsm.streams.add({ name, subjects: [name], storage: 'memory' });
  const waits =
    hasBackoff && maxDeliver === 3
      ? { backoff: [1, 1.2].map((factor) => factor * ACK_WAIT_MS * 1e6) }
      : { ack_wait: ACK_WAIT_MS * 1e6 };
  const limits = policy === 'none' ? {} : { max_deliver: maxDeliver, sample_freq: '100', ...waits };
  await jsm.consumers.add(name, { durable_name: 'worker', ack_policy: policy, ...limits });
  const events = collect(nc, `$JS.EVENT.*.CONSUMER.*.${name}.worker`);
  for (const _ of messages) await js.publish(name);

  const [handled, stop] = await consume(plan, await js.consumers.get(name, 'worker'));
  const state = () => jsm.consumers.info(name, 'worker');
  const isOwn = ({ attributes }) => attributes['nats.stream.name'] === name;
  const isOfMessage = (span) =>
    isOwn(span) && span.name.startsWith('process') && span.attributes['nats.stream.sequence'];
  const isRunning = ({ how }) => how === 'hang' && way === 'callback';
  await expect.poll(state, { interval: 100 }).toMatchObject({ num_pending: 0, num_ack_pending: 0 });
  await expect
    .poll(() => [...sdk.open].filter(isOfMessage).length - handled.filter(isRunning).length)
    .toBe(0);
  await stop();
  await expect.poll(() => [...sdk.open].filter(isOwn)).toEqual([]);

  // Every delivery has one span and one measurement, but for a message from `next()` that expects no ack.
  const spans = sdk.ended.filter(isOfMessage);
  const idOfSpan = ({ attributes }) =>
    `${attributes['nats.stream.sequence']}.${attributes['nats.message.delivery_count']}`;
  const total = async (metric) =>
    (await sdk.points(metric)).filter(isOwn).reduce((sum, { value }) => sum + (value.count ?? value), 0);
  const expected = way === 'next' && policy === 'none' ? [] : handled;
  expect(spans.map(idOfSpan).sort()).toEqual(expected.map(({ id }) => id).sort());
  expect(await total('messaging.process.duration')).toBe(spans.length);
  expect(await total('messaging.client.consumed.messages')).toBe(handled.length);
  expect(await total('nats.message.redeliveries')).toBe(
    handled.filter(({ id }) => !id.endsWith('.1')).length,
  );

  const withOutcome = (outcome) => spans.filter((span) => outcomeOf(span)[0] === outcome);
  expect(withOutcome(undefined)).toEqual(policy === 'none' ? spans : []);
  const floor = policy === 'all' ? (await state()).ack_floor.stream_seq : Infinity;
  expect(withOutcome('ack').filter(({ attributes }) => attributes['nats.stream.sequence'] > floor)).toEqual(
    [],
  );
  if (policy !== 'explicit') return [];

  const reported = (kind) =>
    events.filter(({ subject }) => subject.includes(`.${kind}.`)).map((event) => event.json());
  const idsOf = (kind) =>
    reported(kind)
      .map(({ stream_seq, deliveries }) => `${stream_seq}.${deliveries}`)
      .sort();
  // On a busy machine, an answer may reach the server after ack_wait. The server then goes on as if none had come.
  const cameAgain = ({ sequence, at }) =>
    handled.some((other) => other.sequence === sequence && other.at > at) ||
    reported('MAX_DELIVERIES').some(({ stream_seq }) => stream_seq === sequence);
  if (handled.some((each) => each.isLate || (/ack|term/.test(each.answer) && cameAgain(each)))) return [];

  for (const [outcome, kind] of Object.entries({ ack: 'ACK', nak: 'MSG_NAKED', term: 'MSG_TERMINATED' }))
    await expect
      .poll(() => idsOf(kind), { message: `${name}: ${kind}` })
      .toEqual(withOutcome(outcome).map(idOfSpan).sort());
  await expect
    .poll(async () => reported('MAX_DELIVERIES').length - (await total('nats.message.exhausted')))
    .toBe(0);
  for (const { id, answer, how } of handled) {
    const isLast = id.endsWith(`.${maxDeliver}`);
    const errors = { nak: 'nak', term: 'term', defer: isLast ? 'nak' : undefined };
    const unanswered = how === 'throw' && way !== 'next' ? 'RangeError' : 'ack_timeout';
    expect(outcomeOf(spans.find((span) => idOfSpan(span) === id))[1], `${name} ${id} ${how}`).toBe(
      answer ? errors[answer] : unanswered,
    );
  }
  return handled;
}

test.each(CLIENTS)(
  "$name: outcomes agree with the server's advisories, whatever handlers do",
  async (client) => {
    const all = { ...(await setup(client)), client };
    const plans = await fc.sample(scenario, {
      seed: Number(process.env.SEED ?? 1) + CLIENTS.indexOf(client),
      numRuns: 20,
    });
    const compared = (
      await Promise.all(plans.map((plan, index) => run(plan, `s${'abcdefghijklmnopqrst'[index]}`, all)))
    ).flat();
    expect(new Set(compared.map(({ how }) => how)).size).toBe(6);
  },
);
