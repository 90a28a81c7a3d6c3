import { expect, test, vi } from 'vitest';
import { getGlobal } from '../src/global-registry.ts';

test('a second copy of the module gets the value that the first one stored', async () => {
  const first = getGlobal('register', () => ({}));
  vi.resetModules();
  const copy = await import('../src/global-registry.ts');
  expect(copy.getGlobal).not.toBe(getGlobal);
  expect(copy.getGlobal('register', () => ({}))).toBe(first);
});

test('a value that Spanrail 0.1.0 stored under a symbol of its own is taken over', () => {
  const stored = (globalThis[Symbol.for('spanrail.esm-hook')] = {});
  expect(getGlobal('esm-hook', () => ({}))).toBe(stored);
});
