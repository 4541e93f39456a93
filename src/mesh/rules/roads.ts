// Roads on a cell's top, and the bridges that join them over a river. u is 1 along a road's middle and 0 at its sides.
import { DIRECTIONS } from '../../hex/coordinates';
import { SOLID_FACTOR } from '../../hex/metrics';
import { BRIDGE_FEATURE } from '../kernel/template';
import { MIDDLE_TO_SOLID_CORNER, sectorTip } from './interior';
import type { Patch } from './patch';
import { CENTER, type Point, RIM_EDGES, between, corner, hasSide, moved, sideMiddle, withUv } from './point';

/** Where the roads of a sector meet, and the far end of the bridge that starts there, if one does. */
interface Junction {
  hub: Point;
  bridgeTo?: Point;
}

const highestSide = (sides: number) => 31 - Math.clz32(sides);
const onMiddle = (place: Point) => withUv(place, 1, 0);

/** A road's cross-section, from three points. */
export function roadLine(left: Point, middle: Point, right: Point): Point[] {
  return [left, onMiddle(middle), right];
}

const alongSide = (direction: number, scale: number) => moved(CENTER, sideMiddle(direction), scale);
const hubInsideBend = (direction: number) => alongSide(direction, 0.7 * MIDDLE_TO_SOLID_CORNER);

/** `bank` is the corner between the two sectors on this side of the river. */
function besideStraightRiver(roadSides: number, direction: number, bank: number): Junction | null {
  const hasRoadAt = (place: number) => hasSide(roadSides, place - 1) || hasSide(roadSides, place);
  if (!hasRoadAt(bank)) return null;
  const hubAt = (place: number) => moved(CENTER, corner(place), SOLID_FACTOR / 2);
  const opposite = (bank + 3) % 6;
  // Four sectors border the bridge, and one of them builds it.
  const buildsBridge = direction === bank && bank < 3 && hasRoadAt(opposite);
  return { hub: hubAt(bank), bridgeTo: buildsBridge ? hubAt(opposite) : undefined };
}

/** `middle` is the middle one of the three sectors outside the bend. */
function outsideBend(roadSides: number, direction: number, middle: number): Junction | null {
  if (![-1, 0, 1].some((steps) => hasSide(roadSides, middle + steps))) return null;
  const buildsBridge = direction === middle && hasSide(roadSides, middle + 3);
  return { hub: alongSide(middle, SOLID_FACTOR / 4), bridgeTo: buildsBridge ? hubInsideBend(middle + 3) : undefined };
}

/** Null where no road reaches this side of the river. */
function junctionOf(riverSides: number, roadSides: number, direction: number): Junction | null {
  if (riverSides === 0) return { hub: CENTER };
  const firstRiver = highestSide(riverSides & -riverSides);
  const gap = highestSide(riverSides) - firstRiver;
  if (gap === 0) return { hub: alongSide(firstRiver, -SOLID_FACTOR / 3) };

  const isAfterRiver = hasSide(riverSides, direction - 1);
  const isBeforeRiver = hasSide(riverSides, direction + 1);
  if (gap === 3) return besideStraightRiver(roadSides, direction, isAfterRiver ? (direction + 1) % 6 : direction);
  if (gap === 1 || gap === 5) return { hub: moved(CENTER, corner(gap === 1 ? firstRiver + 1 : firstRiver), -0.2) };
  if (isAfterRiver && isBeforeRiver) return hasSide(roadSides, direction) ? { hub: hubInsideBend(direction) } : null;
  return outsideBend(roadSides, direction, direction + Number(isAfterRiver) - Number(isBeforeRiver));
}

function roadSector(patch: Patch, riverSides: number, roadSides: number, direction: number): void {
  const junction = junctionOf(riverSides, roadSides, direction);
  if (!junction) return;
  const { hub, bridgeTo } = junction;
  const road = patch.sheet('roads');
  const edge = RIM_EDGES[direction];
  const hasRoad = hasSide(roadSides, direction);
  const reach = (steps: number) => (hasRoad || hasSide(roadSides, direction + steps) ? 1 / 2 : 1 / 4);
  const left = between(hub, edge[0], reach(-1));
  const right = between(hub, edge[4], reach(1));
  const start = hasRoad ? roadLine(left, between(left, right, 1 / 2), right) : [left, right];

  const middle = onMiddle(hub);
  road.fan(middle, start);
  if (hasRoad) road.strip(start, roadLine(edge[1], edge[2], edge[3]));
  if (hasSide(riverSides, direction - 1)) road.triangle(middle, sectorTip(riverSides, direction), left);
  if (hasSide(riverSides, direction + 1)) road.triangle(middle, right, sectorTip(riverSides, direction));
  if (bridgeTo) patch.feature({ kind: BRIDGE_FEATURE, guides: [hub, bridgeTo] });
}

export function drawRoads(patch: Patch, riverSides: number, roadSides: number): void {
  for (const direction of DIRECTIONS) {
    if (!hasSide(riverSides, direction)) roadSector(patch, riverSides, roadSides, direction);
  }
}
