// Drifting plates: where two collide a chain rises, and where they part a sea opens.
import type { Frame } from '../noise';
import { Random } from '../random';

const PLATE_COUNT = 18;
/** Each plate takes the roomiest of this many places, which evens out their sizes. */
const PLACES_TRIED = 5;
/** How much further than the nearest plate another may be and still sway a point, for each effect. */
const CRUST_REACH = 0.16;
const CHAIN_REACH = 0.1;
const RIFT_REACH = 0.2;

interface Plate {
  x: number;
  y: number;
  driftX: number;
  driftY: number;
  /** 1 for a continent, −1 for an ocean. */
  crust: number;
}

export class Plates {
  /** What `sample` last found: the blend of the plates' crusts, and how hard they collide and part, from 0 to 1. */
  crust = 0;
  collision = 0;
  rift = 0;

  readonly #plates: Plate[] = [];
  readonly #gaps = new Float64Array(PLATE_COUNT);
  readonly #near = new Int32Array(PLATE_COUNT);
  /** For each pair, from −1 if they part head on to 1 if they collide so. */
  readonly #closing = new Float64Array(PLATE_COUNT * PLATE_COUNT);

  constructor(
    private readonly frame: Frame,
    seed: number,
    landShare: number,
  ) {
    const random = new Random(seed, 'plates');
    for (let count = 0; count < PLATE_COUNT; count++) {
      const places = Array.from({ length: PLACES_TRIED }, () => {
        const [x, y] = [random.next() * frame.width, random.next() * frame.height];
        return { x, y, room: Math.min(...this.#plates.map((plate) => this.#distance(plate, x, y))) };
      });
      const { x, y } = places.reduce((best, place) => (place.room > best.room ? place : best));
      const [driftX, driftY] = [random.next() - 0.5, random.next() - 0.5];
      const speed = Math.sqrt(driftX * driftX + driftY * driftY) || 1;
      const isContinent = Math.ceil((count + 1) * landShare) > Math.ceil(count * landShare);
      this.#plates.push({ x, y, driftX: driftX / speed, driftY: driftY / speed, crust: isContinent ? 1 : -1 });
    }
    this.#plates.forEach((a, first) =>
      this.#plates.forEach((b, second) => {
        const approach = (a.driftX - b.driftX) * this.#eastward(a.x, b.x) + (a.driftY - b.driftY) * (b.y - a.y);
        this.#closing[first * PLATE_COUNT + second] = approach / (2 * this.#distance(a, b.x, b.y) || 1);
      }),
    );
  }

  sample(x: number, y: number): void {
    const [plates, gaps, near] = [this.#plates, this.#gaps, this.#near];
    let nearest = Infinity;
    for (let plate = 0; plate < PLATE_COUNT; plate++)
      nearest = Math.min(nearest, (gaps[plate] = this.#distance(plates[plate], x, y)));
    let nearCount = 0;
    for (let plate = 0; plate < PLATE_COUNT; plate++)
      if ((gaps[plate] -= nearest) < RIFT_REACH) near[nearCount++] = plate;

    let weights = 0;
    this.crust = this.collision = this.rift = 0;
    for (let first = 0; first < nearCount; first++) {
      const a = near[first];
      const weight = fade(gaps[a], CRUST_REACH);
      weights += weight;
      this.crust += weight * plates[a].crust;
      for (let second = 0; second < first; second++) {
        const b = near[second];
        const closing = this.#closing[a * PLATE_COUNT + b];
        const gap = Math.max(gaps[a], gaps[b]);
        if (closing > 0)
          this.collision = Math.max(this.collision, Math.min(0.4 + 1.5 * closing, 1) * fade(gap, CHAIN_REACH));
        else this.rift = Math.max(this.rift, Math.min(-2.5 * closing, 1) * fade(gap, RIFT_REACH));
      }
    }
    this.crust /= weights;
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

/** Falls smoothly from 1 at no gap to 0 at `reach`. */
function fade(gap: number, reach: number): number {
  const t = Math.max(1 - gap / reach, 0);
  return t * t * (3 - 2 * t);
}
