// Chance in integer arithmetic, which every JavaScript engine does alike.

/** Each use of chance has a stream of its own, so that a change to one leaves the others as they were. */
const STREAMS = [
  'regions',
  'land',
  'erosion',
  'rivers',
  'jitter',
  'plates',
  'plan',
  'relief',
  'chunkShapes',
  'chunkPlaces',
  'weather',
  'lakes',
  'cover',
  'sites',
  'towns',
] as const;

const GOLDEN_STEP = 0x9e3779b9;
const UINT32_COUNT = 0x100000000;

/** Stirs a 32-bit integer, so that each bit of it sways every bit of the result. */
export function scramble(value: number): number {
  value = Math.imul(value ^ (value >>> 16), 0x21f0aaad);
  value = Math.imul(value ^ (value >>> 15), 0x735a2d97);
  return value ^ (value >>> 15);
}

/** A number from 0 up to 1 that depends only on its arguments. */
export function chanceAt(salt: number, place: number): number {
  return (scramble(salt + Math.imul(place, GOLDEN_STEP)) >>> 0) / UINT32_COUNT;
}

export class Random {
  readonly #salt: number;
  #draws = 0;

  /** `part` tells apart the streams of one use, such as those of two bands of rows. */
  constructor(seed: number, use: (typeof STREAMS)[number], part = 0) {
    this.#salt = scramble(scramble(scramble(seed) + STREAMS.indexOf(use) + 1) + part);
  }

  /** From 0 up to 1. */
  next(): number {
    return chanceAt(this.#salt, this.#draws++);
  }

  /** A whole number from 0 up to, but not including, `count`. */
  below(count: number): number {
    return Math.floor(this.next() * count);
  }

  /** A salt for `chanceAt` or for noise. */
  salt(): number {
    return this.below(UINT32_COUNT) | 0;
  }

  chance(probability: number): boolean {
    return this.next() < probability;
  }
}
