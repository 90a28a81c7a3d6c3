import { expect, test, vi } from 'vitest';
import { warnOnce } from '../src/warn.ts';

test('a flood of one kind of warning is cut short, and does not hide another kind', () => {
  const printed = [];
  vi.spyOn(console, 'warn').mockImplementation((_, line) => printed.push(line));
  for (let i = 0; i < 500; i++) warnOnce(`business.metric_${i}`, 'a callback failed');
  warnOnce('export:http://collector', 'export failed');
  expect(printed).toHaveLength(52);
  expect(printed.slice(-2)).toEqual([
    'spanrail: 50 "business" warnings so far; no more of that kind are printed.',
    'spanrail: export failed',
  ]);
});
