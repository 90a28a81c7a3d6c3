/** The clients' default prefix, and the server's own for replies that cross accounts and gateways. */
const INBOX = /^(?:_INBOX|_R_\.|_GR_\.)/;

/** Every client makes an inbox from a prefix and a NUID. NestJS appends random characters to that token. */
const NUID_TOKEN = /\.[0-9A-Za-z]{22}/;

/** JetStream's API and acks, buckets, service discovery, the server's own subjects and the dead-letter queue's. */
const RESERVED = /^\$(?:JS|KV|O|SRV|SYS|SPANRAIL)\./;

/** Whether a subject is an inbox under a well-known prefix, or under a connection's own `inboxPrefix`. */
export function isInbox(subject: string, ownPrefix?: string): boolean {
  if (INBOX.test(subject)) return true;
  if (!ownPrefix || !subject.startsWith(ownPrefix)) return false;
  return subject.slice(ownPrefix.length).search(NUID_TOKEN) === 0;
}

/**
 * Returns what stands before the NUID of a reply subject, as `private.ada` does in another client's inbox. Pass only
 * reply subjects, because an application's own subjects may hold a NUID too.
 */
export function inboxPrefixOf(reply: string): string | undefined {
  const at = reply.search(NUID_TOKEN);
  return at < 0 ? undefined : reply.slice(0, at);
}

/** Whether NATS or Spanrail uses this subject for itself. */
export function isReservedSubject(subject: string): boolean {
  return RESERVED.test(subject);
}
