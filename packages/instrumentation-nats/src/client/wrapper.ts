import { observeCompletion } from '@spanrail/core';
import { withRootContext } from '../core/root-context.ts';
import { safeExecute } from '../core/safe-execute.ts';
import type { ClientConnection } from './connection.ts';
import type { Protocol } from './types.ts';

export type Method<Self, Result, Args extends unknown[] = unknown[]> = (this: Self, ...args: Args) => Result;

/**
 * Runs in place of a method, as a Proxy's `apply` does. It is called only while the instrumentation is enabled,
 * and only on an object that has the members which its `ClassAdapter` lists.
 */
export type Wrapper<Original extends Method<never, unknown, never>> = (
  original: Original,
  self: ThisParameterType<Original>,
  args: Parameters<Original>,
  connection: ClientConnection,
) => ReturnType<Original>;

/** All that is known of one class of a client or a framework. */
export interface ClassAdapter {
  /** The private members that the wrappers need, as paths from an instance. */
  readonly members?: readonly string[];
  /** Finds an instance's connection. Without this, the wrappers get none. */
  readonly protocolOf?: (instance: never) => Protocol | undefined;
  /** The wrappers, by method or getter. One whose method this version of the class lacks is skipped. */
  readonly wrappers: Record<
    PropertyKey,
    (original: never, self: never, args: never, connection: never) => unknown
  >;
}

/** Passes a method's result, awaited if it is a promise, to `use` on its way to the caller. */
export function tap<Result>(result: Result, use: (value: Awaited<Result>) => void): Result {
  return observeCompletion(
    () => result,
    (failure, value) => failure || safeExecute('read a result', () => use(value as Awaited<Result>)),
  );
}

/**
 * Wraps a method whose sockets, timers and callbacks serve every request on a connection. They would
 * otherwise inherit the context of the request that happened to come first, and keep it alive.
 */
export function inRootContext<Self, Result>(
  method: Method<Self, Result>,
  self: Self,
  args: unknown[],
): Result {
  return withRootContext(() => method.apply(self, args));
}
