import { checkNumber, checkObject, refuse } from '../core/check';
import type { MapShape, Position } from '../hex/coordinates';
import { checkPosition } from './edits';

/** A unit as a map stores it. */
export interface MapUnit extends Position {
  /** Degrees clockwise from north. */
  heading: number;
}

/** A frozen copy, so that the map's units change only through its setter. */
export function checkUnits(shape: MapShape, units: readonly MapUnit[]): readonly Readonly<MapUnit>[] {
  if (!Array.isArray(units)) refuse('units', 'an array', units);
  return Object.freeze(
    Array.from(units, (unit: MapUnit) => {
      checkObject('A unit', unit, ['column', 'row', 'heading']);
      checkPosition(shape, unit);
      return Object.freeze({ column: unit.column, row: unit.row, heading: checkNumber('heading', unit.heading ?? 0) });
    }),
  );
}
