import type { Connection } from '../core/connection.ts';
import { deliveryOf } from '../core/delivered-messages.ts';
import type { AckKind } from '../core/last-deliveries.ts';
import type { Payload } from '../core/operation.ts';
import { ATTR_EXHAUSTED, EVENT_IN_PROGRESS } from '../core/semconv.ts';
import { telemetry } from '../core/telemetry.ts';
import { coreMessage, operationOn } from './message.ts';
import type { ClientMessage } from './types.ts';
import type { Method, Wrapper } from './wrapper.ts';

type AckAck = Method<ClientMessage & { didAck: boolean }, Promise<boolean>>;

/** The keys are the first four characters of the payload. An empty one is an ack too, and so is `+NXT`. */
const KINDS = new Map<string | undefined, AckKind>([
  ['-NAK', 'nak'],
  ['+TER', 'term'],
  ['+WPI', 'working'],
]);

function kindOf(payload: Payload | undefined): AckKind {
  const verb =
    payload instanceof Uint8Array
      ? String.fromCharCode(payload[0]!, payload[1]!, payload[2]!, payload[3]!)
      : payload?.slice?.(0, 4);
  return KINDS.get(verb) ?? 'ack';
}

function textOf(payload: Payload | undefined): string {
  return typeof payload === 'string' ? payload : new TextDecoder().decode(payload);
}

/** Traces a call that sends `payload` to a message's ack subject. A repeated ack sends nothing, and so has no span. */
export function traceAck<Result>(message: ClientMessage, call: () => Result, payload?: Payload): Result {
  const kind = kindOf(payload);
  if (kind === 'working') {
    deliveryOf(coreMessage(message))?.addEvent(EVENT_IN_PROGRESS);
    return call();
  }
  const operation = operationOn(message, 'settle', kind);
  if (kind === 'term') operation.termReason = textOf(payload).slice('+TERM'.length).trim();
  if (kind === 'nak' && telemetry.lastDeliveries.has(operation.reply))
    operation.attributes = { [ATTR_EXHAUSTED]: true };
  const traced = telemetry.begin(operation);
  return traced ? traced.run(call) : call();
}

/** `ackAck` waits for the server's answer, and does not pass through `respond`. */
export const traceAckAck: Wrapper<AckAck> = (ackAck, message, args) =>
  message.didAck ? ackAck.apply(message, args) : traceAck(message, ackAck.bind(message, ...args));

/** Sees every ack on its way out, even one that the application publishes by hand. */
export function observeAck(subject: string, payload: Payload | undefined, connection: Connection): void {
  const { lastDeliveries } = telemetry;
  if (!lastDeliveries.isEmpty) lastDeliveries.answered(connection, subject, kindOf(payload));
}
