/** A square, tiling RGBA8 image. Red and blue move points east and north, and green lifts cells. */
export interface NoiseTexture {
  /** Texels along a side: a power of two. */
  size: number;
  /** Four bytes a texel, row by row from the south. */
  data: Uint8Array;
}

export const CHANNELS = 4;
/** The channels that perturb the mesh. */
export const X_CHANNEL = 0;
export const LIFT_CHANNEL = 1;
export const Z_CHANNEL = 2;

const SIZE = 256;
/** Random values go in at this many a side, and again at twice as many: bumps of about one and two cells. */
const COARSEST_SIZE = 16;
const DEVIATION = 40;
const SEED = 0x22a010af;

/** Doubles the length of each row by cubic B-spline subdivision, and turns the rows into columns. */
function refineRows(values: Int32Array, width: number): Int32Array {
  const height = values.length / width;
  const refined = new Int32Array(2 * values.length);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const before = values[y * width + ((x - 1) & (width - 1))];
      const here = values[y * width + x];
      const after = values[y * width + ((x + 1) & (width - 1))];
      refined[2 * x * height + y] = (before + 6 * here + after) >> 3;
      refined[(2 * x + 1) * height + y] = (here + after) >> 1;
    }
  }
  return refined;
}

function smoothField(random: () => number): Int32Array {
  let field: Int32Array = new Int32Array(COARSEST_SIZE ** 2);
  for (let size = COARSEST_SIZE; size < SIZE; size *= 2) {
    if (size <= 2 * COARSEST_SIZE) field = field.map((value) => value + random());
    field = refineRows(refineRows(field, size), size);
  }
  return field;
}

function meanOf(field: Int32Array): number {
  let sum = 0;
  for (let texel = 0; texel < field.length; texel++) sum += field[texel] / field.length;
  return sum;
}

function varianceOf(field: Int32Array, mean: number): number {
  let sum = 0;
  for (let texel = 0; texel < field.length; texel++) sum += (field[texel] - mean) * (field[texel] - mean);
  return sum / field.length;
}

function writeChannel(data: Uint8ClampedArray, channel: number, field: Int32Array): void {
  const mean = meanOf(field);
  const scale = DEVIATION / Math.round(Math.sqrt(varianceOf(field, mean)));
  for (let texel = 0; texel < field.length; texel++) {
    data[texel * CHANNELS + channel] = 127.5 + (field[texel] - mean) * scale;
  }
}

function makeNoise(): NoiseTexture {
  let state = SEED;
  const random = () => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return state >> 16;
  };
  const data = new Uint8ClampedArray(SIZE * SIZE * CHANNELS);
  for (let channel = 0; channel < CHANNELS; channel++) writeChannel(data, channel, smoothField(random));
  return { size: SIZE, data: new Uint8Array(data.buffer) };
}

let cached: NoiseTexture | undefined;

/** Four independent channels of smooth noise, the same on every machine. Shared: never write to it. */
export function builtInNoise(): NoiseTexture {
  return (cached ??= makeNoise());
}
