// The vocabulary of the rules. Places are in lattice steps from the cell's centre; heights are named, not known.
import { lerp } from '../../core/math';
import { opposite, turn } from '../../hex/coordinates';
import { SOLID_FACTOR, TERRACES_PER_SLOPE } from '../../hex/metrics';
import { CELL_STEPS, UV_STEPS } from '../format';
import { GROUND_LEVEL, LEVELS_BYTES } from '../kernel/template';

export interface Offset {
  readonly x: number;
  readonly z: number;
}

/** How the kernel works something out from other points; `kernel/template.ts` lists the kinds. */
export interface Recipe {
  readonly kind: number;
  readonly guides: readonly Point[];
  readonly settings?: readonly number[];
}

export interface Point extends Offset {
  /** Its height lies `share` of the way from the level `from` to the level `to`. */
  readonly from: number;
  readonly to: number;
  readonly share: number;
  /** Four texture coordinates, a byte each. */
  readonly uvs: number;
  /** Its number on the rim of the cell that `from` belongs to, or NOT_ON_RIM. */
  readonly rim: number;
  /** A derived point has this instead of a place and a height. */
  readonly recipe: Recipe | null;
}

/** Five points along one side of a cell, clockwise, or along a line that runs beside it. */
export type Edge = readonly Point[];

export const NOT_ON_RIM = -1;
/** The nearby cell that a template is for. The others are `neighborAt(direction)`. */
export const SELF = 0;
const TERRACE_STEPS = 2 * TERRACES_PER_SLOPE + 1;

const [HALF, THIRD] = [CELL_STEPS / 2, CELL_STEPS / 3];
/** Clockwise from north. Side d runs from corner d to corner d + 1. */
const CORNERS: readonly Offset[] = [
  { x: 0, z: 2 * THIRD },
  { x: HALF, z: THIRD },
  { x: HALF, z: -THIRD },
  { x: 0, z: -2 * THIRD },
  { x: -HALF, z: -THIRD },
  { x: -HALF, z: THIRD },
];

function point(x: number, z: number, from: number, to = from, share = 0, uvs = 0, rim = NOT_ON_RIM): Point {
  return { x, z, from, to, share, uvs, rim, recipe: null };
}

export const CENTER = point(0, 0, GROUND_LEVEL);

const neighborAt = (direction: number) => direction + 1;
export const cellOf = ({ from }: Point) => Math.floor(from / LEVELS_BYTES);
export const hasSide = (sides: number, direction: number) => ((sides >> turn(direction, 0)) & 1) === 1;

export const corner = (direction: number) => CORNERS[turn(direction, 0)];

const SIDE_MIDDLES = CORNERS.map(({ x, z }, side) => between(point(x, z, GROUND_LEVEL), corner(side + 1), 1 / 2));

/** From the centre to the middle of a side. */
export function sideMiddle(direction: number): Offset {
  return SIDE_MIDDLES[turn(direction, 0)];
}

export function moved(start: Point, by: Offset, scale: number): Point {
  return point(start.x + by.x * scale, start.z + by.z * scale, start.from);
}

/** Part of the way to `end`, at the height of `start`. */
export function between(start: Point, end: Offset, fraction: number): Point {
  return point(lerp(start.x, end.x, fraction), lerp(start.z, end.z, fraction), start.from);
}

/** The same place, at one of a nearby cell's levels. */
export function atLevel(place: Point, level: number, cell = cellOf(place)): Point {
  return point(place.x, place.z, cell * LEVELS_BYTES + level);
}

const uvByte = (value: number) => Math.round(value * UV_STEPS) & 255;

export function withUv({ x, z, from, to, share, rim, recipe }: Point, u: number, v: number, u2 = 0, v2 = 0): Point {
  const uvs = uvByte(u) | (uvByte(v) << 8) | (uvByte(u2) << 16) | (uvByte(v2) << 24);
  return { x, z, from, to, share, uvs, rim, recipe };
}

export function derived(kind: number, guides: readonly Point[], settings?: readonly number[]): Point {
  return { ...CENTER, recipe: { kind, guides, settings } };
}

/** The centre of any of the six neighbours, at the height of `center`. */
export function centerBeyond(center: Point, direction: number): Point {
  return moved(center, sideMiddle(direction), 2);
}

export function edgeBetween(first: Point, last: Point, outerStep = 1 / 4): Edge {
  const inner = (fraction: number) => between(first, last, fraction);
  return [first, inner(outerStep), inner(1 / 2), inner(1 - outerStep), last];
}

/** One side of the hexagon round `center` that is `factor` of a cell's size. */
export function edgeAround(center: Point, direction: number, factor: number): Edge {
  return edgeBetween(moved(center, corner(direction), factor), moved(center, corner(direction + 1), factor));
}

/** The edge with its middle point at another of its cell's levels: a stream bed's. */
export function withMiddleAt(edge: Edge, level: number): Edge {
  return edge.with(2, { ...atLevel(edge[2], level), rim: edge[2].rim });
}

function rimOf(center: Point, direction: number): Edge {
  return edgeAround(center, direction, SOLID_FACTOR).map(({ x, z, from }, place) =>
    point(x, z, from, from, 0, 0, place < 4 ? 4 * direction + place : 4 * turn(direction, 1)),
  );
}

/** The sides of the cell's level top. Their points are shared with the strips and corners around. */
export const RIM_EDGES = CORNERS.map((_, direction) => rimOf(CENTER, direction));

/** The sides of the neighbours NE, E and SE that face the cell, running the same way as its own. */
export const FACING_EDGES = [0, 1, 2].map((direction) => {
  const center = atLevel(centerBeyond(CENTER, direction), GROUND_LEVEL, neighborAt(direction));
  return rimOf(center, opposite(direction)).toReversed();
});

/** A point on a slope's steps, which rise and run level by turns. Step 0 is `start`, and TERRACE_STEPS is `end`. */
function terrace(start: Point, end: Point, step: number): Point {
  if (step === 0) return start;
  if (step === TERRACE_STEPS) return end;
  const { x, z } = between(start, end, step / TERRACE_STEPS);
  return point(x, z, start.from, end.from, Math.ceil(step / 2) / (TERRACES_PER_SLOPE + 1));
}

/** The points that the ground passes from `start` to `end`, both included. */
export function profile(start: Point, end: Point, isSlope: boolean): Point[] {
  return isSlope ? Array.from({ length: TERRACE_STEPS + 1 }, (_, step) => terrace(start, end, step)) : [start, end];
}
