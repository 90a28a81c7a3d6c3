import { context, propagation, ROOT_CONTEXT, trace } from '@opentelemetry/api';
import { describe, expect, test } from 'vitest';
import { CLIENTS } from '../support/clients.ts';
import { traceOf } from '../support/sdk.ts';
import { setup } from '../support/setup.ts';

const customer = () => propagation.getActiveBaggage()?.getEntry('customer')?.value;

function asCustomer(sdk, value, work) {
  const baggage = propagation.createBaggage({ customer: { value } });
  return context.with(propagation.setBaggage(ROOT_CONTEXT, baggage), () => sdk.inSpan(value, work));
}

/** Subscribes, and returns the array of what each call of the callback saw. */
function observe(nc, subject, options) {
  const seen = [];
  const callback = () => void seen.push({ customer: customer(), span: trace.getActiveSpan() });
  nc.subscribe(subject, { ...options, callback });
  return seen;
}

describe.each(CLIENTS)('$name', (client) => {
  /** The first request opens the connection. `bare` answers without trace headers, and `traced` with them. */
  async function start(options) {
    const all = await setup(client, options);
    all.nc.subscribe('traced', { callback: (_error, message) => message.respond() });
    all.nc.subscribe('bare', { callback: (_error, message) => all.nc.protocol.publish(message.reply) });
    await all.nc.flush();
    return { ...all, nc: await asCustomer(all.sdk, 'first', () => all.connect()) };
  }

  test.each([
    ['traced', 'parent'],
    ['traced', 'link'],
    ['bare', 'parent'],
  ])(
    "an inbox of one request has its context at every %s reply, with propagation '%s'",
    async (subject, mode) => {
      const { nc, sdk } = await start({ config: mode === 'link' ? { propagation: mode } : {} });
      await asCustomer(sdk, 'second', async (span) => {
        const reply = client.createInbox();
        const seen = observe(nc, reply);
        nc.publish(subject, '', { reply });
        nc.publish(subject, '', { reply });
        await expect.poll(() => seen.length).toBe(2);
        expect(seen.map((each) => [each.customer, each.span === span])).toEqual([
          ['second', true],
          ['second', true],
        ]);
      });
    },
  );

  test("a shared inbox has each reply's own context, or the root", async () => {
    const { nc, sdk } = await start();
    const reply = client.createInbox();
    const seen = await asCustomer(sdk, 'opener', () => observe(nc, reply));
    const traces = [];
    for (const [name, subject] of [
      ['a', 'traced'],
      ['b', 'traced'],
      ['c', 'bare'],
    ]) {
      await asCustomer(sdk, name, (span) => {
        traces.push(traceOf(span));
        nc.publish(subject, '', { reply });
      });
    }
    await expect.poll(() => seen.map((each) => each.customer)).toEqual(['a', 'b', undefined]);
    expect(seen.map((each) => traceOf(each.span))).toEqual([traces[0], traces[1], undefined]);
  });

  test("a message from another trace does not get the context of an inbox's only request", async () => {
    const { nc, sdk } = await start();
    const reply = client.createInbox();
    const seen = observe(nc, reply);
    await asCustomer(sdk, 'a', () => nc.publish('bare', '', { reply }));
    await expect.poll(() => seen.length).toBe(1);
    await asCustomer(sdk, 'b', () => nc.publish(reply));
    await expect.poll(() => seen.map((each) => each.customer)).toEqual(['a', 'b']);
  });

  test('a wildcard inbox tells requests apart by their reply subjects', async () => {
    const { nc, sdk } = await start();
    const inbox = client.createInbox();
    const seen = await asCustomer(sdk, 'opener', () => observe(nc, `${inbox}.*`));
    for (const name of ['a', 'b'])
      await asCustomer(sdk, name, () => nc.publish('bare', '', { reply: `${inbox}.${name}` }));
    await expect.poll(() => seen.map((each) => each.customer)).toEqual(['a', 'b']);
  });
});
