import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { beforeEach, describe, expect, test, vi } from 'vitest';
import { loadConfig, readConfig } from '../src/load-config.ts';
import { resolveConfig } from '../src/resolve-config.ts';
import { enterEmptyFolder, fixture, load } from './files.ts';

const EMPTY = { subjects: [], metrics: {}, policy: {} };
const utf16 = (text) => Buffer.from(text, 'utf16le');
const fence = (yaml) => `\`\`\`yaml\n${yaml}\n\`\`\`\n`;

beforeEach(enterEmptyFolder);

describe.for(['spanrail.yaml', 'spanrail.json', 'spanrail.md'])('%s of format version 1', (name) => {
  test.for(
    Object.entries({
      'as written': (text) => text,
      'with a BOM': (text) => `\uFEFF${text}`,
      'with CRLF': (text) => text.replaceAll('\n', '\r\n'),
      'with CR': (text) => text.replaceAll('\n', '\r'),
      'with blank lines and trailing spaces': (text) => text.replaceAll('\n', '  \n\n'),
      'in UTF-16 LE': (text) => utf16(`\uFEFF${text}`),
      'in UTF-16 BE': (text) => utf16(`\uFEFF${text}`).swap16(),
      'in UTF-16 with no BOM': utf16,
    }),
  )('is read %s', ([, save]) => {
    vi.stubEnv('SPANRAIL_ENV', 'production');
    const expected = JSON.parse(readFileSync(fixture('expected.json'), 'utf8'));
    expect(load(save(readFileSync(fixture(name), 'utf8')), name)).toStrictEqual(expected);
  });
});

test('only the default file may be missing, and a near miss of its name is said', () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  writeFileSync('spanrail.yml', 'service: a');
  expect(loadConfig()).toEqual(EMPTY);
  expect(warn.mock.calls.join()).toContain('spanrail.yml is not read');
  vi.stubEnv('SPANRAIL_CONFIG', 'named.yaml');
  expect(() => loadConfig()).toThrow('named.yaml cannot be read');
});

test.for([
  '',
  '# nothing yet',
  '---\n---\n',
  'subjects:\nmetrics:\npolicy:\n  mode:\nenvironments:\n  production:',
])('%j is an empty config', (content) => expect(load(content)).toStrictEqual(EMPTY));

test.for(['{order}', '{order}/s', 'By/{order}', '%', '1'])('the unit %s needs no quotes', (unit) => {
  const { metrics } = load(
    `metrics:\n  a:\n    unit: ${unit} # why\n    kind: gauge\n  b: {kind: gauge, unit: ${unit}}`,
  );
  expect([metrics.a.unit, metrics.b.unit]).toEqual([unit, unit]);
});

test('subjects need no quotes', () => {
  const subjects = ['{tenant}.orders', '*.created', 'a.{b}.>', 'a.*'];
  expect(load(`subjects: [${subjects.join(',')}]`).subjects).toEqual(subjects);
  expect(load(`subjects:\n- ${subjects.join('\n- ')}`).subjects).toEqual(subjects);
});

test.for([
  ['|-\n      unit: {order}', 'unit: {order}'],
  ['"unit: {order}, [a.{b}]"', 'unit: {order}, [a.{b}]'],
  ['a{b}, or {c}', 'a{b}, or {c}'],
  ['per\n      a{b}', 'per a{b}'],
  ['{ order }', '{order}'],
])('the description %j is %j', ([written, description]) => {
  expect(load(`metrics:\n  a:\n    kind: gauge\n    description: ${written}`).metrics.a).toEqual({
    kind: 'gauge',
    description,
  });
});

test('anchors and merge keys work, any name is a key, and no naming rule applies', () => {
  const { metrics } = load(
    'metrics:\n  ordersTotal: &a { kind: counter, unit: s }\n  __proto__: { unit: By, <<: *a }',
  );
  expect(Object.entries(metrics)).toEqual([
    ['ordersTotal', { kind: 'counter', unit: 's' }],
    ['__proto__', { kind: 'counter', unit: 'By' }],
  ]);
});

test('SPANRAIL_ENV, else NODE_ENV, chooses what is merged in', () => {
  const file = `
    subjects: [a.b]
    metrics: { a: { kind: counter } }
    policy: { mode: warn, maxMetrics: 5, attributes: { k: { values: [x] } } }
    environments:
      production:
        subjects: [c.d]
        metrics: { a: { alert: { below: 1 } } }
        policy: { mode: enforce, maxMetrics: , attributes: { k: { maxValues: 2 } } }`;
  vi.stubEnv('NODE_ENV', 'production');
  expect(load(file)).toEqual({
    subjects: ['c.d'],
    metrics: { a: { kind: 'counter', alert: { below: 1 } } },
    policy: { mode: 'enforce', maxMetrics: 5, attributes: { k: { maxValues: 2 } } },
  });
  vi.stubEnv('SPANRAIL_ENV', 'staging');
  expect(load(file)).toMatchObject({ subjects: ['a.b'], policy: { mode: 'warn' } });
});

