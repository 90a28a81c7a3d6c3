import { trace } from '@opentelemetry/api';
import { getGlobal, recordFailure, warnOnce } from '@spanrail/core';
import { describeCause, JetStreamApiError } from '../nats/api-error.ts';
import { isAddressedTo, parseReplayHeader, REPLAY_HEADER } from '../operations/replay-header.ts';
import { storeDeadLetter } from '../operations/store-dead-letter.ts';
import type { Settings } from '../options.ts';
import type { QueueContext } from '../queue-context.ts';
import { entryId } from '../store/ids.ts';
import type { StateStore } from '../store/state-store.ts';
import { pause } from '../timers.ts';
import type { Handler } from '../types.ts';
import {
  type History,
  isFinal,
  isRetryable,
  toFailure,
  wasInterrupted,
  withFailure,
  WORKER_DIED,
} from './attempt-history.ts';
import type { DurableConsumer } from './durable-consumer.ts';
import type { Lease } from './lease.ts';
import { headersOf, readOriginal, toMessage } from './message.ts';
import { ReadWriteLock } from './read-write-lock.ts';
import { resumeHistory, retryDelayMs } from './retry-policy.ts';
import type { UnsavedHistories } from './unsaved-histories.ts';

const MIN_STORE_RETRY_MS = 250;
const MAX_STORE_RETRY_MS = 10_000;
/** The NATS instrumentation takes a nak with no delay for a failure, and one with a delay for work that is put off. */
const HAND_BACK_DELAY_MS = 1;

/** A crash ends every worker in the process, so the messages that may have caused it are retried one at a time. */
const crashRetryLock = getGlobal('dead-letter.suspects', () => new ReadWriteLock());

interface WorkerContext {
  readonly queue: QueueContext;
  readonly durable: DurableConsumer;
  readonly settings: Settings;
  readonly handler: Handler;
  readonly histories: StateStore<History>;
  readonly unsaved: UnsavedHistories;
  readonly lock: ReadWriteLock;
}

