// Per-cell working memory whose size follows the area visited, not the map.
import { MAX_SIDE } from '../map/grid';

const PAGE_SHIFT = 4;
const PAGE_MASK = (1 << PAGE_SHIFT) - 1;
const NODE_SHIFT = 2 * PAGE_SHIFT;
const PAGES_ACROSS = MAX_SIDE >> PAGE_SHIFT;
const FIRST_PAGES = 64;
/** Memory beyond this many pages (2.4 MB) is let go when the table is cleared. */
const KEPT_PAGES = 1024;

/** A longer copy of an array. */
export function doubled<Items extends Uint8Array | Int32Array | Float64Array>(items: Items): Items {
  const longer = new (items.constructor as new (length: number) => Items)(2 * items.length);
  longer.set(items);
  return longer;
}

/** Gives each cell that is asked for a node, in pages of 16×16 cells. `nodeAt` may replace `marks` and `costs`. */
export class NodeTable {
  /** 0 until the user writes it. */
  marks = new Uint8Array(FIRST_PAGES << NODE_SHIFT);
  /** Meaningless until the user writes it. */
  costs = new Float64Array(FIRST_PAGES << NODE_SHIFT);

  /** For each tile of the largest map, its page plus one, or 0. */
  readonly #pageOfTile = new Int32Array(PAGES_ACROSS * PAGES_ACROSS);
  #tileOfPage = new Int32Array(FIRST_PAGES);
  #pageCount = 0;

  nodeAt(column: number, row: number): number {
    const tile = (row >> PAGE_SHIFT) * PAGES_ACROSS + (column >> PAGE_SHIFT);
    const page = (this.#pageOfTile[tile] || this.#addPage(tile)) - 1;
    return (page << NODE_SHIFT) | ((row & PAGE_MASK) << PAGE_SHIFT) | (column & PAGE_MASK);
  }

  columnOf(node: number): number {
    return ((this.#tileOfPage[node >> NODE_SHIFT] % PAGES_ACROSS) << PAGE_SHIFT) | (node & PAGE_MASK);
  }

  rowOf(node: number): number {
    return ((this.#tileOfPage[node >> NODE_SHIFT] / PAGES_ACROSS) << PAGE_SHIFT) | ((node >> PAGE_SHIFT) & PAGE_MASK);
  }

  clear(): void {
    for (let page = 0; page < this.#pageCount; page++) this.#pageOfTile[this.#tileOfPage[page]] = 0;
    if (this.#tileOfPage.length > KEPT_PAGES) {
      this.#tileOfPage = new Int32Array(KEPT_PAGES);
      this.marks = new Uint8Array(KEPT_PAGES << NODE_SHIFT);
      this.costs = new Float64Array(KEPT_PAGES << NODE_SHIFT);
    } else this.marks.fill(0, 0, this.#pageCount << NODE_SHIFT);
    this.#pageCount = 0;
  }

  #addPage(tile: number): number {
    if (this.#pageCount === this.#tileOfPage.length) {
      this.#tileOfPage = doubled(this.#tileOfPage);
      this.marks = doubled(this.marks);
      this.costs = doubled(this.costs);
    }
    this.#tileOfPage[this.#pageCount++] = tile;
    return (this.#pageOfTile[tile] = this.#pageCount);
  }
}
