import type { Attributes, Context, SpanContext } from '@opentelemetry/api';
import type { StreamPosition } from './ack-subject.ts';
import type { Connection } from './connection.ts';
import { type Headers, headersOf } from './headers.ts';

export type Payload = Uint8Array | string;

/** The public options of the calls that send a message. */
export interface SendOptions {
  readonly headers?: Headers;
  readonly msgID?: string;
  readonly reply?: string;
}

/** The public members of a delivered message. */
export interface Message {
  readonly subject: string;
  readonly reply?: string;
  readonly data: Uint8Array;
  readonly headers?: Headers;
}

/** What the adapter tells the core of one call to a client, or of one call to the application. */
export interface Operation {
  type: 'send' | 'process' | 'receive' | 'settle' | 'store';
  /** The first word of the span's name, such as `publish`. */
  name: string;
  connection: Connection | undefined;
  /** For a store, this is the bucket. It is empty for a `receive` that got no message. */
  subject: string;
  data?: Payload;
  options?: SendOptions;
  /** Whether this is a `js.publish`, which ends when a stream has stored the message. */
  awaitsAck?: true;

  /** The core message that is being received, processed, answered or settled. */
  message?: Message;
  /** The delivered message's reply subject. */
  reply?: string;
  /** The delivered message's headers, for telemetry's own reading. */
  headers?: Headers;
  /** The subject of the subscription that the message came on, with its wildcards. */
  filter?: string;
  /** The queue group, or the JetStream consumer. */
  group?: string;
  /** The stream of that consumer. */
  stream?: string;
  /** Whether the consumer's name was made up by the client or the server, and so differs in each run. */
  isUnnamed?: boolean;
  /** A JetStream message's stream, sequence and delivery count. */
  position?: StreamPosition;
  /** The span that was active when the application fetched the message. */
  fetchSpan?: SpanContext;
  /** The reason that the application gave to `term`. */
  termReason?: string;

  /** The action or event, when a framework chose the subject. Its name is read from a packet, so it may be anything. */
  route?: { name: unknown; mayHoldIds?: true };
  /** The span's parent, where that is not the context which is active as it starts. */
  parent?: Context;
  /** Further attributes for the span alone. */
  attributes?: Attributes;
  /** A `performance.now()`, for an operation that is recorded only once its subject is known. */
  startedAt?: number;
}

/** The headers of the message that the operation sends, or else of the one that was delivered. */
export function operationHeaders({ type, options, headers }: Operation): Headers | undefined {
  return type === 'send' ? options && headersOf(options) : headers;
}

/** The name by which options refer to the operation: a framework's action or event, or else the subject. */
export function nameOrSubject({ route, subject }: Operation): string {
  return typeof route?.name === 'string' ? route.name : subject;
}
