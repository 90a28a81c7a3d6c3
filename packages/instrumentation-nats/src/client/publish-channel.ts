// Tells business metrics what was published, over a diagnostics channel.

import { channel } from 'node:diagnostics_channel';
import { context, createContextKey } from '@opentelemetry/api';
import { PUBLISH_CHANNEL, type Published } from '@spanrail/core';
import type { Connection } from '../core/connection.ts';
import type { Payload, SendOptions } from '../core/operation.ts';
import { isIngestControl, isInternalSubject, isReplySubject } from '../core/subjects.ts';
import { telemetry } from '../core/telemetry.ts';
import type { PubAck } from './types.ts';
import { tap } from './wrapper.ts';

const published = channel(PUBLISH_CHANNEL);

/** Holds the subject of the `js.publish` for which the client is making requests. */
const STORING = createContextKey('spanrail.nats.storing');

function announce(subject: string, data: Payload | undefined): void {
  if (!telemetry.enabled || isInternalSubject(subject)) return;
  const message: Published = {
    subject,
    data: typeof data === 'string' ? new TextEncoder().encode(data) : (data ?? new Uint8Array()),
  };
  // A message that a listener publishes gets its own span and headers.
  telemetry.withCurrentSend(undefined, () => published.publish(message));
}

/** Announces a core message that the client has taken. */
export function announcePublish(
  subject: string,
  data: Payload | undefined,
  options: SendOptions | undefined,
  connection: Connection,
): void {
  if (!published.hasSubscribers || context.active().getValue(STORING) === subject) return;
  const isReply = telemetry.currentSend?.operation.name === 'respond' || isReplySubject(subject, connection);
  if (!isReply && !isIngestControl(options?.reply)) announce(subject, data);
}

/** Announces a `js.publish` once a stream has stored it, however many requests that took. */
export function announceWhenStored(
  subject: string,
  data: Payload | undefined,
  publish: () => Promise<PubAck>,
): Promise<PubAck> {
  if (!published.hasSubscribers) return publish();
  // By the time of the ack, the application may have used its buffer for the next message.
  const copy = data instanceof Uint8Array ? new Uint8Array(data) : data;
  const stored = context.with(context.active().setValue(STORING, subject), publish);
  return tap(stored, (ack) => ack.duplicate || announce(subject, copy));
}
