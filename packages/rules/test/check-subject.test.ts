import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { checkSubject, defineSubject } from '../src/index.ts';
import { checkPublished } from '../src/checks/index.ts';

const rules = (patterns) => checkSubject(patterns).map(({ rule }) => rule);

test.each([
  'orders.created.{region}.{id}',
  '{tenantId}.orders.payment-failed.v2.{region}.{id}',
  'orders.created.01ARZ3NDEKTSV4RRFFQ69G5FAV',
  'devices.{id}.speed',
  'market.data.updated',
  'logs.info',
  'audit.>',
  '_admin.>',
  'orders.v{version}.created',
  'jobs.eu-{zone} jobs.us-{zone} jobs.{name}',
  '$SYS.ACCOUNT.*.CONNECT',
  'orders.place.{region} orders.placed.{region}.{id} billing.charge orders.>',
  'orders.created.{region} billing.{region}.charged',
])('%s is well designed', (patterns) => {
  expect(checkSubject(patterns.split(' '))).toEqual([]);
});

test.each([
  ['Orders.lineItem_added.{orderId}', 'case', '"orders.line-item-added.{orderId}"'],
  ['_Admin.>', 'case', '"_admin.>"'],
  ['orders.created.Shard_{shardNo}', 'case', '"orders.created.shard-{shardNo}"'],
  ['orders.{a}{b}', 'wildcard', 'text between'],
  [['orders.v{n}', 'orders.v2'], 'overlap', 'narrower'],
  [['jobs.eu-{zone}', 'jobs.{region}-west'], 'overlap', 'literal'],
  [['orders.{id}', 'orders.*'], 'overlap', 'Remove one.'],
  ['orders/created', 'case', '"orders.created"'],
  ['注文.created', 'case', 'Use a-z'],
  ['orders..created', 'case', 'one dot'],
  ['a.b.c.d.e.f.g', 'depth', 'headers'],
  ['orders.{orderId}.created.{region}', 'id-position', '"orders.created.{region}.{orderId}"'],
  ['orders.4711.cancel.>', 'id-position', '"orders.cancel.4711.>"'],
  ['orders.v1.created.{id}', 'version-position', '"orders.created.v1.{id}"'],
  ['orders.data.{id}', 'vague', 'what happened'],
  ['misc.created', 'vague', 'what happened'],
  ['orders.>.eu', 'wildcard', '"*"'],
  ['orders.eu*', 'wildcard', 'whole token'],
  [['orders.created.{region}.{id}', 'orders.paid.{id}.{region}'], 'order', 'one order'],
  [['orders.created.{region}', 'orders.{region}.paid.{id}'], 'order', 'one order'],
  [['orders.>', 'orders.created.{id}'], 'overlap', 'narrower'],
  [['orders.*.eu', 'orders.created.*'], 'overlap', 'literal'],
])('%j breaks subject-%s', (patterns, rule, fix) => {
  expect(checkSubject(patterns)).toMatchObject([
    { rule: `subject-${rule}`, fix: expect.stringContaining(fix) },
  ]);
});

test('overlap is found exactly when subjects are shared and the later pattern is no catch-all', async () => {
  const extend = (subjects) =>
    subjects.flatMap((subject) => ['a', 'b', 'c'].map((end) => `${subject}.${end}`));
  const levels = [['a', 'b', 'c']];
  while (levels.length < 5) levels.push(extend(levels.at(-1)));
  const matched = (pattern) => levels.flat().filter(defineSubject(pattern).match);
  const patterns = fc
    .tuple(
      fc.array(fc.constantFrom('a', 'b', '*', '{x}'), { minLength: 1, maxLength: 3 }),
      fc.constantFrom('', '.>'),
    )
    .map(([tokens, end]) => tokens.join('.') + end);
  await fc.assert(
    fc.property(patterns, patterns, (first, second) => {
      const [early, late] = [matched(first), matched(second)];
      const shared = early.filter((subject) => late.includes(subject)).length;
      const catchAll = shared === early.length && late.length > shared;
      expect(rules([first, second]).includes('subject-overlap')).toBe(shared > 0 && !catchAll);
    }),
    { seed: 1, numRuns: 300 },
  );
});

test('the pattern that a fix proposes no longer breaks the rule', () => {
  const token = fc.constantFrom(
    ...'orders Orders _admin a/b v1 V2 {version} {id} 4711 created getPrice paid * X_{id} é{n} __'.split(' '),
  );
  const pattern = fc.tuple(fc.array(token, { minLength: 1, maxLength: 5 }), fc.constantFrom('', '.>'));
  let followed = 0;
  fc.assert(
    fc.property(pattern, ([tokens, end]) => {
      for (const { rule, fix } of checkSubject(tokens.join('.') + end)) {
        const proposed = /(?:Name it|:) "(.+)"\.$/.exec(fix)?.[1];
        if (proposed === undefined) continue;
        followed++;
        expect(rules(defineSubject(proposed).pattern)).not.toContain(rule);
      }
    }),
    { seed: 1, numRuns: 2000 },
  );
  expect(followed).toBeGreaterThan(1000);
});

test("a published subject's values are not judged, and its fix can be published to", () => {
  expect(checkPublished('quotes.updated.NASDAQ.aB3x.Ahmed')).toEqual([]);
  expect(checkPublished('Users.alice.signedUp.X7')).toEqual([
    {
      rule: 'subject-case',
      target: 'Users.*.signedUp.*',
      message: 'subject "Users.alice.signedUp.X7": it is not lowercase with hyphens.',
      fix: 'Name it "users.alice.signed-up.x7".',
    },
  ]);
  expect(checkPublished('Billing.invoice.generate')[0].fix).toBe('Name it "billing.invoice.generate".');
  expect(checkPublished('orders.eu.{id}.created')[0].fix).toBe('Put ids last: "orders.eu.created.{id}".');
});

test('a wildcard cannot be published to', () => {
  expect(checkPublished('orders.created.*')).toMatchObject([{ rule: 'subject-wildcard' }]);
});

test('what is not a pattern is refused', () => {
  expect(() => checkSubject(['orders', 7])).toThrow('a subject pattern must be a string');
});
