// CRC-32, as in PNG and zip.
import { piecesOf } from './bytes';
import type { Pacer } from './pacer';

const STEP_BYTES = 2 ** 18;
const POLYNOMIAL = 0xedb88320;
const TABLE = Int32Array.from({ length: 256 }, (_, byte) => {
  for (let bit = 0; bit < 8; bit++) byte = (byte >>> 1) ^ (byte & 1 ? POLYNOMIAL : 0);
  return byte;
});

/** To go on from earlier bytes, pass their result as `earlier`. */
export function crc32(bytes: Uint8Array, earlier = 0): number {
  let crc = ~earlier;
  for (let at = 0; at < bytes.length; at++) crc = TABLE[(crc ^ bytes[at]) & 255] ^ (crc >>> 8);
  return ~crc >>> 0;
}

/** The same, for bytes that may be many. */
export async function pacedCrc32(bytes: Uint8Array, pacer: Pacer): Promise<number> {
  let crc = 0;
  for (const piece of piecesOf([bytes], STEP_BYTES)) {
    crc = crc32(piece, crc);
    await pacer.breathe();
  }
  return crc;
}
