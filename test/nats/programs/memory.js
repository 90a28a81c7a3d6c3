// Prints the heap of each long-lived receiver after EARLY messages and after MESSAGES, while it is still open.
import { setImmediate as nextTurn } from 'node:timers/promises';
import { loadClient, openStream } from './clients.js';
import { see } from './observe.js';

const BATCH = 500;
const client = await loadClient();
const nc = await client.connect();

async function loop(messages, handle) {
  for await (const msg of messages) handle(msg);
}

/** Each opens its receiver, and returns the function that sends it one message. */
const RECEIVERS = {
  callback(handle) {
    nc.subscribe('callback.*', { callback: (_error, msg) => handle(msg) });
    return (index) => nc.publish(`callback.${index}`, 'payload');
  },
  loop(handle) {
    void loop(nc.subscribe('loop.*'), handle);
    return (index) => nc.publish(`loop.${index}`, 'payload');
  },
  async consume(handle) {
    const { consumer } = await openStream(client, nc, 'work', { retention: 'workqueue' });
    void loop(await consumer.consume({ max_messages: BATCH }), (msg) => (msg.ack(), handle(msg)));
    return (index) => nc.publish(`work.${index}`, 'payload');
  },
  async unacked(handle) {
    const anHour = 3600e9;
    const { consumer } = await openStream(client, nc, 'lost', {}, { max_ack_pending: -1, ack_wait: anHour });
    await consumer.consume({ max_messages: BATCH, callback: handle });
    return (index) => nc.publish(`lost.${index}`, 'payload');
  },
  async watch(handle) {
    const kv = await client.kv(nc, 'settings', { storage: 'memory' });
    void loop(await kv.watch(), handle);
    return (index) => kv.put(`key.${index % BATCH}`, 'payload');
  },
};

async function heap() {
  await nc.flush();
  // Finalizers run between collections.
  for (let round = 0; round < 3; round++) await nextTurn(gc());
  return process.memoryUsage().heapUsed;
}

const leaked = [];
for (const name of process.env.RECEIVERS.split(' ')) {
  let sent = 0;
  let handled = 0;
  let caughtUp;
  const send = await RECEIVERS[name]((msg) => {
    if (process.env.LEAK) leaked.push({ subject: msg.subject });
    if (++handled === sent) caughtUp();
  });
  const heapAfter = async (total) => {
    while (sent < total) {
      const batch = new Promise((resolve) => (caughtUp = resolve));
      await Promise.all([batch, ...Array.from({ length: BATCH }, () => send(sent++))]);
    }
    return heap();
  };
  see(name, [
    await heapAfter(Number(process.env.EARLY ?? 10_000)),
    await heapAfter(Number(process.env.MESSAGES)),
  ]);
}
process.exit();
