import * as fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { SubjectTemplates } from '../../src/extensions/templates/subject-templates.ts';
import { EVENTS, LATER_SCHEMES, SCHEMES, seeded, traffic } from '../support/schemes.ts';
import { word } from '../support/word.ts';

test.each([
  ['orders.created.4711', 'orders.created.{id}'],
  ['orders.v2.created', 'orders.v2.created'],
  ['users.3f2504e0-4f89-11d3-9a0c-0305e82c3301.updated', 'users.{id}.updated'],
  ['events.01ARZ3NDEKTSV4RRFFQ69G5FAV', 'events.{id}'],
  ['customers.cus_NffrFeUfNV2Hib', 'customers.{id}'],
  ['mail.ada@example.org', 'mail.{id}'],
  ['mail.sent.ahmed.j.khan@example.co.uk.opened', 'mail.sent.{id}.opened'],
  ['mail.sent.jared.king@eu.example.com.eu-west', 'mail.sent.{id}.eu-west'],
  ['mail.ada%40example%2Eorg.inbox', 'mail.{id}.inbox'],
  ['sms.sent.+14155550123', 'sms.sent.{id}'],
  ['sms.sent.tel:+1-415-555-0123', 'sms.sent.{id}'],
  ['devices.aa:bb:cc:dd:ee:0f.status', 'devices.{id}.status'],
  ['reports.daily.2025-01-31', 'reports.daily.{id}'],
  ['billing.payment-authorization-requested', 'billing.payment-authorization-requested'],
  [Array(40).fill('a').join('.'), `${'a.'.repeat(16)}>`],
])('%s is %s', (subject, template) => {
  expect(new SubjectTemplates(200).infer(subject)).toBe(template);
});

/** Sends 2000 messages of each scheme in turns, and returns the templates of the next 1000 that are not as they should be. */
function misnamed(schemes: string[], max = 200) {
  const [random, templates] = [seeded(1), new SubjectTemplates(max)];
  const sources = schemes.map((scheme) => traffic(scheme, random));
  // An id with dots may leave several `{id}` in a row.
  const merged = (template) => template?.replace(/\{id\}(\.\{id\})+/g, '{id}');
  const wrong = new Set();
  for (let round = 0; round < 3000; round++) {
    for (const { subject, template } of sources.map((next) => next())) {
      const inferred = templates.infer(subject);
      if (round >= 2000 && merged(inferred) !== merged(template)) wrong.add(inferred);
    }
  }
  return [...wrong];
}

test.each([...SCHEMES, ...LATER_SCHEMES])('after warm-up, %s loses its ids and keeps its words', (scheme) => {
  expect(misnamed([scheme])).toEqual([]);
});

test.each([
  ['all 40 schemes', SCHEMES, 600],
  ['those with few event types', SCHEMES.slice(0, 33), 200],
  ['tenants and domains', ['<tenant>.heartbeat', `shop.${EVENTS}`, 'users.<user>'], 200],
  ['ids and words', ['carts.<cuid2>', 'carts.[list|totals]', 'users.<user>', 'users.[list|created]'], 200],
])('%s share a process', (_, schemes, max) => {
  vi.spyOn(console, 'warn').mockImplementation(() => {});
  expect(misnamed(schemes, max)).toEqual([]);
});

test('tokens past the first 24 get their names when they recur', () => {
  const templates = new SubjectTemplates(200);
  const subjects = Array.from({ length: 100 }, (_, index) => `shop.${word(index)}`);
  const round = () => subjects.map((subject) => templates.infer(subject));
  expect(round()).toEqual(subjects.map((subject, index) => (index < 24 ? subject : 'shop.{id}')));
  round();
  expect(round()).toEqual(subjects);
});

