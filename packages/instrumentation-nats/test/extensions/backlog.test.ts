import { createNoopMeter } from '@opentelemetry/api';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { NatsInstrumentation } from '../../src/index.ts';
import { CLIENTS } from '../support/clients.ts';
import { createSdk } from '../support/sdk.ts';
import { collect, setup } from '../support/setup.ts';
import { setupStream } from '../support/stream.ts';

const config = { consumerPollIntervalMs: 20 };
const NEWEST = [CLIENTS[0], CLIENTS[1]];

/** The values of both gauges, as `[pending, unacked]`, or `[]` if there are none. */
async function backlog(sdk) {
  const gauges = (await sdk.metrics()).filter(({ descriptor }) =>
    descriptor.name.startsWith('nats.consumer.'),
  );
  return gauges.flatMap(({ dataPoints }) => dataPoints.map(({ value }) => value));
}

const eventually = (read) => expect.poll(read, { interval: 10, timeout: 10_000 });
const expectBacklog = (sdk) => eventually(() => backlog(sdk));
const publish = (js, count) => Promise.all(Array.from({ length: count }, () => js.publish('orders.new')));

/** Waits until the server has been asked `count` more times, which shows that as many intervals have passed. */
async function afterPolls(asked, count) {
  const before = asked.length;
  await eventually(() => asked.length).toBeGreaterThanOrEqual(before + count);
}

/** Records the requests for consumer info from now on. */
async function overhear(nc, name = '*') {
  const asked = collect(nc, `$JS.API.CONSUMER.INFO.*.${name}`);
  await nc.flush();
  return asked;
}

/** The stream ORDERS, with a pull and a push consumer that nobody has opened. */
async function setupUnopened(client, options) {
  const context = await setup(client, { config, ...options });
  const jsm = await client.manager(context.nc);
  await jsm.streams.add({ name: 'ORDERS', subjects: ['orders.>'] });
  const add = (durable_name, more) =>
    jsm.consumers.add('ORDERS', { durable_name, ack_policy: 'explicit', ...more });
  const info = await add('billing');
  await add('pushed', { deliver_subject: 'to.me', max_ack_pending: 1 });
  return { ...context, jsm, add, info, js: client.jetstream(context.nc) };
}

const get = (js) => js.consumers.get('ORDERS', 'billing');
const fromInfo = ({ consumers }, info) =>
  (consumers.getConsumerFromInfo ?? consumers.getPullConsumerFor)?.call(consumers, info);
const ignore = () => {};

/** Reads one message, and then hangs until the test is over. */
function hangIn(messages) {
  const { promise, resolve } = Promise.withResolvers();
  onTestFinished(resolve);
  void (async () => {
    for await (const _ of messages) await promise;
  })();
  return messages;
}

const bind = (client, name) => client.consumerOpts().bind('ORDERS', name).manualAck();

// Each takes one message and does not acknowledge it. A loop is returned, to be stopped.
const WAYS = {
  any: {
    'consume in a loop that hangs': async ({ js }) =>
      hangIn(await (await get(js)).consume({ max_messages: 1 })),
    'a fetch that hangs': async ({ js }) => void hangIn(await (await get(js)).fetch({ max_messages: 1 })),
    next: async ({ js }) => void (await (await get(js)).next()),
    'a core subscription to a deliver subject': ({ nc }) => nc.subscribe('to.me', { callback: ignore }),
  },
  2: {
    'js.subscribe': ({ js }, client) => js.subscribe('orders.>', bind(client, 'pushed').callback(ignore)),
    async 'js.pullSubscribe'({ js }, client) {
      const subscription = await js.pullSubscribe('orders.>', bind(client, 'billing'));
      subscription.pull({ batch: 1 });
      return hangIn(subscription);
    },
    'js.fetch': ({ js }) => void hangIn(js.fetch('ORDERS', 'billing', { batch: 1, expires: 1000 })),
    'js.pull': async ({ js }) => void (await js.pull('ORDERS', 'billing', 5000)),
  },
  3: {
    'a push consumer': async ({ js }) =>
      (await js.consumers.getPushConsumer('ORDERS', 'pushed')).consume({ callback: ignore }),
    'a bound push consumer': async ({ js }) =>
      (await js.consumers.getBoundPushConsumer({ deliver_subject: 'to.me' })).consume({ callback: ignore }),
  },
};

