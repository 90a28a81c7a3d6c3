// Keeps the patches of Spanrail 0.1 and 0.2 off the clients, or each span would be made twice.
// As it loads, each of them stores a `telemetry` and then a `patcher` under global symbols.

import { context } from '@opentelemetry/api';
import { getGlobal } from '@spanrail/core';
import { safeExecute } from '../../core/safe-execute.ts';
import { hasTracedCallback } from '../receive.ts';
import type { ClientMessage } from '../types.ts';

interface OlderTelemetry {
  readonly enabled: boolean;
  begin(operation: { type: string; message: ClientMessage }): unknown;
}

interface OlderPatcher {
  apply(): void;
  restore(): void;
}

type Resume = () => void;

const PREFIXES = ['spanrail.nats', 'spanrail.nats.v2'];

/** 0.2 would warn that it does not trace the connections which this copy traces. */
const UNTRACED_CONNECTIONS = Symbol.for('spanrail.nats.untraced-connections');

const slots = globalThis as Record<symbol, unknown>;

function suspend(telemetry: OlderTelemetry, patcher: OlderPatcher): Resume {
  const { begin } = telemetry;
  const { apply } = patcher;
  patcher.restore();
  patcher.apply = () => {};
  (slots[UNTRACED_CONNECTIONS] as { stopForGood(): void } | undefined)?.stopForGood();
  // Handlers that it has wrapped stay wrapped. It goes on tracing those that this copy does not.
  telemetry.begin = (operation) => {
    if (operation.type !== 'process') return undefined;
    if (!hasTracedCallback(operation.message)) return begin.call(telemetry, operation);
    const run = (call: () => unknown): unknown => call();
    return { context: context.active(), run, watch: run, end() {} };
  };
  return () => {
    telemetry.begin = begin;
    patcher.apply = apply;
    if (telemetry.enabled) patcher.apply();
  };
}

function suspendOnceLoaded(prefix: string): Resume {
  const key = Symbol.for(`${prefix}.patcher`);
  const suspendNow = (): Resume =>
    suspend(slots[Symbol.for(`${prefix}.telemetry`)] as OlderTelemetry, slots[key] as OlderPatcher);
  if (slots[key]) return suspendNow();
  let resume: Resume = () => delete slots[key];
  const set = (value: unknown): void => {
    Object.defineProperty(slots, key, { value, writable: true });
    resume = suspendNow();
  };
  Object.defineProperty(slots, key, { configurable: true, set });
  return () => resume();
}

/** What undoes each suspension. Copies of this version share it, since either may be the last to be disabled. */
const resumes = getGlobal('nats.v3.suspended', (): Resume[] => []);

/** Suspends the older copies, also those that load later. */
export function suspendOlderCopies(): void {
  if (resumes.length === 0)
    safeExecute('suspend an older Spanrail', () => resumes.push(...PREFIXES.map(suspendOnceLoaded)));
}

export function resumeOlderCopies(): void {
  for (const resume of resumes.splice(0)) resume();
}
