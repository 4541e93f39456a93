// A cell's level top, and the channel and surface of a river through it.
import { DIRECTIONS } from '../../hex/coordinates';
import { OUTER_TO_INNER, SOLID_FACTOR } from '../../hex/metrics';
import { NO_RIVER } from '../../map/cell-bits';
import { BED_LEVEL, RIVER_LEVEL } from '../kernel/template';
import type { Patch } from './patch';
import {
  CENTER,
  type Edge,
  type Point,
  RIM_EDGES,
  atLevel,
  between,
  corner,
  edgeBetween,
  hasSide,
  moved,
  sideMiddle,
  withMiddleAt,
  withUv,
} from './point';

/** Scales `sideMiddle` to the length of a solid corner. */
export const MIDDLE_TO_SOLID_CORNER = SOLID_FACTOR / OUTER_TO_INNER;

function rimEdge(riverSides: number, direction: number): Edge {
  return hasSide(riverSides, direction) ? withMiddleAt(RIM_EDGES[direction], BED_LEVEL) : RIM_EDGES[direction];
}

export function rimPoints(riverSides: number): Point[] {
  return DIRECTIONS.flatMap((direction) => rimEdge(riverSides, direction).slice(0, -1));
}

const besideStraightRiver = (direction: number) => moved(CENTER, corner(direction), SOLID_FACTOR / 4);
const insideBend = (direction: number) => moved(CENTER, sideMiddle(direction), MIDDLE_TO_SOLID_CORNER / 2);

/** The tip of a sector that has no river: the centre, unless a river beside the sector pushes it away. */
export function sectorTip(riverSides: number, direction: number): Point {
  const hasRiver = (steps: number) => hasSide(riverSides, direction + steps);
  if (hasRiver(1) && hasRiver(-1)) return insideBend(direction);
  if (hasRiver(1) && hasRiver(-2)) return besideStraightRiver(direction);
  if (hasRiver(-1) && hasRiver(2)) return besideStraightRiver(direction + 1);
  return CENTER;
}

/** A point of a river's surface: `across` runs from bank to bank, and `along` from 0.4 at the centre outwards. */
function riverPoint(place: Point, across: number, along: number, flowsIn: boolean): Point {
  const surface = atLevel(place, RIVER_LEVEL);
  return flowsIn ? withUv(surface, 1 - across, 0.8 - along) : withUv(surface, across, along);
}

export function riverLine(left: Point, right: Point, along: number, flowsIn: boolean): Point[] {
  return [riverPoint(left, 0, along, flowsIn), riverPoint(right, 1, along, flowsIn)];
}

/** Level ground. Beside a river it takes in the point where the channel's middle line ends, to leave no crack. */
function levelSector(patch: Patch, riverSides: number, direction: number): void {
  const ground = patch.sheet('terrain');
  const tip = sectorTip(riverSides, direction);
  const edge = RIM_EDGES[direction];
  const left = hasSide(riverSides, direction - 1) ? between(tip, edge[0], 1 / 2) : tip;
  const right = hasSide(riverSides, direction + 1) ? between(tip, edge[4], 1 / 2) : tip;
  ground.fan(left, edge.slice(0, 3));
  if (left !== tip) ground.triangle(tip, left, edge[2]);
  if (right !== tip) ground.triangle(tip, edge[2], right);
  ground.fan(right, edge.slice(2));
}

/** Where the two banks are as they pass the centre, for the sector that the river leaves by `direction`. */
function banksAtCenter(riverSides: number, direction: number): [left: Point, right: Point] {
  const hasRiver = (steps: number) => hasSide(riverSides, direction + steps);
  const edge = RIM_EDGES[direction];
  if (hasRiver(3)) return [besideStraightRiver(direction - 1), besideStraightRiver(direction + 2)];
  if (hasRiver(1)) return [CENTER, between(CENTER, edge[4], 2 / 3)];
  if (hasRiver(-1)) return [between(CENTER, edge[0], 2 / 3), CENTER];
  return hasRiver(2) ? [CENTER, insideBend(direction + 1)] : [insideBend(direction - 1), CENTER];
}

/**
 * ```
 * edge    0───1───2───3───4
 * middle   0──1───2───3──4
 *            left bed right
 * ```
 */
function riverSector(patch: Patch, riverSides: number, direction: number, flowsIn: boolean, isWet: boolean): void {
  const ground = patch.sheet('terrain');
  const edge = rimEdge(riverSides, direction);
  const isEnd = riverSides === 1 << direction;
  const [left, right] = isEnd ? [CENTER, CENTER] : banksAtCenter(riverSides, direction);
  const middle = withMiddleAt(
    edgeBetween(between(left, edge[0], 1 / 2), between(right, edge[4], 1 / 2), isEnd ? 1 / 4 : 1 / 6),
    BED_LEVEL,
  );
  ground.strip(middle, edge);
  if (isEnd) {
    ground.fan(CENTER, middle);
  } else {
    ground.triangle(left, middle[0], middle[1]);
    ground.strip([left, atLevel(between(left, right, 1 / 2), BED_LEVEL), right], middle.slice(1, 4));
    ground.triangle(right, middle[3], middle[4]);
  }
  if (isWet) return;

  const river = patch.sheet('rivers');
  const halfway = riverLine(middle[1], middle[3], 0.6, flowsIn);
  if (isEnd) river.fan(riverPoint(CENTER, 1 / 2, 0.4, flowsIn), halfway);
  else river.strip(riverLine(left, right, 0.4, flowsIn), halfway);
  river.strip(halfway, riverLine(edge[1], edge[3], 0.8, flowsIn));
}

export function drawInterior(patch: Patch, riverIn: number, riverOut: number, isWet: boolean): void {
  const riverSides = (riverIn === NO_RIVER ? 0 : 1 << riverIn) | (riverOut === NO_RIVER ? 0 : 1 << riverOut);
  for (const direction of DIRECTIONS) {
    if (hasSide(riverSides, direction)) riverSector(patch, riverSides, direction, direction === riverIn, isWet);
    else levelSector(patch, riverSides, direction);
  }
}
