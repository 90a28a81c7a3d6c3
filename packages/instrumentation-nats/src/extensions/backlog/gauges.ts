import type { Meter, ObservableCallback, ObservableGauge } from '@opentelemetry/api';
import { getGlobal } from '@spanrail/core';
import { dropStaleSeries } from '@spanrail/rules/limits';
import type { Recorder } from '../../core/recorder.ts';
import { safeExecute } from '../../core/safe-execute.ts';
import { METRIC_PENDING, METRIC_UNACKED } from '../../core/semconv.ts';
import { telemetry } from '../../core/telemetry.ts';
import { Backlog } from './backlog.ts';
import type { PolledConsumer } from './polled-consumer.ts';

const DEFAULT_POLL_INTERVAL_MS = 15_000;

const GAUGES = [
  ['pending', METRIC_PENDING, 'Messages that wait to be delivered to a consumer'],
  ['unacked', METRIC_UNACKED, 'Messages delivered to a consumer and not yet acknowledged'],
] as const;

/** The backlog belongs to the process, so that it survives a change of the instance that records. */
const { backlog, gauges } = getGlobal('nats.v3.backlog', () => ({
  backlog: new Backlog(pollIntervalMs),
  gauges: new WeakMap<Recorder, [ObservableGauge, ObservableCallback][]>(),
}));

function pollIntervalMs(): number {
  const { recorder } = telemetry;
  const [first, second] = (recorder && gauges.get(recorder)) ?? [];
  // Without a meter provider there is no need to poll. The API's no-op meter returns one object for every gauge.
  if (first?.[0] === second?.[0]) return 0;
  return recorder?.config.consumerPollIntervalMs ?? DEFAULT_POLL_INTERVAL_MS;
}

/** Reports what the last polls found. A collection never waits for the server. */
function observe(recorder: Recorder, figure: 'pending' | 'unacked'): ObservableCallback {
  return (result) =>
    safeExecute('record metrics', () => {
      if (telemetry.recorder !== recorder) return;
      const { series } = recorder.metrics;
      // Consumers of one name in two domains or accounts share a series. The SDK keeps the last value, so the largest is last.
      const valueOf = ({ reading }: PolledConsumer): number => reading?.[figure] ?? -1;
      for (const consumer of backlog.read().toSorted((a, b) => valueOf(a) - valueOf(b))) {
        if (valueOf(consumer) >= 0 && series.admitsConsumer(consumer))
          result.observe(valueOf(consumer), series.ofConsumer(consumer));
      }
    });
}

/** Gives an instance its two gauges on this meter, in place of any that it had. */
export function observeBacklog(recorder: Recorder, meter: Meter): void {
  for (const [gauge, callback] of gauges.get(recorder) ?? []) gauge.removeCallback(callback);
  const bound = GAUGES.map(([figure, name, description]): [ObservableGauge, ObservableCallback] => {
    const gauge = meter.createObservableGauge(name, { unit: '{message}', description });
    const callback = observe(recorder, figure);
    gauge.addCallback(callback);
    dropStaleSeries(gauge);
    return [gauge, callback];
  });
  gauges.set(recorder, bound);
}
