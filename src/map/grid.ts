import { checkBoolean, checkInteger, checkObject } from '../core/check';
import { HexscapeError } from '../core/error';
import type { MapShape } from '../hex/coordinates';

export const MAX_SIDE = 8192;
/** With fewer columns, a cell would be its own neighbour, or another's on two sides. */
const MIN_WRAP_COLUMNS = 3;
export const CELL_BYTES = 8;

/** A map's cells as plain data, fit to post to a worker. Cell i's form word is `words[2 * i]`; its cover word follows. */
export interface CellGrid extends MapShape {
  readonly words: Int32Array;
}

export function checkShape(size: { columns: number; rows: number; wrap?: boolean }): MapShape {
  checkObject('The size', size);
  const columns = checkInteger('columns', size.columns, 1, MAX_SIDE);
  const rows = checkInteger('rows', size.rows, 1, MAX_SIDE);
  const wrap = size.wrap === undefined ? false : checkBoolean('wrap', size.wrap);
  if (wrap) checkInteger('columns, on a wrapping map,', columns, MIN_WRAP_COLUMNS, MAX_SIDE);
  return { columns, rows, wrap };
}

/** A page that is not cross-origin isolated may have the class, yet cannot post it. */
export function canShareMemory(): boolean {
  return typeof SharedArrayBuffer === 'function' && globalThis.crossOriginIsolated !== false;
}

/** Zeroed memory that workers can share, where the platform allows it. */
export function allocateShared(byteLength: number): ArrayBufferLike {
  try {
    return canShareMemory() ? new SharedArrayBuffer(byteLength) : new ArrayBuffer(byteLength);
  } catch (cause) {
    const mebibytes = Math.ceil(byteLength / 2 ** 20);
    throw new HexscapeError('out-of-memory', `There is no room for ${mebibytes} MiB of cells. Use a smaller map.`, {
      cause,
    });
  }
}

export function createGrid(size: { columns: number; rows: number; wrap?: boolean }): CellGrid {
  const shape = checkShape(size);
  return { ...shape, words: new Int32Array(allocateShared(shape.columns * shape.rows * CELL_BYTES)) };
}
