import { channel } from 'node:diagnostics_channel';
import { CONNECTION_CHANNEL, type ConnectionSeen, getGlobal } from '@spanrail/core';
import { Connection, type Server } from '../core/connection.ts';
import { withRootContext } from '../core/root-context.ts';
import { telemetry } from '../core/telemetry.ts';
import { expectMembers } from './members.ts';
import { TraceDenials } from './trace-denials.ts';
import type { NatsConnection, Protocol } from './types.ts';

const isProtocol = expectMembers(
  [
    'closed isClosed connected connectedOnce getServer options inMsgs inBytes flush',
    'subscriptions.mux subscriptions.get subscriptions.all muxSubscriptions.add muxSubscriptions.cancel',
    'publish subscribe sendCommand initMux dialLoop push processMsg processPong processError dispatchStatus close',
  ].flatMap((line) => line.split(' ')),
);

/** The state of one connection, with what only the adapter needs. */
export class ClientConnection extends Connection {
  readonly protocol: Protocol;
  readonly traceDenials: TraceDenials;
  /** For the subject of each request of ours that is under way, this holds what to call if the server denies it. */
  readonly ownRequests: Map<string, () => void> = new Map();
  /** Whether the application has closed it, or its closing was counted as an error. */
  isCloseAccountedFor = false;
  /** Whether the next disconnect was asked for, or follows from an error that was counted. */
  expectsDisconnect = false;

  constructor(protocol: Protocol) {
    super();
    this.protocol = protocol;
    this.traceDenials = new TraceDenials(protocol);
    withRootContext(() => void protocol.closed.then(() => this.reportClose()));
  }

  get server(): Server | undefined {
    return this.protocol.getServer();
  }

  get clientId(): string | undefined {
    return this.protocol.info?.client_id?.toString();
  }

  get inboxPrefix(): string | undefined {
    return this.protocol.options.inboxPrefix;
  }

  get canRequest(): boolean {
    const { protocol } = this;
    return protocol.connected && !protocol.isClosed() && !protocol.subscriptions.mux?.draining;
  }
}

const connections = getGlobal('nats.v3.connections', () => new WeakMap<Protocol, ClientConnection>());

/** Returns nothing for a client whose private members have changed. */
export function connectionOf(protocol: Protocol | undefined): ClientConnection | undefined {
  const known = protocol && connections.get(protocol);
  if (known || !protocol || !isProtocol(protocol)) return known;
  const connection = new ClientConnection(protocol);
  connections.set(protocol, connection);
  telemetry.emit('connection.seen', connection);
  const subjects = telemetry.recorder?.config.subjects ?? [];
  channel(CONNECTION_CHANNEL).publish({ protocol, subjects } satisfies ConnectionSeen);
  return connection;
}

/** Takes what `connect()` gave, or whatever a framework holds in its place. */
export function connectionOfClient(
  nc: Partial<NatsConnection> | null | undefined,
): ClientConnection | undefined {
  return connectionOf(nc?.protocol);
}
