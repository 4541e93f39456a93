// All the edits from a press to its release, as one undo step.
import type { Cell, Edit, HexMap, Position } from 'hexscape';
import { indexOf } from '../maps/geometry';
import type { Paint } from './brush';
import { LinkMemory } from './links';

export class Stroke {
  #hasChanged = false;
  readonly #reshaped = new Set<number>();
  readonly #links: LinkMemory;

  /** `refuse` is told why something was not done. */
  constructor(
    readonly map: HexMap,
    readonly refuse: (reason: string) => void,
  ) {
    this.#links = new LinkMemory(map);
  }

  get hasChanged(): boolean {
    return this.#hasChanged;
  }

  /** The rules may refuse `optional` edits in silence. */
  apply(edits: readonly Edit[], optional: readonly Edit[] = []): void {
    const { changed, refused } = this.map.apply([...edits, ...optional], { merge: this.#hasChanged });
    this.#hasChanged ||= changed;
    const silent = new Set(optional);
    const reason = refused.findLast(({ edit }) => !silent.has(edit))?.reason;
    if (reason) this.refuse(reason);
  }

  /** Gives each cell its own fields, once in a stroke. All are read before any is written. */
  reshape(positions: readonly Position[], fieldsOf: (cell: Cell, position: Position) => Partial<Paint>): void {
    const fresh: Position[] = [];
    const edits: Edit[] = [];
    for (const position of positions) {
      const cellIndex = indexOf(this.map, position);
      if (this.#reshaped.has(cellIndex)) continue;
      this.#reshaped.add(cellIndex);
      const cell = this.map.cell(position);
      this.#links.remember(position, cell);
      fresh.push(position);
      edits.push({ type: 'set', column: position.column, row: position.row, ...fieldsOf(cell, position) });
    }
    this.apply(edits, this.#links.editsAround(fresh));
  }
}
