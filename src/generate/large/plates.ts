// Drifting plates, grouped into continents. Where two collide a chain rises; between continents a sea opens.
import { smoothstep } from '../../core/math';
import type { Frame } from '../noise';
import { Random } from '../random';
import type { GeneratorSettings } from '../settings';

const PLATE_COUNT = 24;
/** Each plate takes the roomiest of this many places, which evens out their sizes and spreads out the first few. */
const PLACES_TRIED = 5;
const [FEWEST_CONTINENTS, MOST_CONTINENTS] = [2, 5];
/** The share of the plates that are continental, over the share of land: rifts and borders drown the difference. */
const SPARE_CRUST = 0.22;
const OCEAN = -1;
/** How much further than the nearest plate another may be and still sway a point, for each effect. */
const CRUST_REACH = 0.16;
const CHAIN_REACH = 0.085;
const RIFT_REACH = 0.2;

interface Plate {
  x: number;
  y: number;
  driftX: number;
  driftY: number;
  /** Its continent's number, or OCEAN. */
  continent: number;
}

export class Plates {
  /** What `sample` last found: the crust, from −1 in an ocean to 1 on a continent, and two strengths from 0 to 1. */
  crust = 0;
  collision = 0;
  rift = 0;

  readonly #plates: Plate[] = [];
  readonly #gaps = new Float64Array(PLATE_COUNT);
  readonly #near = new Int32Array(PLATE_COUNT);
  /** For each pair, from −1 if they part to 1 if they collide. */
  readonly #closing: Float64Array;

  constructor(
    private readonly frame: Frame,
    seed: number,
    { landPercentage, regionCount }: GeneratorSettings,
  ) {
    const random = new Random(seed, 'plates');
    const drawnCount = FEWEST_CONTINENTS + random.below(MOST_CONTINENTS - FEWEST_CONTINENTS + 1);
    // Regions part the land by themselves.
    const continentCount = regionCount > 1 ? 1 : drawnCount;
    const share = landPercentage / 100 + SPARE_CRUST;
    for (let count = 0; count < PLATE_COUNT; count++) {
      const { x, y } = this.#findPlace(random);
      const [driftX, driftY] = [random.next() - 0.5, random.next() - 0.5];
      const speed = Math.sqrt(driftX * driftX + driftY * driftY) || 1;
      // The first plates are the continents' cores.
      let continent =
        count < continentCount ? count : this.#nearest(this.#plates.slice(0, continentCount), x, y).continent;
      if (count >= continentCount && Math.ceil((count + 1) * share) === Math.ceil(count * share)) continent = OCEAN;
      this.#plates.push({ x, y, driftX: driftX / speed, driftY: driftY / speed, continent });
    }
    this.#closing = Float64Array.from(this.#plates.flatMap((a) => this.#plates.map((b) => this.#closingOf(a, b))));
  }

  sample(x: number, y: number): void {
    const plates = this.#plates;
    const gaps = this.#gaps;
    const near = this.#near;
    let nearest = Infinity;
    for (let plate = 0; plate < PLATE_COUNT; plate++) {
      gaps[plate] = this.#distance(plates[plate], x, y);
      if (gaps[plate] < nearest) nearest = gaps[plate];
    }
    let nearCount = 0;
    for (let plate = 0; plate < PLATE_COUNT; plate++) {
      if ((gaps[plate] -= nearest) < RIFT_REACH) near[nearCount++] = plate;
    }

    let weights = 0;
    this.crust = this.collision = this.rift = 0;
    for (let first = 0; first < nearCount; first++) {
      const a = near[first];
      const weight = smoothstep(CRUST_REACH, 0, gaps[a]);
      weights += weight;
      this.crust += plates[a].continent === OCEAN ? -weight : weight;
      for (let second = 0; second < first; second++) {
        const closing = this.#closing[a * PLATE_COUNT + near[second]];
        const gap = Math.max(gaps[a], gaps[near[second]]);
        if (closing > 0) this.collision = Math.max(this.collision, closing * smoothstep(CHAIN_REACH, 0, gap));
        else this.rift = Math.max(this.rift, -closing * smoothstep(RIFT_REACH, 0, gap));
      }
    }
    this.crust /= weights;
  }

  #findPlace(random: Random): { x: number; y: number } {
    const places = Array.from({ length: PLACES_TRIED }, () => {
      const [x, y] = [random.next() * this.frame.width, random.next() * this.frame.height];
      return { x, y, room: Math.min(...this.#plates.map((plate) => this.#distance(plate, x, y))) };
    });
    return places.reduce((best, place) => (place.room > best.room ? place : best));
  }

  #nearest(plates: Plate[], x: number, y: number): Plate {
    return plates.reduce((best, plate) => (this.#distance(plate, x, y) < this.#distance(best, x, y) ? plate : best));
  }

  #closingOf(a: Plate, b: Plate): number {
    if (a.continent !== b.continent && a.continent !== OCEAN && b.continent !== OCEAN) return -1;
    const approach = (a.driftX - b.driftX) * this.#eastward(a.x, b.x) + (a.driftY - b.driftY) * (b.y - a.y);
    const speed = approach / (this.#distance(a, b.x, b.y) || 1);
    return speed > 0 ? Math.min(0.4 + 0.7 * speed, 1) : 0.2 * speed;
  }

  #eastward(fromX: number, toX: number): number {
    const { width, wrap } = this.frame;
    return wrap ? toX - fromX - width * Math.round((toX - fromX) / width) : toX - fromX;
  }

  #distance(plate: Plate, x: number, y: number): number {
    const east = this.#eastward(plate.x, x);
    return Math.sqrt(east * east + (y - plate.y) * (y - plate.y));
  }
}