describe.each(CLIENTS)('$name', (client) => {
  test.each(Object.entries({ ...WAYS.any, ...WAYS[client.generation] }))(
    'follows the server behind %s, until it is stopped or disconnected',
    async (_name, start) => {
      const context = await setupUnopened(client);
      const { nc, js, sdk } = context;
      await publish(js, 1);
      const loop = await start(context, client);
      await expectBacklog(sdk).toEqual([0, 1]);
      await publish(js, 30);
      await expectBacklog(sdk).toEqual([30, 1]);

      if (!loop) await nc.close();
      else if (loop.unsubscribe) loop.unsubscribe();
      else loop.stop();
      expect(await backlog(sdk)).toEqual([]);
    },
  );

  test('never asks about ordered consumers, watchers or a consumer that was stopped', async () => {
    const { nc, js, add, sdk } = await setupUnopened(client);
    await publish(js, 1);
    await add('clock');
    await js.consumers.get('ORDERS', 'clock');
    (await (await get(js)).consume()).stop();
    const kv = await client.keyValue(nc, 'settings');
    await kv.put('a', 'b');
    await kv.watch();
    await (await client.objectStore(nc, 'files')).watch();
    await (await js.consumers.get('ORDERS', { name_prefix: 'mine' })).consume({ callback: ignore });
    if (client.generation === 2) {
      await js.subscribe('orders.>', client.consumerOpts().orderedConsumer().callback(ignore));
      await js.subscribe('orders.>', client.consumerOpts().deliverTo('ephemeral').callback(ignore));
    } else {
      const ordered = await js.consumers.getPushConsumer('ORDERS', {
        name_prefix: 'mine2',
        deliver_prefix: 'here',
      });
      await ordered.consume({ callback: ignore });
    }

    const asked = await overhear(nc);
    await afterPolls(asked, 4);
    expect(new Set(asked.map(({ subject }) => subject))).toEqual(
      new Set(['$JS.API.CONSUMER.INFO.ORDERS.clock']),
    );
    expect(await backlog(sdk)).toEqual([1, 0]);
  });

  test('a denied poll ends the polls with one warning, unseen by the application', async () => {
    const rule = 'publish: { deny: "$JS.API.CONSUMER.INFO.>" }';
    const users = `{ user: admin, password: a }, { user: worker, password: b, permissions: { ${rule} } }`;
    const server = `authorization { users: [${users}] }`;
    const connection = { user: 'admin', pass: 'a' };
    const { nc, js, add, info, connect, sdk, warnings } = await setupUnopened(client, {
      server,
      connection,
    });
    const worker = await connect({ user: 'worker', pass: 'b' });
    await client.manager(worker);
    const statuses = [];
    void (async () => {
      for await (const status of worker.status()) if (status.type === 'error') statuses.push(status);
    })();
    const sent = vi.spyOn(worker.protocol, 'sendCommand');
    const workerJs = client.jetstream(worker);
    const open = () => fromInfo(workerJs, info) ?? workerJs.pull('ORDERS', 'billing').catch(ignore);
    await open();
    await eventually(warnings).toEqual([
      expect.stringContaining('may not publish to $JS.API.CONSUMER.INFO.ORDERS.billing'),
    ]);

    await open();
    await add('clock');
    await js.consumers.get('ORDERS', 'clock');
    await afterPolls(await overhear(nc, 'clock'), 4);
    expect(sent.mock.calls.filter(([command]) => `${command}`.includes('CONSUMER.INFO'))).toHaveLength(1);
    expect(await backlog(sdk)).toEqual([0, 0]);
    expect(statuses).toEqual([]);
    expect((await sdk.points('nats.connection.errors')).filter(({ value }) => value > 0)).toEqual([]);

    // The application's own denial still reaches it.
    await expect(get(workerJs)).rejects.toThrow(/permissions/i);
    await eventually(() => statuses.length).toBe(1);

    const [heard] = [collect(worker, 'news'), worker.publish('news'), await worker.flush()];
    expect(heard[0].headers.get('traceparent')).not.toBe('');
  });

  test('a poll never takes a subscription that the application has not opened', async () => {
    const { nc, js, connect, sdk, warnings } = await setupUnopened(client, {
      server: 'max_subscriptions: 2',
    });
    const worker = await connect();
    worker.subscribe('to.me', { callback: ignore });
    await publish(js, 3);
    await eventually(warnings).toEqual([
      expect.stringMatching(/backlog of the consumer pushed .* has no inbox for replies/),
    ]);
    expect(await backlog(sdk)).toEqual([]);

    const second = collect(worker, 'second');
    await worker.flush();
    nc.publish('second');
    await eventually(() => second.length).toBe(1);
  });

  test.each(['consume', 'fetch'])('%s({ bind: true }) is not polled', async (method) => {
    const { nc, js, add, sdk, instrumentation } = await setupUnopened(client, {
      config: { consumerPollIntervalMs: 0 },
    });
    const messages = await (await get(js))[method]({ bind: true, callback: ignore });
    onTestFinished(() => messages.stop());
    await add('clock');
    instrumentation.setConfig(config);
    await js.consumers.get('ORDERS', 'clock');
    await backlog(sdk);
    const asked = await overhear(nc);
    await afterPolls(asked, 4);
    expect(new Set(asked.map(({ subject }) => subject))).toEqual(
      new Set(['$JS.API.CONSUMER.INFO.ORDERS.clock']),
    );
  });
});

