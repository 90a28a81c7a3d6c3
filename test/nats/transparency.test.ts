import { describe, expect, test } from 'vitest';
import { EVERY_CLIENT, NEWEST_CLIENTS, type Run, runBoth, runProgram, visible } from './program.ts';
import { FAULTS } from './programs/faults.js';
import { NEST_VERSIONS } from './programs/nest-app.js';

const SEED = process.env.SEED ?? '20240';

describe('a seeded program of mixed operations', () => {
  test.each(EVERY_CLIENT)('sees the same with and without the instrumentation: %s', async (client) => {
    const [bare, traced] = await runBoth('mixed', { client, env: { SEED } });

    expect(bare.seen.at(-1)?.[0], bare.stderr).toBe('finished');
    expect(visible(traced)).toEqual(visible(bare));
    expect(traced.spans.open).toEqual({});
    const operations = Object.keys(traced.spans.ended).map((name) => name.split(' ')[0]);
    expect(operations).toEqual(
      expect.arrayContaining('publish request respond process receive ack nak term get put'.split(' ')),
    );
  });

  const runBare = (env) => runProgram('mixed', { client: 'nats, newest', traced: false, env });
  let sound: Run;

  test.each(Object.keys(FAULTS))('notices a wrapper that %s', async (FAULT) => {
    sound ??= await runBare({ SEED });
    const faulty = await runBare({ SEED, FAULT });

    expect(faulty.seen.at(-1)).toEqual(sound.seen.at(-1));
    expect(visible(faulty)).not.toEqual(visible(sound));
  });
});

describe('a program whose consumers are polled', () => {
  const serverConfig = `authorization { users: [
    { user: admin, password: admin }
    { user: worker, password: worker, permissions: { publish: { deny: "$JS.API.CONSUMER.INFO.>" } } }
  ] }`;
  const env = { NATS_CONFIG: JSON.stringify({ consumerPollIntervalMs: 5 }) };

  test.each(EVERY_CLIENT)('sees the same with and without the instrumentation: %s', async (client) => {
    const [bare, traced] = await runBoth('backlog', { client, env, serverConfig });

    expect(bare.seen.at(-1), bare.stderr).toEqual(['finished', ['error']]);
    expect(visible(traced)).toEqual(visible(bare));
    expect(traced.stderr.match(/may not publish to \S+INFO\.orders\.denied/g)).toHaveLength(1);
  });
});

describe.each(['moleculer', 'moleculer-previous'])('a program on %s', (client) => {
  test('sees the same with and without the instrumentation', async () => {
    const [bare, traced] = await runBoth('moleculer', { client });

    expect(bare.seen.at(-1)?.[0], bare.stderr).toBe('finished');
    expect(visible(traced)).toEqual(visible(bare));
    expect(traced.spans.open).toEqual({});
    expect(traced.spans.ended).toMatchObject({ 'request math.add': 4, 'process math.failed': 2 });
    expect(Object.keys(traced.spans.ended).join()).not.toContain('MOL');
  });
});

describe('a failure that the application does not handle', () => {
  test.each(EVERY_CLIENT)('reaches the same process event: %s', async (client) => {
    const [bare, traced] = await runBoth('unhandled', { client });

    expect(bare.seen.at(-1)?.[0], bare.stderr).toBe('js.publish is cut off');
    expect(bare.stdout).toContain('unhandledRejection');
    expect(visible(traced)).toEqual(visible(bare));
    expect(traced.spans.open).toEqual({});
  });

  describe.each(NEWEST_CLIENTS)('%s', (client) => {
    test.each([
      // nats-core 3.5 catches a callback's rejection itself.
      ['a subscription callback rejects', client === 'nats, newest' ? 1 : 0],
      ['request times out', 0],
      ['noMux request has no responders', 1],
      ['js.publish has no responders', 1],
    ])('when %s, gives exit code %i and the same stderr', async (CASE, code) => {
      const [bare, traced] = await runBoth('unhandled', { client, env: { CASE } });

      expect(bare.code).toBe(code);
      expect(visible(traced)).toEqual(visible(bare));
    });
  });
});

describe('denials, a lost server and last deliveries', () => {
  const serverConfig = `no_auth_user: shop
    authorization { users = [{ user: shop, password: shop, permissions: {
      publish: { deny: "audit.>" }, subscribe: { deny: "audit.>" } } }] }`;

  test.each(EVERY_CLIENT)('look the same, in status() too: %s', async (client) => {
    const [bare, traced] = await runBoth('failures', { client, serverConfig });

    expect(bare.seen.at(-1)?.[0], bare.stderr).toBe('finished');
    expect(bare.stdout).toMatch(/"statuses":\[\["error"/);
    expect(visible(traced)).toEqual(visible(bare));
    expect(traced.spans.open).toEqual({});
    expect(traced.spans.ended).toMatchObject({ 'nak LIMITED.nak': 1, 'expire LIMITED.working': 1 });
  });
});

describe('a NestJS application', () => {
  test.each(NEST_VERSIONS)('sees the same with and without the instrumentation: %s', async (client) => {
    const [bare, traced] = await runBoth('nest', { client });

    expect(bare.seen.at(-1)?.[0], bare.stderr).toBe('finished');
    expect(visible(traced)).toEqual(visible(bare));
    expect(traced.spans.open).toEqual({});
    expect(traced.spans.ended).toMatchObject({ 'request stream': 1, 'process any.*': 1, 'request value': 4 });
  });
});
