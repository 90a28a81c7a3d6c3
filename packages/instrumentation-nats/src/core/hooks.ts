// Calls the functions among the options: `ignore`, `publishHook` and `processHook`. Their faults never reach the application.

import { isPromise } from 'node:util/types';
import type { Span } from '@opentelemetry/api';
import { warnOnce } from '@spanrail/core';
import type { NatsHeaders, NatsHookInfo, NatsInstrumentationConfig } from '../config.ts';
import { type Headers, headersOf, headerValues } from './headers.ts';
import { type Message, nameOrSubject, type Operation, operationHeaders } from './operation.ts';
import { reportFault, safeExecute } from './safe-execute.ts';
import { isInternalSubject } from './subjects.ts';

type Ignore = NonNullable<NatsInstrumentationConfig['ignore']>;

/** The deliveries that were ignored. Their acks and responses are too, without asking again. */
const ignored = new WeakSet<Message>();

/** Hands out only copies, so that the callback cannot change the application's headers. */
function readOnly(headers: Headers): NatsHeaders {
  const values = (name: string): string[] => headerValues(headers, name.toLowerCase());
  return {
    values,
    get: (name) => values(name)[0] ?? '',
    has: (name) => values(name).length > 0,
    *[Symbol.iterator]() {
      for (const [name, all] of headers) yield [name, [...all]];
    },
  };
}

function ask(ignore: Ignore, operation: Operation): boolean {
  const headers = operationHeaders(operation);
  const subject = nameOrSubject(operation);
  const answer: unknown = ignore({
    operation: operation.name,
    subject,
    headers: headers && readOnly(headers),
  });
  if (!isPromise(answer)) return Boolean(answer);
  answer.catch(() => {});
  warnOnce(
    'nats.ignore',
    '`ignore` returned a promise, so the message is traced. Return true or false synchronously.',
  );
  return false;
}

/** Applies the option `ignore`, which sees only the application's messages. If it throws, the message is traced. */
export function isIgnored(operation: Operation, ignore: Ignore): boolean {
  const { type, subject, message } = operation;
  if (type === 'store' || typeof subject !== 'string' || subject === '' || isInternalSubject(subject))
    return false;
  if (message && ignored.has(message)) return true;
  if (!safeExecute('run ignore', () => ask(ignore, operation))) return false;
  if (message && (type === 'process' || type === 'receive')) ignored.add(message);
  return true;
}

export function runHook(span: Span, operation: Operation, config: NatsInstrumentationConfig): void {
  const { type, subject, data, options, message } = operation;
  const name = type === 'send' ? 'publishHook' : type === 'process' ? 'processHook' : undefined;
  const hook = name && config[name];
  if (!hook) return;
  const info: NatsHookInfo = {
    subject,
    data,
    // A hook gets the client's own object, which the client takes quadratic time to parse. So it is parsed on demand.
    get headers() {
      return headersOf((type === 'send' ? options : message) ?? {});
    },
  };
  const result: unknown = safeExecute(`run ${name}`, () => hook(span, info));
  if (isPromise(result)) result.catch((error: unknown) => reportFault(`run ${name}`, error));
}
