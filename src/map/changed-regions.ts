import type { Region } from '../hex/coordinates';

/** Changes are boxed block by block, so that two far apart do not mark all that lies between. */
const BLOCK_SHIFT = 5;

interface Box {
  west: number;
  east: number;
  south: number;
  north: number;
}

/** Gathers changed cells into a few rectangles, none of which crosses the wrap seam. */
export class ChangedRegions {
  readonly #boxes = new Map<number, Box>();

  constructor(private readonly columns: number) {}

  get isEmpty(): boolean {
    return this.#boxes.size === 0;
  }

  add(cellIndex: number): void {
    const row = (cellIndex / this.columns) | 0;
    const column = cellIndex - row * this.columns;
    const block = ((row >> BLOCK_SHIFT) << 16) | (column >> BLOCK_SHIFT);
    const box = this.#boxes.get(block);
    if (!box) {
      this.#boxes.set(block, { west: column, east: column, south: row, north: row });
      return;
    }
    box.west = Math.min(box.west, column);
    box.east = Math.max(box.east, column);
    box.south = Math.min(box.south, row);
    box.north = Math.max(box.north, row);
  }

  /** The regions so far, which are then forgotten. */
  take(): Region[] {
    const regions = [...this.#boxes.values()].map(({ west, east, south, north }) => ({
      column: west,
      row: south,
      columns: east - west + 1,
      rows: north - south + 1,
    }));
    this.#boxes.clear();
    return regions;
  }
}
