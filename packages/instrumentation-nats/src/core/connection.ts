import { AckPolicies } from './consumers.ts';
import { Deadlines } from './deadlines.ts';
import { type Link, LinkedList } from './linked-list.ts';
import type { Operation } from './operation.ts';
import { safeExecute } from './safe-execute.ts';

export interface Server {
  readonly hostname: string;
  readonly port: number;
}

export interface CloseListener {
  onConnectionClose(): void;
}

/** A framework whose subjects say nothing of its messages. It decides which of them are traced, and as what. */
export interface FrameworkTraffic {
  owns(subject: string): boolean;
  send(operation: Operation, call: () => void): void;
  deliver(operation: Operation, call: () => unknown): unknown;
}

/** All that is known of one connection. The adapter supplies the abstract members, and reports the close. */
export abstract class Connection {
  abstract readonly server: Server | undefined;
  /** The server's id of the connection, which changes at a reconnect. */
  abstract readonly clientId: string | undefined;
  abstract readonly inboxPrefix: string | undefined;
  /** Whether it is connected, and neither draining nor closed. */
  abstract readonly canRequest: boolean;

  readonly ackPolicies: AckPolicies = new AckPolicies();
  readonly deadlines: Deadlines = new Deadlines();
  /** It is set for one connection, so that the same subjects on another connection stay the application's. */
  framework: FrameworkTraffic | undefined;

  readonly #closeListeners = new LinkedList<CloseListener>();
  #isClosed = false;

  get isClosed(): boolean {
    return this.#isClosed;
  }

  onClose(listener: CloseListener): Link {
    return this.#closeListeners.add(listener);
  }

  protected reportClose(): void {
    this.#isClosed = true;
    for (const listener of this.#closeListeners.values())
      safeExecute('follow a close', () => listener.onConnectionClose());
  }
}
