import type { ClientPackage } from '../../client/discovery/packages.ts';
import type { ClassAdapter } from '../../client/wrapper.ts';

/** A framework that runs on a NATS client. It is found, checked and patched as a client package is. */
export interface Framework extends ClientPackage {
  isFramework: true;
  /** The adapter of each kind of class that `files` names. */
  adapters: Record<string, ClassAdapter>;
}
