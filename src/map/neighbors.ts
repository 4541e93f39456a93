// Hex arithmetic for callers, with their input checked.
import { checkInteger } from '../core/check';
import {
  type Direction,
  type Position,
  forEachWithin,
  hexDistance,
  neighborIndex,
  positionOf,
} from '../hex/coordinates';
import { checkDirection } from './cell';
import { checkPosition } from './edits';
import { type HexMap, gridOf } from './hex-map';

/** The cell across one side, round the seam if the map wraps; null off the map. */
export function neighborCell(map: HexMap, position: Position, direction: Direction): Position | null {
  const cellIndex = neighborIndex(map, checkPosition(gridOf(map), position), checkDirection('direction', direction));
  return cellIndex < 0 ? null : positionOf(map, cellIndex);
}

/** The steps between two cells, the short way round if the map wraps. */
export function cellDistance(map: HexMap, from: Position, to: Position): number {
  checkPosition(gridOf(map), from, 'from');
  checkPosition(map, to, 'to');
  return hexDistance(map, from.column, from.row, to.column, to.row);
}

/** The cells that a brush of this radius covers. */
export function cellsWithin(map: HexMap, center: Position, radius: number): Position[] {
  checkPosition(gridOf(map), center, 'center');
  const cells: Position[] = [];
  forEachWithin(map, center, checkInteger('radius', radius, 0, Infinity), (cellIndex) =>
    cells.push(positionOf(map, cellIndex)),
  );
  return cells;
}
