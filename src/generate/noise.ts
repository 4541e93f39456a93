// Smooth noise from sums and products alone, periodic round a wrapping map.
import type { MapShape } from '../hex/coordinates';
import { OUTER_TO_INNER } from '../hex/metrics';
import { type Random, chanceAt, scramble } from './random';

/** A map's space, in which its area is 1, whatever its size. */
export interface Frame {
  width: number;
  height: number;
  wrap: boolean;
  /** The distance between neighbouring cells. */
  cell: number;
}

export function frameOf({ columns, rows, wrap }: MapShape): Frame {
  const width = Math.sqrt(columns / (rows * OUTER_TO_INNER));
  return { width, height: 1 / width, wrap, cell: width / columns };
}

/** How far the centre of a row's first cell is from the map's west edge, in cells. */
export function columnOffset(row: number): number {
  return row & 1 ? 0.75 : 0.25;
}

const CORNER_BITS = 9;
/** Not 2, so that the octaves' lattices do not line up. */
const LACUNARITY = 2.03;
/** Each octave's lattice leans by up to this, which hides its grain and still lets it repeat along x. */
const MAX_LEAN = 0.35;
/** Folded noise falls this much faster than the noise itself, so that it reaches its valley floors. */
const RIDGE_STEEPNESS = 1.35;
/** Keeps lattice coordinates positive, where truncating is rounding down. */
const LATTICE_MARGIN = 8192;
/** Stands in for the period of noise that has none. */
const NO_PERIOD = 1 << 30;

/** What a corner of the lattice may hold: a value, and a slope along x and along y. They make an octave span about ±1. */
const CORNERS = new Float64Array(3 << CORNER_BITS);
for (let filled = 0, draw = 0; filled < CORNERS.length;) {
  const [value, x, y] = [0, 1, 2].map(() => 2 * chanceAt(1, draw++) - 1);
  const length = Math.sqrt(x * x + y * y);
  if (length > 1) continue;
  // Each has its opposite, so that the noise averages zero.
  for (const sign of [1, -1]) {
    CORNERS.set([0.5 * sign * value, (1.4 * sign * x) / length, (1.4 * sign * y) / length], filled);
    filled += 3;
  }
}

function ease(t: number): number {
  return t * t * (3 - 2 * t);
}

/** Gradient noise on one lattice. Along a row it is a simple curve between posts, which is what makes rows cheap. */
class Octave {
  readonly #period: number;
  readonly #frequency: number;
  readonly #lean: number;
  readonly #shift: number;
  readonly #salt: number;
  /** The value and the slope along x at the posts west and east of a stretch of a row. */
  readonly #posts = new Float64Array(4);

  constructor(
    frame: Frame,
    size: number,
    readonly amplitude: number,
    salt: number,
  ) {
    this.#period = frame.wrap ? Math.max(Math.round(frame.width / size), 1) : NO_PERIOD;
    this.#frequency = frame.wrap ? this.#period / frame.width : 1 / size;
    this.#lean = MAX_LEAN * (2 * chanceAt(salt, 0) - 1);
    this.#shift = LATTICE_MARGIN + chanceAt(salt, 1);
    this.#salt = salt;
  }

