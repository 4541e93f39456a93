// Finds the keys of a cell's patches. A cell owns the strips to its NE, E and SE, and the two corners between them.
import {
  FEATURE_BITS,
  elevationOf,
  hasRoad,
  isUnderwater,
  isWalled,
  riverEdgesOf,
  riverInOf,
  riverOutOf,
  roadsOf,
  specialOf,
  waterLevelOf,
} from '../../map/cell-bits';
import { ABSENT_BIT, WINDOW_SIDE } from '../format';
import { CELL_TEMPLATES, DIRECTORY, FRAME_COLUMNS, FRAME_ROWS, NEIGHBOR_STEPS, WINDOW } from './addresses';
import { bit, magnitude, within } from './integers';
import * as keys from './keys';
import { load32, store32 } from './machine';

const OWNED_SIDES = 7;

let listEnd: i32 = 0;

function add(key: i32): void {
  store32(listEnd, load32(DIRECTORY + 4 * key));
  listEnd += 4;
}

/** A cell's offset in WINDOW and in LEVELS. */
export function cellOffset(column: i32, row: i32): i32 {
  return 8 * ((row + 1) * WINDOW_SIDE + column + 1);
}

export function neighborOffset(cell: i32, row: i32, direction: i32): i32 {
  return cell + load32(NEIGHBOR_STEPS + 24 * (row & 1) + 4 * direction);
}

function neighborForm(cell: i32, row: i32, direction: i32): i32 {
  return load32(WINDOW + neighborOffset(cell, row, direction));
}

function isAbsent(form: i32): boolean {
  return (form & ABSENT_BIT) !== 0;
}

function side(sides: i32, direction: i32): i32 {
  return (sides >> direction) & 1;
}

function rise(fromForm: i32, toForm: i32): i32 {
  return within(elevationOf(toForm) - elevationOf(fromForm), keys.CLIFF_RISE);
}

function slopeBit(form: i32, other: i32): i32 {
  return bit(magnitude(elevationOf(other) - elevationOf(form)) === 1);
}

function flowThrough(form: i32, direction: i32): i32 {
  if (riverInOf(form) === direction) return keys.FLOW_IN;
  return riverOutOf(form) === direction ? keys.FLOW_OUT : keys.FLOW_NONE;
}

function crossingOf(form: i32, other: i32, direction: i32): i32 {
  if (side(riverEdgesOf(form), direction) === 0) {
    return hasRoad(form, direction) ? keys.CROSSING_ROAD : keys.CROSSING_NONE;
  }
  if (isUnderwater(form)) {
    return !isUnderwater(other) && elevationOf(other) > waterLevelOf(form) ? keys.CROSSING_FALL_IN : keys.CROSSING_BED;
  }
  if (isUnderwater(other)) return elevationOf(form) > waterLevelOf(other) ? keys.CROSSING_FALL_OUT : keys.CROSSING_BED;
  return riverInOf(form) === direction ? keys.CROSSING_RIVER_IN : keys.CROSSING_RIVER_OUT;
}

/** Walls stand neither in water nor on cliffs. */
function canHoldWall(form: i32, other: i32): boolean {
  return !isUnderwater(form) && !isUnderwater(other) && magnitude(rise(form, other)) < keys.CLIFF_RISE;
}

function classifyInterior(form: i32, cover: i32): void {
  const riverSides = riverEdgesOf(form) & 63;
  add(keys.rimKey(riverSides));
  add(keys.interiorKey(riverInOf(form), riverOutOf(form), bit(isUnderwater(form))));
  if (roadsOf(form) !== 0) add(keys.roadKey(riverSides, roadsOf(form)));
  if (isUnderwater(form)) return;
  if (specialOf(form) !== 0) add(keys.SPECIAL_KEY);
  else if ((cover & FEATURE_BITS) !== 0) add(keys.slotKey(riverSides, roadsOf(form)));
}

function classifyStrip(direction: i32, form: i32, other: i32, foreignSides: i32): void {
  if (isAbsent(other)) return;
  const crossing = crossingOf(form, other, direction);
  add(keys.stripKey(direction, crossing, slopeBit(form, other), side(foreignSides, direction)));
  if (isWalled(form ^ other) && canHoldWall(form, other)) {
    add(keys.wallKey(direction, bit(crossing !== keys.CROSSING_NONE)));
  }
}

