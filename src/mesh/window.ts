import { cellIndexAt } from '../hex/coordinates';
import type { CellGrid } from '../map/grid';
import { ABSENT_BIT, WINDOW_SIDE } from './format';

export const WINDOW_WORDS = WINDOW_SIDE * WINDOW_SIDE * 2;

/** Copies the window of the chunk whose first cell is (column, row) into `out`, which holds WINDOW_WORDS. */
export function readWindow(grid: CellGrid, column: number, row: number, out: Int32Array): void {
  const { words, columns, rows } = grid;
  const isClearOfSides = column > 0 && column + WINDOW_SIDE - 1 <= columns;
  let to = 0;
  for (let mapRow = row - 1; mapRow < row - 1 + WINDOW_SIDE; mapRow++) {
    if (isClearOfSides && mapRow >= 0 && mapRow < rows) {
      let from = 2 * (mapRow * columns + column - 1);
      for (const end = to + 2 * WINDOW_SIDE; to < end;) out[to++] = words[from++];
      continue;
    }
    for (let mapColumn = column - 1; mapColumn < column - 1 + WINDOW_SIDE; mapColumn++) {
      // A partial chunk's ring is the column after the map's last; nothing lies beyond that, even if the map wraps.
      const cellIndex = mapColumn > columns ? -1 : cellIndexAt(grid, mapColumn, mapRow);
      out[to++] = cellIndex < 0 ? ABSENT_BIT : words[2 * cellIndex];
      out[to++] = cellIndex < 0 ? 0 : words[2 * cellIndex + 1];
    }
  }
}
