// Follows the named consumers that the application has open, and asks the server about each once an interval.
// A consumer is followed on each connection that uses it, until that connection closes. Of the connections
// that reach one and the same consumer, only one asks.

import { subscribe } from 'node:diagnostics_channel';
import { getOrCreate, WORKER_CHANNEL, type WorkerEvent } from '@spanrail/core';
import { type Consumer, handleOf } from '../../client/jetstream-consume.ts';
import type { ConsumerHandle } from '../../core/events.ts';
import type { Operation } from '../../core/operation.ts';
import { withRootContext } from '../../core/root-context.ts';
import { reportFault, safeExecute } from '../../core/safe-execute.ts';
import { telemetry } from '../../core/telemetry.ts';
import { PolledConsumer } from './polled-consumer.ts';

function infoSubject({ apiPrefix, stream, consumer }: ConsumerHandle): string {
  return `${apiPrefix}.CONSUMER.INFO.${stream}.${consumer}`;
}

export class Backlog {
  readonly #intervalMs: () => number;
  /** The key is the consumer's name. The limit on consumers bounds the number for each connection. */
  readonly #byName = new Map<string, PolledConsumer[]>();
  #timer: { handle: NodeJS.Timeout; intervalMs: number } | undefined;

  /** `intervalMs` gives 0 while nothing is to be polled. */
  constructor(intervalMs: () => number) {
    this.#intervalMs = intervalMs;
    telemetry.on('consumer.opened', (handle) => this.#open(handle)?.hold());
    telemetry.on('reading.started', (handle) => this.#open(handle)?.readers.add(handle));
    telemetry.on('reading.ended', ({ handle, isStopped }) =>
      this.#find(handle)?.endReading(handle, isStopped),
    );
    telemetry.on('message.handed-over', (operation) => this.#delivered(operation));
    subscribe(WORKER_CHANNEL, (event) =>
      safeExecute('follow a worker', () => this.#onWorker(event as WorkerEvent)),
    );
  }

  /** Returns the consumers whose figures the next poll could confirm. It also takes up a changed interval. */
  read(): PolledConsumer[] {
    this.#schedule();
    return this.#timer ? this.#all().filter(({ canAsk }) => canAsk) : [];
  }

  #all(): PolledConsumer[] {
    return [...this.#byName.values()].flat();
  }

  /** Returns the consumer itself, and the same consumer of the server's on the other connections. */
  #sameAs(consumer: PolledConsumer): PolledConsumer[] {
    return this.#byName.get(consumer.consumer)?.filter((other) => consumer.isSameAs(other)) ?? [];
  }

  /** A dead-letter worker is a series of fetches, and counts as one reader. */
  #onWorker({ consumer, running }: WorkerEvent): void {
    const handle = handleOf(consumer as Consumer);
    if (handle && running) this.#open(handle)?.readers.add(consumer);
    else if (handle) this.#find(handle)?.endReading(consumer, true);
  }

  #find(handle: ConsumerHandle): PolledConsumer | undefined {
    const namesakes = this.#byName.get(handle.consumer);
    return namesakes?.find(
      ({ connection, subject }) => connection === handle.connection && subject === infoSubject(handle),
    );
  }

  #delivered({ position, connection }: Operation): void {
    const namesakes = position && this.#byName.get(position.consumer);
    if (!namesakes) return;
    const found = namesakes.filter(
      (each) => each.connection === connection && each.stream === position.stream,
    );
    // If two domains have a consumer of this name, a delivery need not say which it is from.
    if (found.length === 1) for (const same of this.#sameAs(found[0]!)) same.delivered(position);
  }

  #open(handle: ConsumerHandle): PolledConsumer | undefined {
    const { connection, stream, consumer: name } = handle;
    const subject = infoSubject(handle);
    // Not every client method checks that its names can stand in a subject.
    if (/[\s*>]|\.\.|\.$/.test(subject) || `${stream}${name}`.includes('.') || connection.isClosed)
      return undefined;
    if (!telemetry.recorder?.metrics.series.admitsConsumer(handle)) return undefined;

    const known = this.#find(handle);
    const consumer = known ?? new PolledConsumer(handle, subject);
    if (!known) {
      connection.onClose({ onConnectionClose: () => this.#remove(consumer) });
      getOrCreate(this.#byName, name, () => []).push(consumer);
    }
    consumer.created ??= handle.created;
    consumer.isForbidden ||= handle.isBound === true;
    if (handle.info) for (const same of this.#sameAs(consumer)) same.update(handle.info);
    this.#schedule();
    return consumer;
  }

  #remove(consumer: PolledConsumer): void {
    const others = this.#byName.get(consumer.consumer)?.filter((other) => other !== consumer);
    if (others?.length) this.#byName.set(consumer.consumer, others);
    else this.#byName.delete(consumer.consumer);
    this.#schedule();
  }

  #schedule(): void {
    const intervalMs = this.#byName.size > 0 ? this.#intervalMs() : 0;
    if (intervalMs === (this.#timer?.intervalMs ?? 0)) return;
    clearTimeout(this.#timer?.handle);
    const start = (): NodeJS.Timeout =>
      setTimeout(() => safeExecute('poll a consumer', () => this.#poll()), intervalMs);
    this.#timer = intervalMs > 0 ? { handle: withRootContext(start).unref(), intervalMs } : undefined;
  }

  #poll(): void {
    this.#timer = undefined;
    this.#schedule();
    for (const consumer of this.#all()) {
      const same = this.#sameAs(consumer);
      if (!this.#timer || !consumer.canAsk) consumer.forget();
      if (!this.#timer || same.some(({ isAsking }) => isAsking)) continue;
      // A connection whose requests fail gives way to another.
      const [asker] = same.filter(({ canAsk }) => canAsk).toSorted((a, b) => a.failures - b.failures);
      asker?.ask(same).catch((error: unknown) => reportFault('poll a consumer', error));
    }
  }
}
