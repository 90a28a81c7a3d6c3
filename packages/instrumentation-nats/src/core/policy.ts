// What the core asks of others. It knows no naming rules, secrets or limits of its own.

import type { Operation } from './operation.ts';

export interface Limit {
  /** Returns whether the value may be recorded, and counts a new one toward the limit. */
  admit(value: unknown): boolean;
}

export interface Policy {
  createLimit(max: number): Limit;
  /** Returns a function that tells whether a subject matches one of the patterns. */
  createMatcher(patterns: readonly string[]): (subject: string) => boolean;
  /** Returns the application's text without its secrets, to be the value of the attribute `key`. */
  redact(key: string, text: string): string;
}

/** Gives subjects the templates that name their spans and series. */
export interface Naming {
  /** Returns nothing if the operation is to be named by its operation name alone. */
  templateOf(operation: Operation): string | undefined;
  /** Is asked right after `templateOf` has given a subject as its own template. True lets the core keep that answer. */
  isStable(subject: string): boolean;
  /** When this changes, the core drops the answers that it has kept. */
  readonly revision: number;
  /** Is called before a message is sent under a template. If it throws, so does the application's call. */
  checkSend(operation: Operation, template: string): void;
}
