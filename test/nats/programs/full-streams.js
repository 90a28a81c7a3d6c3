// Publishes the messages that PUBLISHES lists to streams with limits, and notes each answer.
import { loadClient } from './clients.js';
import { attempt, see } from './observe.js';

const client = await loadClient();
const nc = await client.connect({ user: process.env.ACCOUNT, pass: process.env.ACCOUNT });
const js = client.jetstream(nc);

for (const { subject, name, size, withId } of JSON.parse(process.env.PUBLISHES)) {
  const data = Buffer.from(name.padEnd(size));
  await attempt(`${subject} ${name}`, () => js.publish(subject, data, withId ? { msgID: name } : undefined));
}
await nc.close();
see('finished');
