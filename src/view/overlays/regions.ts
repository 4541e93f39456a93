import { modulo } from '../../core/math';
import type { MapShape, Region } from '../../hex/coordinates';

export function wholeMap({ columns, rows }: MapShape): Region {
  return { column: 0, row: 0, columns, rows };
}

export function boundsOf(regions: readonly Region[]): Region {
  let [west, south, east, north] = [Infinity, Infinity, 0, 0];
  for (const { column, row, columns, rows } of regions) {
    [west, east] = [Math.min(west, column), Math.max(east, column + columns)];
    [south, north] = [Math.min(south, row), Math.max(north, row + rows)];
  }
  return { column: west, row: south, columns: east - west, rows: north - south };
}

/** A region and the cells beside it, in pieces that keep to the map. */
export function withRim(shape: MapShape, { column, row, columns, rows }: Region): Region[] {
  const [west, south] = [Math.max(column - 1, 0), Math.max(row - 1, 0)];
  const [east, north] = [Math.min(column + columns + 1, shape.columns), Math.min(row + rows + 1, shape.rows)];
  const strip = (first: number, width: number) => ({ column: first, row: south, columns: width, rows: north - south });
  const pieces = [strip(west, east - west)];
  if (shape.wrap && column === 0) pieces.push(strip(shape.columns - 1, 1));
  if (shape.wrap && column + columns === shape.columns) pieces.push(strip(0, 1));
  return pieces;
}

/** Whether a cell lies in a region, or within `margin` columns and rows of it. */
export function isNear(shape: MapShape, cellIndex: number, region: Region, margin: number): boolean {
  const north = Math.floor(cellIndex / shape.columns) - region.row + margin;
  if (north < 0 || north >= region.rows + 2 * margin) return false;
  const offset = (cellIndex % shape.columns) - region.column + margin;
  const east = shape.wrap ? modulo(offset, shape.columns) : offset;
  return east >= 0 && east < region.columns + 2 * margin;
}
