import { resolvePolicy } from '@spanrail/rules/policy';
import { startReporting } from '@spanrail/rules/report';
import { describe, expect, test } from 'vitest';
import { NatsInstrumentation } from '../../src/index.ts';
import { CLIENTS } from '../support/clients.ts';
import { collect, setup } from '../support/setup.ts';

function reporting(mode) {
  const reporter = startReporting(resolvePolicy({ mode, onViolation() {} }));
  return () => reporter.violations().map(({ rule, target, count }) => [rule, target, count]);
}

describe.each(CLIENTS)('$name', (client) => {
  test('declared subjects are reported at start-up, and published ones once per template', async () => {
    const found = reporting('enforce');
    const { nc } = await setup(client, { config: { subjects: ['Billing.charged'] } });
    expect(found()).toEqual([['subject-case', 'Billing.charged', 1]]);

    const messages = collect(nc, '>');
    const subjects = ['Billing.charged', 'orders.4711.created', 'orders.4712.created', '_INBOX.Some_Reply'];
    for (const subject of subjects) nc.publish(subject);
    await expect.poll(() => messages.map(({ subject }) => subject)).toEqual(subjects);
    expect(found()).toEqual([
      ['subject-case', 'Billing.charged', 1],
      ['subject-id-position', 'orders.{id}.created', 1],
    ]);
  });

  test('strict mode throws at each call that publishes, and at no delivery', async () => {
    reporting('off');
    const { nc, instrumentation } = await setup(client);
    const messages = collect(nc, '>');
    nc.publish('Orders.created');
    instrumentation.setConfig({});
    reporting('strict');
    expect(() => nc.publish('Orders.created')).toThrow('[subject-case]');
    expect(() => nc.publish('Orders.created')).toThrow('[subject-case]');
    nc.publish('orders.paid');
    await expect
      .poll(() => messages.map(({ subject }) => subject))
      .toEqual(['Orders.created', 'orders.paid']);
  });
});

test('strict mode refuses a badly designed declaration', () => {
  reporting('strict');
  expect(() => new NatsInstrumentation({ subjects: ['orders.>', 'orders.paid'] })).toThrow(
    '[subject-overlap]',
  );
});
