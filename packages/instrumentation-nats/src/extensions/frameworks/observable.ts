import type { OnComplete } from '@spanrail/core';

// The parts of RxJS 7 that are used here. Importing it would load a copy that may not be the application's.

interface Observer {
  next(value: unknown): void;
  error(error: unknown): void;
  complete(): void;
}

interface Subscriber extends Observer {
  add(teardown: () => void): void;
}

export interface Observable {
  lift(operator: (this: Subscriber, source: Observable) => unknown): Observable;
  subscribe(observer: Observer): unknown;
}

export function isObservable(value: unknown): value is Observable {
  const { lift, subscribe } = (value ?? {}) as Partial<Observable>;
  return typeof lift === 'function' && typeof subscribe === 'function';
}

/** Mirrors `source`. `begin` runs for each subscriber, and its result once: on an error, the end or unsubscribing. */
export function observeSubscriptions(source: Observable, begin: () => OnComplete): Observable {
  return source.lift(function () {
    let pending: OnComplete | undefined = begin();
    const end: OnComplete = (failure) => {
      const onComplete = pending;
      pending = undefined;
      onComplete?.(failure);
    };
    this.add(() => end());
    return source.subscribe({
      next: (value) => this.next(value),
      error: (error) => {
        end({ error });
        this.error(error);
      },
      complete: () => this.complete(),
    });
  });
}
