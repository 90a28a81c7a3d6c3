import { createRequire } from 'node:module';
import { Readable } from 'node:stream';
import { text } from 'node:stream/consumers';
import { SpanStatusCode } from '@opentelemetry/api';
import { resolvePolicy } from '@spanrail/rules/policy';
import { startReporting } from '@spanrail/rules/report';
import { describe, expect, onTestFinished, test } from 'vitest';
import { ContextIsolation } from '../../../../test/nats/context-isolation.ts';
import { CLIENTS } from '../support/clients.ts';
import { idOf, parentOf } from '../support/sdk.ts';
import { setup, tick } from '../support/setup.ts';

const require = createRequire(import.meta.url);
const MANY = Array.from({ length: 30 }, (_, index) => `get${'A'.repeat(index + 1)}`);

const errorOf = (span) =>
  span.status.code === SpanStatusCode.ERROR ? span.attributes['error.type'] : undefined;

describe.each(['moleculer', 'moleculer-previous'])('%s', (name) => {
  const { ServiceBroker, Middlewares, Errors } = require(name);
  // Compression waits between a packet and its message, and leaves nothing readable in the payload.
  const BALANCED = {
    disableBalancer: true,
    middlewares: [Middlewares.Transmit.Compression({ threshold: 0 })],
  };

  /** Two brokers, in `strict` mode. The actions and handlers that `wait` go on when the test calls `release`. */
  async function start(options = {}, config = {}) {
    // Each version adds this method if it is missing, and recognises only its own one's error.
    Reflect.deleteProperty(Promise.prototype, 'timeout');
    const reporter = startReporting(resolvePolicy({ mode: 'strict', onViolation() {} }));
    const tools = await setup(CLIENTS[0], { config });
    const { promise: released, resolve: release } = Promise.withResolvers();
    const [caller, worker] = ['Caller-1', 'Worker.example'].map(
      (nodeID) =>
        new ServiceBroker({
          nodeID,
          transporter: tools.server.url,
          logger: false,
          registry: { stopDelay: 0 },
          transit: { serviceChangedDebounceTime: 0 },
          ...options,
        }),
    );
    caller.createService({ name: 'stock', actions: { count: () => 3 } });
    worker.createService({
      name: 'orders',
      actions: {
        ...Object.fromEntries(MANY.map((action) => [action, () => 1])),
        getById: (ctx) => ctx.call('stock.count'),
        wait: () => released,
        fail: () => Promise.reject(new Errors.MoleculerClientError('no such order', 404)),
        echo: (ctx) => ctx.stream ?? ctx.params,
      },
      events: {
        'order.placed.*': () => released,
        'order.Lost': () => Promise.reject(new RangeError('lost')),
      },
    });
    onTestFinished(async () => {
      release();
      await Promise.all([caller.stop(), worker.stop()]);
      expect(reporter.violations().filter(({ target }) => target !== 'Orders.created')).toEqual([]);
    });
    await Promise.all([caller.start(), worker.start()]);
    await Promise.all([caller.waitForServices('orders', 0, 10), worker.waitForServices('stock', 0, 10)]);
    await worker.transit.tx.client.flush();
    return { ...tools, caller, worker, release };
  }

  describe.each([
    ['by default', {}],
    ['balanced by NATS, compressed and in a namespace', { ...BALANCED, namespace: 'Shop.eu' }],
  ])('%s', (_mode, options) => {
    test('calls are named by their action, nest, last until their response and fail with it', async () => {
      const { caller, sdk, release } = await start(options);
      expect(await caller.call('orders.getById')).toBe(3);
      const names = [
        'request orders.getById',
        'process orders.getById',
        'request stock.count',
        'process stock.count',
      ];
      const spans = await Promise.all(names.map((each) => sdk.span(each)));
      expect(spans.slice(1).map(parentOf)).toEqual(spans.slice(0, -1).map(idOf));
      expect(sdk.ended.map(errorOf)).toEqual(names.map(() => undefined));
      expect(spans[0].attributes).toMatchObject({
        'messaging.destination.name': spans[1].attributes['messaging.destination.name'],
        'messaging.message.body.size': spans[1].attributes['messaging.message.body.size'],
      });

      const waiting = caller.call('orders.wait');
      const open = () => Array.from(sdk.open, (span) => span.name);
      await expect.poll(open).toEqual(['request orders.wait', 'process orders.wait']);
      release();
      await waiting;

      await expect(caller.call('orders.fail')).rejects.toThrow('no such order');
      for (const [span, metric] of [
        ['request orders.fail', 'messaging.client.operation.duration'],
        ['process orders.fail', 'messaging.process.duration'],
      ]) {
        expect(errorOf(await sdk.span(span))).toBe('MoleculerClientError');
        const failed = (await sdk.points(metric)).filter(({ attributes }) => attributes['error.type']);
        expect(failed).toMatchObject([
          { attributes: { 'messaging.destination.template': 'orders.fail' }, value: { count: 1 } },
        ]);
      }
    });

    test('events and broadcasts are named without ids, and last and fail with their handlers', async () => {
      const { caller, sdk, release } = await start(options);
      await caller.emit('order.placed.4711');
      await caller.broadcast('order.placed.4712');
      await expect.poll(() => sdk.open.size === 2 && sdk.ended.length).toBe(2);
      release();
      const processed = await sdk.spans('process order.placed.{id}', 2);
      const published = await sdk.spans('publish order.placed.{id}', 2);
      expect(processed.map(parentOf).sort()).toEqual(published.map(idOf).sort());
      expect(processed.map(errorOf)).toEqual([undefined, undefined]);

      await caller.emit('order.Lost');
      expect(errorOf(await sdk.span('process order.Lost'))).toBe('RangeError');
    });
  });

  test("its own packets make no spans, and the application's subjects are still checked", async () => {
    const { caller, worker, sdk } = await start({ namespace: 'shop' });
    await worker.registry.discoverer.sendHeartbeat();
    expect(await caller.ping(worker.nodeID)).toMatchObject({ nodeID: worker.nodeID });
    await worker.stop();
    await expect.poll(() => caller.registry.nodes.get(worker.nodeID).available).toBe(false);
    expect([sdk.names(), await sdk.measured()]).toEqual([[], []]);
    expect(() => caller.transit.tx.client.publish('Orders.created')).toThrow('[subject-case]');
  });

  test('a call fails when it times out, at each retry too, or cannot be sent', async () => {
    const { caller, sdk } = await start({ retryPolicy: { enabled: true, retries: 1, delay: 1 } });
    await expect(caller.call('orders.wait', {}, { timeout: 20 })).rejects.toThrow('timed out');
    await sdk.spans('request orders.wait', 2);
    const options = { timeout: 20, retries: 0, fallbackResponse: 'later' };
    expect(await caller.call('orders.wait', {}, options)).toBe('later');
    for (const span of await sdk.spans('request orders.wait', 3)) expect(errorOf(span)).toMatch(/timeout/i);

    await expect(caller.call('orders.echo', { text: 'x'.repeat(2 ** 21) })).rejects.toThrow('MAX_PAYLOAD');
    expect(errorOf(await sdk.span('request orders.echo'))).toBe('NatsError');
  });

  test("a call fails when its node leaves, or the caller's connection closes", async () => {
    const { caller, worker, sdk } = await start();
    const rejected = caller.call('orders.wait');
    caller.registry.nodes.disconnected(worker.nodeID, true);
    await expect(rejected).rejects.toThrow('rejected');
    expect(errorOf(await sdk.span('request orders.wait'))).toBe('RequestRejectedError');

    void worker.call('stock.count').catch(() => {});
    await worker.transit.tx.client.close();
    worker.transit.tx.client = null;
    expect(errorOf(await sdk.span('request stock.count'))).toBe('connection_closed');
  });

  test('a stream is one call, however many chunks it has', async () => {
    const { caller, sdk } = await start();
    const stream = Readable.from(
      [...'abcdef'].map((part) => Buffer.from(part)),
      { objectMode: false },
    );
    const args = name === 'moleculer' ? [{}, { stream }] : [stream];
    expect(await text(await caller.call('orders.echo', ...args))).toBe('abcdef');
    expect(sdk.names()).toEqual(['process orders.echo', 'request orders.echo']);
  });

  test('actions keep their names up to maxTemplates, and can be ignored', async () => {
    const { caller, sdk, warnings } = await start({}, { maxTemplates: 29, ignoreSubjects: ['orders.echo'] });
    for (const action of ['echo', ...MANY]) await caller.call(`orders.${action}`);
    const requests = sdk.ended.map((span) => span.name).filter((each) => each.startsWith('request'));
    expect(requests).toEqual([...MANY.slice(0, 29).map((action) => `request orders.${action}`), 'request']);
    expect(warnings()).toEqual([expect.stringContaining('29 actions')]);
  });

  test('`ignore` is asked about the action or event', async () => {
    const ignore = ({ subject }) => subject === 'stock.count' || subject === 'order.placed.7';
    const { caller, sdk, release } = await start({}, { ignore });
    release();
    await caller.emit('order.placed.7');
    await caller.call('orders.getById');
    await expect.poll(() => sdk.names()).toEqual(['process orders.getById', 'request orders.getById']);
  });

  test('a broker that a request started does not keep its context', async () => {
    const { sdk, server } = await start();
    const isolation = new ContextIsolation(sdk.tracerProvider.getTracer('test'));
    const broker = new ServiceBroker({ transporter: server.url, logger: false, registry: { stopDelay: 0 } });
    onTestFinished(() => broker.stop());
    // The heartbeat timers start in a listener of this event.
    broker.localBus.on('$transporter.connected', () => isolation.observe('connected'));
    await isolation.asRequest('first', async () => {
      await broker.start();
      isolation.observe('started', 'first');
    });
    expect([isolation.violations, isolation.observed]).toEqual([[], { connected: 1, started: 1 }]);
  });

  test.each([
    [1, {}],
    [2, BALANCED],
    [3, { bulkhead: { enabled: true, concurrency: 2, maxQueueSize: 1000 } }],
  ])('concurrent, chained calls and events keep their own context: seed %i', async (seed, options) => {
    const { caller, worker, sdk } = await start(options);
    const isolation = new ContextIsolation(sdk.tracerProvider.getTracer('test'));
    const handler = (place, next) => async (ctx) => {
      isolation.observe(place, ctx.params.id);
      await (next ? ctx.call(next, ctx.params) : tick());
      isolation.observe(place, ctx.params.id);
    };
    caller.createService({ name: 'inner', actions: { run: handler('nested action') } });
    worker.createService({
      name: 'outer',
      actions: { run: handler('action'), nest: handler('action', 'inner.run') },
      events: { ran: handler('event') },
    });
    await Promise.all([caller.waitForServices('outer', 0, 10), worker.waitForServices('inner', 0, 10)]);
    await Promise.all([caller, worker].map(({ transit }) => transit.tx.client.flush()));

    const ways = [
      (params) => caller.call('outer.run', params),
      (params) => caller.call('outer.nest', params),
      (params) => caller.call('orders.fail', params).catch(() => {}),
      (params) => caller.emit('ran', params),
      (params) => caller.broadcast('ran', params),
    ];
    await isolation.run(({ id, choice }, onReply) => ways[choice % ways.length]({ id }).then(onReply), {
      seed,
    });
    await expect.poll(() => sdk.open.size).toBe(0);
    expect(isolation.violations).toEqual([]);
    expect(Object.keys(isolation.observed).sort()).toEqual(['action', 'event', 'nested action', 'reply']);
  });

  test('disable() and enable() reach running brokers', async () => {
    const { caller, sdk, instrumentation } = await start();
    instrumentation.disable();
    expect([await caller.call('orders.getById'), sdk.names()]).toEqual([3, []]);
    instrumentation.enable();
    await caller.call('orders.echo');
    expect(parentOf(await sdk.span('process orders.echo'))).toBe(idOf(await sdk.span('request orders.echo')));
  });
});
