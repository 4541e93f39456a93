// What a file may ask for. Each limit is checked before the memory is taken, and is listed in docs/formats.md.
import { messageOf } from '../core/error';
import type { MapShape } from '../hex/coordinates';
import { MAX_SIDE, checkShape } from '../map/grid';
import { damaged, figure, tooLarge } from './refusals';

const MEBIBYTE = 2 ** 20;

/** The largest map takes 768 MiB in the tutorial's format. */
export const MAX_FILE_BYTES = 1024 * MEBIBYTE;
/** A layer's text becomes one string, and engines cap those at twice this. */
export const MAX_XML_BYTES = 256 * MEBIBYTE;
/** The embedder's data, or the generator's settings, as JSON. */
export const MAX_METADATA_BYTES = 16 * MEBIBYTE;
/** All of a JSON file but its cells and tiles. It has room for the most units and metadata together. */
export const MAX_OUTLINE_BYTES = 64 * MEBIBYTE;
/** Of JSON values, and of XML elements. */
const MAX_NESTING = 128;
const MAX_UNITS = 250_000;
/** Of a `.hexmap` file, beside its tiles. */
export const MAX_SECTIONS = 256;
/** A written JSON cell takes up to 200 bytes, and the file must be one that can be read back. */
export const MAX_JSON_CELLS = 2048 ** 2;
/** Room for the 8193 × 8193 that terrain tools write. */
export const MAX_PIXELS = 80_000_000;
export const MAX_PICTURE_SIDE = 32_768;
/** In one Tiled layer, over all its chunks. */
export const MAX_LAYER_TILES = MAX_SIDE ** 2;
export const MAX_DISTINCT_TILES = 65_536;

/** Of a PNG's pixels, or a Tiled map's layers. Each costs far more memory than the few bytes that it may be. */
const MAX_CHUNKS = 1_000_000;

export function checkLimit(what: string, amount: number, limit: number, remedy: string): void {
  if (amount > limit) throw tooLarge(`${what} is ${figure(amount)}, and the limit is ${figure(limit)}. ${remedy}`);
}

export function checkUnitCount(count: number): void {
  checkLimit('The number of units', count, MAX_UNITS, 'Remove some.');
}

export function checkChunkCount(count: number): void {
  checkLimit('The number of chunks so far', count, MAX_CHUNKS, 'Save the file again, in fewer or larger pieces.');
}

export function checkNesting(depth: number): void {
  if (depth > MAX_NESTING) throw tooLarge(`The data is nested more than ${MAX_NESTING} levels deep. Flatten it.`);
}

/** The shape that a file claims, if a map can have it. */
export function checkClaimedShape(format: string, columns: unknown, rows: unknown, wrap: unknown): MapShape {
  if (typeof columns === 'number' && typeof rows === 'number' && Math.max(columns, rows) > MAX_SIDE) {
    throw tooLarge(
      `This ${format} needs ${columns} × ${rows} cells, and a map has at most ${MAX_SIDE} a side. ` +
        'If the file is sound, split the map.',
    );
  }
  try {
    return checkShape({ columns, rows, wrap } as MapShape);
  } catch (error) {
    throw damaged(format, messageOf(error), error);
  }
}
