import { isCamelCase, looksLikeId } from '@spanrail/rules/naming';
import { PatternTrie, toFilter } from '@spanrail/rules/subjects';
import { isInternalSubject, isValue, SubjectTemplates } from '@spanrail/instrumentation-nats/subjects';

/** More than for spans' names: a subject without a template would have to be listed with its ids. */
const MAX_TEMPLATES = 2000;
const MAX_STREAMS = 1000;

/** The clients name an ordered consumer, a watcher or a service's instance with a NUID, and perhaps a serial number. */
const NUID = /([\dA-Za-z]{22})(?:_\d+)?$/;
/** The server's name for a consumer that was created without one. */
const SERVER_NAME = /^[\dA-Za-z]{8}$/;

const CONSUMER_CALL =
  /^(.+?\.CONSUMER\.(?:DURABLE\.CREATE|MSG\.NEXT|LEADER\.STEPDOWN|[A-Z]+))\.([^.]+)(?:\.([^.]+)(?:\.(.+))?)?$/;
const DIRECT_GET = /^(.+?\.DIRECT\.GET\.[^.]+)\.(.+)$/;
/** In another domain or account, a bucket's subjects follow the API's prefix. */
const BUCKET = /^((?:.+?\.)??\$KV\.[^.]+|\$O\.[^.]+\.[CM])\./;
const DEAD_LETTER = /^(\$SPANRAIL\.(?:STREAM|DOMAIN\.[^.]+)\.[^.]+\.[^.]+)(\..+)$/;

function isGenerated(token: string): boolean {
  const nuid = NUID.exec(token)?.[1];
  return nuid !== undefined && /[A-Z]/.test(nuid) && !isCamelCase(token);
}

/** For a name that has no template, such as a queue group's. */
export function withoutIds(name: string): string {
  return name.replace(/[^.]+/g, (token) => (isGenerated(token) || looksLikeId(token) ? '*' : token));
}

/** Turns a subject into the narrowest filter that also fits the next run, which has other ids. */
export class SubjectFilters {
  readonly #declared: PatternTrie;
  readonly #templates = new SubjectTemplates(MAX_TEMPLATES);
  /** The streams on which this process has let the server name a consumer. */
  readonly #withUnnamedConsumers = new Set<string>();

  constructor(patterns: readonly string[]) {
    this.#declared = new PatternTrie(patterns);
  }

  of(subject: string): string {
    return isInternalSubject(subject) ? this.#ofInternal(subject) : this.#ofApplication(subject);
  }

  #ofApplication(subject: string): string {
    const declared = this.#declared.match(subject)?.split('.');
    if (declared && declared.at(-1) !== '>') return toFilter(subject, declared.join('.'));
    const template = this.#templates.infer(subject);
    const inferred = (template === undefined ? subject : toFilter(subject, template))
      .split('.')
      .map((token) => (isValue(token) || isGenerated(token) ? '*' : token));
    // A pattern's `>` does not say which of the remaining tokens are ids.
    const head = declared?.slice(0, -1) ?? [];
    return toFilter(subject, [...head, ...inferred.slice(head.length)].join('.'));
  }

  #ofInternal(subject: string): string {
    if (/^\$JS\.(?:ACK|FC)\./.test(subject)) return this.#ofConsumerReply(subject.split('.'));

    const [, call, stream, consumer, filter] = CONSUMER_CALL.exec(subject) ?? [];
    if (call && stream && !subject.startsWith('$JS.EVENT.') && !/^\$(?:KV|O|SRV|SPANRAIL)\./.test(subject)) {
      if (!consumer && call.endsWith('.CREATE') && this.#withUnnamedConsumers.size < MAX_STREAMS)
        this.#withUnnamedConsumers.add(stream);
      const rest = [consumer && this.#ofConsumer(stream, consumer), filter && this.of(filter)];
      return [call, stream, ...rest.filter(Boolean)].join('.');
    }
    const [, get, stored] = DIRECT_GET.exec(subject) ?? [];
    if (get && stored && !/^\$(?:KV|O)\./.test(subject)) return `${get}.${this.of(stored)}`;
    // As on spans, the bucket is the template of its keys.
    const [, bucket] = BUCKET.exec(subject) ?? [];
    if (bucket) return `${bucket}.>`;
    const [, kind, id] = DEAD_LETTER.exec(subject) ?? [];
    if (kind && id) return kind + id.replace(/[^.]+/g, '*');
    return subject.replace(/[^.]+/g, (token) => (isGenerated(token) ? '*' : token));
  }

  /** `$JS.ACK.[domain.account.]stream.consumer` and five or more counters, or the same with `FC` and one random token. */
  #ofConsumerReply(tokens: string[]): string {
    const hasDomain = tokens.length > (tokens[1] === 'ACK' ? 9 : 5);
    const [stream = '*', consumer = '*'] = tokens.slice(hasDomain ? 4 : 2);
    const start = hasDomain ? [...tokens.slice(0, 3), '*'] : tokens.slice(0, 2);
    return [...start, stream, this.#ofConsumer(stream, consumer), '>'].join('.');
  }

  #ofConsumer(stream: string, name: string): string {
    return this.#withUnnamedConsumers.has(stream) && SERVER_NAME.test(name) ? '*' : withoutIds(name);
  }
}
