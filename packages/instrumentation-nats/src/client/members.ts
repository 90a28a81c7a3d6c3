import { printable, warnOnce } from '@spanrail/core';

function hasPath(instance: object, path: string): boolean {
  let value: unknown = instance;
  return path.split('.').every((key) => {
    if (Object(value) !== value || !(key in (value as object))) return false;
    // A getter is not called, since it may be patched, or have an effect.
    value = Object.getOwnPropertyDescriptor(value, key)?.value;
    return true;
  });
}

/**
 * Returns a test of whether an object's class has the private members that the adapter needs, such as `nc.protocol`.
 * A minor release of a client may rename any of them. Only the first object of each class is examined.
 */
export function expectMembers(paths: readonly string[]): (instance: unknown) => boolean {
  const verdicts = new WeakMap<object, boolean>([[Object.prototype, false]]);
  return (instance) => {
    const prototype = Object(instance) === instance && (Object.getPrototypeOf(instance) as object | null);
    if (!prototype) return false;
    let verdict = verdicts.get(prototype);
    if (verdict !== undefined) return verdict;
    const missing = paths.find((path) => !hasPath(instance as object, path));
    verdicts.set(prototype, (verdict = missing === undefined));
    if (missing) {
      warnOnce(
        'nats.members',
        `the NATS client's class ${printable(prototype.constructor.name)} has no member "${missing}", so calls that need it are not traced. ` +
          'The application is not affected. Update Spanrail, or go back to the previous version of the client.',
      );
    }
    return verdict;
  };
}
