import { getOrCreate } from '@spanrail/core';
import { splitObjectPattern } from '@spanrail/rules/subjects';
import { maskIds, namesHandler } from './object-pattern-ids.ts';
import type { TemplateBudget } from './template-budget.ts';
import { ID } from './token-shapes.ts';

/** A key that shows more distinct values than this holds ids. The first names domains, so it may have more. */
const MAX_FIRST_VALUES = 64;
const MAX_VALUES = 24;

/** An object pattern with more keys and values than this counts as data, and is named `{id}`. */
const MAX_PARTS = 64;

type Tree = Map<string, Tree>;

/** Infers `{"cmd":"get","user":"{id}"}` from NestJS's `{"cmd":"get","user":4711}`. The tree grows only with the templates. */
export class ObjectTemplates {
  readonly #root: Tree = new Map();
  readonly #templates = new Set<string>();
  readonly #budget: TemplateBudget;

  constructor(budget: TemplateBudget) {
    this.#budget = budget;
  }

  /** Most templates equal their subject, which then needs no parsing. */
  has(template: string): boolean {
    return this.#templates.has(template);
  }

  infer(subject: string): string | undefined {
    const parts = splitObjectPattern(subject);
    if (parts.length > 2 * MAX_PARTS + 1) return this.#budget.acquire(ID);

    let next: Tree | undefined = this.#root;
    for (const [index, part] of parts.entries()) {
      if (index % 2 === 1 && !next?.has(part)) {
        const key = parts[index - 1] === ':' ? parts[index - 2] : undefined;
        // The first key and its value are at 1 and 3.
        const limit = index <= 3 ? MAX_FIRST_VALUES : MAX_VALUES;
        const crowded = (next?.size ?? 0) >= limit && !namesHandler(key);
        const masked = maskIds(part, key);
        parts[index] = crowded && !next?.has(masked) ? `"${ID}"` : masked;
      }
      next = next?.get(parts[index]!);
    }
    const template = this.#budget.acquire(parts.join(''));
    if (template !== undefined && !this.has(template)) {
      this.#templates.add(template);
      parts.reduce((tree, part) => getOrCreate(tree, part, (): Tree => new Map()), this.#root);
    }
    return template;
  }
}
