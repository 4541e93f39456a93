import { checkInteger } from '../core/check';
import type { MapShape, Region } from '../hex/coordinates';
import { checkPosition } from '../map/edits';

/** The region to export: the whole map, or a checked copy of the one given. */
export function chooseRegion(shape: MapShape, region: Region | undefined): Region {
  if (region === undefined) return { column: 0, row: 0, columns: shape.columns, rows: shape.rows };
  checkPosition(shape, region, 'The region');
  const { column, row } = region;
  return {
    column,
    row,
    columns: checkInteger("The region's columns", region.columns, 1, shape.columns - (shape.wrap ? 0 : column)),
    rows: checkInteger("The region's rows", region.rows, 1, shape.rows - row),
  };
}
