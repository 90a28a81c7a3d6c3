/** A Map of at most `max` entries. When it is full, a new key takes the place of the oldest. */
export class BoundedMap<Key, Value> extends Map<Key, Value> {
  readonly #max: number;

  constructor(max: number) {
    super();
    this.#max = max;
  }

  override set(key: Key, value: Value): this {
    if (this.size >= this.#max && !this.has(key)) this.delete(this.keys().next().value as Key);
    return super.set(key, value);
  }

  /** Sets an entry and makes it the newest, so that an entry which is in use is not dropped. */
  renew(key: Key, value: Value): void {
    this.delete(key);
    this.set(key, value);
  }
}
