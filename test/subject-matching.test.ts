import { expect, test } from 'vitest';
import { useServer } from '../packages/dead-letter/test/setup.ts';
import { POLICY } from '../packages/instrumentation-nats/src/policy.ts';
import { defineSubject } from '../packages/rules/src/index.ts';
import { compileFilter } from '../packages/rules/src/subjects/index.ts';

const setup = useServer();
const SUBJECTS = ['a', 'ab', 'a.b', 'a.b.c', 'x.b', 'a*', 'a>', 'a+', 'a{2}', 'aa', '{id}', '(a|x)'];
const FILTERS = ['a', '*', '>', 'a.*', 'a.>', '*.b', '*.*.>', 'a+', '(a|x)'];
// A server takes these literally. In a pattern they are a parameter or an error.
const LITERAL_FILTERS = ['a*', 'a>', 'a{2}', '{id}'];

test('dead letters, patterns and the instrumentation match the subjects that the server does', async () => {
  const { admin, publish, bury, all, subject: prefix } = await setup();
  const subjects = SUBJECTS.map((subject) => `${prefix}.${subject}`);
  const cases = [...FILTERS, ...LITERAL_FILTERS].map((tail) => {
    const [filter, delivered] = [`${prefix}.${tail}`, []];
    admin.subscribe(filter, { callback: (_, message) => delivered.push(message.subject) });
    return { tail, filter, delivered };
  });
  for (const subject of subjects) await publish('order', {}, subject);
  await bury();

  for (const { tail, filter, delivered } of cases) {
    expect(delivered, filter).not.toEqual([]);
    const listed = (await all({ subject: filter })).map(({ subject }) => subject);
    expect(listed, filter).toEqual(delivered);
    if (LITERAL_FILTERS.includes(tail)) continue;

    const ignored = subjects.filter(POLICY.createMatcher([filter]));
    expect(ignored, filter).toEqual(delivered);
    expect(subjects.filter(defineSubject(filter).match), filter).toEqual(delivered);
  }
});

test.each(['a.', 'a..b', 'a.b.'])('no wildcard matches the empty token in %j', (subject) => {
  for (const filter of ['>', 'a.>', 'a.*', 'a.*.b']) {
    expect(compileFilter(filter).test(subject), filter).toBe(false);
    expect(defineSubject(filter).match(subject), filter).toBeUndefined();
  }
});

test('a parameter after a wildcard gets its own token', () => {
  expect(defineSubject('*.{region}.*.{id}.>').match('a.eu.b.7.c.d')).toEqual({ region: 'eu', id: '7' });
});
