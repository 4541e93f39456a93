import { roadsOf } from '../../map/cell-bits';
import { Random } from '../random';
import { type Warn, type Work, type World, within } from '../world';
import { RoadBuilder, neighboringSites } from './roads';
import { type Site, SiteIndex, blockSide, chooseSites } from './sites';
import { buildSettlement } from './towns';

/** The longest road, in blocks: between towns and cities, and between any two settlements. */
const HIGHWAY_REACH = 6;
const LANE_REACH = 3;
const SITES_PER_REPORT = 64;
/** No gate is further from its town's centre. */
const GATE_DISTANCE = 3;

function* link(world: World, roads: RoadBuilder, sites: Site[], reachInBlocks: number): Work {
  const index = new SiteIndex(world, blockSide(world));
  for (const site of sites) index.add(site);
  for (const [place, site] of sites.entries()) {
    for (const other of neighboringSites(index, site, reachInBlocks * blockSide(world)))
      roads.connect(site.cellIndex, other.cellIndex, index.distance(site, other));
    if (place % SITES_PER_REPORT === 0) yield place / sites.length;
  }
}

/** Builds villages, towns and cities on a finished map, and the roads between them. */
export function* settle(world: World, warn: Warn): Work {
  const sites = yield* within(0, 0.3, chooseSites(world));
  if (sites.length === 0) return warn('There is no land fit to settle. Try a larger, warmer or wetter map.');

  const random = new Random(world.seed, 'towns');
  const outskirts = new Map<Site, number[]>();
  for (const [place, site] of sites.entries()) {
    const cells = buildSettlement(world, site, random);
    if (cells.length > 0) outskirts.set(site, cells);
    if (place % SITES_PER_REPORT === 0) yield 0.3 + (0.1 * place) / sites.length;
  }

  // Highways come first, so that lanes run into them.
  const roads = new RoadBuilder(world);
  yield* within(0.4, 0.65, link(world, roads, [...outskirts.keys()], HIGHWAY_REACH));
  yield* within(0.65, 1, link(world, roads, sites, LANE_REACH));
  for (const [{ cellIndex }, cells] of outskirts) {
    // A town that no road reaches still needs a gate to its fields.
    if (!roadsOf(world.words[2 * cellIndex])) cells.some((field) => roads.connect(cellIndex, field, GATE_DISTANCE));
  }
}
