// The full size: MESSAGES=1000000 vitest run test/nats/memory --reporter verbose
import { expect, test } from 'vitest';
import { NEWEST_CLIENTS, type Run, runBoth } from './program.ts';

const MESSAGES = process.env.MESSAGES ?? '30000';
const RECEIVERS = ['callback', 'loop', 'consume', 'watch'];

/** Room for compiled code, whatever the count. At the default, a leak of 25 bytes a message exceeds it. */
const ALLOWANCE = 500_000;

/** How much the heap grew under each receiver between its two measurements. */
const growth = ({ seen }: Run) =>
  Object.fromEntries(seen.map(([name, [early, late]]) => [name, late - early]));

test.for(NEWEST_CLIENTS)(
  'receivers hold no more heap as messages pass than the bare client does: %s',
  { timeout: 60_000 + Number(MESSAGES) },
  async (client, { annotate }) => {
    const runs = await runBoth('memory', { client, env: { MESSAGES, RECEIVERS: RECEIVERS.join(' ') } });
    const [bare, traced] = runs.map(growth);
    await annotate(
      `Heap in bytes, early and late: ${JSON.stringify({ bare: runs[0].seen, traced: runs[1].seen })}`,
    );

    expect(runs[1].spans.ended, runs[1].stderr).toMatchObject({
      'process callback.{id}': Number(MESSAGES),
      'process loop.{id}': Number(MESSAGES),
      'process work.{id}': Number(MESSAGES),
      'put settings': Number(MESSAGES),
    });
    for (const name of RECEIVERS)
      expect(traced[name] - Math.max(bare[name], 0), name).toBeLessThan(ALLOWANCE);
  },
);

test.for(NEWEST_CLIENTS)(
  'the heap is flat with 100,000 messages that are never acked: %s',
  async (client) => {
    // By the first measurement, as many deliveries wait as the limit allows.
    const env = { EARLY: '30000', MESSAGES: '100000', RECEIVERS: 'unacked' };
    const [bare, traced] = await runBoth('memory', { client, env });

    expect(growth(traced).unacked - Math.max(growth(bare).unacked, 0)).toBeLessThan(ALLOWANCE);
    expect(traced.stderr).toContain('10000 messages wait for an ack');
    expect(traced.spans.ended['process lost.{id}']).toBe(100_000);
  },
);

test('the measure notices one small object kept per message', async () => {
  const env = { MESSAGES: '30000', RECEIVERS: 'callback', LEAK: 'yes' };
  const runs = await runBoth('memory', { client: 'nats, newest', env });

  for (const run of runs) expect(growth(run).callback).toBeGreaterThan(ALLOWANCE);
});
