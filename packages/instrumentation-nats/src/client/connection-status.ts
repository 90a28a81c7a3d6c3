// Counts a connection's errors. Calling `nc.status()` for them would add a listener to the application's connection.

import { warnOfDeniedPublish } from '../core/denied-publish.ts';
import { safeExecute } from '../core/safe-execute.ts';
import type { ConnectionError } from '../core/semconv.ts';
import { telemetry } from '../core/telemetry.ts';
import type { ClientConnection } from './connection.ts';
import { claimDenial } from './consumer-info.ts';
import type { NatsConnection, Protocol } from './types.ts';
import type { Method, Wrapper } from './wrapper.ts';

type DispatchStatus = (this: Protocol, status: { type: string }) => void;
type ProcessError = (this: Protocol, text: Uint8Array) => unknown;

/** The clients' own error classes would not do, since they take a revoked user for a protocol error. */
const SERVER_ERRORS: [text: RegExp, type: ConnectionError][] = [
  // This one is first, because it quotes a subject, which may hold any of the words below.
  [/permissions violation/i, 'permissions'],
  [/authorization|authentication/i, 'authorization'],
  [/slow consumer/i, 'slow_consumer'],
  [/stale connection/i, 'stale_connection'],
];

/** A subject that the server had to escape does not match, as it could not be compared with what was sent. */
const DENIED_PUBLISH = /Permissions Violation for Publish to "([^\s"\\]+)"/i;

function count(type: ConnectionError): void {
  telemetry.record((metrics) => metrics.connectionFailed(type));
}

function onStatus(type: string, connection: ClientConnection): void {
  const { protocol } = connection;
  switch (type) {
    case 'reconnect':
      connection.expectsDisconnect = false;
      return telemetry.record((metrics) => metrics.reconnected(connection.server));
    case 'slowConsumer':
      return count('slow_consumer');
    case 'staleConnection':
      // The clients also report this when they drop a connection after an authorization error.
      if (!connection.expectsDisconnect) count('stale_connection');
      connection.expectsDisconnect = true;
      return;
    // These come from a server in lame duck mode, and from `nc.reconnect()` in 3.x and in 2.x.
    case 'ldm':
    case 'forceReconnect':
    case 'client initiated reconnect':
      connection.expectsDisconnect = true;
      return;
    case 'disconnect': {
      // A client that does not reconnect closes next, which is counted instead.
      const isNews =
        protocol.options.reconnect && !connection.isCloseAccountedFor && !connection.expectsDisconnect;
      // Older clients report a disconnect for each handshake that fails, even before the first connect.
      connection.expectsDisconnect = true;
      if (isNews && protocol.connectedOnce) count('disconnected');
    }
  }
}

export const countStatus: Wrapper<DispatchStatus> = (dispatchStatus, protocol, args, connection) => {
  onStatus(args[0]?.type, connection);
  dispatchStatus.apply(protocol, args);
};

/** Returns true if the error answers a request of ours, and so is not the application's. */
function onServerError(text: string, connection: ClientConnection): boolean {
  const denied = DENIED_PUBLISH.exec(text)?.[1];
  if (denied && claimDenial(connection, denied)) return true;
  const type = SERVER_ERRORS.find(([pattern]) => pattern.test(text))?.[1] ?? 'server_error';
  // The server keeps a connection open after a denial, and after some errors of no known kind.
  if (type !== 'permissions' && type !== 'server_error') connection.expectsDisconnect = true;
  count(type);
  if (!denied) return false;
  connection.traceDenials.denied(denied);
  warnOfDeniedPublish(denied, connection);
  return false;
}

/** An `-ERR` is read here, since the status that 2.x makes of it lacks the text. */
export const processError: Wrapper<ProcessError> = (process, protocol, args, connection) => {
  const isOurs = safeExecute('read an error', () =>
    onServerError(new TextDecoder().decode(args[0]), connection),
  );
  return isOurs ? undefined : process.apply(protocol, args);
};

/** Starts the series at 0 as the client dials or, under a provider that was set later, at the next PONG. */
export const startErrorsAtZero: Wrapper<Method<Protocol, unknown>> = (method, protocol, args, connection) => {
  telemetry.record((metrics) => metrics.startErrorsAtZero());
  // An error that came before the first connect says nothing about a later disconnect.
  if (!protocol.connectedOnce) connection.expectsDisconnect = connection.isCloseAccountedFor = false;
  return method.apply(protocol, args);
};

/** Wraps the application's own `close` and `drain`. */
export const markOwnClose: Wrapper<Method<NatsConnection, unknown>> = (close, nc, args, connection) => {
  connection.isCloseAccountedFor = true;
  return close.apply(nc, args);
};

/** Wraps the protocol's `close`, and `_close` in 2.x, which the client calls when it gives up. */
export const countClose: Wrapper<Method<Protocol, unknown>> = (close, protocol, args, connection) => {
  if (!connection.isCloseAccountedFor && protocol.connectedOnce) count('closed');
  connection.isCloseAccountedFor = true;
  return close.apply(protocol, args);
};
