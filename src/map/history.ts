// Undo and redo. A step lists cells with their other contents; swapping those in undoes it, and again redoes it.
import { EXPLORED_SHIFT } from './cell-bits';
import type { CellGrid } from './grid';

export const DEFAULT_HISTORY_BYTES = 64 * 2 ** 20;
/** A cell's index and its two words. */
const ENTRY_WORDS = 3;
/** About what the objects around a step's entries cost, so that many tiny steps are capped too. */
const STEP_OVERHEAD_BYTES = 256;

class Step {
  entries = new Int32Array(4 * ENTRY_WORDS);
  length = 0;
  /** A fog of war explores cells with no edit, so any other step leaves that bit as it finds it. */
  setsExplored = false;

  get bytes(): number {
    return this.entries.byteLength + STEP_OVERHEAD_BYTES;
  }

  swap(words: Int32Array, backwards: boolean, touch: (cellIndex: number) => void): void {
    const { entries, length } = this;
    for (let done = 0; done < length; done += ENTRY_WORDS) {
      const at = backwards ? length - ENTRY_WORDS - done : done;
      const cellIndex = entries[at];
      for (let word = 0; word < 2; word++) {
        const current = words[2 * cellIndex + word];
        const kept = word === 1 && !this.setsExplored ? 1 << EXPLORED_SHIFT : 0;
        words[2 * cellIndex + word] = (entries[at + 1 + word] & ~kept) | (current & kept);
        entries[at + 1 + word] = current;
      }
      touch(cellIndex);
    }
  }
}

export class History {
  readonly #done: Step[] = [];
  #undone: Step[] = [];
  #bytes = 0;
  /** The step being written: 'new' before its first entry, and 'lost' once it has outgrown the cap. */
  #open: Step | 'new' | 'lost' = 'new';

  constructor(
    private readonly grid: CellGrid,
    private readonly capBytes: number,
  ) {}

  get bytes(): number {
    return this.#bytes;
  }

  get canUndo(): boolean {
    return this.#done.length > 0;
  }

  get canRedo(): boolean {
    return this.#undone.length > 0;
  }

  /** What is recorded from here on is a step of its own. */
  startStep(): void {
    this.#open = 'new';
  }

  /** Notes a cell's contents, just before they change. */
  record(cellIndex: number, setsExplored: boolean): void {
    if (this.#open === 'new') this.#addStep();
    if (this.#open instanceof Step && this.#open.length === this.#open.entries.length) this.#grow(this.#open);
    const step = this.#open;
    if (!(step instanceof Step)) return;
    step.setsExplored ||= setsExplored;
    step.entries[step.length++] = cellIndex;
    step.entries[step.length++] = this.grid.words[2 * cellIndex];
    step.entries[step.length++] = this.grid.words[2 * cellIndex + 1];
  }

  undo(touch: (cellIndex: number) => void): boolean {
    return this.#move(this.#done, this.#undone, true, touch);
  }

  redo(touch: (cellIndex: number) => void): boolean {
    return this.#move(this.#undone, this.#done, false, touch);
  }

  #move(from: Step[], to: Step[], backwards: boolean, touch: (cellIndex: number) => void): boolean {
    const step = from.pop();
    if (!step) return false;
    step.swap(this.grid.words, backwards, touch);
    to.push(step);
    this.startStep();
    return true;
  }

  #addStep(): void {
    for (const step of this.#undone) this.#bytes -= step.bytes;
    this.#undone = [];
    this.#open = new Step();
    this.#done.push(this.#open);
    this.#reserve(this.#open.bytes);
  }

  #grow(step: Step): void {
    const room = Math.floor((this.capBytes - step.bytes) / (4 * ENTRY_WORDS)) * ENTRY_WORDS;
    const extra = Math.max(ENTRY_WORDS, Math.min(step.length, room));
    if (!this.#reserve(4 * extra)) return;
    const entries = new Int32Array(step.length + extra);
    entries.set(step.entries);
    step.entries = entries;
  }

  /** Forgets the oldest steps to make room. False if the open step alone does not fit, which empties the history. */
  #reserve(bytes: number): boolean {
    this.#bytes += bytes;
    while (this.#bytes > this.capBytes && this.#done.length > 1) this.#bytes -= this.#done.shift()!.bytes;
    if (this.#bytes <= this.capBytes) return true;
    this.#done.length = 0;
    this.#bytes = 0;
    this.#open = 'lost';
    return false;
  }
}