describe.each(NEWEST)('$name', (client) => {
  test('an idle replica follows the work of another, with the attributes of the consumer alone', async () => {
    const { js, jsm, sdk } = await setupStream(client, { config });
    await publish(js, 30);
    await expectBacklog(sdk).toEqual([30, 0]);
    await jsm.streams.purge('ORDERS');
    await expectBacklog(sdk).toEqual([0, 0]);
    const attributes = {
      'messaging.system': 'nats',
      'messaging.system.name': 'nats',
      'nats.stream.name': 'ORDERS',
      'messaging.consumer.group.name': 'billing',
    };
    for (const name of ['nats.consumer.pending.count', 'nats.consumer.unacked.count'])
      expect((await sdk.points(name)).map((point) => point.attributes)).toEqual([attributes]);
    expect(new Set(sdk.names())).toEqual(new Set(['publish orders.new']));
  });

  test.each(['callback', 'loop'])('a consumer whose %s has thrown is still followed', async (kind) => {
    const { js, consumer, sdk } = await setupStream(client, { config });
    await publish(js, 1);
    const fail = () => {
      throw new Error('poison');
    };
    const messages = await consumer.consume({
      max_messages: 1,
      callback: kind === 'callback' ? fail : undefined,
    });
    const ended = kind === 'callback' ? messages.closed() : Array.fromAsync(messages, fail);
    expect(await ended.catch((error) => error)).toMatchObject({ message: 'poison' });
    await publish(js, 5);
    await eventually(async () => (await backlog(sdk)).reduce((sum, value) => sum + value, 0)).toBe(6);
  });

  test('a message that waited in the buffer does not bring back an older figure', async () => {
    const { js, consumer, sdk } = await setupStream(client);
    await publish(js, 2);
    const messages = (await consumer.fetch({ max_messages: 2 }))[Symbol.asyncIterator]();
    await messages.next();
    expect(await backlog(sdk)).toEqual([1, 0]);
    await publish(js, 30);
    await get(js);
    await messages.next();
    await messages.next();
    expect(await backlog(sdk)).toEqual([30, 2]);
  });

  test('asks once an interval for all handles, loops and connections, and not for a collection', async () => {
    const { nc, js, connect, sdk } = await setupUnopened(client, { config: {} });
    const other = client.jetstream(await connect());
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'performance'] });
    try {
      const handles = await Promise.all([js, js, other].map(get));
      const loops = await Promise.all(handles.map((each) => each.consume({ callback: ignore })));
      const asked = await overhear(nc);
      const askedAfter = async (ms) => {
        vi.advanceTimersByTime(ms);
        await backlog(sdk);
        for (let turn = 0; turn < 3; turn++) await nc.flush();
        return asked.length;
      };
      expect([await askedAfter(14_999), await askedAfter(1), await askedAfter(0)]).toEqual([0, 1, 1]);
      loops[0].stop();
      expect(await backlog(sdk)).toEqual([0, 0]);
    } finally {
      vi.useRealTimers();
    }
  });

  test('has no value while the server is lost, or once the consumer is deleted', async () => {
    const connection = { maxReconnectAttempts: -1 };
    const { js, jsm, sdk, server } = await setupUnopened(client, { connection });
    await get(js);
    await publish(js, 3);
    await expectBacklog(sdk).toEqual([3, 0]);
    await server.crash();
    await expectBacklog(sdk).toEqual([]);
    await server.restart();
    await expectBacklog(sdk).toEqual([3, 0]);
    await jsm.consumers.delete('ORDERS', 'billing');
    await expectBacklog(sdk).toEqual([]);
  });

  test('asks in a domain and under an imported prefix', async () => {
    const server = `jetstream { domain: hub }
      accounts {
        A { jetstream: enabled, users: [{ user: a, password: a }], exports: [{ service: "$JS.API.>" }] }
        B { users: [{ user: b, password: b }], imports: [{ service: { account: A, subject: "$JS.API.>" }, to: "from.a.>" }] }
      }`;
    const { nc, js, add, connect, sdk } = await setupUnopened(client, {
      server,
      connection: { user: 'a', pass: 'a' },
    });
    await add('imported');
    await get(client.jetstream(nc, { domain: 'hub' }));
    const importer = client.jetstream(await connect({ user: 'b', pass: 'b' }), { apiPrefix: 'from.a' });
    await importer.consumers.get('ORDERS', 'imported');
    await publish(js, 3);
    await expectBacklog(sdk).toEqual([3, 3, 0, 0]);
  });

  test('consumers of one name in two accounts show the larger backlog', async () => {
    const accounts = ['a', 'b'].map(
      (name) => `${name} { jetstream: enabled, users: [{ user: ${name}, password: x }] }`,
    );
    const options = { server: `accounts { ${accounts.join('\n')} }`, connection: { user: 'a', pass: 'x' } };
    const { js, connect, sdk } = await setupStream(client, { config, ...options });
    const second = await connect({ user: 'b', pass: 'x' });
    const jsm = await client.manager(second);
    await jsm.streams.add({ name: 'ORDERS', subjects: ['orders.>'] });
    await jsm.consumers.add('ORDERS', { durable_name: 'billing', ack_policy: 'explicit' });
    await get(client.jetstream(second));
    await publish(client.jetstream(second), 2);
    await expectBacklog(sdk).toEqual([2, 0]);
    await publish(js, 5);
    await expectBacklog(sdk).toEqual([5, 0]);
  });

  test('warns once when the answers are of no use', async () => {
    const { nc, info, sdk, warnings } = await setupUnopened(client);
    nc.subscribe('other.CONSUMER.INFO.>', { callback: (_error, message) => message.respond('null') });
    fromInfo(client.jetstream(nc, { apiPrefix: 'other' }), info);
    await eventually(warnings).toEqual([expect.stringContaining('the answer was not consumer info')]);
    expect(await backlog(sdk)).toEqual([]);
  });

  test.each([
    ['an interval of 0', (instrumentation) => instrumentation.setConfig({ consumerPollIntervalMs: 0 })],
    ['disable()', (instrumentation) => instrumentation.disable()],
    [
      'a meter that records nothing',
      (instrumentation) => instrumentation.setMeterProvider({ getMeter: createNoopMeter }),
    ],
  ])('%s stops the polls, which can start again', async (_name, turnOff) => {
    const { nc, js, sdk, instrumentation } = await setupUnopened(client);
    const asked = await overhear(nc);
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
    try {
      await get(js);
      turnOff(instrumentation);
      vi.advanceTimersByTime(1000);
    } finally {
      vi.useRealTimers();
    }
    await publish(js, 2);
    expect([asked.length, await backlog(sdk)]).toEqual([1, []]);

    instrumentation.setConfig(config);
    instrumentation.setMeterProvider(sdk.meterProvider);
    instrumentation.enable();
    await expectBacklog(sdk).toEqual([2, 0]);
  });
});