  /** Adds `weight` times the noise at (x, y), (x + step, y) and so on to `sums`. */
  addRow(sums: Float64Array, weight: number, x: number, y: number, step: number): void {
    const posts = this.#posts;
    const v = y * this.#frequency + this.#shift;
    const start = (x + y * this.#lean) * this.#frequency + this.#shift;
    const stride = step * this.#frequency;
    const latticeRow = v | 0;
    const up = v - latticeRow;
    const blend = ease(up);

    for (let place = 0; place < sums.length;) {
      const west = (start + place * stride) | 0;
      for (let side = 0; side < 2; side++) {
        const south = this.#cornerAt(west + side, latticeRow);
        const north = this.#cornerAt(west + side, latticeRow + 1);
        const below = CORNERS[south] + CORNERS[south + 2] * up;
        posts[2 * side] = weight * (below + (CORNERS[north] + CORNERS[north + 2] * (up - 1) - below) * blend);
        posts[2 * side + 1] = weight * (CORNERS[south + 1] + (CORNERS[north + 1] - CORNERS[south + 1]) * blend);
      }
      const value = posts[0];
      const slope = posts[1];
      const valueChange = posts[2] - posts[3] - value;
      const slopeChange = posts[3] - slope;
      for (let t = start + place * stride - west; t < 1 && place < sums.length; t += stride)
        sums[place++] += value + slope * t + (valueChange + slopeChange * t) * ease(t);
    }
  }

  /** A corner's place in CORNERS. */
  #cornerAt(column: number, row: number): number {
    const post = this.#period === NO_PERIOD ? column : column % this.#period;
    return (
      3 * (scramble(Math.imul(post, 0x27d4eb2f) ^ (Math.imul(row, 0x165667b1) + this.#salt)) >>> (32 - CORNER_BITS))
    );
  }
}

/** Octaves of noise, each half the size of the one before. The first spans about ±1. */
export class Noise {
  readonly #octaves: Octave[] = [];
  #sums = new Float64Array(1);
  #layer = new Float64Array(0);

  /** `size` is the width of one hump of the first octave. Each octave is `gain` times as strong as the one before. */
  constructor(
    random: Random,
    private readonly frame: Frame,
    size: number,
    octaves: number,
    gain = 0.5,
  ) {
    // One draw, however many octaves, so that later noises do not depend on the map's size.
    const salt = random.salt();
    for (let count = 0, amplitude = 1; count < octaves; count++, amplitude *= gain, size /= LACUNARITY)
      this.#octaves.push(new Octave(frame, size, amplitude, scramble(salt + count)));
  }

  at(x: number, y: number): number {
    const sums = this.#zeroed(1);
    for (const octave of this.#octaves) octave.addRow(sums, octave.amplitude, x, y, 0);
    return sums[0];
  }

  /** At a cell of any grid that covers the frame. */
  atCell({ columns, rows }: MapShape, cellIndex: number): number {
    const row = Math.floor(cellIndex / columns);
    const easting = (cellIndex - row * columns + columnOffset(row)) / columns;
    return this.at(easting * this.frame.width, ((row + 0.5) / rows) * this.frame.height);
  }

  /** The noise at each cell of a row of any grid that covers the frame. Valid until the next call. */
  alongRow(grid: MapShape, row: number): Float64Array {
    const sums = this.#zeroed(grid.columns);
    for (const octave of this.#octaves) this.#addRow(octave, sums, octave.amplitude, grid, row);
    return sums;
  }

  /** Like `alongRow`, but folded: from 0 in the valleys to 1 on sharp crests. */
  ridgesAlongRow(grid: MapShape, row: number): Float64Array {
    const sums = this.#zeroed(grid.columns);
    if (this.#layer.length !== sums.length) this.#layer = new Float64Array(sums.length);
    const layer = this.#layer;
    const total = this.#octaves.reduce((sum, { amplitude }) => sum + amplitude, 0);
    for (const octave of this.#octaves) {
      const weight = octave.amplitude / total;
      this.#addRow(octave, layer.fill(0), 1, grid, row);
      for (let place = 0; place < sums.length; place++) {
        const crest = 1 - Math.min(Math.abs(RIDGE_STEEPNESS * layer[place]), 1);
        sums[place] += weight * crest * crest;
      }
    }
    return sums;
  }

  #addRow(octave: Octave, sums: Float64Array, weight: number, grid: MapShape, row: number): void {
    const step = this.frame.width / grid.columns;
    octave.addRow(sums, weight, columnOffset(row) * step, ((row + 0.5) / grid.rows) * this.frame.height, step);
  }

  #zeroed(length: number): Float64Array {
    if (this.#sums.length !== length) this.#sums = new Float64Array(length);
    else if (length === 1) this.#sums[0] = 0;
    else this.#sums.fill(0);
    return this.#sums;
  }
}

/** How many octaves lead from humps of one size down to those of another. */
export function octavesBetween(largest: number, smallest: number): number {
  let octaves = 0;
  for (let size = largest; size >= smallest; size /= LACUNARITY) octaves++;
  return octaves;
}
