import { runInNewContext } from 'node:vm';
import { expect, test, vi } from 'vitest';
import { isPlainPromise, observeCompletion } from '../src/observe-completion.ts';

test('a result and a throw are reported and passed on, even when undefined is thrown', async () => {
  const end = vi.fn();
  expect(observeCompletion(() => 7, end)).toBe(7);
  const fail = () => {
    throw undefined;
  };
  await expect(async () => observeCompletion(fail, end)).rejects.toBeUndefined();
  expect(end.mock.calls).toStrictEqual([[undefined, 7], [{ error: undefined }]]);
});

test('a promise is reported when it settles, and keeps its own properties', async () => {
  const end = vi.fn();
  const error = new Error('declined');
  const { promise, reject } = Promise.withResolvers();
  const followed = observeCompletion(() => Object.assign(promise, { cancel: reject }), end);
  expect(end).not.toHaveBeenCalled();
  followed.cancel(error);
  await expect(followed).rejects.toBe(error);
  expect(end.mock.calls).toEqual([[{ error }]]);
});

test("another realm's promise is a plain one, and a subclass's is not", () => {
  class Lazy extends Promise {}
  expect([runInNewContext('Promise.resolve()'), Lazy.resolve()].map(isPlainPromise)).toEqual([true, false]);
});
