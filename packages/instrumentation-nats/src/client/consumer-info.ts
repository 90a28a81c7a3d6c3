// Asks the server about a consumer without the application noticing. The clients' own `info()` would replace the cached
// info, count in `stats()`, keep a timer that holds the process open, and report a denial to `status()`.

import { randomUUID } from 'node:crypto';
import type { Connection } from '../core/connection.ts';
import { type ConsumerInfo, isConsumerInfo } from '../core/consumers.ts';
import type { ClientConnection } from './connection.ts';
import type { ClientMessage, MuxRequest } from './types.ts';

/** The clients wait this long for JetStream's API by default. */
const TIMEOUT_MS = 5000;

/** The server's error codes for a missing consumer and a missing stream. */
const NOT_FOUND = new Set<unknown>([10_014, 10_059]);

export type InfoResult =
  | { type: 'info'; info: ConsumerInfo }
  | { type: 'not found' | 'denied' | 'no inbox' }
  | { type: 'failed'; cause: string };

function parseReply({ data }: ClientMessage): InfoResult {
  try {
    const reply = JSON.parse(new TextDecoder().decode(data));
    if (NOT_FOUND.has(reply.error?.err_code)) return { type: 'not found' };
    if (reply.error) return { type: 'failed', cause: String(reply.error.description) };
    if (isConsumerInfo(reply) && Number.isFinite(reply.num_pending)) return { type: 'info', info: reply };
  } catch {
    // Whoever else subscribes to the subject may answer with anything.
  }
  return { type: 'failed', cause: 'the answer was not consumer info' };
}

/**
 * The reply comes to the inbox that the application's requests share. If it has made none, nothing is sent, because
 * opening that inbox would take one of the connection's `max_subscriptions`.
 */
export function requestConsumerInfo(connection: Connection, subject: string): Promise<InfoResult> {
  const { protocol, ownRequests } = connection as ClientConnection;
  return new Promise((resolve) => {
    if (!protocol.subscriptions.mux) return resolve({ type: 'no inbox' });
    const request: MuxRequest = {
      token: randomUUID(),
      resolver(error, reply) {
        if (reply.subject) {
          protocol.inMsgs--;
          protocol.inBytes -= reply._rdata?.length ?? 0;
        }
        settle(error ? { type: 'failed', cause: error.message } : parseReply(reply));
      },
    };
    const settle = (result: InfoResult): void => {
      clearTimeout(timer);
      ownRequests.delete(subject);
      protocol.muxSubscriptions.cancel(request);
      resolve(result);
    };
    const giveUp = (): void => settle({ type: 'failed', cause: `no answer in ${TIMEOUT_MS} ms` });
    // If the event loop was blocked, the answer is waiting in the socket, which is read before an immediate runs.
    const timer = setTimeout(() => setImmediate(giveUp), TIMEOUT_MS).unref();
    ownRequests.set(subject, () => settle({ type: 'denied' }));
    protocol.muxSubscriptions.add(request);
    protocol.sendCommand(`PUB ${subject} ${protocol.muxSubscriptions.baseInbox}${request.token} 0\r\n\r\n`);
  });
}

/**
 * Returns whether a denied publish was a request of ours, which it then settles. The server sends an error for each
 * denied publish, so a request that the application makes on the same subject still gets its own.
 */
export function claimDenial({ ownRequests }: ClientConnection, subject: string): boolean {
  const onDenied = ownRequests.get(subject);
  onDenied?.();
  return onDenied !== undefined;
}
