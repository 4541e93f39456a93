// A tile is a palette of its distinct cells, commonest first, and each cell's place in that palette. Ground repeats
// itself, so deflate is left with little more than one byte a cell to work on, instead of eight.
//
//   palette size (4 bytes) | the palette, in 8 planes of bytes | low byte of each place | high bytes, if size > 256
import type { Region } from '../../hex/coordinates';
import { COVER_BITS, FORM_BITS } from '../../map/cell-bits';
import { CELL_BYTES, type CellGrid } from '../../map/grid';
import { type Bytes, viewOf } from '../bytes';
import { damaged, tooNew } from '../refusals';
import { TILE_SIDE } from '../tiles';
import { FORMAT } from './container';

const SIZE_BYTES = 4;
const TILE_CELLS = TILE_SIDE ** 2;
/** The hash table is at most half full. */
const SLOT_BITS = 17;

/** Where the places start, whether they have high bytes, and the whole length. */
export function tileLayout(cellCount: number, paletteSize: number) {
  const placesStart = SIZE_BYTES + paletteSize * CELL_BYTES;
  const isWide = paletteSize > 256;
  return { placesStart, isWide, length: placesStart + cellCount * (isWide ? 2 : 1) };
}

/** Keeps its working arrays from tile to tile. */
export class TileEncoder {
  /** An entry's number plus one, by hash. Entries are numbered as they are first met. */
  readonly #slots = new Int32Array(2 ** SLOT_BITS);
  readonly #entries = new Int32Array(2 * TILE_CELLS);
  readonly #uses = new Int32Array(TILE_CELLS);
  readonly #entryOfCell = new Uint16Array(TILE_CELLS);
  readonly #placeOfEntry = new Uint16Array(TILE_CELLS);

  encode(grid: CellGrid, tile: Region): Bytes {
    const cellCount = tile.columns * tile.rows;
    const size = this.#gather(grid, tile);
    const { placesStart, isWide, length } = tileLayout(cellCount, size);
    const bytes = new Uint8Array(length);
    viewOf(bytes).setUint32(0, size, true);

    const [entries, uses, entryOfCell, placeOfEntry] = [
      this.#entries,
      this.#uses,
      this.#entryOfCell,
      this.#placeOfEntry,
    ];
    // Among equally common cells, alike ones go together, which packs the palette better.
    const order = Array.from({ length: size }, (_, entry) => entry).sort(
      (a, b) => uses[b] - uses[a] || entries[2 * a + 1] - entries[2 * b + 1] || entries[2 * a] - entries[2 * b],
    );
    order.forEach((entry, place) => {
      placeOfEntry[entry] = place;
      for (let plane = 0; plane < CELL_BYTES; plane++) {
        bytes[SIZE_BYTES + plane * size + place] = entries[2 * entry + (plane >> 2)] >> (8 * (plane & 3));
      }
    });
    for (let cell = 0; cell < cellCount; cell++) {
      const place = placeOfEntry[entryOfCell[cell]];
      bytes[placesStart + cell] = place;
      if (isWide) bytes[placesStart + cellCount + cell] = place >> 8;
    }
    return bytes;
  }

  /** Finds the distinct cells, and returns their number. */
  #gather({ words, columns }: CellGrid, tile: Region): number {
    const [slots, entries, uses, entryOfCell] = [this.#slots.fill(0), this.#entries, this.#uses, this.#entryOfCell];
    let size = 0;
    for (let row = 0, cell = 0; row < tile.rows; row++) {
      const start = 2 * ((tile.row + row) * columns + tile.column);
      for (let at = start; at < start + 2 * tile.columns; at += 2) {
        const form = words[at];
        const cover = words[at + 1];
        let slot = Math.imul(form ^ Math.imul(cover, 0x85ebca6b), 0x9e3779b1) >>> (32 - SLOT_BITS);
        let entry = slots[slot] - 1;
        while (entry >= 0 && (entries[2 * entry] !== form || entries[2 * entry + 1] !== cover)) {
          slot = (slot + 1) & (slots.length - 1);
          entry = slots[slot] - 1;
        }
        if (entry < 0) {
          entry = size;
          slots[slot] = ++size;
          entries[2 * entry] = form;
          entries[2 * entry + 1] = cover;
          uses[entry] = 0;
        }
        uses[entry]++;
        entryOfCell[cell++] = entry;
      }
    }
    return size;
  }
}

function readPalette(bytes: Bytes, size: number): Int32Array {
  const palette = new Int32Array(2 * size);
  for (let place = 0; place < size; place++) {
    for (let plane = 0; plane < CELL_BYTES; plane++) {
      palette[2 * place + (plane >> 2)] |= bytes[SIZE_BYTES + plane * size + place] << (8 * (plane & 3));
    }
    if (palette[2 * place] & ~FORM_BITS || palette[2 * place + 1] & ~COVER_BITS)
      throw tooNew(FORMAT, 'its cells have fields that this release does not know');
  }
  return palette;
}

export function decodeTile(bytes: Bytes, { words, columns }: CellGrid, tile: Region): void {
  const cellCount = tile.columns * tile.rows;
  const size = bytes.length < SIZE_BYTES ? 0 : viewOf(bytes).getUint32(0, true);
  const { placesStart, isWide, length } = tileLayout(cellCount, size);
  const malformed = () => damaged(FORMAT, `the tile at column ${tile.column}, row ${tile.row} is malformed`);
  if (bytes.length !== length) throw malformed();

  const palette = readPalette(bytes, size);
  for (let row = 0, byteOffset = placesStart; row < tile.rows; row++) {
    const start = 2 * ((tile.row + row) * columns + tile.column);
    for (let at = start; at < start + 2 * tile.columns; at += 2, byteOffset++) {
      const place = isWide ? bytes[byteOffset] | (bytes[byteOffset + cellCount] << 8) : bytes[byteOffset];
      if (place >= size) throw malformed();
      words[at] = palette[2 * place];
      words[at + 1] = palette[2 * place + 1];
    }
  }
}
