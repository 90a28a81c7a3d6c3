// A faulty worker with a plain `consume()` loop, which the shop does not have. Its argument is `term` or `hang`.
import { registerInstrumentations } from 'spanrail';
import { NatsInstrumentation } from 'spanrail/nats';
import { connection, stream } from '../../examples/shop/contract.ts';
import { INTERVAL_MS } from './clock.ts';

const nats = new NatsInstrumentation({
  subjects: ['orders.placed.{region}.{id}'],
  consumerPollIntervalMs: INTERVAL_MS,
});
registerInstrumentations({ serviceName: 'shipping', instrumentations: [nats] });
const { connect } = await import('@nats-io/transport-node');
const { jetstream } = await import('@nats-io/jetstream');

const consumer = await jetstream(await connect(connection)).consumers.get(stream.name, 'shipping');
for await (const message of await consumer.consume()) {
  if (process.argv[2] === 'hang') await new Promise(() => {});
  message.term();
}
