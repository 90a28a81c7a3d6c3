import { warnOnce } from '@spanrail/core';
import { checkSubject } from '@spanrail/rules';
import { checkPublished } from '@spanrail/rules/checks';
import { ValueLimit } from '@spanrail/rules/limits';
import { reportViolation } from '@spanrail/rules/report';
import { PatternTrie } from '@spanrail/rules/subjects';
import type { NatsInstrumentationConfig } from '../../config.ts';
import type { Operation } from '../../core/operation.ts';
import type { Naming } from '../../core/policy.ts';
import { handlerPatterns, hasWildcardHandlers } from './handler-patterns.ts';
import { SubjectTemplates } from './subject-templates.ts';

function admit(name: string, limit: ValueLimit, what: string): string | undefined {
  if (limit.admit(name)) return name;
  warnOnce(
    `nats.${what}`,
    `${limit.max} ${what} have been seen, which is the limit, so spans of further ${what} are named by their operation alone. ` +
      'To name more, raise `maxTemplates`.',
  );
  return undefined;
}

/** A subject's template is the first declared pattern that matches, or else a framework's pattern, or else an inferred one. */
class Templates implements Naming {
  readonly #declared: PatternTrie;
  readonly #inferred: SubjectTemplates;
  readonly #buckets: ValueLimit;
  readonly #actions: ValueLimit;
  /** The templates that have been checked, which are as bounded as the inferred ones. Declared ones are checked at start-up. */
  readonly #checked: Set<string>;

  constructor({ subjects = [], maxTemplates = 200 }: NatsInstrumentationConfig) {
    this.#declared = new PatternTrie(subjects);
    this.#inferred = new SubjectTemplates(maxTemplates);
    this.#buckets = new ValueLimit(maxTemplates);
    this.#actions = new ValueLimit(maxTemplates);
    this.#checked = new Set(subjects);
  }

  get revision(): number {
    return this.#inferred.revision + handlerPatterns.size;
  }

  templateOf({ type, subject, filter = subject, route }: Operation): string | undefined {
    if (type === 'store') return admit(subject, this.#buckets, 'buckets');
    if (!route)
      return (
        this.#declared.match(subject) ??
        (handlerPatterns.has(filter) ? filter : this.#inferred.infer(subject))
      );
    const { name, mayHoldIds } = route;
    if (typeof name !== 'string') return undefined;
    return (
      this.#declared.match(name) ??
      (mayHoldIds ? this.#inferred.infer(name) : admit(name, this.#actions, 'actions'))
    );
  }

  isStable(subject: string): boolean {
    if (this.#declared.match(subject) !== undefined) return true;
    // The same subject has another template when it comes to a handler whose pattern has a wildcard.
    return !hasWildcardHandlers() && (handlerPatterns.has(subject) || this.#inferred.isStable(subject));
  }

  /** The subject rules do not apply to a framework's names for its actions and events. */
  checkSend({ route }: Operation, template: string): void {
    if (route || this.#checked.has(template)) return;
    checkPublished(template).forEach(reportViolation);
    this.#checked.add(template);
  }
}

/** Reports the rules that the declared `subjects` break. In `strict` mode it throws instead. */
export function createNaming(config: NatsInstrumentationConfig): Naming {
  const templates = new Templates(config);
  checkSubject(config.subjects ?? []).forEach(reportViolation);
  return templates;
}
