import { checkInteger, checkObject, refuse } from '../core/check';
import { modulo } from '../core/math';
import type { MapShape, Position, Region } from '../hex/coordinates';
import { CHUNK_SIDE } from '../mesh/format';

function checkRegion(shape: MapShape, region: Region): void {
  checkObject('A region', region);
  checkInteger('region.column', region.column, 0, shape.columns - 1);
  checkInteger('region.row', region.row, 0, shape.rows - 1);
  checkInteger('region.columns', region.columns, 1, shape.columns - region.column);
  checkInteger('region.rows', region.rows, 1, shape.rows - region.row);
}

/** The chunks along one axis that hold the cells from `first`, or a cell next to one of them. */
function chunksAlong(first: number, count: number, size: number, wraps: boolean): Set<number> {
  const chunks = new Set<number>();
  for (let cell = first - 1; cell <= first + count; cell++) {
    if (wraps || (cell >= 0 && cell < size)) chunks.add(Math.floor(modulo(cell, size) / CHUNK_SIDE));
  }
  return chunks;
}

function* positionsOf(chunkIndices: Iterable<number>, chunksPerRow: number): Generator<Position> {
  for (const chunkIndex of chunkIndices) {
    yield { column: (chunkIndex % chunksPerRow) * CHUNK_SIDE, row: Math.floor(chunkIndex / chunksPerRow) * CHUNK_SIDE };
  }
}

export function chunkCountOf({ columns, rows }: MapShape): number {
  return Math.ceil(columns / CHUNK_SIDE) * Math.ceil(rows / CHUNK_SIDE);
}

/** The first cells of the chunks whose meshes depend on `regions`, or of all chunks; row by row from the south. */
export function chunksOf(shape: MapShape, regions?: readonly Region[]): Generator<Position> {
  const chunksPerRow = Math.ceil(shape.columns / CHUNK_SIDE);
  if (regions === undefined) {
    return positionsOf(new Array(chunkCountOf(shape)).keys(), chunksPerRow);
  }
  if (!Array.isArray(regions)) refuse('regions', 'an array of regions', regions);
  const chunkIndices = new Set<number>();
  for (const region of regions) {
    checkRegion(shape, region);
    const chunkColumns = chunksAlong(region.column, region.columns, shape.columns, shape.wrap);
    for (const chunkRow of chunksAlong(region.row, region.rows, shape.rows, false)) {
      for (const chunkColumn of chunkColumns) chunkIndices.add(chunkRow * chunksPerRow + chunkColumn);
    }
  }
  return positionsOf(Int32Array.from(chunkIndices).sort(), chunksPerRow);
}

/** The next `count` items, or as many as are left. */
export function take<Item>(items: Iterator<Item>, count: number): Item[] {
  const taken: Item[] = [];
  for (let next; taken.length < count && !(next = items.next()).done;) taken.push(next.value);
  return taken;
}
