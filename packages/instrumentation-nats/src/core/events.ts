import type { Connection } from './connection.ts';
import type { ConsumerInfo, ConsumerName } from './consumers.ts';
import type { Operation } from './operation.ts';

/** A named consumer, as the application reaches it. */
export interface ConsumerHandle extends ConsumerName {
  readonly connection: Connection;
  /** `$JS.API`, or what a domain or the `apiPrefix` option makes of it. */
  readonly apiPrefix: string;
  /** When the server created it, which tells it from a consumer of the same name in another account or domain. */
  readonly created?: string;
  /** What the server has told the client of it just now. */
  readonly info?: ConsumerInfo;
  /** Whether the application has passed `bind: true`, and so wants no requests for the consumer's info. */
  readonly isBound?: boolean;
}

/** What extensions can observe, through `telemetry.on`. A connection's close is observed on the connection. */
export interface Events {
  /** A patched client has used this connection for the first time. */
  'connection.seen': Connection;
  /** The application has got a consumer, or has pulled from it once. */
  'consumer.opened': ConsumerHandle;
  /** A `consume` or a subscription has started. */
  'reading.started': ConsumerHandle;
  /** That reading is over. Either the application has stopped it on purpose, or it has failed, as when its body threw. */
  'reading.ended': { handle: ConsumerHandle; isStopped: boolean };
  /** A message has been handed to the application. */
  'message.handed-over': Operation;
}
