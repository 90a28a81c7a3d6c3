import { getGlobal } from '@spanrail/core';
import type { Delivery } from './delivery.ts';
import type { Headers } from './headers.ts';
import type { Message } from './operation.ts';
import type { TracedOperation } from './traced-operation.ts';

interface Marked {
  traced: TracedOperation | undefined;
  delivery: Delivery | undefined;
}

/** A constructor that returns an object makes it the `this` of a subclass, which then puts its fields there. */
const ReturnOverride = function (target: object): object {
  return target;
} as unknown as new (target: object) => object;

/**
 * Private fields on the client's message, which no other code can see. A WeakMap would do the same,
 * but an entry for each message costs the garbage collector about a tenth of all that tracing takes.
 */
class Marks extends ReturnOverride {
  #marks: Marked = { traced: undefined, delivery: undefined };

  static of(message: object): Marked {
    return (#marks in message ? message : new Marks(message)).#marks;
  }

  static peek(message: object): Marked | undefined {
    return typeof message === 'object' && #marks in message ? message.#marks : undefined;
  }
}

const marks = getGlobal('nats.v3.deliveries', () => Marks);

// Each of these takes the core message, which is inside a JetStream or service message.

/** Stores a message's process or receive operation, for as long as the application holds the message. */
export function rememberTraced(message: Message, traced: TracedOperation): void {
  marks.of(message).traced = traced;
}

export function tracedOf(message: Message): TracedOperation | undefined {
  return marks.peek(message)?.traced;
}

export function rememberDelivery(message: Message, delivery: Delivery): void {
  marks.of(message).delivery = delivery;
}

export function deliveryOf(message: Message): Delivery | undefined {
  return marks.peek(message)?.delivery;
}

/** Call it as a message hands out its headers, which the client parses only then. */
export function rememberHeaders(message: Message, headers: Headers): void {
  if (tracedOf(message)) marks.of(headers);
}

/** Whether these are the headers of a delivered message, rather than ones that the application made. */
export function wereDelivered(headers: Headers): boolean {
  return marks.peek(headers) !== undefined;
}
