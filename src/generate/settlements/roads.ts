// Roads between neighbouring settlements, by the gentlest routes.
import { opposite } from '../../hex/coordinates';
import * as bits from '../../map/cell-bits';
import { CellEditor } from '../../map/cell-editor';
import { roadObstacle } from '../../map/rules';
import { Search, type SearchRules } from '../../travel/search';
import { SNOW } from '../biomes';
import { scramble } from '../random';
import type { World } from '../world';
import type { Site, SiteIndex } from './sites';

/** What a road pays for each thing that it meets, over the cost of a step on open ground. */
const OPEN_GROUND = 3;
const EXISTING_ROAD = 2;
const SLOPE = 6;
const BRIDGE = 10;
const GATE = 14;
const SNOWFIELD = 8;
/** Keeps a new road from running beside an old one, or joining it at every cell. */
const JUNCTION = 2;
/** Unevenness that the map does not show, in patches of four cells, so that roads over plains bend a little. */
const UNEVENNESS = 6;
const TYPICAL_STEP = 6;
/** A road may cost this much for each cell between its ends, and the search may visit this many. */
const MAX_COST_PER_CELL = 14;
const MAX_VISITS_PER_CELL = 25;

export class RoadBuilder {
  readonly #search = new Search();
  readonly #editor: CellEditor;
  readonly #rules: SearchRules;

  constructor(private readonly world: World) {
    this.#editor = new CellEditor(world);
    const { words, columns, seed } = world;
    const stepCost = (fromIndex: number, toIndex: number, direction: number) => {
      const from = words[2 * fromIndex];
      const to = words[2 * toIndex];
      if (bits.hasRoad(from, direction)) return EXISTING_ROAD;
      if (bits.isUnderwater(to) || roadObstacle(from, to, direction)) return Infinity;
      const row = (toIndex / columns) | 0;
      const patch = (row >> 1) * columns + ((toIndex - row * columns) >> 1);
      const cover = words[2 * toIndex + 1];
      return (
        OPEN_GROUND +
        (((scramble(seed ^ patch) & 0xffff) * UNEVENNESS) >> 16) +
        (bits.plantOf(cover) >> 1) +
        (bits.elevationOf(from) === bits.elevationOf(to) ? 0 : SLOPE) +
        (bits.hasRiver(to) ? BRIDGE : 0) +
        (bits.isWalled(from) === bits.isWalled(to) ? 0 : GATE) +
        (bits.terrainOf(cover) === SNOW ? SNOWFIELD : 0) +
        (bits.roadsOf(to) ? JUNCTION : 0)
      );
    };
    // Expecting typical ground all the way overlooks a few short cuts, and makes the search several times smaller.
    this.#rules = { stepCost, estimate: TYPICAL_STEP, speed: Infinity, maxCost: 0, maxCells: 0 };
  }

  /** False if there is no reasonable route between cells that lie `distance` apart. */
  connect(fromIndex: number, toIndex: number, distance: number): boolean {
    this.#rules.maxCost = MAX_COST_PER_CELL * distance + 2 * (GATE + BRIDGE);
    this.#rules.maxCells = MAX_VISITS_PER_CELL * distance;
    if (this.#search.run(this.world, fromIndex, toIndex, this.#rules) !== 'found') return false;
    this.#search.retrace(this.world, toIndex, (cellIndex, _, entry) => {
      if (entry >= 0) this.#editor.addRoad(cellIndex, opposite(entry));
    });
    return true;
  }
}

/** The sites within `reach` of one that have no third lying between the two, each pair once. */
export function neighboringSites(index: SiteIndex, site: Site, reach: number): Site[] {
  const nearby = index.within(site, reach);
  return nearby.filter((other) => {
    const distance = index.distance(site, other);
    const liesBetween = (third: Site) => Math.max(index.distance(site, third), index.distance(third, other)) < distance;
    return other.cellIndex > site.cellIndex && !nearby.some(liesBetween);
  });
}
