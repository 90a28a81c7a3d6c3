import { context, ROOT_CONTEXT } from '@opentelemetry/api';

/**
 * Timers, sockets and promise reactions keep the context that they were made in, and pass it on. So those that outlive
 * a request are made here. This leaves only OpenTelemetry's context, and not the application's own `AsyncLocalStorage`.
 */
export function withRootContext<Result>(call: () => Result): Result {
  return context.active() === ROOT_CONTEXT ? call() : context.with(ROOT_CONTEXT, call);
}
