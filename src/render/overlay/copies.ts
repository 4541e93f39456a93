import type { MapShape } from '../../hex/coordinates';
import { COLUMN_WIDTH } from '../../hex/metrics';
import type { Sight } from '../sight';

/** A very narrow world repeats hundreds of times before the horizon. Overlays stand on this many copies each way. */
const MOST_TURNS = 3;

/** Which copies of a wrapping map a frame shows. */
export class Copies {
  /** The distance from one to the next. */
  readonly width: number;
  #west = Infinity;
  #east = -Infinity;

  constructor(
    private readonly shape: MapShape,
    readonly sight: Sight,
  ) {
    this.width = shape.columns * COLUMN_WIDTH;
  }

  /** These columns are in sight. */
  include(west: number, east: number): void {
    this.#west = Math.min(this.#west, west * COLUMN_WIDTH);
    this.#east = Math.max(this.#east, east * COLUMN_WIDTH);
  }

  /** The turns round the world that may bring something between two values of x into sight. */
  turnsOf(west: number, east: number): { first: number; count: number } {
    if (!this.shape.wrap) return { first: 0, count: 1 };
    const { width } = this;
    const [target, reach] = [this.sight.eye.target[0], MOST_TURNS * width];
    const first = Math.ceil((Math.max(this.#west, target - reach) - east) / width);
    const last = Math.floor((Math.min(this.#east, target + reach) - west) / width);
    return last >= first ? { first, count: last - first + 1 } : { first: 0, count: 0 };
  }
}