describe('with any client', () => {
  const [client] = CLIENTS;

  test('only the instance that records reports the backlog', async () => {
    const { sdk } = await setupStream(client, { config });
    const [later, laterSdk] = [new NatsInstrumentation(config), createSdk()];
    onTestFinished(() => later.disable());
    later.setMeterProvider(laterSdk.meterProvider);
    expect([await backlog(sdk), await backlog(laterSdk)]).toEqual([[], [0, 0]]);
  });

  test.each(NEWEST)(
    '$name: a named consumer has its gauges, however many unnamed ones came before',
    async (each) => {
      const { js, jsm, add, sdk } = await setupUnopened(each, { config: {} });
      await publish(js, 2);
      for (let count = 0; count < 110; count++) {
        await (await js.consumers.get('ORDERS')).next();
        await (
          await js.consumers.get('ORDERS', (await jsm.consumers.add('ORDERS', { ack_policy: 'none' })).name)
        ).next();
      }
      await add('ORDERFULFILLMENTPROCESSOR');
      for (const name of ['billing', 'ORDERFULFILLMENTPROCESSOR'])
        await (await js.consumers.get('ORDERS', name)).next();

      const groups = async (metric) =>
        (await sdk.points(metric)).map(({ attributes, value }) => [
          attributes['messaging.consumer.group.name'],
          value,
        ]);
      const named = [
        ['billing', 1],
        ['ORDERFULFILLMENTPROCESSOR', 1],
      ];
      expect(await groups('nats.consumer.pending.count')).toEqual(named);
      expect(await groups('messaging.client.consumed.messages')).toEqual([['_OTHER', 220], ...named]);
    },
  );

  test('200 consumers have gauges, whatever their streams and names, and whatever queue groups there are', async () => {
    const { nc, js, jsm, sdk, warnings } = await setupUnopened(client, { config: {} });
    for (let index = 0; index < 101; index++) nc.subscribe('jobs', { queue: `q${index}`, callback: ignore });
    nc.publish('jobs');
    for (let index = 0; index < 200; index++) {
      const stream = `S${index % 110}`;
      if (index < 110) await jsm.streams.add({ name: stream, storage: 'memory' });
      await jsm.consumers.add(stream, { durable_name: `c${index}`, ack_policy: 'explicit' });
      await js.consumers.get(stream, `c${index}`);
    }
    expect(await sdk.points('nats.consumer.pending.count')).toHaveLength(200);
    expect(warnings()).toEqual([expect.stringContaining('limit of 100 values')]);
  });

  test('a limit that is raised elsewhere is learned from the polls', async () => {
    const { js, add, connect, sdk } = await setupUnopened(client);
    await add('limited', { max_deliver: 1 });
    await publish(js, 1);
    const consumer = await js.consumers.get('ORDERS', 'limited');
    const elsewhere = await connect();
    await (await client.manager(elsewhere)).consumers.update('ORDERS', 'limited', { max_deliver: 2 });
    elsewhere.publish('orders.created');
    await expectBacklog(sdk).toEqual([2, 0]);
    (await consumer.next()).nak();
    expect(await sdk.points('nats.message.exhausted')).toMatchObject([{ value: 0 }]);
  });

  test('follows 200 consumers at most, and sends no name that would break the subject', async () => {
    const { js, info, nc, sdk, warnings } = await setupUnopened(client, { config: {} });
    const open = (stream_name, name) => fromInfo(js, { ...info, stream_name, name });
    for (const name of ['a b', 'a\r\nPING', 'a.b', '*', '>']) open('ORDERS', name);
    for (let index = 0; index < 200; index++) open(`S${index % 10}`, `c${Math.floor(index / 10)}`);
    expect(warnings()).toEqual([]);
    await get(js);
    expect(warnings()).toEqual([expect.stringContaining('has 200 consumers open')]);
    expect(await backlog(sdk)).toEqual([]);
    await nc.close();
  });
});

test.each([-1, 0.5, '15s', Infinity, 2 ** 31])(
  'refuses %s as consumerPollIntervalMs',
  (consumerPollIntervalMs) => {
    expect(() => new NatsInstrumentation({ consumerPollIntervalMs })).toThrow(
      'consumerPollIntervalMs must be a whole number of milliseconds',
    );
  },
);
