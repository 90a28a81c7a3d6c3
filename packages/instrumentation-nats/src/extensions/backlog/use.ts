import { getOrCreate } from '@spanrail/core';
import type { Connection } from '../../core/connection.ts';

/** It outlives the uses, so that opening a consumer again brings no further request. Admitted consumers bound its size. */
const forbiddenSubjects = new WeakMap<Connection, Set<string>>();

/** How the application uses a consumer on one connection, and the subject on which that connection can ask about it. */
export class Use {
  readonly connection: Connection;
  readonly subject: string;
  /** The `consume` calls, subscriptions and workers that are running. */
  #loops = 0;
  /** A consumer that was got or pulled stays open with no loop, until the application stops a loop on purpose. */
  #isHeld = true;

  constructor(connection: Connection, subject: string) {
    this.connection = connection;
    this.subject = subject;
  }

  get isOpen(): boolean {
    return (this.#loops > 0 || this.#isHeld) && !this.connection.isEnding;
  }

  get canAsk(): boolean {
    return (
      this.isOpen && this.connection.isConnected && !forbiddenSubjects.get(this.connection)?.has(this.subject)
    );
  }

  hold(isHeld: boolean = true): void {
    this.#isHeld = isHeld;
  }

  startLoop(): void {
    this.#loops++;
  }

  endLoop(isHeld: boolean): void {
    this.#loops--;
    this.#isHeld = isHeld;
  }

  /** The server has denied the request, or the application wants none. */
  forbid(): void {
    getOrCreate(forbiddenSubjects, this.connection, () => new Set<string>()).add(this.subject);
  }
}
