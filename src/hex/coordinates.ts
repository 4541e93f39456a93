// Offset coordinates (column, row), their cube form, and world space.
import { COLUMN_WIDTH, ROW_HEIGHT } from './metrics';

/** A side of a hexagon: 0 NE, 1 E, 2 SE, 3 SW, 4 W, 5 NW. */
export type Direction = 0 | 1 | 2 | 3 | 4 | 5;

/** A cell's place. (0, 0) is the south-west corner, and odd rows lie half a cell further east. */
export interface Position {
  /** Counted eastwards from 0. */
  column: number;
  /** Counted northwards from 0. */
  row: number;
}

/** A rectangle of cells, from its south-west cell. */
export interface Region extends Position {
  /** Its width in cells. */
  columns: number;
  /** Its height in cells. */
  rows: number;
}

/** A map's extent, and whether its east edge joins its west edge. */
export interface MapShape {
  readonly columns: number;
  readonly rows: number;
  readonly wrap: boolean;
}

export const DIRECTIONS: readonly Direction[] = [0, 1, 2, 3, 4, 5];
export const DIRECTION_NAMES = ['NE', 'E', 'SE', 'SW', 'W', 'NW'] as const;

/** Steps to each neighbour in cube coordinates, whose x is `cubeX` and whose z is the row. */
const X_STEPS = [0, 1, 1, 0, -1, -1];
const ROW_STEPS = [1, 0, -1, -1, 0, 1];

/** Turns clockwise by `steps` sides; down to six steps anticlockwise. */
export function turn(direction: number, steps: number): Direction {
  return ((direction + steps + 6) % 6) as Direction;
}

export function opposite(direction: number): Direction {
  return turn(direction, 3);
}

/** The cube coordinate x. The other two are z = row and y = −x − z. */
export function cubeX(column: number, row: number): number {
  return column - (row >> 1);
}

export function columnOfCube(x: number, row: number): number {
  return x + (row >> 1);
}

export function rowStep(direction: number): number {
  return ROW_STEPS[direction];
}

export function columnStep(row: number, direction: number): number {
  return X_STEPS[direction] + ((row + ROW_STEPS[direction]) >> 1) - (row >> 1);
}

/** A cell's index (row by row), round the seam if the map wraps; −1 off the map. */
export function cellIndexAt({ columns, rows, wrap }: MapShape, column: number, row: number): number {
  if (row < 0 || row >= rows) return -1;
  if (column >= 0 && column < columns) return row * columns + column;
  return wrap ? row * columns + (((column % columns) + columns) % columns) : -1;
}

export function positionOf({ columns }: MapShape, cellIndex: number): Position {
  return { column: cellIndex % columns, row: Math.floor(cellIndex / columns) };
}

/** The neighbour's index; −1 off the map. */
export function neighborIndex(shape: MapShape, cellIndex: number, direction: number): number {
  const row = (cellIndex / shape.columns) | 0;
  const column = cellIndex - row * shape.columns;
  return cellIndexAt(shape, column + columnStep(row, direction), row + ROW_STEPS[direction]);
}

function cubeLength(x: number, z: number): number {
  return (Math.abs(x) + Math.abs(z) + Math.abs(x + z)) >> 1;
}

/** Steps between two cells, the short way round if the map wraps. */
export function hexDistance(shape: MapShape, column: number, row: number, toColumn: number, toRow: number): number {
  const x = cubeX(toColumn, toRow) - cubeX(column, row);
  const z = toRow - row;
  const direct = cubeLength(x, z);
  return shape.wrap ? Math.min(direct, cubeLength(x + shape.columns, z), cubeLength(x - shape.columns, z)) : direct;
}

/** Visits each cell within `radius` steps of `center` once. */
export function forEachWithin(
  shape: MapShape,
  center: Position,
  radius: number,
  visit: (cellIndex: number) => void,
): void {
  const reach = Math.min(radius, shape.columns + shape.rows);
  const centerX = cubeX(center.column, center.row);
  const lastRow = Math.min(center.row + reach, shape.rows - 1);
  for (let row = Math.max(center.row - reach, 0); row <= lastRow; row++) {
    const z = row - center.row;
    const west = columnOfCube(centerX - reach + Math.max(0, -z), row);
    const east = columnOfCube(centerX + reach - Math.max(0, z), row);
    const first = shape.wrap ? west : Math.max(west, 0);
    const last = Math.min(east, (shape.wrap ? west : 0) + shape.columns - 1);
    for (let column = first; column <= last; column++) visit(cellIndexAt(shape, column, row));
  }
}

/** The world position of a cell's centre, before noise perturbs it. */
export function cellCenter({ column, row }: Position): { x: number; z: number } {
  return { x: (column + (row & 1) / 2) * COLUMN_WIDTH, z: row * ROW_HEIGHT };
}

/** The cell whose unperturbed hexagon holds a world position. It may lie off the map. */
export function cellAtPoint(x: number, z: number): Position {
  const exactZ = z / ROW_HEIGHT;
  const exactX = x / COLUMN_WIDTH - exactZ / 2;
  const exactY = -exactX - exactZ;
  let roundX = Math.round(exactX);
  let roundZ = Math.round(exactZ);
  const roundY = Math.round(exactY);
  // The three must sum to zero: the one that was rounded furthest gives way.
  const errorX = Math.abs(roundX - exactX);
  const errorY = Math.abs(roundY - exactY);
  const errorZ = Math.abs(roundZ - exactZ);
  if (errorX > errorY && errorX > errorZ) roundX = -roundY - roundZ;
  else if (errorZ > errorY) roundZ = -roundX - roundY;
  return { column: columnOfCube(roundX, roundZ) | 0, row: roundZ | 0 };
}
