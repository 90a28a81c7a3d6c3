import { expect, test, vi } from 'vitest';
import { memoize } from '../src/memoize.ts';

test('computes once for each key, also when the result is null', () => {
  const compute = vi.fn((key) => (key === 'none' ? null : key.length));
  const lengthOf = memoize(10, compute);
  expect(['ab', 'none', 'ab', 'none'].map((key) => lengthOf(key))).toEqual([2, null, 2, null]);
  expect(compute).toHaveBeenCalledTimes(2);
});

test('starts afresh when it is full, and keeps no key that is too long', () => {
  const computed = [];
  const remember = memoize(2, (key) => computed.push(key), 3);
  for (const key of ['a', 'b', 'long', 'long', 'a', 'c', 'c', 'a']) remember(key);
  expect(computed).toEqual(['a', 'b', 'long', 'long', 'c', 'a']);
});
