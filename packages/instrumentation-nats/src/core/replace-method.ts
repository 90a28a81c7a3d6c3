/** Returns the method, or the getter if `key` names one. */
export function methodOf(target: object, key: PropertyKey): unknown {
  return Object.getOwnPropertyDescriptor(target, key)?.get ?? Reflect.get(target, key);
}

/**
 * Replaces a method or an own getter as a class would define it, and returns the function that puts it back.
 * That function returns false, and does nothing, if other code has put a wrapper around the replacement.
 */
export function replaceMethod<Method>(
  target: object,
  key: PropertyKey,
  wrap: (original: Method) => Method,
): () => boolean {
  const own = Object.getOwnPropertyDescriptor(target, key);
  const original = methodOf(target, key);
  if (typeof original !== 'function') return () => true;

  const value = wrap(original as Method);
  Object.defineProperties(value, { name: { value: original.name }, length: { value: original.length } });
  Object.defineProperty(
    target,
    key,
    own?.get ? { get: value as () => unknown } : { value, writable: true, configurable: true },
  );

  return () => {
    const current = methodOf(target, key);
    if (current !== value) return current === original;
    return own ? Reflect.defineProperty(target, key, own) : Reflect.deleteProperty(target, key);
  };
}

/** Calls `listener` with the first argument, before each call to one of the object's `methods`. */
export function beforeCalls(target: object, methods: string[], listener: (argument: unknown) => void): void {
  const wrap = (method: (...args: unknown[]) => unknown) =>
    function (this: unknown, ...args: unknown[]) {
      listener(args[0]);
      return method.apply(this, args);
    };
  for (const method of methods) replaceMethod(target, method, wrap);
}

/** Passes each iterator of `source` to `patch`. Its class is left alone, since the clients use that for their own queues. */
export function wrapIterators<Item>(
  source: AsyncIterable<Item>,
  patch: (it: AsyncIterator<Item>) => void,
): void {
  const wrap = (iterate: () => AsyncIterator<Item>) =>
    function (this: unknown) {
      const iterator = iterate.call(this);
      patch(iterator);
      return iterator;
    };
  replaceMethod(source, Symbol.asyncIterator, wrap);
}