// @noinline
function classifyWallCorner(direction: i32, pivot: i32, form: i32, left: i32, right: i32): void {
  const tilt = within(rise(left, right), 1);
  add(keys.wallCornerKey(direction, pivot, bit(canHoldWall(form, left)), bit(canHoldWall(form, right)), tilt));
}

function classifyCorner(direction: i32, form: i32, other: i32, next: i32, foreignSides: i32): void {
  if (isAbsent(other | next)) return;
  const foreignPair = (foreignSides >> direction) & 3;
  add(keys.cornerKey(direction, rise(form, other), rise(other, next), rise(next, form), foreignPair));
  if (!isWalled((form ^ other) | (form ^ next))) return;
  if (!isWalled(other ^ next)) classifyWallCorner(direction, 0, form, other, next);
  else if (!isWalled(next ^ form)) classifyWallCorner(direction, 1, other, next, form);
  else classifyWallCorner(direction, 2, next, form, other);
}

function classifyWater(cell: i32, row: i32, form: i32, absentSides: i32): void {
  let wetSides = 0;
  for (let direction = 0; direction < 6; direction++) {
    wetSides |= bit(isUnderwater(neighborForm(cell, row, direction))) << direction;
  }
  const drySides = 63 & ~(wetSides | absentSides);
  add(keys.waterKey(drySides, wetSides & OWNED_SIDES));
  for (let direction = 0; drySides >> direction !== 0; direction++) {
    if (side(drySides, direction) === 0) continue;
    const next = (direction + 1) % 6;
    const nextNeighbor = side(wetSides, next) * keys.NEIGHBOR_WET + side(drySides, next) * keys.NEIGHBOR_DRY;
    add(keys.shoreKey(direction, flowThrough(form, direction), nextNeighbor));
  }
}

// @noinline
function classifyBorder(cell: i32, row: i32, form: i32, absentSides: i32): void {
  const isWet = bit(isUnderwater(form));
  for (let direction = 0; direction < 6; direction++) {
    if (side(absentSides, direction) !== 0) {
      add(keys.borderKey(direction, isWet));
    } else if (side(OWNED_SIDES, direction) !== 0) {
      const other = neighborForm(cell, row, direction);
      const wetPair = isWet + 2 * bit(isUnderwater(other));
      const isSlope = slopeBit(form, other);
      if (side(absentSides, (direction + 5) % 6) !== 0) add(keys.stripEndKey(direction, 0, isSlope, wetPair));
      if (side(absentSides, direction + 1) !== 0) add(keys.stripEndKey(direction, 1, isSlope, wetPair));
    }
  }
}

function absentSidesOf(cell: i32, row: i32): i32 {
  let sides = 0;
  for (let direction = 0; direction < 6; direction++) {
    sides |= bit(isAbsent(neighborForm(cell, row, direction))) << direction;
  }
  return sides;
}

/** Which of the neighbours NE, E and SE lie outside the chunk. */
function foreignSidesOf(column: i32, row: i32): i32 {
  const isLastColumn = bit(column + 1 === load32(FRAME_COLUMNS));
  const leansOut = isLastColumn & row;
  return leansOut | bit(row + 1 === load32(FRAME_ROWS)) | (isLastColumn << 1) | ((leansOut | bit(row === 0)) << 2);
}

/** Lists the keys' templates from CELL_TEMPLATES on, the rim's first, and returns the address after the last. */
export function classifyCell(column: i32, row: i32): i32 {
  const cell = cellOffset(column, row);
  const form = load32(WINDOW + cell);
  const northEast = neighborForm(cell, row, 0);
  const east = neighborForm(cell, row, 1);
  const southEast = neighborForm(cell, row, 2);
  const foreignSides = foreignSidesOf(column, row);
  const absentSides = foreignSides !== 0 || column === 0 ? absentSidesOf(cell, row) : 0;

  listEnd = CELL_TEMPLATES;
  classifyInterior(form, load32(WINDOW + cell + 4));
  classifyStrip(0, form, northEast, foreignSides);
  classifyStrip(1, form, east, foreignSides);
  classifyStrip(2, form, southEast, foreignSides);
  classifyCorner(0, form, northEast, east, foreignSides);
  classifyCorner(1, form, east, southEast, foreignSides);
  if (isUnderwater(form)) classifyWater(cell, row, form, absentSides);
  if (absentSides !== 0) classifyBorder(cell, row, form, absentSides);
  return listEnd;
}
