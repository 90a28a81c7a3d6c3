import { AsyncLocalStorage } from 'node:async_hooks';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { context } from '@opentelemetry/api';
import { describe, expect, onTestFinished, test } from 'vitest';
import { ContextIsolation } from '../../../../test/nats/context-isolation.ts';
import { CLIENTS } from '../support/clients.ts';
import { setup, text, tick } from '../support/setup.ts';
import { setupStream } from '../support/stream.ts';

/** Answers by callback, loop, service and consumer. `bare` answers without trace headers. */
async function serve(client, { nc, consumer }, isolation) {
  const answer = (place, message) => {
    isolation.observe(place, text(message));
    message.respond(message.data);
  };
  nc.subscribe('callback', { callback: (_error, message) => answer('callback', message) });
  nc.subscribe('bare', { callback: (_error, message) => nc.protocol.publish(message.reply, message.data) });
  void (async () => {
    for await (const message of nc.subscribe('loop')) answer('loop', message);
  })();
  const service = await client.addService(nc, { name: 'echo', version: '1.0.0' });
  service.addEndpoint('service', (_error, message) => answer('service', message));
  const messages = await consumer.consume({
    callback(message) {
      const [id, reply] = text(message).split(' ');
      isolation.observe('consumer', id);
      message.ack();
      nc.publish(reply, id);
    },
  });
  await nc.flush();
  return () => Promise.all([service.stop(), messages.close()]);
}

/** Every way to get a reply. Each takes a subject, the request's id and `onReply`. */
function waysToCall(client, nc) {
  const waiting = new Map();
  const dispatch = (_error, message) => waiting.get(text(message))();
  const [shared, wildcard] = [client.createInbox(), client.createInbox()];
  nc.subscribe(shared, { callback: dispatch });
  nc.subscribe(`${wildcard}.*`, { callback: dispatch });
  const looped = client.createInbox();
  void (async () => {
    for await (const message of nc.subscribe(`${looped}.*`)) waiting.get(message.subject)();
  })();
  let token = 0;

  function inbox(callback, options) {
    const subject = client.createInbox();
    nc.subscribe(subject, { max: 1, callback, ...options });
    return subject;
  }
  const many = (noMux) => async (subject, id, onReply) => {
    const options = { strategy: 'count', maxMessages: 1, maxWait: 20_000, noMux };
    for await (const _ of await nc.requestMany(subject, id, options)) onReply();
  };
  return [
    (subject, id, onReply) => nc.request(subject, id, { timeout: 20_000 }).then(onReply),
    (subject, id, onReply) => nc.request(subject, id, { timeout: 20_000, noMux: true }).then(onReply),
    many(false),
    // With `noMux`, nats 2.15 sends no payload.
    many(client.name !== 'nats, oldest'),
    (subject, id, onReply) => nc.publish(subject, id, { reply: inbox(onReply) }),
    (_subject, id, onReply) => nc.publish('nobody', id, { reply: inbox(onReply) }),
    (_subject, _id, onReply) => inbox(onReply, { timeout: 1 }),
    (_subject, id, onReply) =>
      client.jetstream(nc).publish('orders.new', `${id} ${inbox(onReply)}`, { timeout: 20_000 }),
    (subject, id, onReply) => {
      waiting.set(id, onReply);
      nc.publish(subject, id, { reply: `${wildcard}.${token++}` });
    },
    async (subject, id, onReply) => {
      const replies = nc.subscribe(client.createInbox(), { max: 1 });
      nc.publish(subject, id, { reply: replies.getSubject() });
      for await (const _ of replies) onReply();
    },
    (subject, id, onReply) => {
      const reply = `${looped}.${token++}`;
      waiting.set(reply, onReply);
      nc.publish(subject, id, { reply });
    },
    (subject, id, onReply) => {
      waiting.set(id, onReply);
      // Only its headers can say whose reply this is.
      nc.publish(subject === 'bare' ? 'callback' : subject, id, { reply: shared });
    },
  ];
}

setFlagsFromString('--expose-gc');
const collectGarbage = runInNewContext('gc');

const SUBJECTS = ['callback', 'bare', 'loop', 'service'];

