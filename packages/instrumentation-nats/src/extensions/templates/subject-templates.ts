import { isObjectPattern } from '@spanrail/rules/subjects';
import { AT_SIGN, EmailMasker } from './email-masker.ts';
import { ObjectTemplates } from './object-templates.ts';
import { TemplateBudget } from './template-budget.ts';
import { TokenPosition } from './token-position.ts';
import { ID } from './token-shapes.ts';

/** Tokens beyond this depth are cut to `>`. */
const MAX_DEPTH = 16;

/** With more positions and tokens remembered than this, counting starts anew. The size is taken every so many subjects. */
const MAX_SIZE = 50_000;
const SIZE_INTERVAL = 2000;

/** A word that has been seen this often stands out, should its position later turn out to hold ids too. */
const STABLE_AFTER = 256;

/** Infers `orders.created.{id}` from `orders.created.4711`. A subject's template changes when the evidence does. */
export class SubjectTemplates {
  /** By the number of tokens, so that `users.list` is never taken for a name in `users.ada.seen`. */
  #roots: TokenPosition[] = [];
  readonly #emails = new EmailMasker();
  readonly #budget: TemplateBudget;
  readonly #objects: ObjectTemplates;
  #untilSizeCheck = SIZE_INTERVAL;
  #stable: string | undefined;

  constructor(max: number) {
    this.#budget = new TemplateBudget(max);
    this.#objects = new ObjectTemplates(this.#budget);
  }

  /** Changes whenever a subject may have lost its template. */
  get revision(): number {
    return this.#budget.released;
  }

  /** Whether the subject that was inferred last needs no more counting, because all its tokens have proved to be words. */
  isStable(subject: string): boolean {
    return subject === this.#stable;
  }

  infer(subject: string): string | undefined {
    if (subject[0] === '{') {
      if (this.#objects.has(subject)) return (this.#stable = subject);
      if (isObjectPattern(subject)) return this.#objects.infer(subject);
    }
    if (--this.#untilSizeCheck === 0) this.#limitSize();
    const tokens = this.#tokensOf(subject);
    const root = (this.#roots[tokens.length] ??= new TokenPosition(this.#budget));
    let position = root;
    let holdsOnlyWords = true;
    for (let index = 0; index < tokens.length; index++) {
      const next = position.advance(tokens, index);
      if (next === position.afterId) tokens[index] = ID;
      holdsOnlyWords &&= position.holdsWords;
      position = next;
    }
    this.#stable = holdsOnlyWords && ++position.subjects >= STABLE_AFTER ? subject : undefined;
    position.template ??= this.#budget.acquire(tokens.join('.'));
    if (position.template === undefined) root.makeRoom(tokens, 0);
    return position.template;
  }

  #tokensOf(subject: string): string[] {
    // An address that starts before the cut may have its `@` after it.
    const tokens = AT_SIGN.test(subject)
      ? this.#emails.mask(subject.split('.', 2 * MAX_DEPTH))
      : subject.split('.', MAX_DEPTH + 1);
    if (tokens.length > MAX_DEPTH) tokens.splice(MAX_DEPTH, Infinity, '>');
    return tokens;
  }

  #limitSize(): void {
    this.#untilSizeCheck = SIZE_INTERVAL;
    if (this.#roots.reduce((size, root) => size + root.size(), 0) <= MAX_SIZE) return;
    this.#roots.forEach((root) => root.release());
    this.#roots = [];
  }
}
