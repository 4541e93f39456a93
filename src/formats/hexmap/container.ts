// The outside of a .hexmap file: a header, an index, and the blocks that it lists. docs/formats.md specifies it.
import { describe } from '../../core/check';
import type { MapShape } from '../../hex/coordinates';
import type { HexMap } from '../../map/hex-map';
import { type Bytes, bytesOfCharacters, charactersOf, joinBytes, viewOf } from '../bytes';
import { crc32, pacedCrc32 } from '../crc';
import { MAX_SECTIONS, checkClaimedShape, checkLimit } from '../limits';
import type { Pacer } from '../pacer';
import { damaged, figure, tooNew } from '../refusals';
import { HEXMAP_MAGIC } from '../sniff';
import { tilesOf } from '../tiles';

export const FORMAT = '.hexmap file';
const VERSION = 1;
const WRAP_FLAG = 1;
/** Where each field lies in the header, and in an entry of the index. */
const HEADER = { version: 8, flags: 10, columns: 12, rows: 16, blockCount: 20, crc: 24, bytes: 28 };
const ENTRY = { tag: 0, offset: 4, storedLength: 8, length: 12, crc: 16, bytes: 20 };
const CRC_BYTES = 4;

export const TAGS = { tile: 'TILE', units: 'unit', generator: 'genr', metadata: 'meta' } as const;

/** A tile or a section, as the file stores it. */
export interface Block {
  tag: string;
  /** A zlib stream. */
  stored: Bytes;
  /** The length that it inflates to. */
  length: number;
}

/** The optional sections that a map's file had and this release does not know, kept for when the map is saved. */
export const unknownSections = new WeakMap<HexMap, Block[]>();

const indexEndFor = (blockCount: number) => HEADER.bytes + blockCount * ENTRY.bytes;

export async function writeContainer(shape: MapShape, blocks: Block[], pacer: Pacer): Promise<Bytes> {
  const indexEnd = indexEndFor(blocks.length);
  const front = new Uint8Array(indexEnd + CRC_BYTES);
  const view = viewOf(front);
  front.set(bytesOfCharacters(HEXMAP_MAGIC));
  view.setUint16(HEADER.version, VERSION, true);
  view.setUint16(HEADER.flags, shape.wrap ? WRAP_FLAG : 0, true);
  view.setUint32(HEADER.columns, shape.columns, true);
  view.setUint32(HEADER.rows, shape.rows, true);
  view.setUint32(HEADER.blockCount, blocks.length, true);
  view.setUint32(HEADER.crc, crc32(front.subarray(0, HEADER.crc)), true);

  let offset = front.length;
  for (const [place, { tag, stored, length }] of blocks.entries()) {
    const at = indexEndFor(place);
    front.set(bytesOfCharacters(tag), at + ENTRY.tag);
    view.setUint32(at + ENTRY.offset, offset, true);
    view.setUint32(at + ENTRY.storedLength, stored.length, true);
    view.setUint32(at + ENTRY.length, length, true);
    view.setUint32(at + ENTRY.crc, await pacedCrc32(stored, pacer), true);
    offset += stored.length;
  }
  view.setUint32(indexEnd, crc32(front.subarray(HEADER.bytes, indexEnd)), true);
  return joinBytes([front, ...blocks.map(({ stored }) => stored)], pacer);
}

function checkHolds(file: Bytes, end: number, part: string): void {
  if (file.length < end) throw damaged(FORMAT, `it is cut short within ${part}, after ${figure(file.length)} bytes`);
}

/** Checks a part that is followed by its checksum. */
function checkSealed(file: Bytes, start: number, end: number, part: string): void {
  checkHolds(file, end + CRC_BYTES, part);
  if (crc32(file.subarray(start, end)) !== viewOf(file).getUint32(end, true))
    throw damaged(FORMAT, `${part} fails its checksum`);
}

function readHeader(file: Bytes): { shape: MapShape; blockCount: number } {
  // Every version keeps the magic number, the version and this checksum in place, so damage is never taken for age.
  checkSealed(file, 0, HEADER.crc, 'the header');
  const view = viewOf(file);
  const [version, flags] = [view.getUint16(HEADER.version, true), view.getUint16(HEADER.flags, true)];
  if (charactersOf(file, 0, HEXMAP_MAGIC.length) !== HEXMAP_MAGIC || version === 0)
    throw damaged(FORMAT, 'the header is wrong');
  if (version > VERSION) throw tooNew(FORMAT, `its version is ${version}, and this release reads up to ${VERSION}`);
  if (flags & ~WRAP_FLAG) throw tooNew(FORMAT, 'it has flags that this release does not know');
  const [columns, rows] = [view.getUint32(HEADER.columns, true), view.getUint32(HEADER.rows, true)];
  const shape = checkClaimedShape(FORMAT, columns, rows, flags === WRAP_FLAG);
  return { shape, blockCount: view.getUint32(HEADER.blockCount, true) };
}

/** Verifies every byte of the file, and inflates none. */
export async function readContainer(
  file: Bytes,
  pacer: Pacer,
): Promise<{ shape: MapShape; tiles: Block[]; sections: Block[] }> {
  const { shape, blockCount } = readHeader(file);
  const tileCount = tilesOf(shape).length;
  if (blockCount < tileCount) throw damaged(FORMAT, `it lists ${blockCount} of its ${tileCount} tiles`);
  checkLimit('The number of sections', blockCount - tileCount, MAX_SECTIONS, 'Write the file with fewer.');
  checkSealed(file, HEADER.bytes, indexEndFor(blockCount), 'the index');

  const view = viewOf(file);
  const blocks: Block[] = [];
  let offset = indexEndFor(blockCount) + CRC_BYTES;
  for (let place = 0; place < blockCount; place++) {
    const field = (at: number) => view.getUint32(indexEndFor(place) + at, true);
    const tag = charactersOf(file, indexEndFor(place) + ENTRY.tag, 4);
    const name = place < tileCount ? `tile ${place}` : `the section ${describe(tag)}`;
    if (field(ENTRY.offset) !== offset || (tag === TAGS.tile) !== place < tileCount)
      throw damaged(FORMAT, `${name} is out of place`);
    const stored = file.subarray(offset, (offset += field(ENTRY.storedLength)));
    checkHolds(file, offset, name);
    if ((await pacedCrc32(stored, pacer)) !== field(ENTRY.crc)) throw damaged(FORMAT, `${name} fails its checksum`);
    blocks.push({ tag, stored, length: field(ENTRY.length) });
  }
  if (offset < file.length) throw damaged(FORMAT, 'it goes on after its last block');
  return { shape, tiles: blocks.slice(0, tileCount), sections: blocks.slice(tileCount) };
}