describe.each(CLIENTS)('$name', (client) => {
  test('concurrent, chained requests each keep their own trace and baggage', async () => {
    const all = await setupStream(client);
    const isolation = new ContextIsolation(all.sdk.tracerProvider.getTracer('test'));
    const stop = await isolation.asRequest('server', () => serve(client, all, isolation));
    const ways = await isolation.asRequest('first', async () => waysToCall(client, await all.connect()));
    const call = ({ id, choice }, onReply) =>
      ways[choice % ways.length](SUBJECTS[(choice >> 8) % SUBJECTS.length], id, onReply);

    for (const seed of [1, 2, 3]) expect(await isolation.run(call, { seed })).toEqual([]);
    expect(Object.keys(isolation.observed).sort()).toEqual([
      'callback',
      'consumer',
      'loop',
      'reply',
      'service',
    ]);
    await stop();
  });

  test("what serves the whole connection has no request's context, also after a reconnect", async () => {
    const {
      connect,
      sdk,
      server,
      nc: other,
    } = await setup(client, {
      server:
        'authorization { users = [{ user: a, password: b, permissions: { subscribe: { deny: secret } } }] }',
      connection: { user: 'a', pass: 'b' },
    });
    const isolation = new ContextIsolation(sdk.tracerProvider.getTracer('test'));
    const observer = (place, result) => () => (isolation.observe(place), result);
    const nc = await isolation.asRequest('first', async () => {
      const opened = await connect({
        authenticator: observer('authenticator', { user: 'a', pass: 'b' }),
        reconnectDelayHandler: observer('reconnect delay', 20),
        maxReconnectAttempts: -1,
      });
      isolation.observe('connected', 'first');
      opened.subscribe('secret', { callback: observer('error') });
      opened.subscribe('$SPANRAIL.note', { callback: observer('internal') });
      await client
        .addService(opened, { name: 'echo', version: '1.0.0', statsHandler: observer('stats', null) })
        .then((service) => service.addEndpoint('echo', () => {}));
      return opened;
    });
    const watching = isolation.asRequest('watcher', async () => {
      for await (const { type } of nc.status()) {
        isolation.observe('status', 'watcher');
        if (type === 'reconnect') break;
      }
    });
    const closing = isolation.asRequest('closer', () =>
      nc.closed().then(() => isolation.observe('closed', 'closer')),
    );

    await nc.flush();
    await other.close();
    await server.restart();
    await watching;
    await isolation.asRequest('second', async () => {
      nc.publish('$SPANRAIL.note');
      await nc.request('$SRV.STATS', '', { timeout: 20_000 });
      await nc.close();
    });
    await closing;

    expect(isolation.violations).toEqual([]);
    expect(isolation.observed).toMatchObject({
      authenticator: 2,
      error: 1,
      internal: 1,
      stats: 1,
      closed: 1,
    });
  });

  test("an ignored message's handler has no request's context", async () => {
    const { nc, js, consumer, sdk } = await setupStream(client, { config: { ignore: () => true } });
    const isolation = new ContextIsolation(sdk.tracerProvider.getTracer('test'));
    const reading = isolation.asRequest('reader', async () => {
      nc.subscribe('orders.new', { callback: () => isolation.observe('callback') });
      const sources = [nc.subscribe('orders.new', { max: 1 }), await consumer.fetch({ max_messages: 1 })];
      await isolation.asRequest('sender', () => js.publish('orders.new'));
      for (const source of sources) {
        for await (const _ of source) isolation.observe('loop');
        isolation.observe('after', 'reader');
      }
    });
    await reading;

    expect(isolation.violations).toEqual([]);
    expect(isolation.observed).toEqual({ callback: 1, loop: 2, after: 2 });
  });

  test("a connection does not keep its first request's context alive", async () => {
    const { nc: responder, server, sdk } = await setup(client);
    responder.subscribe('echo', { callback: (_error, message) => message.respond() });
    await responder.flush();
    const key = Symbol('request');
    let held;
    const nc = await context.with(context.active().setValue(key, {}), async () => {
      held = new WeakRef(context.active().getValue(key));
      const opened = await client.connect({ servers: server.url });
      await opened.request('echo', '', { timeout: 20_000 });
      return opened;
    });
    onTestFinished(() => nc.close());
    await sdk.span('request echo');

    // A boolean, because `poll` keeps its last value alive.
    const isCollected = async () => (await tick(), collectGarbage(), held.deref() === undefined);
    await expect.poll(isCollected, { timeout: 3000 }).toBe(true);
  });

  test("the application's own AsyncLocalStorage is as it is without Spanrail", async () => {
    const { connect, sdk, instrumentation } = await setup(client);
    const storage = new AsyncLocalStorage();
    const as = (name, work) => storage.run(name, () => sdk.inSpan(name, work));
    async function storeInCallback() {
      const nc = await as('first', () => connect());
      return as(
        'second',
        () =>
          new Promise((resolve) => {
            const reply = client.createInbox();
            nc.subscribe(reply, { callback: () => resolve(storage.getStore()) });
            nc.publish('nobody', '', { reply });
          }),
      );
    }

    const traced = await storeInCallback();
    instrumentation.disable();
    expect([traced, await storeInCallback()]).toEqual(['first', 'first']);
  });
});
