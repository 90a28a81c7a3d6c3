import { setTimeout as sleep } from 'node:timers/promises';
import { receiveMessageOnPort, setEnvironmentData, type MessagePort } from 'node:worker_threads';
import { BoundedMap, warnOnce } from '@spanrail/core';
import {
  MAIN_THREAD_FLUSHES,
  openThreadChannel,
  watchWorkerExits,
  type ThreadMessage,
} from './thread-messages.ts';

// Pools park idle workers in `Atomics.wait`. Those never answer, and must not cost every exit the whole deadline.
const FIRST_ANSWER_MS = 1000;
const POLL_MS = 5;
// Nobody reports the end of a worker whose parent was terminated, so the oldest entry gives way.
const MAX_WORKERS = 1024;

/**
 * The main thread's view of the worker threads that have an SDK. Node gives a worker no signal, and no `exit` event
 * when the process ends, so each is asked to flush from here.
 */
export class WorkerThreads {
  readonly #states = new BoundedMap<number, 'running' | 'asked' | 'finishing' | 'unresponsive'>(MAX_WORKERS);
  readonly #channel = openThreadChannel((message) => this.#receive(message));
  readonly #stopWatching = watchWorkerExits((threadId) => this.#receive({ type: 'exited', threadId }));
  #request = 0;
  #closed = false;

  constructor() {
    setEnvironmentData(MAIN_THREAD_FLUSHES, true);
    this.#post({ type: 'hello' });
  }

  /** Has the workers flush repeatedly, while the application handles a signal. */
  drain(): void {
    this.#post({ type: 'drain' });
  }

  async finish(timeoutMs: number): Promise<void> {
    const isDone = this.#askToFinish(timeoutMs);
    while (!isDone()) await sleep(POLL_MS);
  }

  /** For the `exit` event, during which workers still run. They flush while `meanwhile` blocks this thread. */
  finishBlocking(timeoutMs: number, meanwhile: () => void): void {
    const isDone = this.#askToFinish(timeoutMs);
    meanwhile();
    while (!isDone()) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, POLL_MS);
  }

  close(): void {
    this.#closed = true;
    this.#states.clear();
    this.#stopWatching();
    this.#channel.close();
  }

  #post(message: ThreadMessage): void {
    if (!this.#closed) this.#channel.postMessage(message);
  }

  /** Returns a function that tells whether there is anything left to wait for. */
  #askToFinish(timeoutMs: number): () => boolean {
    if (timeoutMs <= 0) return () => true;
    const start = performance.now();
    this.#readQueue();
    for (const [id, state] of this.#states) if (state !== 'unresponsive') this.#states.set(id, 'asked');
    this.#post({ type: 'finish', request: ++this.#request, timeoutMs });

    return () => {
      this.#readQueue();
      const elapsedMs = performance.now() - start;
      for (const [id, state] of this.#states) {
        if (state !== 'asked' && state !== 'finishing') continue;
        if (elapsedMs < Math.min(timeoutMs, state === 'asked' ? FIRST_ANSWER_MS : Infinity)) return false;
        this.#states.set(id, 'unresponsive');
        warnOnce(
          'worker.unflushed',
          `a worker thread ${state === 'asked' ? 'was blocked' : 'did not finish its export'} as the process ended, so what it recorded since its last export is lost. Await telemetry.forceFlush() in the worker after each task.`,
        );
      }
      return true;
    };
  }

  #readQueue(): void {
    while (!this.#closed) {
      // Node accepts a BroadcastChannel here, though its types do not.
      const next = receiveMessageOnPort(this.#channel as unknown as MessagePort);
      if (!next) return;
      this.#receive(next.message);
    }
  }

  #receive(message: ThreadMessage): void {
    switch (message.type) {
      case 'join':
        return void this.#states.set(message.threadId, 'running');
      case 'leave':
        return void this.#states.delete(message.threadId);
      case 'finishing':
      case 'finished':
        if (message.request !== this.#request) return;
        return void this.#states.set(message.threadId, message.type === 'finished' ? 'running' : 'finishing');
      case 'exited':
        // A worker that ended by itself has sent `leave`, which may still be queued.
        this.#readQueue();
        if (!this.#states.delete(message.threadId)) return;
        return warnOnce(
          'worker.terminated',
          'a worker thread was terminated, so what it recorded since its last export is lost. Let it end by itself, or await telemetry.shutdown() in it before worker.terminate().',
        );
    }
  }
}
