import { expect, test } from 'vitest';
import { inboxPrefixOf, isInbox, isReservedSubject } from '../src/index.ts';

const NUID = 'aB3dE5gH7jK9mN1pQ3sT5v';

test.each([
  ['_INBOX.anything', undefined, true],
  ['_R_.x.y', 'mine', true],
  [`mine.${NUID}.1`, 'mine', true],
  [`mine.${NUID}.${NUID}`, `mine.${NUID}`, true],
  [`mine.${NUID}0a1b`, 'mine', true],
  [`mine.${NUID}`, undefined, false],
  ['mine.created', 'mine', false],
  [`mine.created.${NUID}`, 'mine', false],
  [`miner.${NUID}`, 'mine', false],
])('isInbox(%s, %s) is %s', (subject, prefix, expected) => {
  expect(isInbox(subject, prefix)).toBe(expected);
});

test("a reply subject's prefix is what stands before its NUID", () => {
  expect([`private.ada.${NUID}.${NUID}`, 'orders.results'].map(inboxPrefixOf)).toEqual([
    'private.ada',
    undefined,
  ]);
});

test("only NATS's own subjects and Spanrail's are reserved", () => {
  expect(['$JS.API.INFO', '$SPANRAIL.x', '$MQTT.x', '$JSON.x'].map(isReservedSubject)).toEqual([
    true,
    true,
    false,
    false,
  ]);
});