/** Takes one delivery to its ack or nak. Every step is idempotent, so another worker can repeat it after a crash. */
export async function processDelivery(
  { queue, durable, settings, handler, histories, unsaved, lock }: WorkerContext,
  lease: Lease,
  stopping: AbortSignal,
): Promise<void> {
  const { api } = queue;
  const { delivery, deliveryCount } = lease;
  const replay = parseReplayHeader(headersOf(delivery)?.get(REPLAY_HEADER), durable.stream, delivery.subject);
  if (replay && !isAddressedTo(replay, durable.name, api.domain)) return lease.ack();

  const id = (): string => entryId(durable.name, delivery.info.streamSequence, delivery.info.timestampNanos);
  let history: History | undefined;
  /** The history as the next worker would load it. */
  let saved: History | undefined;
  let mayHaveRecord = false;
  let attempted = false;
  let succeeded = false;
  let isDetached = false;

  for (let tries = deliveryCount; ; tries++) {
    try {
      return await advance();
    } catch (error) {
      if (api.connection.isClosed()) return;
      warnUnavailable(error);
    }
    const delay = Math.min(MIN_STORE_RETRY_MS * tries, MAX_STORE_RETRY_MS);
    if (durable.maxDeliver === Infinity || stopping.aborted) return nak(delay);
    // A nak would use up `max_deliver`, so the message waits here.
    isDetached = true;
    lease.detach();
    await pause(delay, stopping);
  }

  async function advance(): Promise<void> {
    // A first delivery has no history, so the usual case of success at once needs no request.
    if (deliveryCount > 1 && !history) await load();
    if (attempted || isFinal(history)) return settle();

    // Hold the lock until the result is saved, or a crash caused by the next message would count against this one.
    const exclusive = wasInterrupted(history);
    // A detached message has no pull loop, so it runs alone in order to stay within `concurrency`.
    const run = (): Promise<void> => lock.run(exclusive || isDetached, () => attempt(exclusive).then(settle));
    return exclusive ? crashRetryLock.run(true, run) : run();
  }

  async function attempt(exclusive: boolean): Promise<void> {
    if (exclusive && stopping.aborted) return;
    const attempts = (history?.attempts ?? 0) + 1;
    if (history) {
      await save({ ...history, attempts, state: exclusive ? 'running-alone' : 'running' }).catch((error) => {
        // A full account must not stop retries. But crashes then go uncounted, so deliveries limit those.
        const mayCrashAgain = exclusive && deliveryCount > settings.maxAttempts + 1;
        if (mayCrashAgain || !(error instanceof JetStreamApiError)) throw error;
        warnUnavailable(error);
      });
    }
    attempted = true;
    try {
      await handler(toMessage(delivery, deliveryCount, attempts));
      succeeded = true;
    } catch (error) {
      const state = attempts < settings.maxAttempts && isRetryable(error) ? 'failed' : 'dead';
      history = withFailure(history, state, attempts, toFailure(error, api.maxPayload));
      const span = trace.getActiveSpan();
      if (span) recordFailure(span, error);
    }
  }

  async function settle(): Promise<void> {
    if (succeeded || history?.state === 'done') return ack();
    if (history?.state === 'dead') return moveToQueue(history);
    // The worker was stopped while this message waited for the lock.
    if (!history || !attempted) return nak(HAND_BACK_DELAY_MS);
    await save(history).catch(warnUnavailable);
    await nak(retryDelayMs(settings, history.attempts));
  }

  async function moveToQueue(dead: History): Promise<void> {
    const { state: _, ...failure } = dead;
    // The failure was an earlier delivery's, as after a crash. Without it, this span's ack would read as a success.
    const span = attempted ? undefined : trace.getActiveSpan();
    if (span) recordFailure(span, dead.error.message, dead.error.type);
    // Saving only spares the next worker repeated work, so the entry is stored even if the state store is down.
    await save(dead).catch(() => {});
    const position = { id: id(), consumer: durable.name, sequence: delivery.info.streamSequence };
    const original = await readOriginal(api, delivery, durable.config);
    await storeDeadLetter(queue, { ...position, ...failure }, original);
    history = { ...dead, state: 'done' };
    await save(history).catch(() => {});
    await ack();
  }

  /** The history is deleted only once the server confirms the ack, because until then it may redeliver. */
  async function ack(): Promise<void> {
    if (deliveryCount > 1) unsaved.delete(id());
    if (!mayHaveRecord) return lease.ack();
    if (await lease.ackConfirmed()) {
      // Look the record up again: in a recreated state stream, its earlier sequence is another message's.
      const record = await histories.read(id()).catch(() => undefined);
      if (record) await histories.delete(record.sequence);
    } else if (succeeded) {
      await save({ ...history!, state: 'done' }).catch(() => {});
    }
  }

  function nak(delayMs: number): Promise<void> {
    if (history && history !== saved) unsaved.renew(id(), { history, deliveryCount });
    else if (history) unsaved.delete(id());
    return lease.nak(delayMs);
  }

  async function load(): Promise<void> {
    const own = unsaved.get(id());
    // Unless another worker has had the message since, the state store has nothing newer.
    if (own?.deliveryCount !== deliveryCount - 1) saved = (await counted(histories.read(id())))?.value;
    mayHaveRecord = own !== undefined || saved !== undefined;
    const isOwnNewer = own && !isFinal(saved) && own.history.attempts >= (saved?.attempts ?? 0);
    // A first attempt is saved only when it fails, so a redelivery without a record means that it was interrupted.
    const latest = isOwnNewer ? own.history : (saved ??= withFailure(undefined, 'running', 1, WORKER_DIED));
    history = resumeHistory(latest, settings, deliveryCount >= durable.maxDeliver);
  }

  async function save(next: History): Promise<void> {
    if (next === saved) return;
    mayHaveRecord = true;
    await counted(histories.write(id(), next));
    saved = next;
  }

  async function counted<Result>(request: Promise<Result>): Promise<Result> {
    try {
      return await request;
    } catch (error) {
      if (!api.connection.isClosed()) queue.metrics.refused(durable.name);
      throw error;
    }
  }

  function warnUnavailable(error: unknown): void {
    if (api.connection.isClosed()) return;
    durable.suspectStreams();
    warnOnce(
      `dead-letter.${durable.stream}.${durable.name}.held`,
      `${queue.names.queue} is full or unreachable, so the failed messages of ${durable.name} wait in ${durable.stream}: ${describeCause(error)}`,
    );
  }
}
