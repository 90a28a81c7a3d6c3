import { onTestFinished, vi } from 'vitest';

/** Returns the function that skips time. The clock runs on meanwhile, because nats 2.15 writes to its socket from a timer. */
export function fakeClock() {
  vi.useFakeTimers({
    toFake: ['setTimeout', 'clearTimeout', 'performance'],
    shouldAdvanceTime: true,
    advanceTimeDelta: 5,
  });
  onTestFinished(() => void vi.useRealTimers());
  return (ms) => vi.advanceTimersByTime(ms);
}
