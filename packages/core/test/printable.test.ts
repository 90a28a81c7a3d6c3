import { expect, test } from 'vitest';
import { describeError, printable, quote } from '../src/printable.ts';

test('characters that would break or reorder a line are escaped, and long text is cut', () => {
  expect(quote('é\n\u001b[0m\u202e')).toBe('"é\\u000a\\u001b[0m\\u202e"');
  expect([printable('abc', 3), printable('abcd', 3)]).toEqual(['abc', 'abc…']);
});

test.for([
  [new Error('declined'), 'declined'],
  [new RangeError(), 'RangeError'],
  [undefined, 'undefined'],
  [Object.create(null), 'a value that cannot be printed'],
])('a thrown %o is described as %j', ([thrown, text]) => expect(describeError(thrown)).toBe(text));
