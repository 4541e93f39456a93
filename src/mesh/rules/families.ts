// Every key that a lawful map can have, with the rule that draws it.
import { clamp } from '../../core/math';
import { DIRECTIONS } from '../../hex/coordinates';
import { NO_RIVER } from '../../map/cell-bits';
import * as keys from '../kernel/keys';
import { drawBorder, drawStripEnd } from './border';
import { drawCorner } from './corners';
import { drawInterior } from './interior';
import type { Patch } from './patch';
import { hasSide } from './point';
import { drawRoads } from './roads';
import { drawSlots, drawSpecial } from './slots';
import { drawStrip } from './strips';
import { drawWall, drawWallCorner } from './walls';
import { drawShore, drawWater } from './water';

/** Makes a key's template. `foreignSides` are those of NE, E and SE whose rims it cannot share. */
export type Recording = (key: number, draw: (patch: Patch) => void, foreignSides?: number) => void;

export interface Family {
  /** How many of its patches one cell can have. */
  perCell: number;
  drawAll(record: Recording): void;
}

const upTo = (count: number) => Array.from({ length: count }, (_, value) => value);
const FLAG = upTo(2);
const OWNED_STRIPS = upTo(3);
const OWNED_CORNERS = upTo(2);
const SIDE_SETS = upTo(64);
const RIVER_ENDS = [NO_RIVER, ...DIRECTIONS];
export const RIVER_SETS = SIDE_SETS.filter((sides) => DIRECTIONS.filter((side) => hasSide(sides, side)).length <= 2);

/** A family with a patch for every way to take one value from each list. `draw` may pass over those that cannot be. */
function family(perCell: number, lists: number[][], draw: (record: Recording, ...values: number[]) => void): Family {
  const values: number[] = [];
  function choose(record: Recording, depth: number): void {
    if (depth === lists.length) return draw(record, ...values);
    lists[depth].forEach((value) => {
      values[depth] = value;
      choose(record, depth + 1);
    });
  }
  return { perCell, drawAll: (record) => choose(record, 0) };
}

/** The rises that can lead round a corner and back to its start. */
function cornerRises(): number[][] {
  const capped = (rise: number) => clamp(rise, -keys.CLIFF_RISE, keys.CLIFF_RISE);
  const levels = upTo(4 * keys.CLIFF_RISE + 1).map((level) => level - 2 * keys.CLIFF_RISE);
  const all = levels.flatMap((other) => levels.map((next) => [other, next - other, -next].map(capped)));
  return [...new Map(all.map((rises) => [String(rises), rises])).values()];
}
const CORNER_RISES = cornerRises();

/** Unless the map's east edge takes all three owned neighbours, a missing NE or SE means that its whole row is missing. */
function canSurround(drySides: number, joinedSides: number): boolean {
  if ((drySides & joinedSides) !== 0) return false;
  const absentSides = 7 & ~(drySides | joinedSides);
  const lacksRow = (east: number, west: number) => hasSide(absentSides, east) && hasSide(drySides, west);
  return absentSides === 7 || !(lacksRow(0, 5) || lacksRow(2, 3));
}

export const FAMILIES: readonly Family[] = [
  family(1, [RIVER_ENDS, RIVER_ENDS, FLAG], (record, riverIn, riverOut, isWet) => {
    if (riverIn === riverOut && riverIn !== NO_RIVER) return;
    record(keys.interiorKey(riverIn, riverOut, isWet), (patch) => drawInterior(patch, riverIn, riverOut, !!isWet));
  }),
  family(1, [RIVER_SETS, SIDE_SETS], (record, rivers, roads) => {
    if (roads === 0 || (rivers & roads) !== 0) return;
    record(keys.roadKey(rivers, roads), (patch) => drawRoads(patch, rivers, roads));
  }),
  family(1, [RIVER_SETS, SIDE_SETS], (record, rivers, roads) => {
    if ((rivers & roads) === 0) record(keys.slotKey(rivers, roads), (patch) => drawSlots(patch, rivers, roads));
  }),
  family(1, [], (record) => record(keys.SPECIAL_KEY, drawSpecial)),
  family(3, [OWNED_STRIPS, upTo(7), FLAG, FLAG], (record, direction, crossing, isSlope, isForeign) => {
    // A waterfall starts above the water that it falls into, so it is always on a cliff.
    if (isSlope && (crossing === keys.CROSSING_FALL_OUT || crossing === keys.CROSSING_FALL_IN)) return;
    const key = keys.stripKey(direction, crossing, isSlope, isForeign);
    record(key, (patch) => drawStrip(patch, direction, crossing, !!isSlope), isForeign << direction);
  }),
  family(3, [OWNED_STRIPS, FLAG], (record, direction, hasGate) => {
    record(keys.wallKey(direction, hasGate), (patch) => drawWall(patch, direction, !!hasGate));
  }),
  family(2, [OWNED_CORNERS, upTo(CORNER_RISES.length), upTo(4)], (record, direction, shape, foreignPair) => {
    const rises = CORNER_RISES[shape];
    const key = keys.cornerKey(direction, rises[0], rises[1], rises[2], foreignPair);
    record(key, (patch) => drawCorner(patch, direction, rises), foreignPair << direction);
  }),
  family(2, [OWNED_CORNERS, upTo(3), FLAG, FLAG, [-1, 0, 1]], (record, direction, pivot, hasLeft, hasRight, tilt) => {
    const key = keys.wallCornerKey(direction, pivot, hasLeft, hasRight, tilt);
    record(key, (patch) => drawWallCorner(patch, direction, pivot, !!hasLeft, !!hasRight, tilt));
  }),
  family(1, [SIDE_SETS, upTo(8)], (record, drySides, joinedSides) => {
    if (!canSurround(drySides, joinedSides)) return;
    record(keys.waterKey(drySides, joinedSides), (patch) => drawWater(patch, drySides, joinedSides));
  }),
  family(6, [upTo(6), upTo(3), upTo(3)], (record, direction, flow, next) => {
    record(keys.shoreKey(direction, flow, next), (patch) => drawShore(patch, direction, flow, next));
  }),
  family(6, [upTo(6), FLAG], (record, direction, isWet) => {
    record(keys.borderKey(direction, isWet), (patch) => drawBorder(patch, direction, !!isWet));
  }),
  family(4, [OWNED_STRIPS, FLAG, FLAG, upTo(4)], (record, direction, isRight, isSlope, wetPair) => {
    const key = keys.stripEndKey(direction, isRight, isSlope, wetPair);
    record(key, (patch) => drawStripEnd(patch, direction, !!isRight, !!isSlope, wetPair));
  }),
];
