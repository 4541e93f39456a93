import { checkInteger } from '../core/check';
import { type Position, hexDistance, neighborIndex, positionOf } from '../hex/coordinates';
import { elevationOf, waterLevelOf } from '../map/cell-bits';
import { checkPosition } from '../map/edits';
import type { CellGrid } from '../map/grid';
import { type HexMap, gridOf } from '../map/hex-map';
import { NodeTable, doubled } from './node-table';

let scratch: { nodes: NodeTable; seen: Int32Array } | undefined;

/** The height of what one sees of a cell: its ground, or the water above it. */
export function viewElevationOf(form: number): number {
  return Math.max(elevationOf(form), waterLevelOf(form));
}

/** The indexes of the cells seen from one, nearest first. The array is valid until the next call. */
export function sightFrom(grid: CellGrid, viewerIndex: number, range: number): Int32Array {
  const { columns, words } = grid;
  const viewerColumn = viewerIndex % columns;
  const viewerRow = (viewerIndex / columns) | 0;
  const reach = range + viewElevationOf(words[2 * viewerIndex]);

  scratch ??= { nodes: new NodeTable(), seen: new Int32Array(256) };
  const { nodes } = scratch;
  nodes.clear();
  scratch.seen[0] = viewerIndex;
  let count = 1;
  for (let place = 0, steps = 1; place < count; steps++) {
    for (const ringEnd = count; place < ringEnd; place++) {
      for (let direction = 0; direction < 6; direction++) {
        const cellIndex = neighborIndex(grid, scratch.seen[place], direction);
        if (cellIndex < 0 || steps + viewElevationOf(words[2 * cellIndex]) > reach) continue;
        const column = cellIndex % columns;
        const row = (cellIndex / columns) | 0;
        // Sight takes no detours.
        if (hexDistance(grid, viewerColumn, viewerRow, column, row) !== steps) continue;
        const node = nodes.nodeAt(column, row);
        if (nodes.marks[node]) continue;
        nodes.marks[node] = 1;
        if (count === scratch.seen.length) scratch.seen = doubled(scratch.seen);
        scratch.seen[count++] = cellIndex;
      }
    }
  }
  return scratch.seen.subarray(0, count);
}

/**
 * The cells seen from one, nearest first. Sight reaches `range` steps over level ground, one more for each level
 * that a cell lies below the viewer and one less for each above, and never passes through a cell that it cannot see.
 */
export function visibleCells(map: HexMap, from: Position, range: number): Position[] {
  const grid = gridOf(map);
  const seen = sightFrom(grid, checkPosition(grid, from, 'from'), checkInteger('range', range, 0, Infinity));
  return Array.from(seen, (cellIndex) => positionOf(grid, cellIndex));
}
