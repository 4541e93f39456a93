// What closes the map's edge, for looks alone: a skirt of earth, and a brim of water. Lines run clockwise round the map.
import { WATERLINE_POINT, WATER_LEVEL } from '../kernel/template';
import type { Patch } from './patch';
import { FACING_EDGES, type Point, RIM_EDGES, atLevel, cellOf, derived, profile, withUv } from './point';
import { FACING_WATER, WATER_EDGES } from './water';

/** One end of a strip's open side. */
interface End {
  ground: Point;
  /** The corner of its cell's water hexagon, if the cell is under water. */
  water: Point | null;
}

const onFace = (place: Point) => withUv(place, 0, 1);
const atSurface = (place: Point) => atLevel(place, WATER_LEVEL);

function skirt(patch: Patch, line: readonly Point[]): void {
  patch.sheet('skirt').strip(
    line,
    line.map((place) => withUv(place, 1, 0)),
  );
}

/** The upright face of the water, down to the ground. */
function waterFace(patch: Patch, ground: readonly Point[]): void {
  patch.sheet('brim').strip(ground.map(atSurface).map(onFace), ground.map(onFace));
}

export function drawBorder(patch: Patch, direction: number, isWet: boolean): void {
  const edge = RIM_EDGES[direction];
  skirt(patch, edge);
  if (!isWet) return;
  const brim = patch.sheet('brim');
  const [left, , , , right] = WATER_EDGES[direction];
  const outer = edge.map(atSurface);
  brim.fan(left, outer.slice(0, 3));
  brim.triangle(left, outer[2], right);
  brim.fan(right, outer.slice(2));
  waterFace(patch, edge);
}

/** Water on one side only: it reaches over to the land, and its face ends where the ground comes out of it. */
function shoreEnd(patch: Patch, wet: End, dry: End, isWetFirst: boolean): void {
  const surface = atSurface(wet.ground);
  const waterline = derived(WATERLINE_POINT, [wet.ground, dry.ground, surface]);
  const triangle = (a: Point, b: Point, c: Point) =>
    isWetFirst ? patch.sheet('brim').triangle(a, b, c) : patch.sheet('brim').triangle(a, c, b);
  triangle(wet.water!, surface, atLevel(dry.ground, WATER_LEVEL, cellOf(wet.ground)));
  triangle(onFace(surface), onFace(wet.ground), onFace(waterline));
}

/** The end of a strip that has no corner beyond it. `wetPair` has bit 0 for the cell and bit 1 for its neighbour. */
export function drawStripEnd(
  patch: Patch,
  direction: number,
  isRight: boolean,
  isSlope: boolean,
  wetPair: number,
): void {
  const place = isRight ? 4 : 0;
  const farGround = FACING_EDGES[direction][place];
  const farWater = atLevel(FACING_WATER[direction][place], WATER_LEVEL, cellOf(farGround));
  const near = { ground: RIM_EDGES[direction][place], water: wetPair & 1 ? WATER_EDGES[direction][place] : null };
  const far = { ground: farGround, water: wetPair & 2 ? farWater : null };
  const [first, last] = isRight ? [far, near] : [near, far];
  const line = profile(first.ground, last.ground, isSlope);
  skirt(patch, line);

  if (first.water && last.water) {
    patch.sheet('brim').quad(first.water, last.water, atSurface(first.ground), atSurface(last.ground));
    waterFace(patch, line);
  } else if (first.water) {
    shoreEnd(patch, first, last, true);
  } else if (last.water) {
    shoreEnd(patch, last, first, false);
  }
}
