import { getGlobal } from '@spanrail/core';
import { methodOf, replaceMethod } from '../core/replace-method.ts';
import { safeExecute } from '../core/safe-execute.ts';
import { telemetry } from '../core/telemetry.ts';
import { type ClientConnection, connectionOf } from './connection.ts';
import { expectMembers } from './members.ts';
import type { ClassAdapter, Method, Wrapper } from './wrapper.ts';

type AnyMethod = Method<unknown, unknown>;

/** One method of one class. `restore` is set while our wrapper is on it, or beneath someone else's. */
interface Patch {
  readonly prototype: object;
  readonly key: PropertyKey;
  readonly wrap: (original: AnyMethod) => AnyMethod;
  original?: unknown;
  restore?: () => boolean;
}

function patchesOf(prototype: object, { members, protocolOf, wrappers }: ClassAdapter): Patch[] {
  const hasMembers = members && expectMembers(members);
  return Reflect.ownKeys(wrappers).map((key) => {
    const wrapper = wrappers[key] as Wrapper<AnyMethod>;
    const wrap = (original: AnyMethod): AnyMethod =>
      function (...args) {
        const fits = telemetry.enabled && (!hasMembers || hasMembers(this));
        const connection = fits && protocolOf ? connectionOf(protocolOf(this as never)) : undefined;
        if (!fits || (protocolOf && !connection)) return original.apply(this, args);
        return wrapper(original, this, args, connection as ClientConnection);
      };
    return { prototype, key, wrap };
  });
}

/**
 * Patches every copy of every client class. `InstrumentationBase` remembers only the last exports
 * that it saw, and an ordinary install holds two copies of nats-core.
 */
export class Patcher {
  #adapters: Record<string, ClassAdapter> = {};
  readonly #kinds = new Map<object, string>();
  readonly #patches: Patch[] = [];

  /** Gives the adapter of each kind of class. The first copy of Spanrail to do so has its wrappers used. */
  define(adapters: Record<string, ClassAdapter>): void {
    this.#adapters = { ...adapters, ...this.#adapters };
  }

  /** Patches a class, given its prototype. Does nothing the second time. */
  register(kind: string, prototype: object): void {
    const adapter = this.#adapters[kind];
    if (!adapter || this.#kinds.has(prototype)) return;
    this.#kinds.set(prototype, kind);
    this.#patches.push(...patchesOf(prototype, adapter));
    if (kind === 'connection') this.register('connection-class', prototype.constructor);
    if (telemetry.enabled) this.apply();
  }

  /** Patches the class of an object, which no module hook may have seen. */
  registerClassOf(kind: string, instance: object | undefined): void {
    const prototype = instance && (Object.getPrototypeOf(instance) as object | null);
    if (prototype && prototype !== Object.prototype) this.register(kind, prototype);
  }

  has(kind: string): boolean {
    return [...this.#kinds.values()].includes(kind);
  }

  /** A wrapper that `restore` had to leave beneath someone else's works again, so it is not added twice. */
  apply(): void {
    for (const patch of this.#patches) {
      const { prototype, key, wrap } = patch;
      if (patch.restore && methodOf(prototype, key) !== patch.original) continue;
      patch.original = methodOf(prototype, key);
      patch.restore = safeExecute('patch the client', () => replaceMethod(prototype, key, wrap));
    }
  }

  restore(): void {
    for (const patch of this.#patches) if (patch.restore?.()) patch.restore = undefined;
  }
}

/** The process has one set of patches, however many instances there are. */
export const patcher: Patcher = getGlobal('nats.v3.patcher', () => new Patcher());
