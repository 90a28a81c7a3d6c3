// Makes each message's process span active in the body of a `for await`.
//
// A pass through the body starts when the iterator gives a message, and is over at the iterator's next step.
// Attaching a context inside `next()` would leak it to the loop's caller. The one piece of our code that runs
// in the loop's own async frame is the getter of the result's `value`, so the context is attached there.
//
// Code that calls `next()` by hand may never step again, and it cannot be told from a loop whose body is still
// running. So once the source has closed, a pass gets five more minutes, and is then taken to have ended with the source.

import { type Context, context, createContextKey, ROOT_CONTEXT } from '@opentelemetry/api';
import { attachContext, type Detach } from './attach-context.ts';
import type { CloseListener } from './connection.ts';
import { MAX_SPAN_WAIT_MS, type Waiter } from './deadlines.ts';
import type { Link } from './linked-list.ts';
import type { Message } from './operation.ts';
import { replaceMethod } from './replace-method.ts';
import { safeExecute } from './safe-execute.ts';
import type { TracedOperation } from './traced-operation.ts';

type Result = IteratorResult<Message>;
type Step = (this: unknown, ...args: unknown[]) => Promise<Result>;

export interface LoopSource {
  /** Starts the handling of a message, unless it is the client's own traffic or is ignored. */
  begin(message: Message): TracedOperation | undefined;
  /** The context for a message that gets no span. With none, the body runs in the reader's own. */
  contextWithoutSpan(message: Message): Context | undefined;
  /** Is given the error that the iterator throws into the loop. */
  onError?: (error: unknown) => void;
}

const COPY = createContextKey('spanrail.nats.copy');

/** Contexts are entered and left by their identity, so each pass needs an object of its own. */
function copyOf(original: Context): Context {
  return original.setValue(COPY, true);
}

const HOOK = Symbol('spanrail.nats.hook');

interface Hooked {
  readonly [HOOK]: { value: Message; onRead(): void };
}

/** All results share these accessors. With a new pair for each message, a JetStream loop took over 5% more CPU. */
const VALUE: PropertyDescriptor & ThisType<Hooked> = {
  configurable: true,
  enumerable: true,
  get() {
    safeExecute('enter a context', this[HOOK].onRead);
    return this[HOOK].value;
  },
  set(value: Message) {
    this[HOOK].value = value;
  },
};

/** Returns a result that looks like `{ value, done: false }`, and calls `onRead` whenever its value is read. */
function withReadHook(value: Message, onRead: () => void): Result {
  const result = Object.defineProperty({}, 'value', VALUE) as Result;
  result.done = false;
  return Object.defineProperty(result, HOOK, { value: { value, onRead } });
}

/** The reader of one iterator, and its current pass through the loop's body. */
export class Loop implements CloseListener, Waiter {
  readonly #source: LoopSource;
  #traced: TracedOperation | undefined;
  #context: Context | undefined;
  #detach: Detach | undefined;
  #closedAt: number | undefined;
  #forgottenAt = Infinity;
  /** While a pass is open, the loop waits for its connection's close, and after any close for its deadline. */
  #waiting: Link | undefined;

  constructor(iterator: AsyncIterator<Message>, source: LoopSource) {
    this.#source = source;
    // Before Node 24, AsyncLocalStorage tracks promises only after its first use. Until then, an attached context leaks.
    safeExecute('enter a context', () => context.with(copyOf(ROOT_CONTEXT), () => {}));
    const leave = (): void => this.#leave();
    const deliver = (result: Result): Result => this.#deliver(result);
    const fail = (error: unknown): never => {
      safeExecute('record an error', () => source.onError?.(error));
      throw error;
    };
    const traceStep = (step: Step, method: string): Step =>
      function (...args) {
        safeExecute('leave a context', leave);
        return step.apply(this, args).then(deliver, method === 'next' ? fail : undefined);
      };
    for (const method of ['next', 'return', 'throw'])
      replaceMethod<Step>(iterator, method, (step) => traceStep(step, method));
  }

  /** A long job that keeps its message with `working()`, or has a long `ack_wait`, is not forgotten. */
  get deadline(): number {
    return Math.max(this.#forgottenAt, this.#traced?.settlement?.answerDueAt ?? 0);
  }

  onSourceClose(): void {
    if (this.#closedAt !== undefined) return;
    this.#closedAt = performance.now();
    this.#wait();
  }

  onConnectionClose(): void {
    this.onSourceClose();
  }

  onDeadline(): void {
    this.#waiting?.remove();
    this.#traced?.end(this.#closedAt);
  }

  #deliver(result: Result): Result {
    // Only code that calls `next()` ahead of its results still has a pass open here.
    this.#finish();
    if (result.done) return result;
    const traced = this.#source.begin(result.value);
    const inherited = traced ? undefined : this.#source.contextWithoutSpan(result.value);
    const entered = traced?.context ?? (inherited && copyOf(inherited));
    if (!entered) return result;
    this.#traced = traced;
    this.#context = entered;
    this.#wait();
    const enter = (): void => {
      if (this.#context === entered) this.#detach ??= attachContext(entered);
    };
    return withReadHook(result.value, enter);
  }

  #wait(): void {
    this.#waiting?.remove();
    const connection = this.#traced?.operation.connection;
    if (!connection) return;
    if (connection.isClosed) this.#closedAt ??= performance.now();
    if (this.#closedAt !== undefined) this.#forgottenAt = performance.now() + MAX_SPAN_WAIT_MS;
    this.#waiting = this.#closedAt === undefined ? connection.onClose(this) : connection.deadlines.add(this);
  }

  #leave(): void {
    this.#detach?.();
    this.#finish();
  }

  #finish(): void {
    this.#waiting?.remove();
    if (!this.#traced?.isKeptOpen) this.#traced?.end();
    this.#traced = this.#context = this.#detach = undefined;
  }
}
