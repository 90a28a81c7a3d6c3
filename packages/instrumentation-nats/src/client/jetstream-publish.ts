import { context, createContextKey } from '@opentelemetry/api';
import type { Headers } from '../core/headers.ts';
import type { Payload, SendOptions } from '../core/operation.ts';
import { announce, isAnnouncing } from '../core/publish-channel.ts';
import { ATTR_DUPLICATE, ATTR_STREAM, ATTR_STREAM_SEQUENCE } from '../core/semconv.ts';
import { telemetry, UNTRACED } from '../core/telemetry.ts';
import type { ResultHandler, TracedOperation } from '../core/traced-operation.ts';
import type { ClientMessage, JetStream, PubAck, Send } from './types.ts';
import { tap, type Wrapper } from './wrapper.ts';

type Publish = Send<JetStream, Promise<PubAck>>;
type SendRequest = (data?: Payload, options?: SendOptions) => Promise<ClientMessage>;

/** Holds the subject and the send of the `js.publish` for which the client is making requests. */
const PUBLISH = createContextKey('spanrail.nats.jetstream_publish');

const ACK: ResultHandler<PubAck> = {
  onResult: ({ stream, seq, duplicate }, traced) =>
    traced.setAttributes({ [ATTR_STREAM]: stream, [ATTR_STREAM_SEQUENCE]: seq, [ATTR_DUPLICATE]: duplicate }),
};

/** Traces `js.publish` until the ack. The client's retries come later, and find the publish in their context. */
export const traceStreamPublish: Wrapper<Publish> = (publish, js, args, connection) => {
  const [subject, data, options] = args;
  const traced = telemetry.begin({
    type: 'send',
    name: 'publish',
    connection,
    subject,
    data,
    options,
    awaitsAck: true,
  });
  const inside = (traced?.context ?? context.active()).setValue(PUBLISH, [subject, traced ?? UNTRACED]);
  const call = (): Promise<PubAck> =>
    telemetry.withCurrentSend(traced ?? UNTRACED, publish.bind(js, ...args));
  // By the time of the ack, the application may have used its buffer for the next message.
  const copy = isAnnouncing() && (data instanceof Uint8Array ? new Uint8Array(data) : (data ?? ''));
  const stored = traced ? traced.run(call, inside, ACK) : context.with(inside, call);
  return copy === false ? stored : tap(stored, (ack) => ack.duplicate || announce(subject, copy));
};

/** The `js.publish` on whose behalf the client is sending to this subject. */
export function enclosingPublish(subject: string): TracedOperation | typeof UNTRACED | undefined {
  const { currentSend } = telemetry;
  // Without a context manager, only the first request can be recognised.
  if (currentSend?.operation.awaitsAck) return currentSend;
  const [storing, send] = (context.active().getValue(PUBLISH) ?? []) as [
    string?,
    (TracedOperation | typeof UNTRACED)?,
  ];
  return storing === subject && (send === UNTRACED || !send?.ended) ? send : undefined;
}

/**
 * The codes in nats-server's errors.json for a message over the stream's `max_msg_size`, and for headers over 64 KiB.
 * A full stream's refusal is not among them. On 2.10, a replicated stream keeps the id of a message that it had no
 * room for, and would answer a second attempt as a duplicate that is stored.
 */
const TOO_LARGE = /"err_code":\s*(?:10054|10097)\b/;

const decoder = new TextDecoder();

function isTooLarge(reply: ClientMessage): boolean {
  return TOO_LARGE.test(decoder.decode(reply.data));
}

/** The client does not know a stream's limits. So a message that is too large with trace headers is sent once more without. */
export async function requestWithinLimit(
  send: SendRequest,
  data: Payload | undefined,
  options: SendOptions | undefined,
  traced: TracedOperation,
): Promise<ClientMessage> {
  traced.headers = 'wanted';
  const answer = telemetry.withCurrentSend(traced, () => send(data, options));
  if (traced.headers === 'wanted') return answer;

  // By the time of a refusal, the application may have used its buffer and headers for the next message.
  const payload = data instanceof Uint8Array ? Buffer.from(data) : data;
  const encoded = traced.ownHeaders;
  const reply = await answer;
  if (!isTooLarge(reply)) return reply;

  const headers = encoded && ({ encode: () => encoded } as unknown as Headers);
  traced.headers = 'withheld';
  const second = await telemetry.withCurrentSend(traced, () => send(payload, { ...options, headers }));
  if (!isTooLarge(second)) traced.recordSkippedHeaders('stream_limit');
  return second;
}
