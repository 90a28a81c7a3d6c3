import { getGlobal, warnOnce } from '@spanrail/core';

/** This is far more than any service's source declares. Only patterns that are generated as it runs reach it. */
const MAX_PATTERNS = 2000;

const patterns = getGlobal('nats.handler-patterns', () => new Set<string>());

/** The subjects on which a framework subscribes for its handlers. They name spans, as routes do in HTTP. */
export const handlerPatterns: ReadonlySet<string> = patterns;

export function addHandlerPattern(pattern: string): void {
  if (patterns.size < MAX_PATTERNS) patterns.add(pattern);
  if (patterns.has(pattern)) return;
  warnOnce(
    'nats.handler-patterns',
    `handlers have registered ${MAX_PATTERNS} patterns, which is the limit, so further patterns are ignored and their subject templates are inferred. ` +
      'Declare patterns that are built at run time in `subjects`, as in "jobs.{id}".',
  );
}

let wildcards = { among: 0, found: false };

export function hasWildcardHandlers(): boolean {
  if (wildcards.among !== patterns.size)
    wildcards = { among: patterns.size, found: [...patterns].some((pattern) => /[*>]/.test(pattern)) };
  return wildcards.found;
}
