// Finds the chunks round the eye. On a wrapping map one chunk may be in sight several times over.
import type { MapShape } from '../../hex/coordinates';
import { COLUMN_WIDTH, ROW_HEIGHT } from '../../hex/metrics';
import { CHUNK_SIDE } from '../../mesh/format';
import type { Box, Sight } from '../sight';

/** A mesh reaches into the cells round its chunk, and noise moves it further. */
const OVERHANG = 1.5;
/** Chunks are fetched when they are this near to being seen, in world units and as a share of the reach. */
const SOON_MARGIN = 6 * COLUMN_WIDTH;
const SOON_REACH = 1.12;

export interface Sighting {
  chunkColumn: number;
  chunkRow: number;
  /** How many columns east of its own place this copy lies. */
  shift: number;
  distance: number;
  farDistance: number;
  /** `shadow`: out of sight, but its shadow may not be. */
  role: 'visible' | 'shadow' | 'soon';
}

export interface ChunkSearch {
  sight: Sight;
  shape: MapShape;
  heightRange: [number, number];
  floorHeight: number;
  reach: number;
  /** Where the longest shadow falls, from its caster. */
  shadow: { x: number; z: number };
  /** Where the eye is heading, from where it is. */
  lead: { x: number; z: number };
}

/** Nearest first. */
export function findChunks({ sight, shape, heightRange, floorHeight, reach, shadow, lead }: ChunkSearch): Sighting[] {
  const [eyeX, eyeY, eyeZ] = sight.eye.position;
  const above = Math.max(eyeY - heightRange[1], heightRange[0] - eyeY, 0);
  const found: Sighting[] = [];
  if (above > reach * SOON_REACH) return found;
  const radius = Math.sqrt((reach * SOON_REACH) ** 2 - above ** 2) + OVERHANG * COLUMN_WIDTH;
  const [westmost, eastmost] = [(eyeX - radius) / COLUMN_WIDTH, (eyeX + radius) / COLUMN_WIDTH];
  const chunkOf = (cell: number, cells: number) => Math.floor(Math.min(Math.max(cell, 0), cells - 1) / CHUNK_SIDE);
  const turnOf = (column: number) => (shape.wrap ? Math.floor(column / shape.columns) : 0);
  const box: Box = { west: 0, east: 0, south: 0, north: 0, bottom: 0, top: heightRange[1] };

  function examine(chunkColumn: number, chunkRow: number, shift: number): void {
    const [column, row] = [chunkColumn * CHUNK_SIDE, chunkRow * CHUNK_SIDE];
    const [endColumn, endRow] = [Math.min(column + CHUNK_SIDE, shape.columns), Math.min(row + CHUNK_SIDE, shape.rows)];
    box.west = (shift + column - OVERHANG) * COLUMN_WIDTH;
    box.east = (shift + endColumn + OVERHANG - 0.5) * COLUMN_WIDTH;
    box.south = (row - OVERHANG) * ROW_HEIGHT;
    box.north = (endRow + OVERHANG - 1) * ROW_HEIGHT;
    box.bottom = heightRange[0];
    const distance = sight.distanceTo(box);
    if (distance > reach * SOON_REACH) return;
    const farDistance = sight.reachAcross(box);
    const hasSkirt =
      row === 0 || endRow === shape.rows || (!shape.wrap && (column === 0 || endColumn === shape.columns));
    if (hasSkirt) box.bottom = Math.min(box.bottom, floorHeight);

    let role: Sighting['role'];
    if (distance < reach && sight.sees(box)) role = 'visible';
    else if (distance < reach && sight.sees(box, 0, -shadow.x, -shadow.z)) role = 'shadow';
    else if (sight.sees(box, SOON_MARGIN) || sight.sees(box, 0, lead.x, lead.z)) role = 'soon';
    else return;
    found.push({ chunkColumn, chunkRow, shift, distance, farDistance, role });
  }

  const lastRow = chunkOf((eyeZ + radius) / ROW_HEIGHT, shape.rows);
  for (let turn = turnOf(westmost); turn <= turnOf(eastmost); turn++) {
    const shift = turn * shape.columns;
    const lastColumn = chunkOf(eastmost - shift, shape.columns);
    for (let chunkRow = chunkOf((eyeZ - radius) / ROW_HEIGHT, shape.rows); chunkRow <= lastRow; chunkRow++) {
      for (let chunkColumn = chunkOf(westmost - shift, shape.columns); chunkColumn <= lastColumn; chunkColumn++) {
        examine(chunkColumn, chunkRow, shift);
      }
    }
  }
  return found.sort((a, b) => a.distance - b.distance);
}
