import { printable, warnOnce } from '@spanrail/core';
import { isAckSubject } from './ack-subject.ts';
import type { Connection } from './connection.ts';
import { isReplySubject } from './subjects.ts';
import { telemetry } from './telemetry.ts';

function describe(subject: string, connection: Connection): string | undefined {
  if (isAckSubject(subject)) return '"$JS.ACK.>"';
  // The clients' other requests fail with an error of their own, and have no plan.
  const plan = telemetry.recorder?.plans.of({ type: 'send', name: 'publish', connection, subject });
  if (plan?.template !== undefined) return `"${printable(plan.template)}"`;
  return plan && (isReplySubject(subject, connection) ? 'a reply inbox' : 'a subject that has no template');
}

/** A core publish has returned, and its span has ended, by the time that the server denies it. */
export function warnOfDeniedPublish(subject: string, connection: Connection): void {
  const target = describe(subject, connection);
  if (!target) return;
  // It has a topic of its own, so that many denied subjects cannot use up the warnings of the whole instrumentation.
  warnOnce(
    `nats-denied ${target}`,
    `the server denied a message to ${target}, and dropped it. Allow this NATS user to publish there.`,
  );
}
