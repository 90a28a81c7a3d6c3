// The project `nats-core` puts this in place of src/extensions/index.ts. Tests find their spans by name, so it keeps
// the least naming that they need: a declared pattern, or else the subject with `{id}` for each number.
import { PatternTrie } from '@spanrail/rules/subjects';

export const FRAMEWORKS = [];

export function observeBacklog() {}

export function createNaming({ subjects = [] }) {
  const declared = new PatternTrie(subjects);
  return {
    templateOf: ({ subject }) => declared.match(subject) ?? subject.replace(/\b\d+\b/g, '{id}'),
    isStable: () => true,
    revision: 0,
    checkSend() {},
  };
}
