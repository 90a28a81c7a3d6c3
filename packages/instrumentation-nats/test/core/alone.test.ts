import { expect, test } from 'vitest';
import { CLIENTS } from '../support/clients.ts';
import { setupStream } from '../support/stream.ts';

test('the backlog gauges are there unless the extensions are left out', async ({ task }) => {
  const { sdk } = await setupStream(CLIENTS[0]);
  expect(await sdk.points('nats.consumer.pending.count')).toHaveLength(
    task.file.projectName === 'nats-core' ? 0 : 1,
  );
});
