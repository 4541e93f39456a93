// The noise, repacked so that eight bytes in a row hold two channels of all four texels round a point.
import { CHANNELS, LIFT_CHANNEL, type NoiseTexture, X_CHANNEL, Z_CHANNEL } from '../noise/texture';

export interface NoiseTable {
  /** The table has 2 to the power of this many rows, and one column more than that. */
  bits: number;
  /** Two halves: the shifts east and north, and then the lift. A word is a texel and the one north of it, twice. */
  words: Int32Array<ArrayBuffer>;
}

export function packNoise({ size, data }: NoiseTexture): NoiseTable {
  // A single texel is doubled, since a coordinate cannot be shifted by all of its 32 bits.
  const side = Math.max(size, 2);
  const half = side * (side + 1);
  const words = new Int32Array(2 * half);
  for (let row = 0, to = 0; row < side; row++) {
    for (let column = 0; column <= side; column++, to++) {
      const south = CHANNELS * ((row & (size - 1)) * size + (column & (size - 1)));
      const north = CHANNELS * (((row + 1) & (size - 1)) * size + (column & (size - 1)));
      const eastwards = data[south + X_CHANNEL] | (data[north + X_CHANNEL] << 8);
      words[to] = eastwards | (data[south + Z_CHANNEL] << 16) | (data[north + Z_CHANNEL] << 24);
      words[half + to] = data[south + LIFT_CHANNEL] | (data[north + LIFT_CHANNEL] << 8);
    }
  }
  return { bits: Math.log2(side), words };
}
