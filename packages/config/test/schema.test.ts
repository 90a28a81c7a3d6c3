import { readFileSync } from 'node:fs';
import { Ajv } from 'ajv';
import { beforeEach, expect, test } from 'vitest';
import { parse } from 'yaml';
import { resolvePolicy } from '@spanrail/rules/policy';
import { RULES } from '../../rules/src/checks/rules.ts';
import { SCHEMA } from '../scripts/schema.ts';
import { enterEmptyFolder, fixture, load } from './files.ts';

const validate = new Ajv({ strictTypes: false }).compile(SCHEMA);
const sample = JSON.parse(readFileSync(fixture('expected.json'), 'utf8'));

beforeEach(enterEmptyFolder);

function verdicts(text) {
  const schema = validate(parse(text));
  try {
    load(text);
    return { schema, loader: true };
  } catch {
    return { schema, loader: false };
  }
}

/** Copies of `value`, each with one entry replaced, removed or added. */
function* mutations(value) {
  yield* [null, true, false, 0, 1, 1.5, '', 'x', [], ['x'], {}];
  if (typeof value !== 'object') return;
  if (Array.isArray(value)) {
    for (const item of mutations(value[0])) yield [item];
    return;
  }
  yield { ...value, unknown: 'x' };
  for (const key of Object.keys(value)) {
    for (const entry of [undefined, ...mutations(value[key])]) yield { ...value, [key]: entry };
  }
}

test('the schema and the loader agree on every small change to a full config', () => {
  const results = [...mutations({ version: 1, ...sample, environments: { live: { service: 'a' } } })]
    .map((value) => JSON.stringify(value))
    .map((text) => Object.assign(verdicts(text), { text }));
  expect(results.filter(({ schema, loader }) => schema !== loader)).toEqual([]);
  expect(new Set(results.map(({ loader }) => loader)).size).toBe(2);
}, 120_000);

test.for([
  ['$schema: ./schema.json', true],
  ['metrics: { a: { kind: counter, unit: {order} } }', true],
  ['metrics: { a: { kind: counter } }\nenvironments: { b: { metrics: { a: { unit: s } } } }', true],
  [`policy: { rules: { ${RULES.map(({ id }) => `${id}: off`).join(', ')} } }`, true],
  ['metrics: { a: { kind: counter, attributes: { b: { values: [x], optional: true } } } }', true],
  ['metrics: { a: { kind: counter, attributes: { b: { maxValues: 5, optional: true } } } }', true],
  ['metrics: { a: { kind: counter, attributes: { b: { maxValues: 5, values: [x] } } } }', false],
  ['metrics: { a: { kind: counter, attributes: { b: { optional: true } } } }', false],
  ['policy:\n  mode: ${SHOP_MODE:-warn}\n  maxMetrics: ${SHOP_METRICS:-5}', true],
  ['consumerPollIntervalMs: 0\nenvironments: { a: { consumerPollIntervalMs: 60000 } }', true],
  ['consumerPollIntervalMs: ${SHOP_POLL_MS:-500}', true],
  ['consumerPollIntervalMs: 15s', false],
  ['consumerPollIntervalMs: -1', false],
  ['consumerPollIntervalMs: 2147483648', false],
  ['version: 2', false],
  ['metrics: { a: { kind: counter, buckets: [1] } }', false],
  ['metrics: { a: { kind: operation, observable: true } }', false],
  ['policy: { attributes: { a: { maxValues: 1, values: [x] } } }', false],
  ['environments: { a: { policy: { mode: loud } } }', false],
])('both judge %j to be %s', ([text, verdict]) => {
  expect(verdicts(text)).toEqual({ schema: verdict, loader: verdict });
});

test('the schema has every policy key that a file can hold', () => {
  const keys = [...Object.keys(SCHEMA.definitions.policy.properties), 'onViolation'];
  expect(new Set(keys)).toEqual(new Set(Object.keys(resolvePolicy())));
});
