// Where to stand when a large map first opens: before a town, by the sea if there is one, or else on a coast.
import { type HexMap, type Pose, type Position, cellCenter, cellsWithin } from 'hexscape';
import { clamp, isUnderwater, modulo } from './geometry';

/** A map of up to this many cells looks best whole. */
const MOST_CELLS_TO_FIT = 80 * 60;
/** Only the middle of a map is searched, so that the cost does not grow with it. */
const SEARCH_SIDE = 768;
/** No wider than a walled town. */
const SEARCH_STRIDE = 3;
const MOST_CANDIDATES = 150;
const SCENE_RADIUS = 9;
const BEST_WATER_SHARE = 0.27;
const FRAMING = { distance: 330, tilt: 36 };
/** Within this many degrees of this heading, the camera sees the side of things that the usual sun lights. */
const SUNLIT = { heading: 45, spread: 50 };
const GRASS = 1;

/** Before the showcase's town. */
export const SHOWCASE_POSE: Pose = { ...cellCenter({ column: 21, row: 15 }), distance: 580, heading: 0, tilt: 42 };

function findCandidates(map: HexMap): Position[] {
  const towns: Position[] = [];
  const coasts: Position[] = [];
  const [west, south] = [map.columns, map.rows].map((side) => Math.max(0, (side - SEARCH_SIDE) >> 1));
  for (let row = south; row < map.rows - south; row += SEARCH_STRIDE) {
    let wasWet = false;
    for (let column = west; column < map.columns - west; column += SEARCH_STRIDE) {
      const { walled, waterLevel, elevation } = map.cell({ column, row });
      if (walled) towns.push({ column, row });
      else if (wasWet && waterLevel <= elevation) coasts.push({ column, row });
      wasWet = waterLevel > elevation;
    }
  }
  const found = towns.length > 0 ? towns : coasts;
  return found.filter((_, place) => place % Math.ceil(found.length / MOST_CANDIDATES) === 0);
}

/** Weighted by eye: some sea, green hills, a river and a castle, with the sun behind. */
function charmOf(map: HexMap, center: Position): number {
  const cells = cellsWithin(map, center, SCENE_RADIUS).map((position) => map.cell(position));
  const land = cells.filter(({ waterLevel, elevation }) => waterLevel <= elevation);
  const share = (has: (cell: (typeof cells)[0]) => unknown) => land.filter(has).length / cells.length;
  return (
    -4 * Math.abs(1 - share(() => true) - BEST_WATER_SHARE) +
    1.5 * share(({ terrain }) => terrain === GRASS) +
    share(({ plant }) => plant > 1) +
    Math.min(12 * share(({ riverOut }) => riverOut !== null), 0.8) +
    0.12 * Math.min(new Set(land.map(({ elevation }) => elevation)).size, 6) +
    (share(({ special }) => special) > 0 ? 1 : 0) -
    Math.abs(turnFromSunlit(map, center)) / 180
  );
}

/** The turn, from −180 to 180 degrees, to look from over the water towards the land. */
function turnFromSunlit(map: HexMap, center: Position): number {
  const middle = cellCenter(center);
  const water = cellsWithin(map, center, SCENE_RADIUS).filter((position) => isUnderwater(map, position));
  const away = (axis: 'x' | 'z') => water.reduce((sum, position) => sum + middle[axis] - cellCenter(position)[axis], 0);
  const inland = (Math.atan2(away('x'), away('z')) * 180) / Math.PI;
  return modulo(inland - SUNLIT.heading + 180, 360) - 180;
}

/** Null where the whole map is the better sight. */
export function scenicPose(map: HexMap): Pose | null {
  if (map.columns * map.rows <= MOST_CELLS_TO_FIT) return null;
  const [best] = findCandidates(map)
    .map((center) => ({ center, charm: charmOf(map, center) }))
    .sort((one, other) => other.charm - one.charm);
  const center = best?.center ?? { column: map.columns >> 1, row: map.rows >> 1 };
  const heading = best ? SUNLIT.heading + clamp(turnFromSunlit(map, center), -SUNLIT.spread, SUNLIT.spread) : 0;
  return { ...cellCenter(center), ...FRAMING, heading };
}
