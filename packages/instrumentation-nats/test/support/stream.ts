import { setup } from './setup.ts';

/** As `setup`, with the stream ORDERS on `orders.>` and its durable consumer `billing`. */
export async function setupStream(client, { stream, ...options } = {}) {
  const context = await setup(client, options);
  const jsm = await client.manager(context.nc);
  await jsm.streams.add({ name: 'ORDERS', subjects: ['orders.>'], storage: 'memory', ...stream });
  await jsm.consumers.add('ORDERS', { durable_name: 'billing', ack_policy: 'explicit' });
  const js = client.jetstream(context.nc);
  return { ...context, js, jsm, consumer: await js.consumers.get('ORDERS', 'billing') };
}

/** As `setupStream`, with one message on `orders.new` and the further consumer `worker`, which has this `config`. */
export async function setupWorker(client, config, options) {
  const context = await setupStream(client, options);
  const { js, jsm } = context;
  await jsm.consumers.add('ORDERS', { durable_name: 'worker', ack_policy: 'explicit', ...config });
  await js.publish('orders.new');
  const consumer = await js.consumers.get('ORDERS', 'worker');
  /** Fetches `count` messages, passes each to `handle` in the body of a loop, and returns them. */
  async function fetch(count, handle = () => {}) {
    const messages = [];
    for await (const message of await consumer.fetch({ max_messages: count }))
      await handle(messages[messages.push(message) - 1]);
    return messages;
  }
  return { ...context, consumer, fetch };
}

/** Takes a span or a data point. */
export const outcomeOf = ({ attributes }) => [attributes['nats.message.outcome'], attributes['error.type']];
