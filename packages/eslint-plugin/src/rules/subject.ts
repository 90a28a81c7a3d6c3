import { quote } from '@spanrail/core';
import { checkSubject, type Violation } from '@spanrail/rules';
import { checkPublished } from '@spanrail/rules/checks';
import { isId, patternProblem } from '@spanrail/rules/subjects';
import type { Rule, SourceCode } from 'eslint';
import type { Node } from 'estree';
import { unboundedValue } from '../ast/identifiers.ts';
import { methodOf, spanrailPath } from '../ast/known-values.ts';
import { propertyValue } from '../ast/objects.ts';
import { initialiserOf, staticString, stringParts } from '../ast/static-value.ts';
import { GUARD_MESSAGES, isOn, reportViolation } from '../report.ts';
import { settingsOf } from '../settings.ts';

/** Stand for what is known only at run time. They are private-use characters, which no check objects to. */
const UNKNOWN = '\uE000';
const ID = '\uE001';

const PUBLISHES: ReadonlySet<string | undefined> = new Set(['publish', 'request', 'requestMany']);

export const subject: Rule.RuleModule = {
  meta: {
    type: 'problem',
    docs: { description: 'Disallow an illegal or badly designed NATS subject', recommended: true },
    schema: [],
    messages: { ...GUARD_MESSAGES, illegal: 'subject {{subject}}: {{problem}}.' },
  },
  create(context) {
    const source = context.sourceCode;

    function reportIllegal(node: Node, text: string, problem: string): void {
      context.report({ node, messageId: 'illegal', data: { subject: quote(text), problem } });
    }

    function report(node: Node, violations: readonly Violation[]): void {
      for (const violation of violations) {
        const settings = settingsOf(context);
        if (settings && isOn(settings.policy, violation)) reportViolation(context, node, violation);
      }
    }

    function checkPatterns(nodes: readonly Node[]): void {
      const legal = new Map<string, Node>();
      for (const node of nodes) {
        const pattern = staticString(source, node);
        if (pattern === undefined) continue;
        const problem = patternProblem(pattern);
        if (problem) reportIllegal(node, pattern, problem);
        else legal.set(pattern, node);
      }
      for (const violation of checkSubject([...legal.keys()])) {
        report(legal.get(violation.target) ?? nodes[0]!, [violation]);
      }
    }

    function checkUse(node: Node, isPublished: boolean): void {
      const tokens = tokensOf(source, node);
      const text = tokens.join('.');
      // To the server, braces and a wildcard within a token are ordinary characters.
      const problem = patternProblem(
        tokens.map((token) => token.replace(/[{}]|(?<=.)[*>]|[*>](?=.)/g, '_')).join('.'),
      );
      if (problem) return reportIllegal(node, text.replaceAll(UNKNOWN, '…').replaceAll(ID, '{id}'), problem);
      // An unknown prefix may be an inbox, or hold any number of tokens.
      if (tokens[0]!.includes(UNKNOWN)) return;

      if (isPublished) {
        const template = tokens.map((token) =>
          token === ID || isId(token) ? '{id}' : token.includes(UNKNOWN) ? UNKNOWN : token,
        );
        const violations = publishedViolations(template.join('.'));
        // As at run time, a subject that fits a declared pattern is judged by that pattern alone.
        if (violations.length > 0 && !settingsOf(context)?.subjects.match(text)) report(node, violations);
      } else if (!/[{}]/.test(text)) {
        // A subscriber does not choose the design of a subject, so only its wildcards are judged.
        const filter = tokens.map((token) => (token === ID || token.includes(UNKNOWN) ? '*' : token));
        report(
          node,
          checkSubject(filter.join('.')).filter(({ rule }) => rule === 'subject-wildcard'),
        );
      }
    }

    return {
      CallExpression(call) {
        const [first] = call.arguments;
        if (!first) return;
        const method = methodOf(source, call, 'connection') ?? methodOf(source, call, 'jetstream');
        if (PUBLISHES.has(method) || method === 'subscribe') checkUse(first, method !== 'subscribe');
        else if (spanrailPath(source, call.callee) === 'defineSubject') checkPatterns([first]);
      },
      NewExpression(node) {
        if (spanrailPath(source, node.callee) !== 'NatsInstrumentation') return;
        const subjects = propertyValue(source, node.arguments[0], 'subjects');
        const list = subjects && initialiserOf(source, subjects);
        if (list?.type === 'ArrayExpression')
          checkPatterns(list.elements.filter((element) => element !== null));
      },
    };
  },
};

function tokensOf(source: SourceCode, node: Node): string[] {
  const text = stringParts(source, node)
    .map((part, at, parts) => {
      if (typeof part === 'string') return part;
      const before = parts[at - 1];
      return unboundedValue(source, part, typeof before === 'string' ? before : '')?.kind === 'id'
        ? ID
        : UNKNOWN;
    })
    .join('');
  return text.split('.').map((token) => (token === ID ? token : token.replaceAll(ID, UNKNOWN)));
}

/** The subject is judged as the guard judges it, and quoted with `*` for each part that the source does not show. */
function publishedViolations(template: string): Violation[] {
  const unmasked = checkSubject(template.replaceAll(UNKNOWN, '*'));
  return checkPublished(template).map(
    (masked) => unmasked.find(({ rule }) => rule === masked.rule) ?? masked,
  );
}
