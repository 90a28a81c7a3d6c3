export interface Link {
  /** Takes the value out of its list. A second call does nothing. */
  remove(): void;
}

class Node<Value> implements Link {
  readonly value: Value;
  previous: Node<Value> = this;
  next: Node<Value> = this;

  constructor(value: Value) {
    this.value = value;
  }

  remove(): void {
    this.previous.next = this.next;
    this.next.previous = this.previous;
    this.previous = this.next = this;
  }
}

/** Holds values that come and go with each message. A Set would hash them, and keep rebuilding its table. */
export class LinkedList<Value> {
  readonly #head = new Node(undefined as Value);

  add(value: Value): Link {
    const node = new Node(value);
    node.previous = this.#head.previous;
    node.next = this.#head;
    node.previous.next = node.next.previous = node;
    return node;
  }

  /** Returns a copy, from the oldest value to the newest, so that the caller may remove values as it goes. */
  values(): Value[] {
    const values: Value[] = [];
    for (let node = this.#head.next; node !== this.#head; node = node.next) values.push(node.value);
    return values;
  }
}
