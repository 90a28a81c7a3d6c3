import {
  type Context,
  propagation,
  ROOT_CONTEXT,
  type TextMapGetter,
  type TextMapSetter,
} from '@opentelemetry/api';
import { printable, warnOnce } from '@spanrail/core';
import { type Headers, headerValues, isHeaderName, RENAMED_TRACEPARENT } from './headers.ts';
import { reportFault } from './safe-execute.ts';

/** The propagators' fields, by their lowercase names. */
export type TraceHeaders = Map<string, string>;

/** W3C's limit for baggage, the largest standard field. Longer values are not parsed. */
const MAX_VALUE_LENGTH = 8192;

/**
 * NATS headers may hold any text, and HTTP headers may not. A propagator passes some of what it read on verbatim,
 * such as a baggage entry's properties, which would make the handler's own `fetch` throw.
 */
function asAscii(value: string): string {
  if (!/[^\t -~]/.test(value)) return value;
  return value.replace(/[^\t -~]+/g, (run) => encodeURIComponent(run.toWellFormed()));
}

/** Repeated fields are one list, as W3C Baggage allows and W3C Trace Context requires of `tracestate`. */
function readList(headers: Headers, name: string): string | string[] | undefined {
  const values = headerValues(headers, name);
  if (values.reduce((sum, value) => sum + value.length, 0) > MAX_VALUE_LENGTH) return undefined;
  return values.length > 1 ? values.map(asAscii) : values[0] && asAscii(values[0]);
}

/** Values that disagree name no parent (`test_traceparent_duplicated` in W3C Trace Context's test suite). */
function readTraceparent(headers: Headers): string | undefined {
  let values = headerValues(headers, 'traceparent');
  if (values.length === 0) values = headerValues(headers, RENAMED_TRACEPARENT);
  const [first] = values;
  if (!first || first.length > MAX_VALUE_LENGTH) return undefined;
  return values.every((value) => value === first) ? asAscii(first) : undefined;
}

const getter: TextMapGetter<Headers> = {
  keys: (headers) => [...new Set(Array.from(headers, ([key]) => key.toLowerCase()))],
  get(headers, key) {
    const name = key.toLowerCase();
    return name === 'traceparent' ? readTraceparent(headers) : readList(headers, name);
  },
};

const setter: TextMapSetter<TraceHeaders> = {
  set(fields, key, value) {
    if (isHeaderName(key) && !/[\r\n]/.test(value)) fields.set(key.toLowerCase(), value);
    else
      warnOnce(
        'nats.header',
        `the propagator's field "${printable(key)}" is not a valid NATS header, so it is not sent.`,
      );
  },
};

/** Adds what the headers hold to `base`. */
export function extractContext(headers: Headers | undefined, base: Context = ROOT_CONTEXT): Context {
  try {
    return headers ? propagation.extract(base, headers, getter) : base;
  } catch (error) {
    reportFault('read trace headers', error);
    return base;
  }
}

export function injectContext(context: Context): TraceHeaders {
  const fields: TraceHeaders = new Map();
  propagation.inject(context, fields, setter);
  return fields;
}