test.each([
  [500, 1],
  [500, 4],
  [500, 40],
  [100, 4],
])('%i tenants that come one by one, with %i messages each, give their templates back', (count, burst) => {
  vi.spyOn(console, 'warn').mockImplementation(() => {});
  const templates = new SubjectTemplates(200);
  const actions = ['created', 'paid', 'shipped', 'cancelled'];
  const round = () =>
    Array.from({ length: count * burst }, (_, index) =>
      templates.infer(`${word(Math.floor(index / burst))}.orders.${actions[index % 4]}`),
    );
  round();
  expect(new Set(round())).toEqual(new Set(actions.map((action) => `{id}.orders.${action}`)));

  const others = Array.from(
    { length: 180 },
    (_, index) => `${word(index % 12)}.${word(Math.floor(index / 12))}`,
  );
  const [, , third] = [1, 2, 3].map(() => others.map((subject) => templates.infer(subject)));
  expect(third).toEqual(others);
});

test('a domain that first appears among proven ids gets its name when it recurs', () => {
  const templates = new SubjectTemplates(200);
  for (let index = 0; index < 5000; index++) templates.infer(`${word(index)}.orders.created`);
  const names = [1, 2, 3].map((id) => templates.infer(`billing.charged.${id}`));
  expect(names).toEqual(['{id}.charged.{id}', '{id}.charged.{id}', 'billing.charged.{id}']);
});

test('any subjects give at most twice `max` templates', () => {
  vi.spyOn(console, 'warn').mockImplementation(() => {});
  const widths = fc.array(fc.integer({ min: 1, max: 300 }), { minLength: 1, maxLength: 5 });
  fc.assert(
    fc.property(widths, fc.nat(150), fc.nat(), (tokens, max, seed) => {
      const [random, templates] = [seeded(seed), new SubjectTemplates(max)];
      const subject = () => tokens.map((width) => word(Math.floor(random() * width))).join('.');
      const names = new Set(Array.from({ length: 3000 }, () => templates.infer(subject())));
      names.delete(undefined);
      expect(names.size).toBeLessThanOrEqual(2 * max);
    }),
    { seed: 7, numRuns: 20 },
  );
});

test.each([
  ['{"cmd":"sum"}'],
  ['{"cmd":"users.get.{name}","in":{"0":"a","1":{}},"on":true,"v":2,"x":undefined}'],
  ['{"cmd":12,"say":"\\"a\\":1"}', '{"cmd":12,"say":"\\"a\\":{id}"}'],
  ['{"cmd":"get","user":7}', '{"cmd":"get","user":"{id}"}'],
  ['{"cmd":"get","tenantId":"acme"}', '{"cmd":"get","tenantId":"{id}"}'],
  ['{"cmd":"orders.4711.get"}', '{"cmd":"orders.{id}.get"}'],
  ['{"to":{"mail":"ada.l@example.org"}}', '{"to":{"mail":"{id}"}}'],
  ['{"3f2504e0-4f89-11d3-9a0c-0305e82c3301":true}', '{"{id}":true}'],
  [JSON.stringify({ ...Array(40).fill('a') }), '{id}'],
])('the object pattern %s keeps all but its ids', (subject, template = subject) => {
  const templates = new SubjectTemplates(200);
  expect([templates.infer(subject), templates.infer(subject)]).toEqual([template, template]);
});

test('commands keep their names, however many there are, up to the limit of templates', () => {
  vi.spyOn(console, 'warn').mockImplementation(() => {});
  const templates = new SubjectTemplates(200);
  const subjects = Array.from({ length: 300 }, (_, index) => `{"cmd":"get_${word(index)}"}`);
  expect(subjects.map((subject) => templates.infer(subject))).toEqual(subjects.fill(undefined, 200));
});

test('another key that keeps showing new values holds ids', () => {
  const templates = new SubjectTemplates(200);
  const names = Array.from({ length: 300 }, (_, index) =>
    templates.infer(`{"cmd":"get","user":"${word(index)}"}`),
  );
  expect([new Set(names).size, names.at(-1)]).toEqual([25, '{"cmd":"get","user":"{id}"}']);
  expect(templates.infer('{"cmd":"sum"}')).toBe('{"cmd":"sum"}');
});
