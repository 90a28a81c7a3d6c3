import { warnOnce } from '@spanrail/core';

/** A backend keeps the series of a template that was given back, so the names of a process's whole life are limited too. */
const LIFETIME_FACTOR = 2;

/** Limits the inferred templates: `max` in use at a time, and twice as many in all. */
export class TemplateBudget {
  /** Counts the templates that have been given back. */
  released = 0;
  readonly #max: number;
  readonly #inUse = new Set<string>();
  readonly #everUsed = new Set<string>();

  constructor(max: number) {
    this.#max = max;
  }

  /** Whether ids have used up names, so that new ones come out of the second half. */
  get isLow(): boolean {
    return this.#everUsed.size >= this.#max && this.#everUsed.size > this.#inUse.size;
  }

  /** Returns the template if there is room for it. */
  acquire(template: string): string | undefined {
    if (this.#inUse.has(template)) return template;
    const isAllowed = this.#everUsed.size < LIFETIME_FACTOR * this.#max || this.#everUsed.has(template);
    if (isAllowed && this.#inUse.size < this.#max) {
      this.#inUse.add(template);
      this.#everUsed.add(template);
      return template;
    }
    if (this.#max === 0) return undefined;
    warnOnce(
      'nats.templates',
      `${this.#max} subject templates have been inferred, so spans of further subjects are named by their ` +
        'operation alone. Declare patterns in `subjects`, or raise `maxTemplates`.',
    );
    return undefined;
  }

  release(template: string): void {
    this.#inUse.delete(template);
    this.released++;
  }
}
