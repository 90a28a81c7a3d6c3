import { subscribe } from 'node:diagnostics_channel';
import { type Diagnostics, MAX_TIMER_MS } from '@spanrail/core';
import { type Link, LinkedList } from './linked-list.ts';
import { withRootContext } from './root-context.ts';
import { safeExecute } from './safe-execute.ts';

/** Something that waits for the application, which may never act. */
export interface Waiter {
  /** A `performance.now()`. The waiter may put it off, but not bring it forward. */
  readonly deadline: number;
  /** Ends the wait, and must remove the waiter's link. `isEarly` means that the deadline has not come, as at an exit. */
  onDeadline(isEarly: boolean): void;
}

/** How long a span stays open for something that may never happen. */
export const MAX_SPAN_WAIT_MS: number = 5 * 60_000;

/** Each check walks all waiters, so checks are at least this far apart. */
const MIN_DELAY_MS = 50;

const LAST_FLUSH: keyof Diagnostics = 'spanrail.last-flush';

/** The deadlines of one connection. They share one timer, which never keeps the process alive. */
export class Deadlines {
  static readonly #armed = new Set<Deadlines>();
  static #watchesExit = false;

  readonly #waiters = new LinkedList<Waiter>();
  #timer: NodeJS.Timeout | undefined;
  #timerAt = Infinity;

  /** Ends every wait on every connection. */
  static endAll(): void {
    for (const deadlines of Deadlines.#armed) deadlines.#check(true);
  }

  /** The listeners are put first, so that spans end before an SDK's own listener flushes. */
  static #watchExit(): void {
    if (Deadlines.#watchesExit) return;
    Deadlines.#watchesExit = true;
    process.prependListener('beforeExit', Deadlines.endAll).prependListener('exit', Deadlines.endAll);
    subscribe(LAST_FLUSH, Deadlines.endAll);
  }

  add(waiter: Waiter): Link {
    this.#checkBy(waiter.deadline);
    return this.#waiters.add(waiter);
  }

  #checkBy(deadline: number): void {
    if (deadline >= this.#timerAt) return;
    clearTimeout(this.#timer);
    this.#timerAt = deadline;
    const delay = Math.min(Math.max(deadline - performance.now(), MIN_DELAY_MS), MAX_TIMER_MS);
    this.#timer = withRootContext(() => setTimeout(() => this.#check(false), Math.ceil(delay)).unref());
    Deadlines.#armed.add(this);
    Deadlines.#watchExit();
  }

  #check(isEarly: boolean): void {
    clearTimeout(this.#timer);
    this.#timerAt = Infinity;
    Deadlines.#armed.delete(this);
    const now = performance.now();
    for (const waiter of this.#waiters.values()) {
      if (isEarly || waiter.deadline <= now) safeExecute('end a wait', () => waiter.onDeadline(isEarly));
      else this.#checkBy(waiter.deadline);
    }
  }
}
