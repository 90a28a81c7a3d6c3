import { getGlobal } from '@spanrail/core';
import { beforeEach, expect, test, vi } from 'vitest';
import { parseConfig } from '../src/parse-yaml.ts';
import { enterEmptyFolder, load } from './files.ts';

const SECRET = ['made', 'up', '(secret'].join('-');
const VARIABLES = {
  TEXT: 'shop',
  YES: 'true',
  INT: '50',
  HEX: '0x10',
  FLOAT: '1.50',
  EMPTY: '',
  MAP: 'a\nb: [c]',
  AGAIN: '${TEXT}$$',
  SECRET,
  UNSET: undefined,
};
let warn;

beforeEach(enterEmptyFolder);
beforeEach(() => {
  for (const [name, value] of Object.entries(VARIABLES)) vi.stubEnv(name, value);
  getGlobal('warned', () => new Set()).clear();
  warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  return () => warn.mockRestore();
});

test.for([
  ['${TEXT}', 'shop'],
  ['${env:TEXT}', 'shop'],
  ['${YES}', true],
  ['${INT}', 50],
  ['${HEX}', 16],
  ['${FLOAT}', 1.5],
  ['${INT}0', 500],
  ['${EMPTY}', null],
  ['"${INT}"', '50'],
  ["'${YES}'", 'true'],
  ['!!str ${INT}', '50'],
  ['${MAP}', 'a\nb: [c]'],
  ['${AGAIN}', '${TEXT}$$'],
  ['${TEXT}.{id}.${INT}', 'shop.{id}.50'],
  ['${UNSET:-7}', 7],
  ['${UNSET:-}', null],
  ["${EMPTY:-it's a, b: c}", "it's a, b: c"],
  ['${TEXT:-other}', 'shop'],
  ['$${TEXT}', '${TEXT}'],
  ['$$${TEXT}', '$shop'],
  ['${UNSET}', '${UNSET}'],
  ['${constructor}', '${constructor}'],
  ['${TEXT:?error}', '${TEXT:?error}'],
  ['$$', '$$'],
  ['$SYS.>', '$SYS.>'],
] as const)('%s is %j, in a block and in brackets', ([written, value]) => {
  const content = parseConfig(`a: ${written}\nb: [${written}, x]\nc: { d: ${written} }`, 'spanrail.yaml');
  expect(content).toEqual({ a: value, b: [value, 'x'], c: { d: value } });
});

test('words around a reference stay, and so do keys and comments', () => {
  const text = '${TEXT}: the ${TEXT} of ${UNSET:-${TEXT}} # ${UNSET}';
  expect(parseConfig(text, 'spanrail.yaml')).toEqual({ '${TEXT}': 'the shop of ${TEXT}' });
});

test.for([
  ['spanrail.yaml', 'service: ${FLOAT}'],
  ['spanrail.json', '{ "service": "${FLOAT}" }'],
  ['spanrail.md', '```yaml\nservice: ${FLOAT}\n```'],
])('a name keeps its spelling in %s', ([file, text]) => {
  expect(load(text, file).service).toBe('1.50');
  expect(warn).not.toHaveBeenCalled();
});

test('what stays as written is named with its line', () => {
  expect(load('version: 1\nservice: ${UNSET}\nsubjects:\n  - ${1A}').service).toBe('${UNSET}');
  expect(warn.mock.calls.join()).toMatch(
    /spanrail.yaml:2: the variable UNSET is not set[^]*spanrail.yaml:4: a reference/,
  );
});

test('only the chosen environment needs its variables', () => {
  const text = 'environments:\n  production:\n    policy: { maxMetrics: ${UNSET} }';
  expect(load(text).policy).toEqual({});
  expect(warn).not.toHaveBeenCalled();
  vi.stubEnv('SPANRAIL_ENV', 'production');
  expect(() => load(text)).toThrow(/spanrail.yaml:3: .*maxMetrics.*UNSET is not set/);
});

test.for([
  'policy: { mode: ${SECRET} }',
  'policy: { redact: { patterns: ["x${SECRET}"] } }',
  'policy: { namespace: &a "${SECRET}", maxMetrics: *a }',
  'policy: { <<: { mode: "${SECRET}" } }',
  'environments: { test: { policy: "${SECRET}" } }',
  'version: ${SECRET}',
])('an error in %s has the line and the name, but not the value', (text) => {
  expect(() => load(`service: shop\n${text}`)).toThrow(
    /^spanrail: spanrail.yaml:2: (?!.*made-up).*must be .*the value of SECRET/s,
  );
});

test.for([
  ['spanrail.json', `{"subjects":${'['.repeat(50_000)}${']'.repeat(50_000)}}`],
  ['spanrail.json', `${'{"a":'.repeat(50_000)}1${'}'.repeat(50_000)}`],
  ['spanrail.yaml', `${'- '.repeat(50_000)}a\nb`],
  ['spanrail.yaml', '? '.repeat(50_000)],
  ['spanrail.yaml', '['.repeat(50_000)],
])('deep nesting in %s is refused with its limit', ([file, text]) => {
  expect(() => load(text, file)).toThrow(`${file}:1: the file is nested more than 32 levels deep.`);
});

const TOKEN = ['ghp', 'Made0Up1'.repeat(5)].join('_');

test.for([
  'subjects: ["orders.placed", "bad subject.${VALUE}"]',
  'subjects: ["orders.${VALUE}.created"]',
  'service: ${VALUE}',
  'metrics: { shop.orders: { kind: counter, unit: "${VALUE}" } }',
  'policy: { namespace: "${VALUE}" }',
  'policy: { requiredAttributes: ["${VALUE}"] }',
  'environments: { test: { subjects: ["${VALUE}"] } }',
])('a secret in %s is refused before a later message can quote it', (text) => {
  vi.stubEnv('VALUE', TOKEN);
  expect(() => load(text)).toThrow(
    /^spanrail: spanrail.yaml:1: (?!.*Made0).*free of secrets.*value of VALUE/s,
  );
});

test('a variable may hold a secret where no message quotes it, or with redaction off', () => {
  vi.stubEnv('VALUE', TOKEN);
  expect(load('policy: { redact: { patterns: ["${VALUE}"] } }').policy.redact.patterns).toEqual([TOKEN]);
  expect(load('service: ${VALUE}\npolicy: { redact: false }').service).toBe(TOKEN);
});
