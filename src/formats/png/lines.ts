// A PNG's pixels, a line at a time. Unlike a library's decoder, this can pause, never holds the whole inflated
// picture, and stops at the first byte more than the header promised.
import { totalLength } from '../bytes';
import { MAX_INFLATION, unpackPieces, unzlib } from '../compression';
import type { Pacer } from '../pacer';
import { damaged } from '../refusals';
import { FORMAT } from './chunks';
import type { Png } from './header';

/** Each pass of an interlaced picture: its first pixel's x and y, and its steps in x and y. */
const ADAM7 = [
  [0, 0, 8, 8],
  [4, 0, 8, 8],
  [0, 4, 4, 8],
  [2, 0, 4, 4],
  [0, 2, 2, 4],
  [1, 0, 2, 2],
  [0, 1, 1, 2],
];
export const FILTERS = { none: 0, left: 1, up: 2, average: 3, paeth: 4 };

/** Where a line's pixels go in the picture. */
interface Line {
  firstPixel: number;
  step: number;
  pixelCount: number;
  byteLength: number;
  startsPass: boolean;
}

function* linesOf({ width, height, depth, channels, interlaced }: Png): Generator<Line> {
  for (const [left, top, step, rowStep] of interlaced ? ADAM7 : [[0, 0, 1, 1]]) {
    const pixelCount = Math.ceil((width - left) / step);
    const byteLength = Math.ceil((pixelCount * channels * depth) / 8);
    for (let y = top; y < height && pixelCount > 0; y += rowStep) {
      yield { firstPixel: y * width + left, step, pixelCount, byteLength, startsPass: y === top };
    }
  }
}

/** The length of the inflated pixels, if the file is long enough to hold them. */
export function checkInflatedLength(png: Png): number {
  let length = 0;
  for (const { byteLength } of linesOf(png)) length += 1 + byteLength;
  if (length > totalLength(png.compressed) * MAX_INFLATION)
    throw damaged(FORMAT, `it is too short to hold ${png.width} × ${png.height} pixels`);
  return length;
}

function paeth(left: number, up: number, corner: number): number {
  const fromLeft = Math.abs(up - corner);
  const fromUp = Math.abs(left - corner);
  const fromCorner = Math.abs(left + up - 2 * corner);
  return fromLeft <= fromUp && fromLeft <= fromCorner ? left : fromUp <= fromCorner ? up : corner;
}

/** Both lines start with one pixel of zeros, which stands for what lies to their left. */
function unfilter(filter: number, line: Uint8Array, above: Uint8Array, pixelBytes: number, end: number): void {
  if (filter === FILTERS.left) for (let at = pixelBytes; at < end; at++) line[at] += line[at - pixelBytes];
  else if (filter === FILTERS.up) for (let at = pixelBytes; at < end; at++) line[at] += above[at];
  else if (filter === FILTERS.average)
    for (let at = pixelBytes; at < end; at++) line[at] += (line[at - pixelBytes] + above[at]) >> 1;
  else if (filter === FILTERS.paeth)
    for (let at = pixelBytes; at < end; at++)
      line[at] += paeth(line[at - pixelBytes], above[at], above[at - pixelBytes]);
  else if (filter !== FILTERS.none) throw damaged(FORMAT, `a line has the unknown filter ${filter}`);
}

/** `bytes` is valid only during the call. */
export async function forEachLine(
  png: Png,
  pacer: Pacer,
  visit: (line: Line, bytes: Uint8Array) => void,
): Promise<void> {
  const length = checkInflatedLength(png);
  const pixelBytes = Math.ceil((png.channels * png.depth) / 8);
  let [current, above] = [0, 1].map(() => new Uint8Array((png.width + 1) * pixelBytes));
  const lines = linesOf(png);
  let line: Line = lines.next().value;
  // A line's filter is read into the last byte of its leading pixel, which is then cleared again.
  let filled = pixelBytes - 1;
  let done = 0;
  for await (const piece of unpackPieces({
    parts: png.compressed,
    length,
    unpacker: unzlib,
    format: FORMAT,
    name: 'the picture',
  })) {
    for (let at = 0; at < piece.length;) {
      const end = pixelBytes + line.byteLength;
      const part = piece.subarray(at, at + end - filled);
      current.set(part, filled);
      at += part.length;
      filled += part.length;
      if (filled < end) break;

      const filter = current[pixelBytes - 1];
      current[pixelBytes - 1] = 0;
      unfilter(filter, current, line.startsPass ? above.fill(0) : above, pixelBytes, end);
      visit(line, current.subarray(pixelBytes, end));
      [current, above, line, filled] = [above, current, lines.next().value, pixelBytes - 1];
      await pacer.breathe((done + at) / length);
    }
    done += piece.length;
  }
}
