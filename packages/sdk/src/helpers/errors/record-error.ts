import { trace, type Span } from '@opentelemetry/api';
import { errorType, quote, recordFailure, warnOnce } from '@spanrail/core';
import { safeExecute } from '../spans/safe-execute.ts';

/** Marks a span, by default the active one, as failed by `error`. A span takes each error once. Never throws. */
export function recordError(error: unknown, span: Span | undefined = trace.getActiveSpan()): void {
  if (!span) return;
  // Only the SDK's recording spans say that they have ended.
  const { ended, name } = span as { ended?: boolean; name?: string };
  if (!ended) return void safeExecute('record an error', () => recordFailure(span, error));
  warnOnce(
    'errors.ended',
    `recordError was given the span ${quote(String(name))}, which has ended, so its ${errorType(error)} is lost. ` +
      'Record an error before the span ends. For a JetStream message, that is before you answer it, and within ack_wait.',
  );
}
