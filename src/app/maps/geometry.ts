// Hex arithmetic that the tools need, on top of the library's.
import { type Direction, type HexMap, type Position, cellCenter, cellDistance, neighborCell } from 'hexscape';

const DIRECTIONS: readonly Direction[] = [0, 1, 2, 3, 4, 5];
export const DIRECTION_NAMES = ['NE', 'E', 'SE', 'SW', 'W', 'NW'];
export const COLUMN_WIDTH = cellCenter({ column: 1, row: 0 }).x;
export const ROW_HEIGHT = cellCenter({ column: 0, row: 1 }).z;

export const clamp = (value: number, least: number, most: number) => Math.min(Math.max(value, least), most);
export const modulo = (value: number, period: number) => ((value % period) + period) % period;
export const turn = (direction: Direction, steps: number) => modulo(direction + steps, 6) as Direction;
export const indexOf = (map: HexMap, { column, row }: Position) => row * map.columns + column;
export const isSameCell = (one: Position | null | undefined, other: Position | null | undefined) =>
  one?.column === other?.column && one?.row === other?.row;

export function neighborsOf(map: HexMap, position: Position): Position[] {
  return DIRECTIONS.map((direction) => neighborCell(map, position, direction)).filter((cell) => cell !== null);
}

export function isUnderwater(map: HexMap, position: Position): boolean {
  const { waterLevel, elevation } = map.cell(position);
  return waterLevel > elevation;
}

/** A cell of the map within half a cell of a point, or the nearest on its rim. */
export function cellNear(map: HexMap, { x, z }: { x: number; z: number }): Position {
  const row = clamp(Math.round(z / ROW_HEIGHT), 0, map.rows - 1);
  const column = Math.round(x / COLUMN_WIDTH - (row & 1) / 2);
  return { column: map.wrap ? modulo(column, map.columns) : clamp(column, 0, map.columns - 1), row };
}

/** The short way round, if the map wraps. */
function offsetBetween(map: HexMap, from: Position, to: Position): { x: number; z: number } {
  const [start, end, width] = [cellCenter(from), cellCenter(to), map.columns * COLUMN_WIDTH];
  const x = end.x - start.x;
  return { x: map.wrap ? x - width * Math.round(x / width) : x, z: end.z - start.z };
}

export interface Move {
  from: Position;
  to: Position;
  direction: Direction;
}

/** The straightest unbroken way between two cells. */
export function movesBetween(map: HexMap, start: Position, end: Position): Move[] {
  const line = offsetBetween(map, start, end);
  const strayOf = ({ to }: Move) => {
    const { x, z } = offsetBetween(map, start, to);
    return Math.abs(x * line.z - z * line.x);
  };
  const moves: Move[] = [];
  for (let left = cellDistance(map, start, end); left > 0; left--) {
    const from = moves.at(-1)?.to ?? start;
    const onward = DIRECTIONS.map((direction) => ({ from, direction, to: neighborCell(map, from, direction) })).filter(
      (move): move is Move => move.to !== null && cellDistance(map, move.to, end) < left,
    );
    moves.push(onward.reduce((best, move) => (strayOf(move) < strayOf(best) ? move : best)));
  }
  return moves;
}

/** Steps in cube x and in rows, by direction. */
const STEPS = [
  [0, 1],
  [1, 0],
  [1, -1],
  [0, -1],
  [-1, 0],
  [-1, 1],
];

/** The cells that a brush newly covers by one move: the two sides of its hexagon that face that way. */
export function leadingEdge(map: HexMap, { to, direction }: Move, radius: number): Position[] {
  const cells: Position[] = [];
  const [aheadX, aheadRows] = STEPS[direction];
  for (let along = -radius; along <= radius; along++) {
    const [backX, backRows] = STEPS[turn(direction, along < 0 ? -2 : 2)];
    const row = to.row + radius * aheadRows + Math.abs(along) * backRows;
    const column = to.column - (to.row >> 1) + radius * aheadX + Math.abs(along) * backX + (row >> 1);
    if (row < 0 || row >= map.rows) continue;
    if (map.wrap || (column >= 0 && column < map.columns)) cells.push({ column: modulo(column, map.columns), row });
  }
  return cells;
}
