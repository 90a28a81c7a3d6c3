import { getOrCreate } from '@spanrail/core';
import { isAction } from '@spanrail/rules/subjects';
import { ID, isValue } from './token-shapes.ts';

export const AT_SIGN: RegExp = /@|%40/;

const TOP_LEVEL = /^(?:[a-z]{2}|mil|int|info|biz|app|dev|xyz|test|invalid|local)$/i;
/** These end a domain even after a subdomain such as `eu`. */
const COMMON_TOP_LEVEL = /^(?:com|org|net|edu|gov)$/i;
const SECOND_LEVEL = /^(?:com?|org?|net?|ac|edu|gov?)\.[a-z]{2}$/i;
/** A domain whose dots the application has replaced, so that it stays one token. */
const ESCAPED_DOMAIN = /_|%2E|-(?:com|org|net)$/i;

/** How many tokens before the one with the `@` may belong to the address, and how many after it. */
const MAX_LOCAL_TOKENS = 2;
const MAX_DOMAIN_TOKENS = 4;

/** A fixed word comes before at least this many addresses, and shares its place with few others or has a large share of it. */
const MIN_ADDRESSES = 5;
const MAX_WORDS = 6;
const MAX_WORDS_AFTER_ACTION = 3;

const MAX_ENTRIES = 4000;

/** The tokens that have stood in one place before an address. */
class Predecessors {
  readonly tokens = new Map<string, { isAction: boolean; addresses: number; last?: string }>();
  #addresses = 0;
  #actions = 0;

  /** Counts the token, and tells whether it is a fixed word. One that follows an action needs more evidence. */
  observe(token: string, address: string, followsAction: boolean): boolean {
    let entry = this.tokens.get(token);
    if (!entry) {
      this.tokens.set(token, (entry = { isAction: isAction(token), addresses: 0 }));
      if (entry.isAction) this.#actions++;
    }
    if (entry.last !== address) {
      entry.last = address;
      entry.addresses++;
      this.#addresses++;
    }
    // `jared` looks like a past participle too, but stands among other names.
    if (!followsAction && this.#actions * 2 >= this.tokens.size) {
      if (entry.isAction || entry.addresses >= MIN_ADDRESSES) return true;
    }
    const maxWords = followsAction ? MAX_WORDS_AFTER_ACTION : MAX_WORDS;
    const standsOut = this.tokens.size <= maxWords || entry.addresses * maxWords >= this.#addresses;
    return entry.addresses >= MIN_ADDRESSES && standsOut;
  }
}

/** The index of the last token of the address whose `@` is at `at`. */
function endOfDomain(tokens: readonly string[], at: number): number {
  if (ESCAPED_DOMAIN.test(tokens[at]!.split(AT_SIGN).at(-1)!)) return at;
  const after = tokens.slice(at + 1, at + 1 + MAX_DOMAIN_TOKENS);
  let top = after.findIndex((token) => COMMON_TOP_LEVEL.test(token));
  if (top === -1) top = after.findIndex((token) => TOP_LEVEL.test(token));
  // An unknown top-level domain is taken to be one token.
  if (top === -1) return after[0] === undefined || isAction(after[0]) ? at : at + 1;
  return at + 1 + top + Number(SECOND_LEVEL.test(`${after[top]}.${after[top + 1]}`));
}

/**
 * Replaces each email address with one `{id}`, though its dots have split it into tokens. Nothing in
 * `mail.sent.ada.king@example.org` says where the address starts, so a token just before it is hidden until it proves fixed.
 */
export class EmailMasker {
  /** By the fixed words that come earlier in the subject. */
  readonly #places = new Map<string, Predecessors>();
  #entries = 0;

  mask(tokens: readonly string[]): string[] {
    const masked: string[] = [];
    let start = 0;
    for (let at = 0; at < tokens.length; at++) {
      if (!AT_SIGN.test(tokens[at]!)) continue;
      const end = endOfDomain(tokens, at);
      masked.push(...this.#beforeAddress(tokens.slice(start, at), tokens[at]!, start === 0), ID);
      at = end;
      start = end + 1;
    }
    return [...masked, ...tokens.slice(start)];
  }

  #beforeAddress(tokens: readonly string[], address: string, startsSubject: boolean): string[] {
    if (this.#entries > MAX_ENTRIES) {
      this.#places.clear();
      this.#entries = 0;
    }
    let place = startsSubject ? '' : '@';
    let length = Math.max(0, tokens.length - MAX_LOCAL_TOKENS);
    for (const [index, token] of tokens.entries()) {
      const predecessors = getOrCreate(this.#places, place, () => new Predecessors());
      const known = predecessors.tokens.size;
      const followsAction = index > 1 && !place.endsWith('*') && isAction(tokens[index - 1]!);
      const isFixed = !isValue(token) && predecessors.observe(token, address, followsAction);
      this.#entries += predecessors.tokens.size - known + Number(known === 0);
      // A subject starts with its domain, unless first names have been seen there.
      const isDomain = place === '' && (tokens.length > 1 || predecessors.tokens.size <= 2 * MAX_WORDS);
      if (isFixed || isDomain) length = Math.max(length, index + 1);
      place += `.${isFixed ? token : '*'}`;
    }
    return tokens.slice(0, length);
  }
}
