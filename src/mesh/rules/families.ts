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

/** Starts a key's template. `foreignSides` are those of NE, E and SE whose rims it cannot share. */
export type Begin = (key: number, foreignSides?: number) => Patch;

export interface Family {
  /** How many of its patches one cell can have. */
  perCell: number;
  drawAll(begin: Begin): void;
}

const upTo = (count: number) => Array.from({ length: count }, (_, value) => value);
const FLAG = upTo(2);
const OWNED_STRIPS = upTo(3);
const OWNED_CORNERS = upTo(2);
const SIDE_SETS = upTo(64);
const RIVER_ENDS = [NO_RIVER, ...DIRECTIONS];
export const RIVER_SETS = SIDE_SETS.filter((sides) => DIRECTIONS.filter((side) => hasSide(sides, side)).length <= 2);

/** A family with a patch for every way to take one value from each list. `draw` may pass over those that cannot be. */
function family(perCell: number, lists: readonly number[][], draw: (begin: Begin, values: number[]) => void): Family {
  function choose(begin: Begin, values: number[], depth: number): void {
    if (depth === lists.length) return draw(begin, values);
    for (values[depth] of lists[depth]) choose(begin, values, depth + 1);
  }
  return { perCell, drawAll: (begin) => choose(begin, [], 0) };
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
  const absentSides = 7 & ~(drySides | joinedSides);
  const lacksRow = (east: number, west: number) => hasSide(absentSides, east) && hasSide(drySides, west);
  return (drySides & joinedSides) === 0 && (absentSides === 7 || !(lacksRow(0, 5) || lacksRow(2, 3)));
}

export const FAMILIES: readonly Family[] = [
  family(1, [RIVER_ENDS, RIVER_ENDS, FLAG], (begin, [riverIn, riverOut, isWet]) => {
    if (riverIn === riverOut && riverIn !== NO_RIVER) return;
    drawInterior(begin(keys.interiorKey(riverIn, riverOut, isWet)), riverIn, riverOut, !!isWet);
  }),
  family(1, [RIVER_SETS, SIDE_SETS], (begin, [rivers, roads]) => {
    if (roads !== 0 && (rivers & roads) === 0) drawRoads(begin(keys.roadKey(rivers, roads)), rivers, roads);
  }),
  family(1, [RIVER_SETS, SIDE_SETS], (begin, [rivers, roads]) => {
    if ((rivers & roads) === 0) drawSlots(begin(keys.slotKey(rivers, roads)), rivers, roads);
  }),
  family(1, [], (begin) => drawSpecial(begin(keys.SPECIAL_KEY))),
  family(3, [OWNED_STRIPS, upTo(7), FLAG, FLAG], (begin, [direction, crossing, isSlope, isForeign]) => {
    // A waterfall starts above the water that it falls into, so it is always on a cliff.
    if (isSlope && (crossing === keys.CROSSING_FALL_OUT || crossing === keys.CROSSING_FALL_IN)) return;
    const patch = begin(keys.stripKey(direction, crossing, isSlope, isForeign), isForeign << direction);
    drawStrip(patch, direction, crossing, !!isSlope);
  }),
  family(3, [OWNED_STRIPS, FLAG], (begin, [direction, hasGate]) =>
    drawWall(begin(keys.wallKey(direction, hasGate)), direction, !!hasGate),
  ),
  family(2, [OWNED_CORNERS, upTo(CORNER_RISES.length), upTo(4)], (begin, [direction, shape, foreignPair]) => {
    const rises = CORNER_RISES[shape];
    const key = keys.cornerKey(direction, rises[0], rises[1], rises[2], foreignPair);
    drawCorner(begin(key, foreignPair << direction), direction, rises);
  }),
  family(2, [OWNED_CORNERS, upTo(3), FLAG, FLAG, [-1, 0, 1]], (begin, [direction, pivot, hasLeft, hasRight, tilt]) => {
    const patch = begin(keys.wallCornerKey(direction, pivot, hasLeft, hasRight, tilt));
    drawWallCorner(patch, direction, pivot, !!hasLeft, !!hasRight, tilt);
  }),
  family(1, [SIDE_SETS, upTo(8)], (begin, [drySides, joinedSides]) => {
    if (!canSurround(drySides, joinedSides)) return;
    drawWater(begin(keys.waterKey(drySides, joinedSides)), drySides, joinedSides);
  }),
  family(6, [upTo(6), upTo(3), upTo(3)], (begin, [direction, flow, nextNeighbor]) =>
    drawShore(begin(keys.shoreKey(direction, flow, nextNeighbor)), direction, flow, nextNeighbor),
  ),
  family(6, [upTo(6), FLAG], (begin, [direction, isWet]) =>
    drawBorder(begin(keys.borderKey(direction, isWet)), direction, !!isWet),
  ),
  family(4, [OWNED_STRIPS, FLAG, FLAG, upTo(4)], (begin, [direction, isRight, isSlope, wetPair]) => {
    const patch = begin(keys.stripEndKey(direction, isRight, isSlope, wetPair));
    drawStripEnd(patch, direction, !!isRight, !!isSlope, wetPair);
  }),
];
