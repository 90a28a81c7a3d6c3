import { jetstreamManager } from '@nats-io/jetstream';
import { connect, headers } from '@nats-io/transport-node';
import { afterAll, beforeAll, expect, onTestFinished, test, vi } from 'vitest';
import { startNatsCluster } from '../support/nats-cluster.ts';
import { EVERY_CLIENT, runProgramAt, visible } from './program.ts';

const DEADLINE = { timeout: 40_000, interval: 50 };

// Headers count toward max_bytes. With or without them, two of these messages fit in 2,900 bytes and three do not.
const FULL = {
  sizes: { first: 1000, second: 1000, third: 1000, fourth: 1000 },
  stored: ['first', 'second'],
  mayBeSentAgain: [],
};

// The borderline message has room for its id, but not for the 70 bytes of a traceparent.
const TOO_LARGE = {
  sizes: { first: 100, borderline: 974, oversized: 2000, last: 100 },
  stored: ['first', 'borderline', 'last'],
  mayBeSentAgain: ['borderline', 'oversized'],
};

const LIMITS = {
  max_bytes: { ...FULL, config: { discard: 'new', max_bytes: 2900 } },
  max_msgs: { ...FULL, config: { discard: 'new', max_msgs: 2 } },
  max_msgs_per_subject: {
    ...FULL,
    config: { discard: 'new', discard_new_per_subject: true, max_msgs_per_subject: 2 },
  },
  max_msg_size: { ...TOO_LARGE, config: { max_msg_size: 1024 } },
};

/** Each stream's name is also its subject. */
const STREAMS = Object.entries(LIMITS).flatMap(([limit, plan]) =>
  [1, 3].flatMap((replicas) =>
    [false, true].map((withId) => ({
      ...plan,
      subject: `${limit}-R${replicas}-${withId ? 'with' : 'without'}-id`,
      replicas,
      withId,
    })),
  ),
);

const PUBLISHES = STREAMS.flatMap(({ subject, sizes, withId }) =>
  Object.entries(sizes).map(([name, size]) => ({ subject, name, size, withId })),
);

// Each run has an account of its own, so that all can use the same names on one cluster.
const accountOf = (client, traced) => `${traced ? 'traced' : 'bare'}${EVERY_CLIENT.indexOf(client)}`;
const ACCOUNTS = EVERY_CLIENT.flatMap((client) => [accountOf(client, false), accountOf(client, true)]).map(
  (name) => `${name} { jetstream: enabled, users: [{ user: ${name}, password: ${name} }] }`,
);

let servers = [];
beforeAll(async () => {
  const cluster = await startNatsCluster(['a', 'b', 'c'], `accounts {\n${ACCOUNTS.join('\n')}\n}`);
  servers = [...cluster.values()];
});
afterAll(() => Promise.all(servers.map((server) => server.stop())));

const nameOf = (message) => message.string().trimEnd();

/** Resolves once the stream's leader answers a publish through this connection's server. */
async function addStream(nc, manager, { subject, replicas, config }) {
  const stream = { name: subject, subjects: [subject], storage: 'memory', num_replicas: replicas, ...config };
  await vi.waitFor(() => manager.streams.add(stream), DEADLINE);
  // This header makes the stream refuse the message, so the stream stays empty.
  const probe = headers();
  probe.set('Nats-Expected-Stream', 'another');
  await vi.waitFor(async () => {
    const reply = await nc.request(subject, '', { headers: probe });
    expect(reply.json().error.description).toBe('expected stream does not match');
  }, DEADLINE);
}

/** Runs the program, and adds what each stream was sent and what it holds. */
async function run(client, traced) {
  const ACCOUNT = accountOf(client, traced);
  const [server] = servers;
  const nc = await connect({ servers: server.url, user: ACCOUNT, pass: ACCOUNT });
  onTestFinished(() => nc.close());
  const manager = await jetstreamManager(nc, { checkAPI: false, timeout: 2000 });
  await Promise.all(STREAMS.map((stream) => addStream(nc, manager, stream)));

  // The program uses the same server, so a flush after its end brings in every message that it sent.
  const sent = {};
  for (const { subject } of STREAMS) {
    sent[subject] = [];
    nc.subscribe(subject, { callback: (_error, message) => void sent[subject].push(message) });
  }
  await nc.flush();
  const env = { ACCOUNT, PUBLISHES: JSON.stringify(PUBLISHES) };
  const result = await runProgramAt(server, 'full-streams', { client, traced, env });
  await nc.flush();

  async function read(stream) {
    const { last_seq: length } = (await manager.streams.info(stream)).state;
    const messages = Array.from({ length }, (_, index) =>
      manager.streams.getMessage(stream, { seq: index + 1 }),
    );
    return (await Promise.all(messages)).map(nameOf);
  }
  const stored = {};
  for (const { subject } of STREAMS) stored[subject] = await vi.waitFor(() => read(subject), DEADLINE);
  return { ...result, sent, stored };
}

test.each(EVERY_CLIENT)(
  'a stream at its limit answers the same, and only a message that is too large is sent again: %s',
  async (client) => {
    const [bare, traced] = await Promise.all([run(client, false), run(client, true)]);

    expect(bare.seen.at(-1)?.[0], bare.stderr).toBe('finished');
    expect.soft(visible(traced)).toEqual(visible(bare));
    expect.soft(traced.spans.open).toEqual({});

    const answers = Object.fromEntries(bare.seen);
    for (const { subject, sizes, stored, mayBeSentAgain } of STREAMS) {
      const names = Object.keys(sizes);
      const accepted = names.filter((name) => 'resolved' in answers[`${subject} ${name}`]);
      expect(accepted, `accepted by ${subject} without Spanrail`).toEqual(stored);
      expect(bare.stored[subject], `stored in ${subject} without Spanrail`).toEqual(stored);
      expect(bare.sent[subject].map(nameOf), `sent to ${subject} without Spanrail`).toEqual(names);

      const sent = traced.sent[subject].map(nameOf);
      const isAllowedRepeat = (name, index) =>
        mayBeSentAgain.includes(name) && index === sent.indexOf(name) + 1;
      expect
        .soft(
          sent.filter((name, index) => !isAllowedRepeat(name, index)),
          `sent to ${subject}`,
        )
        .toEqual(names);
      expect.soft(traced.stored[subject], `stored in ${subject}`).toEqual(stored);
      expect.soft(traced.sent[subject][0].headers?.has('traceparent'), `traced in ${subject}`).toBe(true);
    }
  },
  120_000,
);
