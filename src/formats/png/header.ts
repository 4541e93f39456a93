import { describe } from '../../core/check';
import { type Bytes, viewOf } from '../bytes';
import { MAX_PICTURE_SIDE, MAX_PIXELS, checkChunkCount, checkLimit } from '../limits';
import type { Pacer } from '../pacer';
import { damaged, unsupported } from '../refusals';
import { COLOR_TYPES, FORMAT, HEADER, readChunks } from './chunks';

const LAYOUTS = new Map([
  [COLOR_TYPES.grey, { channels: 1, depths: [1, 2, 4, 8, 16] }],
  [COLOR_TYPES.rgb, { channels: 3, depths: [8, 16] }],
  [COLOR_TYPES.palette, { channels: 1, depths: [1, 2, 4, 8] }],
  [COLOR_TYPES.greyAlpha, { channels: 2, depths: [8, 16] }],
  [COLOR_TYPES.rgba, { channels: 4, depths: [8, 16] }],
]);
/** A chunk whose type starts with a small letter can be passed over. */
const ANCILLARY = /^[a-z]/;

/** A PNG whose pixels are still compressed. */
export interface Png {
  width: number;
  height: number;
  /** Bits in each channel. */
  depth: number;
  channels: number;
  colorType: number;
  interlaced: boolean;
  palette: Bytes;
  /** The palette's alphas, or the one colour that is transparent. */
  transparency: Bytes;
  compressed: Bytes[];
}

export function checkPictureSize(width: number, height: number, remedy: string): void {
  checkLimit("The picture's longer side", Math.max(width, height), MAX_PICTURE_SIDE, remedy);
  checkLimit('The number of pixels', width * height, MAX_PIXELS, remedy);
}

function readHeader(data: Bytes): Png {
  const [width, height] = [viewOf(data).getUint32(HEADER.width), viewOf(data).getUint32(HEADER.height)];
  checkPictureSize(width, height, 'Scale the picture down.');
  const [depth, colorType, interlace] = [data[HEADER.depth], data[HEADER.colorType], data[HEADER.interlace]];
  const layout = LAYOUTS.get(colorType);
  if (
    !layout?.depths.includes(depth) ||
    !width ||
    !height ||
    data[HEADER.compression] ||
    data[HEADER.filter] ||
    interlace > 1
  )
    throw damaged(FORMAT, 'its header describes no picture');
  const none = new Uint8Array();
  const { channels } = layout;
  return {
    width,
    height,
    depth,
    channels,
    colorType,
    interlaced: interlace === 1,
    palette: none,
    transparency: none,
    compressed: [],
  };
}

/** Gamma and colour profiles are passed over: a heightmap's numbers are meant as they stand. */
export async function readPng(file: Bytes, pacer: Pacer): Promise<Png> {
  let png: Png | undefined;
  for await (const { type, data } of readChunks(file, pacer)) {
    if (!png) {
      if (type !== 'IHDR' || data.length !== HEADER.bytes) throw damaged(FORMAT, 'it does not start with its header');
      png = readHeader(data);
    } else if (type === 'IDAT') checkChunkCount(png.compressed.push(data));
    else if (type === 'PLTE') png.palette = data;
    else if (type === 'tRNS') png.transparency = data;
    else if (type !== 'IEND' && !ANCILLARY.test(type))
      throw unsupported(`This PNG needs its chunk ${describe(type)}, which is not standard. Save it as a plain PNG.`);
  }
  return png!;
}
