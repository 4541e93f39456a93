import { type Bytes, allocateBytes, bytesOfCharacters, joinBytes, viewOf } from '../bytes';
import { zlib } from '../compression';
import type { Pacer } from '../pacer';
import { PNG_MAGIC } from '../sniff';
import { COLOR_TYPES, HEADER, writeChunk } from './chunks';
import { FILTERS } from './lines';

const KINDS = {
  rgba8: { colorType: COLOR_TYPES.rgba, depth: 8, pixelBytes: 4 },
  grey16: { colorType: COLOR_TYPES.grey, depth: 16, pixelBytes: 2 },
};

interface Picture {
  width: number;
  height: number;
  kind: keyof typeof KINDS;
  /** Row by row from the top; 16-bit values are big-endian. */
  bytes: Uint8Array | Uint8ClampedArray;
  /** ASCII. */
  comment?: string;
}

/** Unlike a library's encoder, this can pause. */
export async function encodePng({ width, height, kind, bytes, comment }: Picture, pacer: Pacer): Promise<Bytes> {
  const { colorType, depth, pixelBytes } = KINDS[kind];
  const header = new Uint8Array(HEADER.bytes);
  viewOf(header).setUint32(HEADER.width, width);
  viewOf(header).setUint32(HEADER.height, height);
  header[HEADER.depth] = depth;
  header[HEADER.colorType] = colorType;

  const lineBytes = width * pixelBytes;
  const filtered = allocateBytes(height * (1 + lineBytes));
  pacer.stage('filtering', 0.2);
  await pacer.overRows({ columns: width, rows: height }, (firstRow, endRow) => {
    for (let y = firstRow; y < endRow; y++) {
      filtered[y * (1 + lineBytes)] = FILTERS.up;
      for (let at = y * lineBytes; at < (y + 1) * lineBytes; at++) {
        filtered[at + y + 1] = bytes[at] - (y > 0 ? bytes[at - lineBytes] : 0);
      }
    }
  });

  pacer.stage('compressing');
  const parts = [bytesOfCharacters(PNG_MAGIC), writeChunk('IHDR', header)];
  if (comment) parts.push(writeChunk('tEXt', bytesOfCharacters(`Comment\0${comment}`)));
  for (const piece of await zlib(filtered, pacer)) {
    parts.push(writeChunk('IDAT', piece));
    await pacer.breathe();
  }
  return joinBytes([...parts, writeChunk('IEND')], pacer);
}
