/** The public members of a message's headers. Names keep their case, and `get` matches it exactly. */
export interface Headers extends Iterable<[string, string[]]> {
  /** The status of a frame from the server, such as 100 or 503. It is 0 on a message. */
  readonly code: number;
  readonly description: string;
  get(name: string): string;
}

/** Message tracing in some nats-server 2.11 and 2.12 releases renames `traceparent` to this (server/msgtrace.go). */
export const RENAMED_TRACEPARENT = 'xraceparent';

/** The clients parse a message's headers on first use, and throw if one has an illegal name. */
export function headersOf(carrier: { readonly headers?: Headers }): Headers | undefined {
  try {
    return carrier.headers;
  } catch {
    return undefined;
  }
}

/** The clients accept printable ASCII without a colon. */
export function isHeaderName(name: unknown): boolean {
  return typeof name === 'string' && /^[!-9;-~]+$/.test(name);
}

/** Returns a new list of the values of a lowercase `name`, in all its spellings. Go writes `Traceparent`. */
export function headerValues(headers: Headers, name: string): string[] {
  const found: string[] = [];
  for (const [key, values] of headers) {
    if (key.length === name.length && key.toLowerCase() === name)
      for (const value of values) found.push(value);
  }
  return found;
}
