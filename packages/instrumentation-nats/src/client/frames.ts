import type { NatsInstrumentationConfig } from '../config.ts';
import { RENAMED_TRACEPARENT } from '../core/headers.ts';
import type { TraceHeaders } from '../core/propagation.ts';
import type { SkipReason } from '../core/semconv.ts';
import type { Protocol } from './types.ts';

/**
 * The arguments of `ProtocolHandler.sendCommand` for one message (NATS client protocol, PUB and HPUB):
 *
 *     PUB subject [reply] size\r\n                      payload, \r\n
 *     HPUB subject [reply] header-size total-size\r\n   headers, payload, \r\n
 */
export type Frame = [command: string, ...parts: Uint8Array[]];

/** The client also takes a command as bytes. */
export type EncodedFrame = [command: Uint8Array, ...parts: Uint8Array[]];

type HeaderCase = NatsInstrumentationConfig['headerCase'];

const CRLF = '\r\n';
export const VERSION_LINE = 'NATS/1.0';

/** The server's default `max_control_line`. It closes a connection that sends a longer one. */
const MAX_COMMAND_BYTES = 4096;

export function isMessageFrame(frame: Frame | EncodedFrame): frame is Frame {
  const [command] = frame;
  return typeof command === 'string' && (command.startsWith('PUB ') || command.startsWith('HPUB '));
}

export function ownHeadersOf(frame: Frame): Uint8Array | undefined {
  return frame[0].startsWith('H') ? frame[1] : undefined;
}

/** Spells a name as Go's `textproto.CanonicalMIMEHeaderKey` does: `Traceparent`, or `X-B3-Traceid`. */
function canonical(name: string): string {
  return name.replace(/(?<=^|-)[a-z]/g, (letter) => letter.toUpperCase());
}

/** Splits the application's headers into the bytes that stay, and the names of the ones that `fields` replace. */
function withoutReplaced(own: Uint8Array, fields: TraceHeaders): [kept: Buffer, replaced: Set<string>] {
  // Latin-1 gives each byte back as it was, whatever the headers' own encoding is.
  const [first, ...lines] = Buffer.from(own.buffer, own.byteOffset, own.length)
    .toString('latin1')
    .split(CRLF);
  const replaced = new Set<string>();
  const kept = lines.filter((line) => {
    const spelling = line.slice(0, line.indexOf(':'));
    const name = spelling.toLowerCase();
    if (fields.has(name)) replaced.add(spelling);
    const isStale = fields.has('traceparent') && (name === 'tracestate' || name === RENAMED_TRACEPARENT);
    return line !== '' && !fields.has(name) && !isStale;
  });
  return [Buffer.from([first || VERSION_LINE, ...kept].join(CRLF), 'latin1'), replaced];
}

/** A field keeps the application's spellings of it, since its consumers may look for no other. */
function linesOf(fields: TraceHeaders, replaced: Set<string> | undefined, headerCase: HeaderCase): string {
  let lines = '';
  for (const [name, value] of fields) {
    const spellings = replaced ? [...replaced].filter((spelling) => spelling.toLowerCase() === name) : [];
    if (headerCase === 'canonical' && !spellings.includes(canonical(name))) spellings.push(canonical(name));
    if (spellings.length === 0) lines += `${CRLF}${name}: ${value}`;
    for (const spelling of spellings) lines += `${CRLF}${spelling}: ${value}`;
  }
  return lines + CRLF + CRLF;
}

/** Returns the same frame with `fields` among its headers, or the reason why the server might refuse that. */
export function withTraceHeaders(
  frame: Frame,
  fields: TraceHeaders,
  server: Protocol['info'],
  headerCase: HeaderCase,
): EncodedFrame | SkipReason {
  if (!server) return 'reconnecting';
  if (!server.headers) return 'no_header_support';

  const [command] = frame;
  const own = ownHeadersOf(frame);
  const parts = frame.slice(own ? 2 : 1) as Uint8Array[];
  const [kept, replaced] = own ? withoutReplaced(own, fields) : [];
  const added = linesOf(fields, replaced, headerCase);

  const headerSize = (kept ?? VERSION_LINE).length + Buffer.byteLength(added);
  const totalSize = headerSize + (parts[0]?.length ?? 0);
  if (totalSize > server.max_payload) return 'max_payload';

  const lastSize = command.lastIndexOf(' ');
  const address = own
    ? command.slice(0, command.lastIndexOf(' ', lastSize - 1))
    : `H${command.slice(0, lastSize)}`;
  const line = `${address} ${headerSize} ${totalSize}${CRLF}`;
  if (line.length * 3 > MAX_COMMAND_BYTES && Buffer.byteLength(line) > MAX_COMMAND_BYTES)
    return 'subject_length';
  // `Buffer.from` takes its bytes from Node's pool, where the client's TextEncoder would allocate for each message.
  if (!kept) return [Buffer.from(line + VERSION_LINE + added), ...parts];
  return [Buffer.from(line), kept, Buffer.from(added), ...parts];
}
