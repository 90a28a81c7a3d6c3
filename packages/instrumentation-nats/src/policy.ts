import { ValueLimit } from '@spanrail/rules/limits';
import { createRedactor, type Redactor } from '@spanrail/rules/redact';
import { PatternTrie } from '@spanrail/rules/subjects';
import type { Policy } from './core/policy.ts';

let redactor: Redactor | undefined;

/** Gives the core Spanrail's rules, which it may not import. */
export const POLICY: Policy = {
  createLimit: (max) => new ValueLimit(max),

  createMatcher(patterns) {
    const trie = new PatternTrie(patterns);
    return (subject) => trie.match(subject) !== undefined;
  },

  /** It uses the default rules, since there may be no guard. A guard then applies its policy's keys and patterns too. */
  redact(key, text) {
    redactor ??= createRedactor({ redact: { keys: [], patterns: [] } })!;
    return redactor.value(key, text) as string;
  },
};
