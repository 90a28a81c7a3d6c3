/** The `node:diagnostics_channel` on which the NATS instrumentation announces each connection that it sees. */
export const CONNECTION_CHANNEL = 'spanrail.nats.connection';

/** What goes over that channel. The subscriber may be of another version, so fields can be added but not changed. */
export interface ConnectionSeen {
  /** The client's `ProtocolHandler`. */
  readonly protocol: object;
  /** The instrumentation's option of that name. */
  readonly subjects: readonly string[];
}
