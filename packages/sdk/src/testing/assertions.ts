import { AssertionError } from 'node:assert';
import { scheduler } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';
import type { Attributes } from '@opentelemetry/api';
import type { ReadableSpan } from '@opentelemetry/sdk-trace';
import { printable, rejectUnknownKeys } from '@spanrail/core';
import { formatViolation, type Violation } from '@spanrail/rules/report';
import { isUnused, type CapturedSeries } from './series-reader.ts';

export interface ExpectedMetric {
  /** Attributes that a series must have. It may have others too. */
  readonly attributes?: Attributes;
  /** The total of the series that match. */
  readonly value?: number;
  /** How many values those series of a histogram have had. */
  readonly count?: number;
}

interface Named {
  readonly name: string;
  readonly attributes: Attributes;
}

const MAX_LINES = 30;

/** This is below the 5 seconds after which Jest and Vitest end a test, with a message that says less. */
const SPAN_WAIT_MS = 4000;
const POLL_MS = 5;

/** The fake timers of Jest and Vitest leave the scheduler alone. Those of `node:test` replace it, but only after this import. */
const wait = scheduler.wait.bind(scheduler);

function fail(headline: string, lines: string[]): never {
  const more = lines.length > MAX_LINES ? [`and ${lines.length - MAX_LINES} more`] : [];
  throw new AssertionError({ message: [headline, ...lines.slice(0, MAX_LINES), ...more].join('\n  ') });
}

function describe({ name, attributes, value, count }: ExpectedMetric & { name: string }): string {
  const parts = [
    name,
    attributes && Object.keys(attributes).length > 0 && JSON.stringify(attributes),
    value !== undefined && `= ${value}`,
    count !== undefined && `(count ${count})`,
  ];
  return printable(parts.filter(Boolean).join(' '), 600);
}

function matching<Item extends Named>(items: Item[], name: string, attributes: Attributes = {}): Item[] {
  const wanted = Object.entries(attributes);
  return items.filter(
    (item) =>
      item.name === name && wanted.every(([key, value]) => isDeepStrictEqual(item.attributes[key], value)),
  );
}

/** Shows what has that name if anything does, and otherwise everything. */
function missing(expected: string, name: string, items: Named[]): never {
  const namesakes = matching(items, name);
  const lines = [...new Set((namesakes.length > 0 ? namesakes : items).map(describe))];
  fail(`Expected ${expected}. ${lines.length > 0 ? 'Recorded instead:' : 'None was recorded.'}`, lines);
}

export function assertSpan(spans: ReadableSpan[], name: string, attributes?: Attributes): ReadableSpan {
  return (
    matching(spans, name, attributes)[0] ?? missing(`the span ${describe({ name, attributes })}`, name, spans)
  );
}

/** It polls, because the spans may be held by another version of Spanrail, which announces none. */
export async function waitForSpan(
  spans: () => ReadableSpan[],
  name: string,
  attributes?: Attributes,
): Promise<ReadableSpan> {
  const done = new AbortController();
  wait(SPAN_WAIT_MS, { signal: done.signal }).then(
    () => done.abort(),
    () => {},
  );
  try {
    while (!done.signal.aborted && matching(spans(), name, attributes).length === 0) await wait(POLL_MS);
  } finally {
    done.abort();
  }
  return assertSpan(spans(), name, attributes);
}

export function assertMetric(all: CapturedSeries[], name: string, expected: ExpectedMetric = {}): void {
  // Attributes passed in the place of this object would otherwise assert nothing.
  rejectUnknownKeys(expected, ['attributes', 'value', 'count'], 'assertMetric');
  const found = matching(all, name, expected.attributes).filter(
    (series) => expected.value === 0 || !isUnused(series),
  );
  const agrees = (field: 'value' | 'count'): boolean => {
    const wanted = expected[field];
    const total = found.reduce((sum, series) => sum + (series[field] ?? 0), 0);
    // Sums of fractions differ in their last digits with the order of adding.
    return wanted === undefined || Math.abs(total - wanted) <= Math.abs(wanted) * 1e-12;
  };
  if (found.length > 0 && agrees('value') && agrees('count')) return;
  missing(`the metric ${describe({ name, ...expected })}`, name, all);
}

export function assertNoViolations(found: Violation[]): void {
  const violations = found.filter(({ thirdParty }) => !thirdParty);
  if (violations.length === 0) return;
  fail(
    'Expected no violations. The guard found:',
    violations.map((violation) => formatViolation(violation).replace('\n', '\n  ')),
  );
}
