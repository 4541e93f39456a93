// Chooses the far field's grids: a quadtree over map space, split wherever its quads would be too large on screen.
import type { MapShape } from '../../hex/coordinates';
import { COLUMN_WIDTH, ROW_HEIGHT } from '../../hex/metrics';
import type { Box, Sight } from '../sight';

/** Quads along a node's side. At level n, a quad is 2^n cells wide. */
export const NODE_SIDE = 16;
/** The centre of cell (0, 0) in map space. Even and odd rows stray from a straight column by a quarter cell each way. */
export const MAP_SPACE_ORIGIN = [0.25, 0.5] as const;

export interface NodeSearch {
  sight: Sight;
  shape: MapShape;
  heightRange: [number, number];
  floorHeight: number;
  /** Level n serves up to 2^n times this distance. */
  gridReach: number;
  /** A wrapping map is drawn this far round. */
  horizon: number;
}

/** `edges` has a bit for each side on which it meets the map's edge: south, north, west, east. */
export type NodeVisitor = (column: number, row: number, level: number, edges: number, distance: number) => void;

/** Visits the nodes in sight, nearest quarter first. On a wrapping map their columns run on past its ends. */
export function forEachNode(
  { sight, shape, heightRange, floorHeight, gridReach, horizon }: NodeSearch,
  visit: NodeVisitor,
): void {
  const box: Box = { west: 0, east: 0, south: 0, north: 0, bottom: 0, top: heightRange[1] };
  const eyeColumn = sight.eye.position[0] / COLUMN_WIDTH;
  const eyeRow = sight.eye.position[2] / ROW_HEIGHT;

  function search(column: number, row: number, level: number): void {
    if (row >= shape.rows || (!shape.wrap && column >= shape.columns)) return;
    const side = NODE_SIDE << level;
    const lastColumn = shape.wrap ? column + side : Math.min(column + side, shape.columns);
    const lastRow = Math.min(row + side, shape.rows);
    let edges = Number(row === 0) | (Number(lastRow === shape.rows) << 1);
    if (!shape.wrap) edges |= (Number(column === 0) << 2) | (Number(lastColumn === shape.columns) << 3);
    box.west = (column - MAP_SPACE_ORIGIN[0]) * COLUMN_WIDTH;
    box.east = (lastColumn - MAP_SPACE_ORIGIN[0]) * COLUMN_WIDTH;
    box.south = (row - MAP_SPACE_ORIGIN[1]) * ROW_HEIGHT;
    box.north = (lastRow - MAP_SPACE_ORIGIN[1]) * ROW_HEIGHT;
    box.bottom = edges ? Math.min(floorHeight, heightRange[0]) : heightRange[0];
    if (!sight.sees(box)) return;
    const planeDistance = sight.distanceTo(box, sight.eyeHeight);
    if (planeDistance > horizon) return;
    if (level === 0 || planeDistance > gridReach * 2 ** (level - 1)) {
      box.bottom = heightRange[0];
      return visit(column, row, level, edges, sight.distanceTo(box));
    }
    const half = side / 2;
    const nearest = Number(eyeColumn > column + half) | (Number(eyeRow > row + half) << 1);
    for (let quarter = 0; quarter < 4; quarter++) {
      search(column + ((quarter ^ nearest) & 1) * half, row + ((quarter ^ nearest) >> 1) * half, level - 1);
    }
  }

  const cells = Math.max(shape.rows, shape.wrap ? horizon / COLUMN_WIDTH : shape.columns);
  const level = Math.max(0, Math.ceil(Math.log2(cells / NODE_SIDE)));
  if (!shape.wrap) return search(0, 0, level);
  const side = NODE_SIDE << level;
  for (const root of [0, -1, 1]) search((Math.floor(eyeColumn / side) + root) * side, 0, level);
}
