import { BoundedMap } from '@spanrail/core';
import type { History } from './attempt-history.ts';

/** The server's default `max_ack_pending`, which limits the messages that can be waiting. */
const MAX_HISTORIES = 1000;

export interface UnsavedHistory {
  readonly history: History;
  /** Of the delivery that it was last updated on. */
  readonly deliveryCount: number;
}

/** Keeps the histories that the state store did not take, until their messages come again. The oldest are dropped. */
export class UnsavedHistories extends BoundedMap<string, UnsavedHistory> {
  constructor() {
    super(MAX_HISTORIES);
  }
}
