import { DEFAULT_RESPONSES, type Permission, type PermissionNote } from '../preload/notes.ts';
import { covers, overlaps, toFilter } from '@spanrail/rules/subjects';
import type { SpanRecord } from '../../otlp/records.ts';
import { LIMITS } from '../state/limits.ts';
import type { SecretScanner } from '../state/secrets.ts';
import { permissionsOfSpan } from './span-permissions.ts';

export interface ServicePermissions {
  service: string;
  publish: string[];
  /** Each is a subject, or a subject and a queue group with a space between. */
  subscribe: string[];
  responses: { max: number; minutes: number } | undefined;
  /** Whether they were read from spans, which do not show all that a connection does. */
  fromSpans: boolean;
  /** Whether some were left out, for a limit or because a subject is not valid or is a secret. */
  truncated: boolean;
}

const SUBJECT = /^[^\s.]+(?:\.[^\s.]+)*$/;
/** The server's default `max_control_line`. */
const MAX_SUBJECT_LENGTH = 4096;

function isValid(subject: string): boolean {
  return subject.length <= MAX_SUBJECT_LENGTH && SUBJECT.test(subject) && !/(?:^|\.)>\./.test(subject);
}

/** Leaves out each entry that a wider one allows. The server checks a queue subscription against queue entries first. */
function withoutCovered(entries: Set<string>): string[] {
  const parsed = [...entries].sort().map((entry) => {
    const [subject = '', queue] = entry.split(' ');
    // To the server, braces are text.
    return { entry, queue, tokens: subject.replaceAll('{', '{ ').split('.') };
  });
  const wide = parsed.filter(({ tokens }) => tokens.includes('*') || tokens.includes('>'));
  const isCovered = ({ entry, queue, tokens }: (typeof parsed)[number]): boolean =>
    wide.some(
      (other) =>
        other.entry !== entry &&
        other.queue === queue &&
        overlaps(other.tokens, tokens) &&
        covers(other.tokens, tokens),
    );
  return parsed.filter((one) => !isCovered(one)).map(({ entry }) => entry);
}

interface Grants extends Pick<ServicePermissions, 'responses' | 'truncated'> {
  readonly publish: Set<string>;
  readonly subscribe: Set<string>;
}

/** The permissions that one source shows, by service. */
class GrantsByService {
  readonly services = new Map<string, Grants>();
  /** Whether services were left out. */
  isFull = false;
  readonly #secrets: SecretScanner;
  #entries = 0;

  constructor(secrets: SecretScanner) {
    this.#secrets = secrets;
  }

  add(service: string, permission: Permission | { type: 'overflow' }): void {
    const grants = this.#grantsOf(this.#secrets.clean(service.trim() || 'unknown_service'));
    if (!grants) return;
    if (permission.type === 'overflow') {
      grants.truncated = true;
    } else if (permission.type === 'respond') {
      const { max, minutes } = grants.responses ?? DEFAULT_RESPONSES;
      grants.responses = {
        max: Math.max(max, permission.max),
        minutes: Math.max(minutes, permission.minutes),
      };
    } else {
      const queue = permission.type === 'subscribe' && permission.queue;
      const parts = queue ? [permission.subject, queue] : [permission.subject];
      if (!parts.every(isValid) || !this.#addEntry(grants[permission.type], parts)) grants.truncated = true;
    }
  }

  #addEntry(entries: Set<string>, parts: string[]): boolean {
    const entry = parts.map((part) => toFilter(part, this.#secrets.redactor.text(part))).join(' ');
    // A secret that takes the first token with it would leave a filter for other domains' subjects too.
    if (entry.startsWith('*') && !parts[0]!.startsWith('*')) return false;
    if (entries.has(entry)) return true;
    if (this.#entries >= LIMITS.permissions) return false;
    this.#entries++;
    // Cloned, because a V8 slice retains the whole string.
    entries.add(structuredClone(entry));
    return true;
  }

  #grantsOf(service: string): Grants | undefined {
    if (this.services.has(service)) return this.services.get(service);
    if (this.services.size >= LIMITS.services) this.isFull = true;
    else
      this.services.set(service, {
        publish: new Set(),
        subscribe: new Set(),
        responses: undefined,
        truncated: false,
      });
    return this.services.get(service);
  }
}

/** What each service needed in this run: as its connections noted it, or else as far as its spans show. */
export class ObservedPermissions {
  readonly #noted: GrantsByService;
  readonly #fromSpans: GrantsByService;

  constructor(secrets: SecretScanner) {
    this.#noted = new GrantsByService(secrets);
    this.#fromSpans = new GrantsByService(secrets);
  }

  /** Whether services were left out. */
  get isFull(): boolean {
    return this.#noted.isFull || this.#fromSpans.isFull;
  }

  addNote(note: PermissionNote): void {
    this.#noted.add(note.service, note);
  }

  addSpans(spans: SpanRecord[]): void {
    for (const span of spans) {
      for (const permission of permissionsOfSpan(span)) this.#fromSpans.add(span.service, permission);
    }
  }

  list(): ServicePermissions[] {
    const services = new Map([...this.#fromSpans.services, ...this.#noted.services]);
    return [...services.keys()].sort().map((service) => {
      const { publish, subscribe, ...rest } = services.get(service)!;
      const fromSpans = !this.#noted.services.has(service);
      return {
        service,
        publish: withoutCovered(publish),
        subscribe: withoutCovered(subscribe),
        fromSpans,
        ...rest,
      };
    });
  }
}
