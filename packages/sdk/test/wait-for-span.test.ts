import { trace } from '@opentelemetry/api';
import { expect, onTestFinished, test, vi } from 'vitest';

test("waitForSpan works under Vitest's fake timers, even if they were installed before its import", async () => {
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  const telemetry = (await import('../src/testing.ts')).captureTelemetry();
  const fakes = vi.getTimerCount();
  const waiting = telemetry.waitForSpan('charge');
  expect(vi.getTimerCount()).toBe(fakes);
  trace.getTracer('shop').startSpan('charge').end();
  expect(await waiting).toBe(telemetry.assertSpan('charge'));
});
