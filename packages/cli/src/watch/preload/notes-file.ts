import { appendFileSync } from 'node:fs';
import { apiGlobals } from '@spanrail/core';
import type { Permission, PermissionNote } from './notes.ts';

const MAX_NOTES = 5000;

interface Resource {
  getRawAttributes?(): [key: string, value: unknown][];
}

/** Where the providers of SDK 2 and 3 keep their resource. The API has no way to ask for it. */
interface Provider {
  getDelegate?(): Provider;
  readonly _resource?: Resource;
  readonly _sharedState?: { readonly resource?: Resource };
}

function serviceName(): string {
  const { trace, metrics, logs } = apiGlobals();
  for (const registered of [trace, metrics, logs] as (Provider | undefined)[]) {
    const provider = registered?.getDelegate?.() ?? registered;
    const attributes = (provider?._resource ?? provider?._sharedState?.resource)?.getRawAttributes?.();
    const name = attributes?.find(([key, value]) => key === 'service.name' && typeof value === 'string');
    if (name) return name[1] as string;
  }
  return process.env['OTEL_SERVICE_NAME'] || 'unknown_service';
}

/** Tells `spanrail watch` of each permission once, and at once, so that a process which is killed loses none. */
export class NotesFile {
  readonly #file: string;
  readonly #noted = new Set<string>();

  constructor(file: string) {
    this.#file = file;
  }

  add(permission: Permission): void {
    const key = JSON.stringify(permission);
    if (this.#noted.has(key) || this.#noted.size > MAX_NOTES) return;
    this.#noted.add(key);
    const what = this.#noted.size > MAX_NOTES ? ({ type: 'overflow' } as const) : permission;
    const note: PermissionNote = { service: serviceName(), ...what };
    appendFileSync(this.#file, `${JSON.stringify(note)}\n`);
  }
}
