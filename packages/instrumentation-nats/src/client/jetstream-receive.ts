// The `receive` span of a `next()` or `js.pull`, and of a `fetch` or `consume` that fails.

import { context } from '@opentelemetry/api';
import { observeCompletion } from '@spanrail/core';
import { deliveryOf } from '../core/delivered-messages.ts';
import type { Operation } from '../core/operation.ts';
import { validSpanContext } from '../core/parent-and-links.ts';
import { safeExecute } from '../core/safe-execute.ts';
import { ATTR_MESSAGE_COUNT } from '../core/semconv.ts';
import { telemetry } from '../core/telemetry.ts';
import { coreMessage, operationOn } from './message.ts';
import { patcher } from './patcher.ts';
import { beginProcess, type Reader } from './readers.ts';
import type { ClientMessage } from './types.ts';

/** Which consumer the application asked for messages, and when and where it did. */
export type Pull = Pick<Operation, 'connection' | 'stream' | 'group' | 'isUnnamed' | 'startedAt' | 'parent'>;

let receiving = false;

/** Whether `next` is running. Some clients implement it with `fetch` (consumer.js), which is then not traced. */
export function isReceiving(): boolean {
  return receiving;
}

export function pullNow(consumer: Pull): Pull {
  return { ...consumer, startedAt: performance.now(), parent: context.active() };
}

export function recordEmptyReceive(pull: Pull, failure?: { error: unknown }): void {
  const attributes = { [ATTR_MESSAGE_COUNT]: 0 };
  const traced = telemetry.begin({ type: 'receive', name: 'receive', subject: '', ...pull, attributes });
  if (failure) traced?.recordError(failure.error);
  traced?.end();
}

/** The messages of a pull link to the span that asked for them, and its failure gets a `receive` span there. */
export function readerOf(pull: Pull): Reader {
  return {
    fetchSpan: validSpanContext(pull.parent),
    onError: (error) => recordEmptyReceive(pull, { error }),
  };
}

/** The span's name and link come from the message, so the span is made afterwards, with an earlier start time. */
function recordReceive(message: ClientMessage, { startedAt, parent, isUnnamed }: Pull): void {
  patcher.registerClassOf('jetstream-message', message);
  const operation = operationOn(message, 'receive', 'receive');
  const traced = telemetry.begin({
    ...operation,
    isUnnamed: operation.isUnnamed || isUnnamed,
    startedAt,
    parent,
  });
  traced?.end();
  if (!traced || !deliveryOf(coreMessage(message)) || telemetry.recorder?.config.processUntil === 'returned')
    return;
  // There is no handler, so the process span is over when the message is settled.
  beginProcess(message, { isUnnamed, fetchSpan: validSpanContext(traced.context) })?.end();
}

export function traceReceive(
  receive: () => Promise<ClientMessage | null>,
  pull: Pull,
): Promise<ClientMessage | null> {
  receiving = true;
  try {
    return observeCompletion(receive, (failure, message) =>
      safeExecute('read a message', () =>
        message ? recordReceive(message, pull) : recordEmptyReceive(pull, failure),
      ),
    );
  } finally {
    receiving = false;
  }
}
