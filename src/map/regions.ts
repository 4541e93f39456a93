// Cells in bulk: row by row, each as its two words in little-endian order.
import { checkInteger, checkObject, refuse } from '../core/check';
import type { Region } from '../hex/coordinates';
import { COVER_BITS, FORM_BITS } from './cell-bits';
import { checkPosition } from './edits';
import { CELL_BYTES, type CellGrid } from './grid';

/** A region with its cells, as `HexMap.readRegion` gives them. */
export interface RegionBytes extends Region {
  /** Its cells, packed. Store them as they are. */
  bytes: Uint8Array;
}

/** The index of the region's first cell. The whole region must be on the map. */
function checkRegion(grid: CellGrid, region: Region): number {
  const cellIndex = checkPosition(grid, region, 'The region');
  checkInteger("The region's columns", region.columns, 1, grid.columns - region.column);
  checkInteger("The region's rows", region.rows, 1, grid.rows - region.row);
  return cellIndex;
}

export function readRegion(grid: CellGrid, region: Region): Uint8Array<ArrayBuffer> {
  const first = checkRegion(grid, region);
  const words = new Int32Array(2 * region.columns * region.rows);
  for (let row = 0; row < region.rows; row++) {
    const start = 2 * (first + row * grid.columns);
    words.set(grid.words.subarray(start, start + 2 * region.columns), 2 * row * region.columns);
  }
  return new Uint8Array(words.buffer);
}

export function writeRegion(grid: CellGrid, region: RegionBytes): void {
  checkObject('A region', region);
  const first = checkRegion(grid, region);
  const { columns, rows, bytes } = region;
  if (!(bytes instanceof Uint8Array)) refuse("The region's bytes", 'a Uint8Array', bytes);
  const byteLength = columns * rows * CELL_BYTES;
  if (bytes.length !== byteLength) refuse("The length of the region's bytes", String(byteLength), bytes.length);
  const source = new DataView(bytes.buffer, bytes.byteOffset, byteLength);
  for (let row = 0, byteOffset = 0; row < rows; row++) {
    const start = first + row * grid.columns;
    for (let cellIndex = start; cellIndex < start + columns; cellIndex++, byteOffset += CELL_BYTES) {
      grid.words[2 * cellIndex] = source.getInt32(byteOffset, true) & FORM_BITS;
      grid.words[2 * cellIndex + 1] = source.getInt32(byteOffset + 4, true) & COVER_BITS;
    }
  }
}
