// Trouble on a connection, and messages that use up max_deliver.
import { loadClient, openStream } from './clients.js';
import { attempt, failure, see, shape } from './observe.js';

const client = await loadClient();

/** Notes each status by its type and error, since the rest holds the server's port. */
async function connectAndListen(label, options) {
  const nc = await client.connect(options);
  const statuses = [];
  void (async () => {
    for await (const { type, error } of nc.status()) statuses.push([type, failure(error)]);
  })();
  const closed = nc.closed().then((error) => see(label, { statuses, failed: error instanceof Error }));
  return { nc, closed };
}

await attempt('a wrong password', () => client.connect({ user: 'shop', pass: 'wrong' }));

const { nc, closed } = await connectAndListen('closed by the application');
nc.publish('audit.login');
nc.subscribe('audit.login', { callback: (error) => see('a denied subscription', failure(error)) });
await attempt('a denied request', () => nc.request('audit.ask'));
nc.subscribe('slow', { slow: 1 });
for (let count = 0; count < 5; count++) nc.publish('slow');

const { js, manager } = await openStream(client, nc, 'LIMITED');
// The ack_wait of an hour must not keep the process alive.
const config = { durable_name: 'once', ack_policy: 'explicit', max_deliver: 1, ack_wait: 3600e9 };
await manager.consumers.add('LIMITED', config);
const consumer = await js.consumers.get('LIMITED', 'once');
const ANSWERS = {
  nak: (msg) => msg.nak(),
  term: (msg) => msg.term('unknown currency'),
  working: (msg) => msg.working(),
  ackAck: (msg) => msg.ackAck(),
};
for (const [name, answer] of Object.entries(ANSWERS)) {
  await js.publish(`LIMITED.${name}`);
  // nats 2.15 leaves this timer running after the message has come, and the process waits for it.
  const msg = await consumer.next({ expires: 5000 });
  await attempt(name, () => answer(msg));
  see('the message', shape(msg));
}
see('the connection', shape(nc));
await nc.close();
await closed;

const lost = await connectAndListen('closed for good', { reconnect: false });
console.log('restart the server');
await lost.closed;
see('finished');
