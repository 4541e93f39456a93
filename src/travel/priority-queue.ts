import { doubled } from './node-table';

const FIRST_CAPACITY = 256;

/** A binary heap of integers. The lowest priority leaves first and, among equals, the newest. */
export class PriorityQueue {
  size = 0;
  #priorities = new Float64Array(FIRST_CAPACITY);
  #tickets = new Int32Array(FIRST_CAPACITY);
  #items = new Int32Array(FIRST_CAPACITY);
  #nextTicket = 0;

  clear(): void {
    this.size = this.#nextTicket = 0;
  }

  push(item: number, priority: number): void {
    if (this.size === this.#items.length) {
      this.#priorities = doubled(this.#priorities);
      this.#tickets = doubled(this.#tickets);
      this.#items = doubled(this.#items);
    }
    let slot = this.size++;
    while (slot > 0 && this.#priorities[(slot - 1) >> 1] >= priority) {
      this.#move((slot - 1) >> 1, slot);
      slot = (slot - 1) >> 1;
    }
    this.#priorities[slot] = priority;
    this.#tickets[slot] = this.#nextTicket++;
    this.#items[slot] = item;
  }

  /** The queue must not be empty. */
  pop(): number {
    const first = this.#items[0];
    const last = --this.size;
    let slot = 0;
    for (let child = 1; child < last; child = 2 * slot + 1) {
      if (child + 1 < last && this.#precedes(child + 1, child)) child++;
      if (this.#precedes(last, child)) break;
      this.#move(child, slot);
      slot = child;
    }
    this.#move(last, slot);
    return first;
  }

  #precedes(slot: number, other: number): boolean {
    const difference = this.#priorities[slot] - this.#priorities[other];
    return difference < 0 || (difference === 0 && this.#tickets[slot] > this.#tickets[other]);
  }

  #move(from: number, to: number): void {
    this.#priorities[to] = this.#priorities[from];
    this.#tickets[to] = this.#tickets[from];
    this.#items[to] = this.#items[from];
  }
}
