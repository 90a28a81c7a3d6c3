import { expect, test } from 'vitest';
import { isInputError } from '../src/errors.ts';
import { expectCount, expectList, expectOptions, expectText, option } from '../src/validate.ts';

const CHECKS = { retries: expectCount, servers: (value, where) => expectList(value, where, expectText) };
const check = (value) => expectOptions(value, option('nats'), CHECKS);

function errorFor(value) {
  try {
    return check(value);
  } catch (error) {
    return error;
  }
}

test('an option that is null counts as not set', () => {
  expect(check({ retries: null, servers: ['a'] })).toStrictEqual({ servers: ['a'] });
});

test.for([
  [{ retrys: 1 }, 'UNKNOWN_KEY', ['nats', 'retrys'], 'Did you mean "retries"?'],
  [{ retries: 0 }, 'INVALID_VALUE', ['nats', 'retries'], 'must be a whole number above 0, but is 0'],
  [{ servers: ['a', ''] }, 'INVALID_VALUE', ['nats', 'servers', 1], 'nats.servers[1] must be a string'],
  [new Map(), 'INVALID_VALUE', ['nats'], 'must be an object, but is a collection'],
])('%o is refused with its code and its place', ([value, code, key, text]) => {
  const error = errorFor(value);
  expect(isInputError(error)).toBe(true);
  expect(error).toMatchObject({ code: `ERR_SPANRAIL_${code}`, key, message: expect.stringContaining(text) });
});
