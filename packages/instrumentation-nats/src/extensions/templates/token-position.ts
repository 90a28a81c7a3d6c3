import { getOrCreate } from '@spanrail/core';
import { isAction } from '@spanrail/rules/subjects';
import type { TemplateBudget } from './template-budget.ts';
import { isValue, isWordLike } from './token-shapes.ts';

/** A position with more distinct tokens than this holds ids. Random-looking ones prove it sooner. */
const MAX_WORDS = 128;
const MAX_RANDOM = 24;

/** Once the templates are used up, this many prove it in the first position, and `TRUSTED` in any other. */
const MAX_DOMAINS = 64;

/** Up to this many distinct tokens are taken for words on first sight. Fewer are, if they look random or names run low. */
const TRUSTED = 24;
const TRUSTED_IN_DOUBT = 2;

/** How often a token is seen before it counts as recurring, and as frequent. */
const RECURRING = 3;
const FREQUENT = 12;

/** A frequent token also has one sighting for every this many of the ids. */
const MAX_IDS_PER_FREQUENT = 64;

/** A word that has come after this many different tokens is one that follows ids. */
const SHARED = 8;

/** The most tokens, and the most followers, that one position counts. */
const MAX_COUNTED = 256;

const LONG_AND_MIXED = /^(?=.*[A-Z\d]).{12}/;

/**
 * - `words`: every token is kept.
 * - `unsure`: many tokens were seen only once, so just the recurring ones are kept. It ends when they recur.
 * - `ids`: the count has proven it, for good. A token is kept only on evidence that it is a word among the ids.
 */
type Verdict = 'words' | 'unsure' | 'ids';

interface TokenCount {
  readonly isWordLike: boolean;
  count: number;
  /** The next word in the last subject that had this token, and whether it has ever been the same twice in a row. */
  follower?: string;
  repeatsFollower: boolean;
  /** The position after this token, while the token is kept. */
  next?: TokenPosition | undefined;
}

const isFrequent = (count: number, others: number): boolean =>
  count >= FREQUENT && count * MAX_IDS_PER_FREQUENT >= others;

/** One place in the subjects that start alike. It counts the tokens seen there, to tell fixed words from ids. */
export class TokenPosition {
  /** The template of the subjects that end here. */
  template: string | undefined;
  /** How many subjects have ended here. */
  subjects = 0;
  /** The position after `{id}`. */
  afterId: TokenPosition | undefined;
  readonly #budget: TemplateBudget;
  readonly #tokens = new Map<string, TokenCount>();
  /** For each next word, the first tokens that came before it. Counted once the position holds ids. */
  #followers: Map<string, Set<string>> | undefined;
  #verdict: Verdict = 'words';
  #seenOnce = 0;
  #random = 0;
  #actions = 0;
  /** How many tokens had the shape of a value, and the length of the last. */
  #values = 0;
  #valueLength = 0;
  #idSightings = 0;

  constructor(budget: TemplateBudget) {
    this.#budget = budget;
  }

  get holdsWords(): boolean {
    return this.#verdict === 'words';
  }

