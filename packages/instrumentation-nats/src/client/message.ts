// Reads a delivered message without changing it.

import { getOrCreate } from '@spanrail/core';
import { parseAckSubject, type StreamPosition } from '../core/ack-subject.ts';
import { deliveryOf, rememberHeaders, tracedOf } from '../core/delivered-messages.ts';
import { type Headers, headersOf } from '../core/headers.ts';
import type { Operation } from '../core/operation.ts';
import type { TracedOperation } from '../core/traced-operation.ts';
import { connectionOf } from './connection.ts';
import { VERSION_LINE } from './frames.ts';
import { isUnnamed } from './jetstream-api.ts';
import type { ClientMessage } from './types.ts';
import type { Wrapper } from './wrapper.ts';

const ILLEGAL_NAME = /[^!-~]/;
const ILLEGAL_VALUE = /[\r\n]/;

const decoder = new TextDecoder();

/** A service's iterator wraps each message twice (`_addEndpoint` in service.js). */
export function coreMessage(message: ClientMessage): ClientMessage {
  return message.msg ? coreMessage(message.msg) : message;
}

/** The process or receive operation that handed this message to the application. */
export function tracedOfMessage(message: ClientMessage): TracedOperation | undefined {
  return tracedOf(coreMessage(message));
}

class ParsedHeaders implements Headers {
  readonly code: number;
  readonly description: string;
  readonly #fields: Map<string, string[]>;

  /** `status` is what follows the version, such as `503` or `100 Idle Heartbeat`. */
  constructor(status: string, fields: Map<string, string[]>) {
    this.code = (status && Number.parseInt(status, 10)) || 0;
    this.description = status && status.replace(String(this.code), '').trim();
    this.#fields = fields;
  }

  get(name: string): string {
    return this.#fields.get(name)?.[0] ?? '';
  }

  [Symbol.iterator](): Iterator<[string, string[]]> {
    return this.#fields.entries();
  }
}

/** Gives what the clients' `MsgHdrsImpl.decode` (headers.js) gives, or nothing where that throws. */
function parseHeaders(block: string): Headers | undefined {
  const [first = '', ...lines] = block.split('\r\n');
  const fields = new Map<string, string[]>();
  for (const line of lines) {
    const colon = line.indexOf(':');
    if (colon < 0) continue;
    const name = line.slice(0, colon);
    const value = line.slice(colon + 1).trim();
    if (ILLEGAL_NAME.test(name) || ILLEGAL_VALUE.test(value)) return undefined;
    getOrCreate(fields, name, () => []).push(value);
  }
  return new ParsedHeaders(first === VERSION_LINE ? '' : first.replace(VERSION_LINE, '').trim(), fields);
}

/**
 * Returns a core message's headers, for telemetry's own reading. Most applications never ask for them, and the clients'
 * parser takes quadratic time: half a second for 6,000 headers.
 */
export function peekHeaders(message: ClientMessage): Headers | undefined {
  const { _rdata: bytes, _msg: frame, _headers: parsed } = message;
  if (parsed || !bytes || frame?.hdr === undefined) return parsed ?? headersOf(message);
  // The bytes are gone if the application has transferred their buffer to a worker.
  if (frame.hdr < 0 || bytes.length < frame.hdr) return undefined;
  return parseHeaders(decoder.decode(bytes.subarray(0, frame.hdr)));
}

/** Describes an operation on a message that core NATS or JetStream has delivered. */
export function operationOn(
  delivered: ClientMessage,
  type: Operation['type'],
  name: string,
  parsed?: StreamPosition,
): Operation {
  const message = coreMessage(delivered);
  // The reply subject is copied, because the client decodes an empty one again at each read.
  const { subject, reply } = message;
  const known = (tracedOf(message) ?? deliveryOf(message))?.operation;
  const position = parsed ?? known?.position ?? parseAckSubject(reply);
  return {
    type,
    name,
    connection: connectionOf(message.publisher),
    subject,
    data: type === 'settle' ? undefined : message.data,
    message,
    reply,
    headers: known ? known.headers : peekHeaders(message),
    filter: undefined,
    group: position?.consumer,
    stream: position?.stream,
    isUnnamed: known ? known.isUnnamed : position && isUnnamed(position),
    position,
  };
}

/** Wraps the getter `msg.headers`, so that headers which a handler passes on are known to be a delivered message's. */
export const trackHeaders: Wrapper<(this: ClientMessage) => Headers | undefined> = (getHeaders, message) => {
  const headers = getHeaders.call(message);
  if (headers) rememberHeaders(message, headers);
  return headers;
};
