import { DEFAULT_RESPONSES } from '../preload/notes.ts';
import type { ServicePermissions } from './permissions.ts';

const HEADER = [
  '# Permissions for nats-server, written by "spanrail watch --permissions".',
  '# They cover only what this run did: the server will refuse any other subject. Review them before use.',
];

/** The server's lexer knows the escapes `\"`, `\\` and `\xNN`, and no `\u` (conf/lex.go). `$` is text between quotes. */
function quoted(text: string): string {
  const escape = (char: string): string => Buffer.from(char).toString('hex').replace(/../g, '\\x$&');
  return `"${text.replace(/["\\]/g, '\\$&').replace(/[\p{Cc}\p{Cf}\p{Zl}\p{Zp}]/gu, escape)}"`;
}

function indent(lines: string[]): string[] {
  return lines.map((line) => `  ${line}`);
}

function renderList(name: string, entries: string[]): string[] {
  // To the server, an empty allow list allows everything.
  if (entries.length === 0) return [`${name}: { deny: [">"] }`];
  return [`${name}: {`, ...indent(['allow: [', ...indent(entries.map(quoted)), ']']), '}'];
}

function renderResponses({ responses }: ServicePermissions): string[] {
  if (!responses) return [];
  const { max, minutes } = responses;
  const isDefault = max === DEFAULT_RESPONSES.max && minutes === DEFAULT_RESPONSES.minutes;
  return [`allow_responses: ${isDefault ? 'true' : `{ max: ${max}, expires: "${minutes}m" }`}`];
}

/** What a service's permissions may lack, beyond what the run did not do. */
export function gapsOf({ fromSpans, truncated }: ServicePermissions): string[] {
  const gaps: string[] = [];
  if (fromSpans) {
    gaps.push(
      'read from spans alone, so they may miss idle or wildcard subscriptions, unsampled messages, custom inboxes, buckets and management calls',
    );
  }
  if (truncated)
    gaps.push('incomplete, because there were too many subjects, or some were not valid or held a secret');
  return gaps;
}

function passwordVariable(service: string, taken: Set<string>): string {
  const base = `NATS_PASSWORD_${service.toUpperCase().replace(/[^A-Z\d]+/g, '_')}`;
  let name = base;
  for (let serial = 2; taken.has(name); serial++) name = `${base}_${serial}`;
  taken.add(name);
  return name;
}

function renderUser(user: ServicePermissions, variable: string): string[] {
  const permissions = [
    ...renderList('publish', user.publish),
    ...renderList('subscribe', user.subscribe),
    ...renderResponses(user),
  ];
  const fields = [
    ...gapsOf(user).map((gap) => `# These are ${gap}.`),
    `user: ${quoted(user.service)}`,
    `password: $${variable}`,
    'permissions: {',
    ...indent(permissions),
    '}',
  ];
  return ['{', ...indent(fields), '}'];
}

/** An `authorization` block with a user for each service. The server does not start while a password's variable is unset. */
export function renderServerConfig(services: ServicePermissions[]): string {
  const variables = new Set<string>();
  const users = services.flatMap((user) => renderUser(user, passwordVariable(user.service, variables)));
  return [
    ...HEADER,
    '# Each password is read from the environment of the server.',
    'authorization {',
    ...indent(['users: [', ...indent(users), ']']),
    '}',
    '',
  ].join('\n');
}
