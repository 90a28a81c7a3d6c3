import { invalid, isInbox, printable, quote } from '@spanrail/core';
import type { Violation } from '../violation.ts';
import type { Finding } from '../rule.ts';
import { RULES } from './rules.ts';
import { actionIndex, MAX_TOKENS } from '../subjects/design-checks.ts';
import { isObjectPattern, subjectOfObjectPattern } from '../subjects/object-pattern.ts';
import { isVague, isVersion } from '../subjects/tokens.ts';

// `$SYS`, `$KV`, `_INBOX` and the like are reserved by NATS, so the application cannot rename them.
const isSystemSubject = (subject: string): boolean => subject.startsWith('$') || isInbox(subject);
const WORDS_ONLY = /^[A-Za-z_-]+$/;

const PUBLISHED_WILDCARD: Finding = {
  rule: 'subject-wildcard',
  problem: 'it was published with a wildcard, which only a subscription can use',
  fix: 'Publish to a literal subject.',
};

/** The violations in a subject pattern. Those of a list include conflicting order and overlap between its patterns. */
export function checkSubject(patterns: string | readonly string[]): Violation[] {
  const list: readonly unknown[] = Array.isArray(patterns) ? patterns : [patterns];
  const subjects = list.flatMap((pattern) => {
    if (typeof pattern !== 'string') throw invalid('a subject pattern', 'a string', pattern);
    return isSystemSubject(pattern) ? [] : [pattern.split('.')];
  });
  return inspect(subjects).flatMap((findings, index) =>
    findings.map((finding) => toViolation(finding, subjects[index]!)),
  );
}

/**
 * The violations in a template that was inferred from a published subject. Any token may be user data, so only the
 * domain, the action, ids, versions and vague words are judged. The target has `*` for the others, so that subjects
 * which differ only in them are reported once. The message and the fix quote the template, as the span shows it.
 */
export function checkPublished(template: string): Violation[] {
  if (isSystemSubject(template) || isObjectPattern(template)) return [];
  const tokens = template.split('.');
  const action = actionIndex(tokens);
  const masked = tokens.map((token, index) => {
    if (token === '' || token === '{id}' || isVersion(token)) return token;
    const known = index === 0 || index === action || isVague(token, true);
    return known && WORDS_ONLY.test(token) ? token : '*';
  });
  const findings = inspect([masked]).flat();
  // Past MAX_TOKENS, `>` may only mark where the template was truncated.
  if (tokens.slice(0, MAX_TOKENS).some((token) => /[*>]/.test(token))) findings.push(PUBLISHED_WILDCARD);
  const inFull = inspect([tokens]).flat();
  return findings.map((finding) => ({
    ...toViolation(
      inFull.find(({ rule }) => rule === finding.rule && finding !== PUBLISHED_WILDCARD) ?? finding,
      tokens,
    ),
    target: printable(masked.join('.')),
  }));
}

/** The findings of each pattern. */
function inspect(patterns: readonly (readonly string[])[]): Finding[][] {
  const rules = RULES.filter((rule) => rule.checkSubject ?? rule.checkSubjectList);
  const listFailures = rules.map((rule) => rule.checkSubjectList?.(patterns));
  return patterns.map((tokens, index) => {
    // NestJS chooses how an object pattern is spelled, so the rules of spelling and order do not apply.
    const text = tokens.join('.');
    const isObject = isObjectPattern(subjectOfObjectPattern(text) ?? text);
    return rules.flatMap((rule, at) => {
      if (isObject && rule.id !== 'subject-overlap') return [];
      const failure = rule.checkSubject?.(tokens) ?? listFailures[at]?.[index];
      return failure ? [{ rule: rule.id, ...failure }] : [];
    });
  });
}

function toViolation({ rule, problem, fix }: Finding, tokens: readonly string[]): Violation {
  const pattern = tokens.join('.');
  return { rule, target: printable(pattern), message: `subject ${quote(pattern)}: ${problem}.`, fix };
}
