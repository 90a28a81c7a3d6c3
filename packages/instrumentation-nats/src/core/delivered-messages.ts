import { getGlobal } from '@spanrail/core';
import type { Headers } from './headers.ts';
import type { Message } from './operation.ts';
import type { TracedOperation } from './traced-operation.ts';

/** A constructor that returns an object makes it the `this` of a subclass, which then puts its fields there. */
const ReturnOverride = function (target: object): object {
  return target;
} as unknown as new (target: object) => object;

/**
 * A private field on the client's message, which no other code can see. A WeakMap would do the same,
 * but an entry for each message costs the garbage collector about a tenth of all that tracing takes.
 */
class Delivery extends ReturnOverride {
  #traced: TracedOperation | undefined;

  static set(message: object, traced: TracedOperation): void {
    (#traced in message ? message : new Delivery(message)).#traced = traced;
  }

  static get(message: object): TracedOperation | undefined {
    return typeof message === 'object' && #traced in message ? message.#traced : undefined;
  }
}

const deliveries = getGlobal('nats.v3.deliveries', () => Delivery);

/** Stores a message's process or receive operation, for as long as the application holds the message. */
export function rememberDelivery(message: Message, traced: TracedOperation): void {
  deliveries.set(message, traced);
}

/** Call it as a message hands out its headers, which the client parses only then. */
export function rememberHeaders(message: Message, headers: Headers): void {
  const traced = deliveries.get(message);
  if (traced) deliveries.set(headers, traced);
}

/** Whether these are the headers of a delivered message, rather than ones that the application made. */
export function wereDelivered(headers: Headers): boolean {
  return deliveries.get(headers) !== undefined;
}

/** Takes the core message, which is inside a JetStream or service message. */
export function deliveryOf(message: Message): TracedOperation | undefined {
  return deliveries.get(message);
}
