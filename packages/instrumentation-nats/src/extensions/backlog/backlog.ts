import { subscribe } from 'node:diagnostics_channel';
import { getOrCreate, WORKER_CHANNEL, type WorkerEvent } from '@spanrail/core';
import { type Consumer, handleOf } from '../../client/jetstream-consume.ts';
import type { Connection } from '../../core/connection.ts';
import type { ConsumerHandle } from '../../core/events.ts';
import type { Operation } from '../../core/operation.ts';
import { safeExecute } from '../../core/safe-execute.ts';
import { telemetry } from '../../core/telemetry.ts';
import { PolledConsumer } from './polled-consumer.ts';
import type { Use } from './use.ts';

/** Returns nothing for names that cannot stand in a subject, which not every client method checks. */
function infoSubject({ apiPrefix, stream, consumer }: ConsumerHandle): string | undefined {
  const subject = `${apiPrefix}.CONSUMER.INFO.${stream}.${consumer}`;
  return /[\s*>]|\.\.|\.$/.test(subject) || `${stream}${consumer}`.includes('.') ? undefined : subject;
}

/** The named consumers that this process has open, and what the server last said of each. */
export class Backlog {
  readonly #intervalMs: () => number;
  /** Several consumers can have one name, on other streams or in other accounts and domains. */
  readonly #byName = new Map<string, PolledConsumer[]>();
  readonly #loops = new WeakMap<object, Use | undefined>();
  readonly #watched = new WeakSet<Connection>();

  /** `intervalMs` gives 0 while nothing is to be polled. */
  constructor(intervalMs: () => number) {
    this.#intervalMs = intervalMs;
    telemetry.on('consumer.opened', (handle) => this.#open(handle)?.hold());
    telemetry.on('loop.started', (handle) => this.#startLoop(handle, handle));
    telemetry.on('loop.stopped', (handle) => this.#loops.get(handle)?.endLoop(false));
    telemetry.on('loop.ended', (handle) => this.#loops.get(handle)?.endLoop(true));
    telemetry.on('message.handed-over', (operation) => this.#delivered(operation));
    subscribe(WORKER_CHANNEL, (event) =>
      safeExecute('follow a worker', () => this.#onWorker(event as WorkerEvent)),
    );
  }

  /** A collection also brings a changed interval to the consumers' notice. */
  read(): PolledConsumer[] {
    const consumers = [...this.#byName.values()].flat();
    for (const consumer of consumers) consumer.schedule();
    return consumers;
  }

  /** A dead-letter worker is a series of fetches, and counts as a loop. */
  #onWorker({ consumer, running }: WorkerEvent): void {
    const handle = running && handleOf(consumer as Consumer);
    if (handle) this.#startLoop(consumer, handle);
    else this.#loops.get(consumer)?.endLoop(false);
  }

  #startLoop(key: object, handle: ConsumerHandle): void {
    const use = this.#open(handle);
    use?.startLoop();
    this.#loops.set(key, use);
  }

  #delivered({ position, connection }: Operation): void {
    const namesakes = position && this.#byName.get(position.consumer);
    const found = namesakes?.filter(
      ({ stream, uses }) => stream === position!.stream && uses.some((use) => use.connection === connection),
    );
    // If two domains have a consumer of this name, a delivery need not say which it is from.
    if (found?.length === 1) found[0]!.delivered(position!);
  }

  #open(handle: ConsumerHandle): Use | undefined {
    const { connection, stream, consumer: name, created, info, isBound } = handle;
    const subject = infoSubject(handle);
    if (!subject || !telemetry.recorder?.metrics.series.admitsConsumer(handle)) return undefined;
    const isSame = (use: Use): boolean => use.connection === connection && use.subject === subject;
    const isLike = (other: PolledConsumer): boolean =>
      created && other.created
        ? created === other.created
        : other.uses.some((use) => use.subject === subject);

    const namesakes = (this.#byName.get(name) ?? []).filter((other) => other.stream === stream);
    const consumer =
      namesakes.find(({ uses }) => uses.some(isSame)) ?? namesakes.find(isLike) ?? this.#add(stream, name);
    const use = consumer.uses.find(isSame) ?? consumer.addUse(connection, subject);
    if (isBound) use.forbid();
    this.#watch(connection);
    consumer.created ??= created;
    if (info) consumer.update(info);
    consumer.schedule();
    return use;
  }

  #add(stream: string, name: string): PolledConsumer {
    const consumer: PolledConsumer = new PolledConsumer(stream, name, this.#intervalMs, () => {
      const others = this.#byName.get(name)?.filter((other) => other !== consumer) ?? [];
      if (others.length > 0) this.#byName.set(name, others);
      else this.#byName.delete(name);
    });
    getOrCreate(this.#byName, name, () => []).push(consumer);
    return consumer;
  }

  /** A closed connection would otherwise stay in memory until the next poll, which may never come. */
  #watch(connection: Connection): void {
    if (this.#watched.has(connection)) return;
    this.#watched.add(connection);
    connection.onClose({
      onConnectionClose: () =>
        [...this.#byName.values()].flat().forEach((consumer) => consumer.removeConnection(connection)),
    });
  }
}
