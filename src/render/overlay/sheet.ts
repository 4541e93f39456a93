// The texels of an overlay page, while layers paint them. overlay.wgsl reads them. There are three planes of four bytes:
//
//             level 0                                     coarser levels
//   tints     the tints, premultiplied                    the same, with lines and small things made bold
//   borders   a colour; a bit for each side, and RING_BIT   the tints, to stand in while a finer page is on its way
//   rings     a colour; the fog's light                   the least light, in red; the mean light
import type { MapShape, Region } from '../../hex/coordinates';
import { type TexelBox, columnOnMap, rowOnMap } from '../far/page-format';
import type { PackedColor } from './scene';

export const SHEET_FORMATS: GPUTextureFormat[] = ['rgba8unorm', 'rgba8unorm', 'rgba8unorm'];
export const RING_BIT = 64;

const ALTERNATE_BYTES = 0xff00ff;
const ALPHA = 255 << 24;

/** Mixes all four channels, two at a time. */
export function mixPacked(from: number, to: number, fraction: number): number {
  const taken = (fraction * 256 + 0.5) | 0;
  const kept = 256 - taken;
  const even = Math.imul(from & ALTERNATE_BYTES, kept) + Math.imul(to & ALTERNATE_BYTES, taken);
  const odd = Math.imul((from >> 8) & ALTERNATE_BYTES, kept) + Math.imul((to >> 8) & ALTERNATE_BYTES, taken);
  return ((even >> 8) & ALTERNATE_BYTES) | (odd & ~ALTERNATE_BYTES);
}

export const createPlanes = (texels: number) => SHEET_FORMATS.map(() => new Int32Array(texels));

export class Sheet {
  readonly level: number;
  readonly tints: Int32Array<ArrayBuffer>;
  readonly borders: Int32Array<ArrayBuffer>;
  readonly rings: Int32Array<ArrayBuffer>;
  /** The texel on the map that each of the sheet's columns and rows stands for. */
  readonly #columns: number[];
  readonly #rows: number[];

  constructor(shape: MapShape, { level, column, row, columns, rows }: TexelBox, planes = createPlanes(columns * rows)) {
    this.level = level;
    [this.tints, this.borders, this.rings] = planes.map((plane) => plane.subarray(0, columns * rows).fill(0));
    this.#columns = Array.from({ length: columns }, (_, at) => columnOnMap(shape, (column + at) << level) >> level);
    this.#rows = Array.from({ length: rows }, (_, at) => rowOnMap(shape, (row + at) << level) >> level);
  }

  /** Visits the texels that hold any cell of a region. Their columns and rows count texels of this level. */
  forEach(region: Region, visit: (at: number, column: number, row: number) => void): void {
    const { level } = this;
    const columns = this.#columns;
    const [west, east] = [region.column >> level, (region.column + region.columns - 1) >> level];
    const [south, north] = [region.row >> level, (region.row + region.rows - 1) >> level];
    this.#rows.forEach((row, line) => {
      if (row < south || row > north) return;
      for (let place = 0; place < columns.length; place++) {
        const column = columns[place];
        if (column >= west && column <= east) visit(line * columns.length + place, column, row);
      }
    });
  }

  /** `standInOpacity` is for a coarse texel seen from too near, where anything made bold would be a large blot. */
  tint(at: number, color: PackedColor, opacity: number, standInOpacity: number): void {
    this.tints[at] = mixPacked(this.tints[at], color | ALPHA, opacity);
    if (this.level > 0) this.borders[at] = mixPacked(this.borders[at], color | ALPHA, standInOpacity);
  }

  /** At level 0. `sides` has a bit for each direction. */
  border(at: number, color: PackedColor, sides: number): void {
    this.borders[at] = color | (sides << 24) | (this.borders[at] & (RING_BIT << 24));
  }

  /** At level 0. */
  ring(at: number, color: PackedColor): void {
    this.borders[at] |= RING_BIT << 24;
    this.rings[at] = color;
  }

  /** After all else. Light runs from 0, unexplored, through 128, explored, to 255, visible. */
  light(at: number, mean: number, least: number): void {
    this.rings[at] = (mean << 24) | (this.level > 0 ? least : this.rings[at]);
  }
}