test.for([
  ['service: a\npolcy:', /yaml:2: unknown key "polcy".*Did you mean "policy"/],
  ['future: 1\nversion: 2', /:2: version must be 1, but is 2. Upgrade/],
  ['subjects:\n- a\n- [b]', /:3: subjects\[1\] must be a string/],
  ['metrics:\n  a.b:\n    unit: s\n    knd: counter', /:4: unknown key "knd".*Did you mean "kind"/],
  ['metrics:\n  a.b:\n    kind: guage', /:3: metrics\["a.b"\].kind .*Did you mean "gauge"/],
  ['metrics:\n  a.b:\n    unit: s', /:2: metrics\["a.b"\].kind must be one of/],
  [
    'metrics:\n  a:\n    kind: histogram\n    buckets:\n    - 2\n    - 1',
    /:6: .*buckets\[1\] must be above 2/,
  ],
  ['policy:\n  rules:\n    metric-unit: warn\n    metric-units: off', /:4: .*Did you mean "metric-unit"/],
  ['policy:\n  redact:\n    patterns: ["("]', /:3: .*a regular expression/],
  [
    'policy: { mode: warn }\nenvironments:\n  live:\n    policy:\n      mode: enforced',
    /:5: in the environment "live", policy.mode.*"enforce"\?/,
  ],
  ['environments:\n  live:\n    polcy: {}', /:3: unknown key "polcy" in environments\["live"\]/],
  ['service: a\n\nservice: a', /:3: duplicate key "service"; it is also on line 1/],
  ['\n- a', /:2: the content must be a mapping/],
  ['service: a\nsubjects: [\n', /:2: bad syntax/],
  ['policy:\n\tmode: warn', /:2: bad syntax: Tabs/],
  ['service:\u00A0a\nversion: 1', /:1: bad syntax.*no-break space/],
  [fence('service: a'), /:1: bad syntax.*Remove the code fence/],
  ['service: !env NAME', /:1: bad syntax: .*!env/],
  ['service: *name', /:1: the alias "\*name" has no anchor/],
  ['policy: &a { rules: *a }', /:1: with its aliases expanded/],
  ['"\\e[2J": 1', /unknown key "\\u001b\[2J"/],
  [Buffer.from('service: a\n# café au lait', 'latin1'), /:2: this is not UTF-8 text/],
  [Buffer.from([0xff, 0xfe, 0, 0, 0x61, 0, 0, 0]), /:1: this is not UTF-16LE text/],
])('refuses %j', ([content, message]) => {
  expect(() => load(content)).toThrow(message);
});

test.for([
  [
    `# A\n\n${fence('service: a')}\n${fence('service: b')}`,
    'a.md:8: "service" already has another value, on line 4',
  ],
  [`${fence('policy: { mode: warn }')}${fence('policy:\n  mod: 1')}`, 'a.md:6: unknown key "mod"'],
  ['> ```yaml\n> servce: a\n> ```', 'a.md:2: unknown key "servce"'],
  ['text\n```yaml\nservice: a', 'a.md:2: this code block is never closed'],
  ['service: a', 'a.md: there is no code block'],
])('refuses the Markdown %j', ([content, message]) => {
  expect(() => load(content, 'a.md')).toThrow(message);
});

test('refuses a large file, runaway aliases, deep nesting, a folder and a pipe', () => {
  expect(load('#'.repeat(2 ** 20))).toEqual(EMPTY);
  expect(() => load('#'.repeat(2 ** 20 + 1))).toThrow('larger than 1 MiB');
  const levels = Array.from({ length: 12 }, (_, i) => `a${i + 1}: &a${i + 1} [${`*a${i},`.repeat(9)}]`);
  expect(() => load(`a0: &a0 x\n${levels.join('\n')}`)).toThrow('with its aliases expanded');
  for (const depth of [100, 10_000]) {
    expect(() => load(`a: ${'['.repeat(depth)}${']'.repeat(depth)}`)).toThrow('spanrail.yaml:1: ');
  }
  execFileSync('mkfifo', ['pipe']);
  for (const path of ['.', 'pipe']) expect(() => loadConfig(path)).toThrow('not a regular file');
});

test('a bad SPANRAIL_MODE is not blamed on the file', () => {
  vi.stubEnv('SPANRAIL_MODE', 'loud');
  expect(() => load('service: a')).toThrow(/^spanrail: SPANRAIL_MODE must be/);
});

test('keys are located across blocks and environments', () => {
  const file = fixture('spanrail.md');
  const lines = readFileSync(file, 'utf8').split('\n');
  const { locate, environments } = readConfig(file, 'production');
  const at = (...path) => lines[locate(path).line - 1];
  expect(environments).toEqual(['production']);
  expect(at('subjects', 0)).toContain('orders.created');
  expect(at('subjects', 1)).toContain('payments.>');
  expect(at('metrics', 'shop.order.placed', 'attributes', 'tenant.id')).toContain('tenant.id');
  expect(at('metrics', 'shop.checkout', 'description')).toContain('shop.checkout');
  expect(at('policy', 'mode')).toContain('production');
});

test("a module's export is checked in the same way", () => {
  const policy = { onViolation() {}, redact: { patterns: [/a/] } };
  const { config, locate } = resolveConfig({ policy }, 'a.ts');
  expect(config).toEqual({ ...EMPTY, policy });
  expect(locate(['policy'])).toEqual({ file: 'a.ts', line: undefined });
  expect(() => resolveConfig({ metric: {} }, 'a.ts')).toThrow('a.ts: unknown key "metric"');
  expect(() => resolveConfig(undefined, 'a.ts')).toThrow('a.ts: the content must be a mapping');
});
