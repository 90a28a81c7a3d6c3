import { expect, test, vi } from 'vitest';
import { createSafeExecute } from '../src/safe-execute.ts';

test("a step's result is returned, and its fault is reported instead of thrown", () => {
  const report = vi.fn();
  const safeExecute = createSafeExecute(report);
  expect(safeExecute('parse', () => JSON.parse('1'))).toBe(1);
  expect(safeExecute('parse', () => JSON.parse('{'))).toBeUndefined();
  expect(report.mock.calls).toEqual([['parse', expect.any(SyntaxError)]]);
});
