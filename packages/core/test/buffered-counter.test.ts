import { expect, test, vi } from 'vitest';
import { Accumulation, BufferedCounter } from '../src/buffered-counter.ts';

function setup() {
  const [added, callbacks] = [[], new Set()];
  const gauge = { addCallback: (run) => callbacks.add(run), removeCallback: (run) => callbacks.delete(run) };
  const counter = new BufferedCounter(vi.fn());
  const series = new Accumulation({});
  return {
    added,
    add: (...values) => values.forEach((value) => counter.add(value, series)),
    bind: () => counter.bind({ createObservableGauge: () => gauge }, { add: (value) => added.push(value) }),
    collect: () => callbacks.forEach((run) => run()),
  };
}

test("a series' first value is passed on at once, and the rest as one sum when a collection begins", () => {
  const { added, add, bind, collect } = setup();
  bind();
  add(1, 2, 3);
  expect(added).toEqual([1]);
  collect();
  expect(added).toEqual([1, 5]);
});

test('values wait for a counter, and the first fraction ends the buffering', () => {
  const { added, add, bind } = setup();
  add(1, 2);
  bind();
  add(0.5, 1, 1);
  expect(added).toEqual([3, 0.5, 1, 1]);
});
