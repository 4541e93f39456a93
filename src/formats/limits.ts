// What a file may ask for. Each limit is checked before the memory is taken, and is listed in docs/formats.md.
import type { MapShape } from '../hex/coordinates';
import { MAX_SIDE, checkShape } from '../map/grid';
import { messageOf } from '../core/error';
import { damaged, figure, tooLarge } from './refusals';

export const MEBIBYTE = 2 ** 20;
/** The largest map takes 768 MiB in the tutorial's format. */
export const MAX_FILE_BYTES = 1024 * MEBIBYTE;
export const MAX_UNITS = 1_000_000;

export function checkLimit(what: string, amount: number, limit: number, remedy: string): void {
  if (amount > limit) throw tooLarge(`${what} is ${figure(amount)}, and the limit is ${figure(limit)}. ${remedy}`);
}

/** The shape that a file claims, if a map can have it. */
export function checkClaimedShape(format: string, columns: number, rows: number, wrap: boolean): MapShape {
  if (columns > MAX_SIDE || rows > MAX_SIDE) {
    throw tooLarge(
      `This ${format} claims ${columns} × ${rows} cells, and a map has at most ${MAX_SIDE} a side. ` +
        'If the file is sound, split the map.',
    );
  }
  try {
    return checkShape({ columns, rows, wrap });
  } catch (error) {
    throw damaged(format, messageOf(error).slice(0, -1), error);
  }
}
