import { expect, test } from 'vitest';
import { BoundedMap } from '../src/index.ts';

test('a new key takes the place of the oldest, and only renewing makes a key newer', () => {
  const map = new BoundedMap(3);
  for (const key of ['a', 'b', 'c']) map.set(key, 1);
  map.renew('a', 2);
  map.set('b', 2).set('d', 1);
  expect([...map]).toEqual([
    ['c', 1],
    ['a', 2],
    ['d', 1],
  ]);
});
