// How noise moves the terrain, in world units. The mesh does the same in integers, and agrees to rounding.
import { lerp } from '../core/math';
import type { MapShape } from '../hex/coordinates';
import { COLUMN_WIDTH, LIFT_STRENGTH, NOISE_SCALE, PERTURB_STRENGTH, ROW_HEIGHT } from '../hex/metrics';
import { CHANNELS, LIFT_CHANNEL, type NoiseTexture, X_CHANNEL, Z_CHANNEL, builtInNoise } from './texture';

export interface Perturbation {
  /** How far east the unperturbed point (x, z) moves. */
  offsetX(x: number, z: number): number;
  /** How far north it moves. */
  offsetZ(x: number, z: number): number;
  /** How far a cell's ground lies above its elevation. */
  lift(column: number, row: number): number;
}

/**
 * Repeats of the noise per world unit eastwards. They come to a whole number round a wrapping map,
 * and that number is 0 if it has fewer than ten columns.
 */
export function noiseScaleX({ columns, wrap }: MapShape): number {
  const width = columns * COLUMN_WIDTH;
  return wrap ? Math.round(width * NOISE_SCALE) / width : NOISE_SCALE;
}

export function createPerturbation(shape: MapShape, { size, data }: NoiseTexture = builtInNoise()): Perturbation {
  const texelsPerX = noiseScaleX(shape) * size;
  const texelsPerZ = NOISE_SCALE * size;
  const texel = (u: number, v: number, channel: number) =>
    data[((v & (size - 1)) * size + (u & (size - 1))) * CHANNELS + channel];

  /** From −1 to 1. */
  function sample(x: number, z: number, channel: number): number {
    const u = Math.floor(x * texelsPerX);
    const v = Math.floor(z * texelsPerZ);
    const across = x * texelsPerX - u;
    const south = lerp(texel(u, v, channel), texel(u + 1, v, channel), across);
    const north = lerp(texel(u, v + 1, channel), texel(u + 1, v + 1, channel), across);
    return lerp(south, north, z * texelsPerZ - v) / 127.5 - 1;
  }

  return {
    offsetX: (x, z) => sample(x, z, X_CHANNEL) * PERTURB_STRENGTH,
    offsetZ: (x, z) => sample(x, z, Z_CHANNEL) * PERTURB_STRENGTH,
    lift: (column, row) =>
      sample((column + (row & 1) / 2) * COLUMN_WIDTH, row * ROW_HEIGHT, LIFT_CHANNEL) * LIFT_STRENGTH,
  };
}
