import { deliveryOf, tracedOf } from '../core/delivered-messages.ts';
import type { Answer } from '../core/delivery.ts';
import type { Payload } from '../core/operation.ts';
import { ATTR_EXHAUSTED, EVENT_IN_PROGRESS } from '../core/semconv.ts';
import { telemetry } from '../core/telemetry.ts';
import { coreMessage, operationOn } from './message.ts';
import type { ClientMessage } from './types.ts';
import type { Method, Wrapper } from './wrapper.ts';

type AckAck = Method<ClientMessage & { didAck: boolean }, Promise<boolean>>;

const decoder = new TextDecoder();

function textOf(payload: Payload | undefined): string {
  return typeof payload === 'string' ? payload : decoder.decode(payload);
}

/** The clients put a delay after `-NAK` as JSON, and the server also takes one such as `5s`. An empty payload is an ack, as is `+NXT`. */
function answerIn(payload: Payload | undefined): Answer {
  const verb =
    payload instanceof Uint8Array ? String.fromCharCode(payload[0]!, payload[1]!) : payload?.slice?.(0, 2);
  if (verb === '-N') return /[1-9]/.test(textOf(payload)) ? 'delayed nak' : 'nak';
  return verb === '+T' ? 'term' : verb === '+W' ? 'working' : 'ack';
}

/** Traces a call that sends `payload` to a message's ack subject. A repeated ack sends nothing, and so has no span. */
export function traceAck<Result>(message: ClientMessage, call: () => Result, payload?: Payload): Result {
  const answer = answerIn(payload);
  if (answer === 'working') {
    tracedOf(coreMessage(message))?.addEvent(EVENT_IN_PROGRESS);
    return call();
  }
  const operation = operationOn(message, 'settle', answer === 'delayed nak' ? 'nak' : answer);
  if (answer === 'term') operation.termReason = textOf(payload).slice('+TERM'.length).trim();
  if (operation.name === 'nak' && deliveryOf(coreMessage(message))?.isLastChance)
    operation.attributes = { [ATTR_EXHAUSTED]: true };
  const traced = telemetry.begin(operation);
  return traced ? traced.run(call) : call();
}

/** `ackAck` waits for the server's answer, and does not pass through `respond`. */
export const traceAckAck: Wrapper<AckAck> = (ackAck, message, args) =>
  message.didAck ? ackAck.apply(message, args) : traceAck(message, ackAck.bind(message, ...args));

/** Sees every ack on its way out, even one that the application publishes by hand. */
export function observeAck(subject: string, payload: Payload | undefined): void {
  if (!telemetry.deliveries.isEmpty) telemetry.deliveries.onAnswer(subject, answerIn(payload));
}
