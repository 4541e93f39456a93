// A PNG is its magic number and then chunks: length, type, data, and a checksum of type and data. All big-endian.
import { describe } from '../../core/check';
import { type Bytes, bytesOfCharacters, charactersOf, viewOf } from '../bytes';
import { crc32, pacedCrc32 } from '../crc';
import type { Pacer } from '../pacer';
import { damaged } from '../refusals';
import { PNG_MAGIC } from '../sniff';

export const FORMAT = 'PNG';
/** Where each field lies in the IHDR chunk. */
export const HEADER = {
  width: 0,
  height: 4,
  depth: 8,
  colorType: 9,
  compression: 10,
  filter: 11,
  interlace: 12,
  bytes: 13,
};
export const COLOR_TYPES = { grey: 0, rgb: 2, palette: 3, greyAlpha: 4, rgba: 6 };
const FRAME_BYTES = 12;

/** Each chunk up to the last, once its checksum holds. */
export async function* readChunks(file: Bytes, pacer: Pacer): AsyncGenerator<{ type: string; data: Bytes }> {
  if (!PNG_MAGIC.startsWith(charactersOf(file, 0, PNG_MAGIC.length)))
    throw damaged(FORMAT, 'its first bytes are wrong, as after a transfer in text mode');
  const view = viewOf(file);
  for (let start = PNG_MAGIC.length, type = ''; type !== 'IEND';) {
    const end = start + FRAME_BYTES + (start + FRAME_BYTES > file.length ? 0 : view.getUint32(start));
    if (end > file.length) throw damaged(FORMAT, 'it is cut short');
    type = charactersOf(file, start + 4, 4);
    if ((await pacedCrc32(file.subarray(start + 4, end - 4), pacer)) !== view.getUint32(end - 4))
      throw damaged(FORMAT, `its chunk ${describe(type)} fails its checksum`);
    yield { type, data: file.subarray(start + 8, end - 4) };
    start = end;
  }
}

export function writeChunk(type: string, data: Bytes = new Uint8Array()): Bytes {
  const chunk = new Uint8Array(data.length + FRAME_BYTES);
  viewOf(chunk).setUint32(0, data.length);
  chunk.set(bytesOfCharacters(type), 4);
  chunk.set(data, 8);
  viewOf(chunk).setUint32(chunk.length - 4, crc32(chunk.subarray(4, -4)));
  return chunk;
}
