// What an application sees while its consumers are polled, on a connection that may ask for consumer info and one that may not.
import { setTimeout as sleep } from 'node:timers/promises';
import { loadClient, openStream } from './clients.js';
import { attempt, see, shape } from './observe.js';

const client = await loadClient();
const [admin, observer, worker] = await Promise.all(
  ['admin', 'admin', 'worker'].map((user) => client.connect({ user, pass: user })),
);

const errors = [];
for (const nc of [admin, worker]) {
  void (async () => {
    for await (const { type } of nc.status()) if (type === 'error') errors.push(type);
  })();
}

const { js, manager, consumer } = await openStream(client, admin, 'orders');
const info = await manager.consumers.add('orders', { durable_name: 'denied', ack_policy: 'explicit' });
// A connection is polled only once it has made a request.
await client.manager(worker);
const { consumers } = client.jetstream(worker);
// nats 2.15 has neither method.
const fromInfo = consumers.getConsumerFromInfo ?? consumers.getPullConsumerFor;
await attempt('open without asking', () =>
  fromInfo ? shape(fromInfo.call(consumers, info)) : client.jetstream(worker).pull('orders', 'denied'),
);
await js.publish('orders.a');

const polls = observer.subscribe('$JS.API.CONSUMER.INFO.orders.worker', { callback() {} });
await observer.flush();
const before = [admin.stats(), worker.stats()];
// Only a traced run has polls to wait for.
const expected = process.execArgv.includes('--import') ? 5 : 0;
// oxlint-disable-next-line no-await-in-loop
while (polls.getReceived() < expected) await sleep(5);

see(
  'stats',
  [admin, worker].map((nc, at) => Object.entries(nc.stats()).map(([key, value]) => value - before[at][key])),
);
// nats 2.15 writes to its socket from a timer, so a poll that is leaving shows as one for a moment.
const timers = [];
// oxlint-disable-next-line no-await-in-loop
while (timers.push(process.getActiveResourcesInfo().filter((kind) => kind === 'Timeout').length) < 30)
  await sleep(1);
see('timers', Math.min(...timers));
see('cached', (await consumer.info(true)).num_pending);
see('fresh', (await consumer.info()).num_pending);
see('errors', errors);
await attempt('its own denial', () => consumers.get('orders', 'denied'));

const messages = await consumer.consume();
see('messages', shape(messages));
await attempt('close', () => Promise.all([messages.close(), Array.fromAsync(messages)]).then(() => 'closed'));
await attempt('drain', () => Promise.all([admin, worker, observer].map((nc) => nc.drain())));
see('finished', errors);
