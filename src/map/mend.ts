// Cells that come from outside (a file, an array) may break the rules that edits keep.
import { neighborIndex, opposite, positionOf } from '../hex/coordinates';
import { MAX_LEVEL } from './cell';
import * as bits from './cell-bits';
import type { CellGrid } from './grid';
import { RIVER_OFF_MAP, ROAD_OFF_MAP, SPECIAL_ON_RIVER, riverObstacle, roadObstacle } from './rules';

const ONE_SIDED_RIVER = 'a river must be in both of the cells that it joins';
const ONE_SIDED_ROAD = 'a road must be in both of the cells that it joins';
const LINK_BITS = (63 << bits.RIVER_IN_SHIFT) | (63 << bits.ROADS_SHIFT);

/** How much was wrong, and the first fault in words. */
export interface Faults {
  count: number;
  first: string | null;
}

/** What is wrong with the river through one side of a cell. */
function riverFault(grid: CellGrid, cellIndex: number, direction: number, leaves: boolean): string | null {
  const form = grid.words[2 * cellIndex];
  const neighbor = direction < 6 ? neighborIndex(grid, cellIndex, direction) : -1;
  if (neighbor < 0) return RIVER_OFF_MAP;
  if (bits.riverInOf(form) === bits.riverOutOf(form)) return "a river can't enter and leave by one side";
  const other = grid.words[2 * neighbor];
  const answer = leaves ? bits.riverInOf(other) : bits.riverOutOf(other);
  if (answer !== opposite(direction) || bits.riverInOf(other) === bits.riverOutOf(other)) return ONE_SIDED_RIVER;
  return leaves ? riverObstacle(form, other) : riverObstacle(other, form);
}

function roadFault(grid: CellGrid, cellIndex: number, direction: number): string | null {
  const neighbor = neighborIndex(grid, cellIndex, direction);
  if (neighbor < 0) return ROAD_OFF_MAP;
  const [form, other] = [grid.words[2 * cellIndex], grid.words[2 * neighbor]];
  if (!bits.hasRoad(other, opposite(direction))) return ONE_SIDED_ROAD;
  return roadObstacle(form, other, direction) ?? roadObstacle(other, form, opposite(direction));
}

/**
 * Removes whatever breaks the rules from the given rows, and adds it to `faults`.
 * Mending every row once, in any order and in any number of calls, leaves a lawful map.
 */
export function mendRows(grid: CellGrid, firstRow: number, endRow: number, faults: Faults): void {
  const { words } = grid;
  const found = (cellIndex: number, reason: string | null): boolean => {
    if (reason === null) return false;
    const { column, row } = positionOf(grid, cellIndex);
    faults.count++;
    faults.first ??= `at column ${column}, row ${row}, ${reason}`;
    return true;
  };

  for (let cellIndex = firstRow * grid.columns; cellIndex < endRow * grid.columns; cellIndex++) {
    let form = words[2 * cellIndex];
    // A byte can hold one level below the lowest.
    if (bits.elevationOf(form) < -MAX_LEVEL || bits.waterLevelOf(form) < -MAX_LEVEL) {
      found(cellIndex, `levels can't be below ${-MAX_LEVEL}`);
      if (bits.elevationOf(form) < -MAX_LEVEL) form += 1;
      if (bits.waterLevelOf(form) < -MAX_LEVEL) form += 1 << bits.WATER_SHIFT;
      words[2 * cellIndex] = form;
    }
    if (!(form & LINK_BITS)) continue;

    const [riverIn, riverOut] = [bits.riverInOf(form), bits.riverOutOf(form)];
    if (riverIn >= 0 && found(cellIndex, riverFault(grid, cellIndex, riverIn, false)))
      form = bits.withRiverIn(form, bits.NO_RIVER);
    if (riverOut >= 0 && found(cellIndex, riverFault(grid, cellIndex, riverOut, true)))
      form = bits.withRiverOut(form, bits.NO_RIVER);
    for (let direction = 0; direction < 6; direction++) {
      if (bits.hasRoad(form, direction) && found(cellIndex, roadFault(grid, cellIndex, direction))) {
        form = bits.withRoad(form, direction, false);
      }
    }
    if (bits.specialOf(form) && bits.hasRiver(form) && found(cellIndex, SPECIAL_ON_RIVER))
      form = bits.withSpecial(form, 0);
    words[2 * cellIndex] = form;
  }
}

export function mendGrid(grid: CellGrid): Faults {
  const faults = { count: 0, first: null };
  mendRows(grid, 0, grid.rows, faults);
  return faults;
}
