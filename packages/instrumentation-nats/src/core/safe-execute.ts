import { diag } from '@opentelemetry/api';
import { createSafeExecute, describeError, warnOnce, type SafeExecute } from '@spanrail/core';

export function reportFault(doing: string, error: unknown): void {
  warnOnce(
    `nats.fault ${doing}`,
    `the NATS instrumentation could not ${doing}: ${describeError(error)}. The application is not affected.`,
  );
  diag.debug(`spanrail: could not ${doing}`, error);
}

/** Runs telemetry code, which includes other people's hooks, propagators and span processors. */
export const safeExecute: SafeExecute = createSafeExecute(reportFault);
