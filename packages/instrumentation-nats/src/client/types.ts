// The private members of the clients that are used here. They are the same in 2.x and 3.x unless noted.

import type { Server } from '../core/connection.ts';
import type { Headers } from '../core/headers.ts';
import type { Message, Payload, SendOptions } from '../core/operation.ts';

export interface ClientMessage extends Message {
  /** A core message has the id of its subscription, and the connection that it came from. */
  readonly sid: number;
  readonly publisher?: Protocol;
  /** A core message has its headers and payload as they arrived, and how many of those bytes are headers, or -1. */
  readonly _rdata?: Uint8Array;
  readonly _msg?: { readonly hdr: number; readonly reply?: Uint8Array };
  /** A core message has its headers once the client has parsed them. The application may have changed them since. */
  readonly _headers?: Headers;
  /** A JetStream or service message has the core message inside. */
  readonly msg?: ClientMessage;
}

export type Handler = (this: unknown, ...args: never[]) => unknown;

export interface Subscription extends AsyncIterable<ClientMessage> {
  readonly protocol: Protocol;
  callback: Handler;
  /** Whether the application gave a callback. */
  readonly noIterator: boolean;
  readonly subject: string;
  readonly queue?: string;
  /** It stays true once the subscription has been drained. */
  readonly draining: boolean;
  /** It is set on the subscription beneath one of the older JetStream subscriptions of 2.x. */
  readonly info?: unknown;
  /** It is set on the subscription that a `noMux` request opens for its reply. */
  readonly requestSubject?: string;
}

/** A request that waits for its reply on the connection's shared inbox. */
export interface MuxRequest {
  readonly token: string;
  /** With an error, the reply may be an empty object. */
  resolver(error: Error | null, reply: ClientMessage): void;
}

/** `ProtocolHandler`, the object behind a connection that reads and writes the socket. */
export interface Protocol {
  readonly closed: Promise<unknown>;
  isClosed(): boolean;
  readonly connected: boolean;
  readonly connectedOnce: boolean;
  /** It is missing while the client reconnects. */
  readonly info?: {
    readonly headers?: boolean;
    readonly max_payload: number;
    readonly client_id?: number;
    readonly domain?: string;
  };
  getServer(): Server | undefined;
  readonly options: { readonly inboxPrefix?: string; readonly reconnect?: boolean };
  readonly transport?: { readonly version: string; readonly lang: string };
  readonly subscriptions: {
    /** The inbox that the client's own `request` calls share. The first request opens it. */
    readonly mux: Subscription | null;
    get(id: number): Subscription | undefined;
    all(): Subscription[];
  };
  readonly muxSubscriptions: {
    readonly baseInbox: string;
    add(request: MuxRequest): void;
    cancel(request: MuxRequest): void;
  };
  /** These are what `stats()` returns. */
  inMsgs: number;
  inBytes: number;
  sendCommand(command: string): void;
  /** Sends a PING, and settles `pong` at its PONG or at a disconnect. */
  flush(pong: { resolve(): void; reject(): void }): unknown;
}

/** What `connect()` gives. */
export interface NatsConnection {
  readonly protocol: Protocol;
}

/** The signature of `publish`, `request` and their relatives. */
export type Send<Self, Result> = (
  this: Self,
  subject: string,
  data?: Payload,
  options?: SendOptions,
) => Result;

export interface PubAck {
  stream: string;
  seq: number;
  duplicate: boolean;
}

/** A JetStream client, or one of its APIs. */
export interface JetStream {
  readonly nc: NatsConnection;
  readonly opts: { readonly apiPrefix: string };
}
