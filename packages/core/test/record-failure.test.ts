import { expect, test, vi } from 'vitest';
import { OTHER } from '../src/other.ts';
import { errorType, recordedErrorType, recordFailure } from '../src/record-failure.ts';

test("an error's type is its name or else its class, and other values have none", () => {
  class Declined extends Error {}
  expect([new RangeError(), new Declined(), 'text'].map(errorType)).toEqual([
    'RangeError',
    'Declined',
    OTHER,
  ]);
});

test('a span gets one event for each error, and the type of the last', () => {
  const span = { setAttributes: vi.fn(), setStatus: vi.fn(), recordException: vi.fn() };
  const error = new RangeError('too many');
  for (const thrown of ['text', 'text', error, error]) recordFailure(span, thrown);
  expect(span.recordException.mock.calls).toEqual([['text'], [error]]);
  expect(span.setStatus).toHaveBeenLastCalledWith({ code: 2, message: 'too many' });
  expect(recordedErrorType(span)).toBe('RangeError');
});
