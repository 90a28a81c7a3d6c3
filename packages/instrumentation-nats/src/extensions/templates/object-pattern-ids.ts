import { withoutIds } from '@spanrail/rules/spans';
import { isId } from '@spanrail/rules/subjects';

// Keys and values come as they stand in the subject, so a string has its quotes.
const ID = '"{id}"';
const HANDLER_KEY = /^"(?:cmd|command|action|event|method|op|operation|role|service|type|v|version)"$/i;
const SMALL_NUMBER = /^"?\d{1,3}(?:\.\d{1,2})?"?$/;
const MAX_LENGTH = 128;

/** Whether a key's values choose a handler. The code fixes how many there are, so a large number is no sign of ids. */
export function namesHandler(key: string | undefined): boolean {
  return key !== undefined && HANDLER_KEY.test(key);
}

/** A value of a NestJS object pattern with `{id}` in place of each id. Without `key`, the text is itself a key. */
export function maskIds(text: string, key: string | undefined): string {
  // An array's index, a version or a member of an enum.
  if (SMALL_NUMBER.test(text) && (key === undefined || namesHandler(key))) return text;
  if (key !== undefined && isId(`{${key.slice(1, -1)}}`)) return ID;
  if (text.length > MAX_LENGTH || text.includes('@') || /^-?\d/.test(text)) return ID;
  return withoutIds(text);
}
