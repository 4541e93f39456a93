// Open water, shores and estuaries, all at the level of the cell that draws them.
import { DIRECTIONS, opposite } from '../../hex/coordinates';
import { SOLID_FACTOR, WATER_FACTOR } from '../../hex/metrics';
import { FLOW_IN, FLOW_NONE, NEIGHBOR_ABSENT, NEIGHBOR_WET } from '../kernel/keys';
import { WATER_LEVEL } from '../kernel/template';
import type { Patch } from './patch';
import { CENTER, type Edge, type Point, atLevel, centerBeyond, edgeAround, hasSide, withUv } from './point';

const WATER_CENTER = atLevel(CENTER, WATER_LEVEL);

function facingEdges(factor: number): Edge[] {
  return DIRECTIONS.map((side) => edgeAround(centerBeyond(WATER_CENTER, side), opposite(side), factor).toReversed());
}

/** The sides of the cell's water hexagon, and those that face them: of a neighbour's water, and of its land. */
export const WATER_EDGES = DIRECTIONS.map((direction) => edgeAround(WATER_CENTER, direction, WATER_FACTOR));
export const FACING_WATER = facingEdges(WATER_FACTOR);
const FACING_LAND = facingEdges(SOLID_FACTOR);

const endsOf = (edge: Edge) => [edge[0], edge[4]];

export function drawWater(patch: Patch, drySides: number, joinedSides: number): void {
  const water = patch.sheet('water');
  if (drySides === 0) {
    // With no shore to bend it, the hexagon is convex and needs no centre.
    const [first, ...others] = WATER_EDGES.map((edge) => edge[0]);
    water.fan(first, others);
  }
  for (const direction of DIRECTIONS) {
    const edge = WATER_EDGES[direction];
    if (drySides !== 0) water.fan(WATER_CENTER, hasSide(drySides, direction) ? edge : endsOf(edge));
    if (!hasSide(joinedSides, direction)) continue;
    water.strip(endsOf(edge), endsOf(FACING_WATER[direction]));
    if (hasSide(joinedSides, direction + 1)) {
      water.triangle(edge[4], FACING_WATER[direction][4], FACING_WATER[direction + 1][0]);
    }
  }
}

/**
 * The first coordinates say how much is river (u) and how near the land is (v). The second are the river's, which fan out.
 * ```
 * land   0───1───────3───4
 *         ╲  │ ╲   ╱ │  ╱
 * water     1────2────3
 * ```
 */
function estuary(patch: Patch, water: Edge, land: Edge, flowsIn: boolean): void {
  const at = (place: Point, u: number, v: number, across: number, along: number) =>
    flowsIn ? withUv(place, u, v, across, along) : withUv(place, u, v, 1 - across, 0.8 - along);
  const mouth = at(water[2], 0, 0, 0.5, 1.1);
  const [leftBank, rightBank] = [at(land[1], 1, 1, 1, 0.8), at(land[3], 1, 1, 0, 0.8)];
  const sheet = patch.sheet('estuaries');
  sheet.quad(at(land[0], 0, 1, 1.5, 1), at(water[1], 0, 0, 0.7, 1.15), leftBank, mouth);
  sheet.triangle(mouth, leftBank, rightBank);
  sheet.quad(mouth, at(water[3], 0, 0, 0.3, 1.15), rightBank, at(land[4], 0, 1, -0.5, 1));
}

/** v is 0 in open water and 1 at the land. */
export function drawShore(patch: Patch, direction: number, flow: number, nextNeighbor: number): void {
  const shore = patch.sheet('shore');
  const onLand = (place: Point) => withUv(place, 0, 1);
  const water = WATER_EDGES[direction];
  const land = FACING_LAND[direction].map(onLand);
  if (flow === FLOW_NONE) {
    shore.strip(water, land);
  } else {
    shore.triangle(land[0], water[1], water[0]);
    shore.triangle(land[4], water[4], water[3]);
    estuary(patch, water, land, flow === FLOW_IN);
  }
  if (nextNeighbor === NEIGHBOR_ABSENT) return;
  const next = (direction + 1) % 6;
  shore.triangle(
    water[4],
    land[4],
    nextNeighbor === NEIGHBOR_WET ? FACING_WATER[next][0] : onLand(FACING_LAND[next][0]),
  );
}
