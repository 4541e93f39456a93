// Where people would build: on level, fertile ground, by a river or the sea.
import { modulo } from '../../core/math';
import { type MapShape, type Position, forEachWithin, hexDistance, positionOf } from '../../hex/coordinates';
import * as bits from '../../map/cell-bits';
import { GRASS, MUD, SNOW } from '../biomes';
import { Noise, frameOf } from '../noise';
import { Random } from '../random';
import type { Work, World } from '../world';

export type Rank = 'hamlet' | 'village' | 'town' | 'city';

export interface Site extends Position {
  cellIndex: number;
  appeal: number;
  rank: Rank;
}

const TRIES_PER_BLOCK = 7;
const SURVEY_RADIUS = 2;
const SURVEYED_CELLS = 19;
/** The appeal that each rank needs, and the blocks that it keeps between itself and its equals or betters. */
const RANKS = [
  { rank: 'city', appeal: 0.95, room: 4 },
  { rank: 'town', appeal: 0.85, room: 2 },
  { rank: 'village', appeal: 0.72, room: 0.8 },
  { rank: 'hamlet', appeal: 0.55, room: 0.7 },
] as const;
/** Settled and wild country alternate over about this many blocks. */
const PROVINCE_BLOCKS = 9;
/** The tutorial's land is rough, so its people are less particular. */
const SMALL_MAP_FAVOR = 0.1;

/** The side of the squares of the map that each hold at most one settlement. */
export function blockSide({ kind }: World): number {
  return kind === 'small' ? 11 : 18;
}

/** Finds the sites near a place without looking at the others. */
export class SiteIndex {
  readonly #blocks = new Map<number, Site[]>();
  readonly #across: number;

  constructor(
    private readonly shape: MapShape,
    private readonly side: number,
  ) {
    this.#across = Math.max(Math.floor(shape.columns / side), 1);
  }

  add(site: Site): void {
    const key = Math.floor(site.row / this.side) * this.#across + this.#blockColumn(site);
    this.#blocks.set(key, [...(this.#blocks.get(key) ?? []), site]);
  }

  distance(from: Position, to: Position): number {
    return hexDistance(this.shape, from.column, from.row, to.column, to.row);
  }

  within(center: Position, radius: number): Site[] {
    const reach = Math.ceil(radius / this.side);
    const [west, middle] = [this.#blockColumn(center) - reach, Math.floor(center.row / this.side)];
    const found: Site[] = [];
    for (let blockRow = middle - reach; blockRow <= middle + reach; blockRow++) {
      for (let step = 0; step < Math.min(2 * reach + 1, this.#across); step++) {
        const sites = this.#blocks.get(blockRow * this.#across + modulo(west + step, this.#across));
        if (sites) for (const site of sites) if (this.distance(center, site) <= radius) found.push(site);
      }
    }
    return found;
  }

  #blockColumn({ column }: Position): number {
    return Math.floor((column * this.#across) / this.shape.columns);
  }
}

function isBuildable({ words }: World, cellIndex: number): boolean {
  const form = words[2 * cellIndex];
  return !bits.isUnderwater(form) && !bits.hasRiver(form) && bits.terrainOf(words[2 * cellIndex + 1]) !== SNOW;
}

/** About 1 for a meadow by a river, and under 0.5 for rough or barren ground. */
function appealOf(world: World, cellIndex: number): number {
  const { words } = world;
  const elevation = bits.elevationOf(words[2 * cellIndex]);
  let [ground, rivers, waters] = [0, 0, 0];
  forEachWithin(world, positionOf(world, cellIndex), SURVEY_RADIUS, (nearby) => {
    const form = words[2 * nearby];
    if (bits.isUnderwater(form)) return void waters++;
    if (bits.hasRiver(form)) rivers++;
    const terrain = bits.terrainOf(words[2 * nearby + 1]);
    const climb = Math.abs(bits.elevationOf(form) - elevation);
    ground += (terrain === GRASS ? 1 : terrain === MUD ? 0.75 : 0.4) * (climb === 0 ? 1 : climb === 1 ? 0.7 : 0);
  });
  const harbor = waters > 0 && waters < 7 ? 0.22 + (0.5 * waters) / SURVEYED_CELLS : 0;
  return (0.7 * ground) / SURVEYED_CELLS + Math.max(harbor, rivers > 0 ? 0.25 : 0);
}

/** The best place in each block, the most appealing first. */
function* findCandidates(world: World): Work<Site[]> {
  const { columns, rows } = world;
  const side = blockSide(world);
  const random = new Random(world.seed, 'sites');
  const frame = frameOf(world);
  const provinces = new Noise(random, frame, PROVINCE_BLOCKS * side * frame.cell, 1);
  const candidates: Site[] = [];
  for (let south = 0; south < rows; south += side) {
    for (let west = 0; west < columns; west += side) {
      const province =
        world.kind === 'small' ? SMALL_MAP_FAVOR : 0.3 * provinces.atCell(world, south * columns + west) - 0.1;
      const favor = province + 0.12 * random.next();
      let best: Site | undefined;
      for (let attempt = 0; attempt < TRIES_PER_BLOCK; attempt++) {
        const column = west + random.below(Math.min(side, columns - west));
        const row = south + random.below(Math.min(side, rows - south));
        const cellIndex = row * columns + column;
        if (!isBuildable(world, cellIndex)) continue;
        const appeal = appealOf(world, cellIndex) + favor;
        if (!best || appeal > best.appeal) best = { column, row, cellIndex, appeal, rank: 'hamlet' };
      }
      if (best) candidates.push(best);
    }
    yield south / rows;
  }
  return candidates.sort((a, b) => b.appeal - a.appeal || a.cellIndex - b.cellIndex);
}

/** The settlements, the greatest first. The best place on the map is always a city. */
export function* chooseSites(world: World): Work<Site[]> {
  const side = blockSide(world);
  const index = new SiteIndex(world, side);
  const sites: Site[] = [];
  let candidates = yield* findCandidates(world);
  for (const { rank, appeal, room } of RANKS) {
    candidates = candidates.filter((site) => {
      const isCapital = sites.length === 0 && site.appeal >= RANKS.at(-1)!.appeal;
      if (!isCapital && (site.appeal < appeal || index.within(site, room * side).length > 0)) return true;
      site.rank = rank;
      index.add(site);
      sites.push(site);
      return false;
    });
    yield 1;
  }
  return sites;
}
