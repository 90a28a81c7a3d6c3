import { BoundedMap, getOrCreate, inboxPrefixOf, isInbox } from '@spanrail/core';
import type { Protocol } from '@spanrail/instrumentation-nats/subjects';
import { DEFAULT_RESPONSES } from './notes.ts';
import type { NotesFile } from './notes-file.ts';
import { SubjectFilters, withoutIds } from './subject-filters.ts';

/** For one connection. An answer to an older request is noted as a publish to its inbox. */
const MAX_REQUESTS = 10_000;

const COMMAND = /^(H?PUB|SUB) (\S+) (?:(\S+) \d+\r)?/;
const PULL = /\.CONSUMER\.MSG\.NEXT\.(?=[^.]+\.[^.*]+$)/;

/** The requests that a connection was given, by reply subject. */
type Requests = BoundedMap<string, { readonly atMs: number; responses: number }>;

/** Leaves room for the next run, and keeps the number of different notes small. */
function roundUp(value: number): number {
  return 2 ** Math.ceil(Math.log2(value));
}

/** A server maps the API of its own domain to the plain subjects before it checks a permission. */
function inOwnDomain(subject: string, { info }: Protocol): string | undefined {
  const prefix = `$JS.${info?.domain}.API.`;
  if (!info?.domain || !subject.startsWith(prefix)) return undefined;
  const call = subject.slice(prefix.length);
  return call.startsWith('$') ? call : `$JS.API.${call}`;
}

/** Works out, from the commands that connections send, which permissions they need. */
export class PermissionRecorder {
  readonly #notes: NotesFile;
  readonly #filters: SubjectFilters;
  readonly #requests = new WeakMap<Protocol, Requests>();

  constructor(notes: NotesFile, patterns: readonly string[]) {
    this.#notes = notes;
    this.#filters = new SubjectFilters(patterns);
  }

  /** A connection may have subscribed before it was announced. */
  opened(protocol: Protocol): void {
    for (const { subject, queue } of protocol.subscriptions.all()) this.#subscribed(protocol, subject, queue);
  }

  sent(protocol: Protocol, command: string): void {
    const [, verb, subject, queue] = COMMAND.exec(command) ?? [];
    if (!subject) return;
    const requests = this.#requestsOf(protocol);
    if (verb === 'SUB') return this.#subscribed(protocol, subject, queue);

    const request = requests.get(subject);
    if (!request) return this.#published(protocol, subject);
    const minutes = (performance.now() - request.atMs) / 60_000;
    this.#notes.add({
      type: 'respond',
      max: roundUp(++request.responses),
      minutes: roundUp(Math.max(2 * minutes, DEFAULT_RESPONSES.minutes)),
    });
  }

  delivered(protocol: Protocol, reply: string): void {
    const requests = this.#requestsOf(protocol);
    // An ack may come late, or after a reconnect, when the server has forgotten which replies it allowed.
    if (reply === '' || reply.startsWith('$JS.')) return;
    requests.renew(reply, { atMs: performance.now(), responses: 0 });
  }

  #requestsOf(protocol: Protocol): Requests {
    return getOrCreate(this.#requests, protocol, () => new BoundedMap(MAX_REQUESTS));
  }

  #subscribed(protocol: Protocol, subject: string, queue: string | undefined): void {
    const filter = this.#filterOf(protocol, subject);
    this.#notes.add({ type: 'subscribe', subject: filter, queue: queue ? withoutIds(queue) : undefined });
  }

  #published(protocol: Protocol, subject: string): void {
    const filter = this.#filterOf(protocol, subject);
    // Spanrail asks for a named consumer's backlog, though perhaps not within a short run.
    const filters = PULL.test(filter) ? [filter, filter.replace(PULL, '.CONSUMER.INFO.')] : [filter];
    for (const one of filters) {
      this.#notes.add({ type: 'publish', subject: one });
      const local = inOwnDomain(one, protocol);
      if (local) this.#notes.add({ type: 'publish', subject: local });
    }
  }

  #filterOf({ options }: Protocol, subject: string): string {
    if (!isInbox(subject, options.inboxPrefix)) return this.#filters.of(subject);
    const prefix = inboxPrefixOf(subject) ?? subject.split('.', 1)[0]!;
    // The first token stays, or the filter would match every subject.
    return `${prefix.replace(/(?<=\.).+/, withoutIds)}.>`;
  }
}
