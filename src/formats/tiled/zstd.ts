// The decoder takes whatever memory a frame's header asks for, and copies it after every block. So the frame is
// measured first, against the length that it should unpack to. The layout is that of RFC 8878, section 3.1.1.
import { Decompress } from 'fzstd';
import { type Bytes, viewOf } from '../bytes';

const MAGIC = 0xfd2fb528;
/** What an encoder may ask for without knowing the data's length, at its ordinary levels. */
const USUAL_WINDOW = 8 * 2 ** 20;
const BLOCK_HEADER_BYTES = 3;
const RUN_BLOCK = 1;
/** Real blocks hold a hundred times this. */
const LEAST_MEAN_BLOCK_BYTES = 1024;

const littleEndian = (bytes: Bytes, start: number, length: number) =>
  bytes.subarray(start, start + length).reduceRight((sum, byte) => sum * 256 + byte, 0);

function readHeader(frame: Bytes): { end: number; windowBytes: number } {
  if (viewOf(frame).getUint32(0, true) !== MAGIC) throw new Error('This is not a zstd frame.');
  const [descriptor, windowByte] = frame.subarray(4);
  const isSingleSegment = (descriptor >> 5) & 1;
  const sizeStart = 6 - isSingleSegment + [0, 1, 2, 4][descriptor & 3];
  const sizeBytes = [isSingleSegment, 2, 4, 8][descriptor >> 6];
  const windowBytes = isSingleSegment
    ? littleEndian(frame, sizeStart, sizeBytes)
    : 2 ** (10 + (windowByte >> 3)) * (1 + (windowByte & 7) / 8);
  return { end: sizeStart + sizeBytes, windowBytes };
}

/** Unpacks one frame, a block at a time. Its checksum, which Tiled does not write, is passed over. */
export function* unzstd([frame]: Bytes[], length: number): Generator<Bytes> {
  const header = readHeader(frame);
  if (header.windowBytes > Math.max(2 * length, USUAL_WINDOW)) throw new Error('The window is too large.');
  const pieces: Bytes[] = [];
  const decoder = new Decompress((piece) => pieces.push(piece as Bytes));
  let [start, end] = [0, header.end];
  for (let blocksLeft = 2 + length / LEAST_MEAN_BLOCK_BYTES; blocksLeft > 0; blocksLeft--) {
    const block = littleEndian(frame, end, BLOCK_HEADER_BYTES);
    const isLast = (block & 1) === 1;
    end += BLOCK_HEADER_BYTES + (((block >> 1) & 3) === RUN_BLOCK ? 1 : block >> 3);
    if (end > frame.length) throw new Error('The frame is cut short.');
    decoder.push(frame.subarray(start, isLast ? undefined : end), isLast);
    yield* pieces.splice(0);
    if (isLast) return;
    start = end;
  }
  throw new Error('The frame has too many blocks.');
}
