// Smooth noise from sums and products alone, periodic round a wrapping map.
import type { MapShape } from '../hex/coordinates';
import { OUTER_TO_INNER } from '../hex/metrics';
import { type Random, chanceAt } from './random';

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

const GRADIENT_BITS = 8;
/** Brings one octave to about ±1. */
const OCTAVE_SCALE = 10.5;
/** Not 2, so that the octaves' lattices do not line up. */
const LACUNARITY = 2.03;
/** Keeps lattice coordinates positive, where truncating is rounding down. */
const LATTICE_MARGIN = 4096;
/** Stands in for the period of noise that has none. */
const NO_PERIOD = 1 << 30;

/** Unit vectors, x then y, spread evenly round the circle. */
const GRADIENTS = new Float64Array(2 << GRADIENT_BITS);
for (let filled = 0, draw = 0; filled < GRADIENTS.length;) {
  const [x, y] = [2 * chanceAt(1, draw++) - 1, 2 * chanceAt(1, draw++) - 1];
  const length = Math.sqrt(x * x + y * y);
  if (length > 1) continue;
  GRADIENTS[filled++] = x / length;
  GRADIENTS[filled++] = y / length;
}

/** What one corner of the lattice adds at an offset from it. */
function corner(hash: number, x: number, y: number): number {
  let weight = 0.75 - x * x - y * y;
  weight = (weight + Math.abs(weight)) * 0.5;
  weight *= weight;
  const gradient = (Math.imul(hash ^ (hash >>> 15), 0x2c1b3c6d) >>> (32 - GRADIENT_BITS)) << 1;
  return weight * weight * (GRADIENTS[gradient] * x + GRADIENTS[gradient + 1] * y);
}

/** Gradient noise on a lattice of triangles, with corners one apart along x. */
function octave(salt: number, period: number, x: number, y: number): number {
  const v = y * (1 / OUTER_TO_INNER) + LATTICE_MARGIN;
  const u = x - 0.5 * v + 2 * LATTICE_MARGIN;
  const latticeU = u | 0;
  const latticeV = v | 0;
  const alongV = v - latticeV;
  const alongU = u - latticeU;
  const west = period === NO_PERIOD ? latticeU : latticeU % period;
  const westHash = Math.imul(west, 0x27d4eb2f);
  const eastHash = Math.imul(west + 1 === period ? 0 : west + 1, 0x27d4eb2f);
  const southHash = (Math.imul(latticeV, 0x165667b1) + salt) | 0;
  const northHash = (southHash + 0x165667b1) | 0;
  const dx = alongU + 0.5 * alongV;
  const dy = alongV * OUTER_TO_INNER;
  return (
    corner(eastHash ^ southHash, dx - 1, dy) +
    corner(westHash ^ northHash, dx - 0.5, dy - OUTER_TO_INNER) +
    (alongU + alongV < 1
      ? corner(westHash ^ southHash, dx, dy)
      : corner(eastHash ^ northHash, dx - 1.5, dy - OUTER_TO_INNER))
  );
}

/** Octaves of noise, each half the size of the one before. The first spans about ±1. */
export class Noise {
  readonly #frequencies: Float64Array;
  readonly #amplitudes: Float64Array;
  readonly #shifts: Float64Array;
  readonly #periods: Int32Array;
  readonly #salts: Int32Array;

  /** `size` is the width of one hump of the first octave. Each octave is `gain` times as strong as the one before. */
  constructor(random: Random, frame: Frame, size: number, octaves: number, gain = 0.5) {
    this.#frequencies = new Float64Array(octaves);
    this.#amplitudes = new Float64Array(octaves);
    this.#shifts = new Float64Array(octaves);
    this.#periods = new Int32Array(octaves);
    this.#salts = new Int32Array(octaves);
    // One draw, however many octaves, so that later noises do not depend on the map's size.
    const salt = random.salt();
    for (let layer = 0, amplitude = OCTAVE_SCALE; layer < octaves; layer++, amplitude *= gain, size /= LACUNARITY) {
      this.#periods[layer] = frame.wrap ? Math.max(Math.round(frame.width / size), 1) : NO_PERIOD;
      this.#frequencies[layer] = frame.wrap ? this.#periods[layer] / frame.width : 1 / size;
      this.#amplitudes[layer] = amplitude;
      this.#shifts[layer] = chanceAt(salt, 2 * layer);
      this.#salts[layer] = chanceAt(salt, 2 * layer + 1) * NO_PERIOD;
    }
  }

  at(x: number, y: number): number {
    let sum = 0;
    for (let layer = 0; layer < this.#salts.length; layer++) sum += this.#amplitudes[layer] * this.#layer(layer, x, y);
    return sum;
  }

  /** From 0 in the valleys to 1 on sharp crests. Finer octaves roughen the crests more than the valleys. */
  ridgesAt(x: number, y: number): number {
    let sum = 0;
    let total = 0;
    for (let layer = 0, crest = 1; layer < this.#salts.length; layer++) {
      const ridge = 1 - Math.min(Math.abs(OCTAVE_SCALE * this.#layer(layer, x, y)), 1);
      crest = ridge * ridge * Math.min(0.3 + 1.4 * crest, 1);
      sum += this.#amplitudes[layer] * crest;
      total += this.#amplitudes[layer];
    }
    return sum / total;
  }

  #layer(layer: number, x: number, y: number): number {
    const frequency = this.#frequencies[layer];
    return octave(this.#salts[layer], this.#periods[layer], x * frequency, y * frequency + this.#shifts[layer]);
  }
}

/** How many octaves lead from humps of one size down to those of another. */
export function octavesBetween(largest: number, smallest: number): number {
  let octaves = 0;
  for (let size = largest; size >= smallest; size /= LACUNARITY) octaves++;
  return octaves;
}
