import { appendFileSync } from 'node:fs';
import { onSpanrail } from './listen.ts';
import { warningsFile } from './snapshot.ts';

/**
 * The starts of the codes that the report leaves out. Any other warning is taken to explain missing telemetry, so a
 * new one needs no entry here.
 */
const LEFT_OUT = [
  // The doctor examines exports itself, and these may quote a server.
  ['export:', 'rejected:', 'emf:', 'OTEL_EXPORTER_OTLP'],
  // About one value, call or option of a service whose telemetry works.
  ['annotate.', 'baggage:', 'business.', 'config.', 'correlation-id:', 'errors.', 'ignored:', 'policy.'],
  ['nats.buckets', 'nats.header', 'nats.templates', 'nats.values', 'sampling.late', 'spans.', 'testing.'],
  // Advice that may not apply.
  ['cluster.own-prometheus'],
  // Not about telemetry.
  ['dead-letter.', 'health:', 'nats-denied'],
].flat();

/** Runs in every thread. Each warning is written at once, since a signal may end the process next. */
export function recordWarnings(folder: string): void {
  onSpanrail('spanrail.warning', ({ code, message }) => {
    if (LEFT_OUT.some((start) => code.startsWith(start))) return;
    appendFileSync(warningsFile(folder, process.pid), `${JSON.stringify({ code, message })}\n`);
  });
}
