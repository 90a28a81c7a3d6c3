// Tells business metrics what was published, over a diagnostics channel.

import { channel } from 'node:diagnostics_channel';
import { PUBLISH_CHANNEL, type Published } from '@spanrail/core';
import type { Payload } from './operation.ts';
import { isInternalSubject } from './subjects.ts';
import { telemetry } from './telemetry.ts';

const published = channel(PUBLISH_CHANNEL);

export function isAnnouncing(): boolean {
  return published.hasSubscribers;
}

export function announce(subject: string, data: Payload = new Uint8Array()): void {
  if (!telemetry.enabled || isInternalSubject(subject)) return;
  const message: Published = {
    subject,
    data: typeof data === 'string' ? new TextEncoder().encode(data) : data,
  };
  // A message that a listener publishes gets its own span and headers.
  telemetry.withCurrentSend(undefined, () => published.publish(message));
}