  /** Counts the token at `index`, and returns the position after it. That is `afterId` if the token is taken for an id. */
  advance(tokens: readonly string[], index: number): TokenPosition {
    const token = tokens[index]!;
    const entry = this.#count(token);
    if (entry && (this.#verdict !== 'words' || entry.count <= RECURRING)) {
      const follower = this.#followerOf(tokens, index);
      entry.repeatsFollower ||= entry.follower === follower;
      entry.follower = follower;
    }
    if (entry && (this.#verdict === 'words' || this.#judge(token, entry))) {
      return (entry.next ??= new TokenPosition(this.#budget));
    }
    return (this.afterId ??= new TokenPosition(this.#budget));
  }

  /**
   * For a subject that got no template, because all are in use: takes the first wide position on its path for one of
   * ids, unless its tokens are actions. So 100 tenants do not cost other subjects their names.
   */
  makeRoom(tokens: readonly string[], index: number): void {
    const { size } = this.#tokens;
    const isWide = size > (index === 0 ? MAX_DOMAINS : TRUSTED) && this.#actions * 2 < size;
    if (isWide && this.#verdict === 'words') return this.#proveIds(() => true);
    if (index + 1 === tokens.length) return;
    (this.#tokens.get(tokens[index]!)?.next ?? this.afterId)?.makeRoom(tokens, index + 1);
  }

  /** How many positions and tokens are remembered from here on. */
  size(): number {
    let size = 1 + this.#tokens.size + (this.afterId?.size() ?? 0);
    for (const tokens of this.#followers?.values() ?? []) size += 1 + tokens.size;
    for (const { next } of this.#tokens.values()) size += next?.size() ?? 0;
    return size;
  }

  /** Gives back the templates from here on. */
  release(): void {
    if (this.template !== undefined) this.#budget.release(this.template);
    this.afterId?.release();
    for (const { next } of this.#tokens.values()) next?.release();
  }

  /** `undefined` for a token whose shape shows that it is a value. */
  #count(token: string): TokenCount | undefined {
    let entry = this.#tokens.get(token);
    if (!entry && isValue(token)) {
      this.#valueLength = token.length;
      if (++this.#values === MAX_RANDOM) this.#dropWhere((other, text) => this.#resemblesValues(text, other));
      return undefined;
    }
    if (!entry) {
      if (this.#tokens.size >= MAX_COUNTED) this.#forgetRareTokens();
      this.#tokens.set(token, (entry = { isWordLike: isWordLike(token), count: 0, repeatsFollower: false }));
      if (!entry.isWordLike) this.#random++;
      if (this.#verdict !== 'ids' && isAction(token)) this.#actions++;
    }
    entry.count++;
    if (this.#verdict !== 'ids' && entry.count <= 2) {
      this.#seenOnce += entry.count === 1 ? 1 : -1;
      this.#review();
    }
    return this.#resemblesValues(token, entry) ? undefined : entry;
  }

  /** A shape misses a few ids of a kind, too few to prove anything by their own count. They look like the rest. */
  #resemblesValues(token: string, entry: TokenCount): boolean {
    if (this.#values < MAX_RANDOM) return false;
    return !entry.isWordLike || (token.length === this.#valueLength && LONG_AND_MIXED.test(token));
  }

  #review(): void {
    const { size } = this.#tokens;
    const trusted = this.#budget.isLow || this.#random > TRUSTED_IN_DOUBT ? TRUSTED_IN_DOUBT : TRUSTED;
    if (size > MAX_WORDS || (this.#random > MAX_RANDOM && this.#isMostlyRandom())) {
      const sightings = [...this.#tokens.values()].reduce((sum, { count }) => sum + count, 0);
      return this.#proveIds(({ count }) => !isFrequent(count, sightings));
    }
    const wasSure = this.#verdict === 'words';
    this.#verdict = size > trusted && this.#seenOnce * 2 > size ? 'unsure' : 'words';
    if (wasSure && this.#verdict === 'unsure') this.#dropWhere((entry, token) => !this.#isWord(token, entry));
  }

  /** Learns the followers of the tokens that count as ids, and gives their templates back. */
  #proveIds(isId: (entry: TokenCount) => boolean): void {
    this.#verdict = 'ids';
    for (const [token, entry] of this.#tokens) if (isId(entry)) this.#noteId(token, entry.follower);
    this.#dropWhere((entry, token) => !this.#isWord(token, entry));
  }

  #isMostlyRandom(): boolean {
    return this.#random * 2 > this.#tokens.size;
  }

  /** The next token that is no id, or '' if there is none. */
  #followerOf(tokens: readonly string[], index: number): string {
    let position = this.afterId;
    for (let at = index + 1; at < tokens.length; at++, position = position?.afterId) {
      const token = tokens[at]!;
      const isKept = position && position.#tokens.get(token)?.next;
      if (isKept || ((!position || position.#verdict === 'words') && !isValue(token))) return token;
    }
    return '';
  }

  #judge(token: string, entry: TokenCount): boolean {
    if (this.#isWord(token, entry)) return true;
    if (this.#verdict === 'ids' && this.#noteId(token, entry.follower)) {
      this.#dropWhere((other, text) => other.follower === entry.follower && !this.#isWord(text, other));
    }
    return false;
  }

  /** Among ids, a word gives itself away by what follows it: `sms.sent` beside `acme.orders` and `globex.orders`. */
  #isWord(token: string, { count, follower, repeatsFollower, isWordLike }: TokenCount): boolean {
    if (this.#verdict === 'unsure') return count >= RECURRING;
    if (!isWordLike) return false;
    const standsOut = isFrequent(count, this.#idSightings);
    // Ids have this follower too, as with `users.list` beside `users.ada`. A busy id must not pass for a word.
    if (this.#followsIds(follower)) return standsOut && (this.#isMostlyRandom() || isAction(token));
    return standsOut || (count >= RECURRING && repeatsFollower);
  }

  #followsIds(follower: string | undefined): boolean {
    return follower !== undefined && (this.#followers?.get(follower)?.size ?? 0) >= SHARED;
  }

  /** Returns whether this token is the one that proves its follower to follow ids. */
  #noteId(token: string, follower: string | undefined): boolean {
    this.#idSightings++;
    if (follower === undefined || this.#followsIds(follower)) return false;
    const followers = (this.#followers ??= new Map<string, Set<string>>());
    if (followers.size >= MAX_COUNTED && !followers.has(follower)) {
      for (const [word, tokens] of followers) if (tokens.size < SHARED) followers.delete(word);
      if (followers.size > MAX_COUNTED / 2) followers.clear();
    }
    return getOrCreate(followers, follower, () => new Set()).add(token).size === SHARED;
  }

  #dropWhere(isId: (entry: TokenCount, token: string) => boolean): void {
    for (const [token, entry] of this.#tokens) {
      if (!entry.next || !isId(entry, token)) continue;
      entry.next.release();
      entry.next = undefined;
    }
  }

  /** Halves the counts of tokens that are not kept, until a quarter of the room is free. */
  #forgetRareTokens(): void {
    while (this.#tokens.size > MAX_COUNTED * 0.75) {
      const isFullOfWords = [...this.#tokens.values()].filter(({ next }) => next).length > MAX_WORDS;
      this.#idSightings >>= 1;
      for (const [token, entry] of this.#tokens) {
        if ((entry.next && !isFullOfWords) || (entry.count = Math.floor(entry.count / 2)) > 0) continue;
        entry.next?.release();
        this.#tokens.delete(token);
        if (!entry.isWordLike) this.#random--;
      }
    }
  }
}
