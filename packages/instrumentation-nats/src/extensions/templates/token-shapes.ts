import { looksLikeId } from '@spanrail/rules/naming';

export const ID = '{id}';

const VALUE_SHAPES = new RegExp(
  [
    String.raw`^[+(]?\d[\d():_/+-]*$`, // a phone number, date or time of day
    String.raw`(?:\+|%2B)\d[\d()-]{6}`, // a phone number after a prefix, as in `tel:+14155550123`
    String.raw`^\d{4}-?(?:\d\d-?\d\dT|W\d|Q\d)`, // a timestamp, week or quarter
    String.raw`(?:[\da-f]{2}[:_-]){5}[\da-f]{2}`, // a MAC address
    String.raw`^(?=.*\d)(?:[\da-f]{0,4}:){2,7}[\da-f]{0,4}$`, // an IPv6 address
  ].join('|'),
  'i',
);

// A word in one case, or words in camelCase, with a short number at most: `created`, `getUser`, `oauth2`, `k8s`.
const WORD = /^(?:(?:[a-z]{1,20}|[A-Z]{1,16}|(?:[a-z]{2,})?(?:[A-Z][a-z]{2,})+)\d{0,3}|[a-z]?\d{1,3}[a-z]?)$/;
// Enough to tell `S3ObjectCreated` or `createAPIToken` from random letters.
const CAPITALIZED_WORD = /[A-Z][a-z]{4}/;

/** Whether a token is a value whatever its position has shown. */
export function isValue(token: string): boolean {
  return token === ID || looksLikeId(token) || VALUE_SHAPES.test(token);
}

/** Whether a programmer could have chosen this token. One that is not is likely random, but that takes a count to prove. */
export function isWordLike(token: string): boolean {
  return (
    !/^[\w-]+$/.test(token) ||
    CAPITALIZED_WORD.test(token) ||
    token.split(/[-_]/).every((word) => WORD.test(word))
  );
}
