// A picture of any colour type and depth as one number for each pixel.
import { allocateBytes, viewOf } from '../bytes';
import type { Pacer } from '../pacer';
import { COLOR_TYPES, FORMAT } from '../png/chunks';
import type { Png } from '../png/header';
import { checkInflatedLength, forEachLine } from '../png/lines';
import { damaged } from '../refusals';

/** The sample of a wholly transparent pixel. */
export const NO_DATA = -1;

export interface Samples {
  width: number;
  height: number;
  /** Row by row from the top: a brightness from 0 to `white`, or where `white` is null, a colour as 0xRRGGBB. */
  values: Int32Array;
  white: number | null;
}

/** By Rec. 709. The weights sum to one, so grey keeps its value. */
export function brightnessOf(red: number, green: number, blue: number): number {
  return (2126 * red + 7152 * green + 722 * blue) / 10_000;
}

type ChannelReader = (bytes: Uint8Array, place: number) => number;

function channelReader(depth: number): ChannelReader {
  if (depth === 8) return (bytes, place) => bytes[place];
  if (depth === 16) return (bytes, place) => (bytes[2 * place] << 8) | bytes[2 * place + 1];
  return (bytes, place) => (bytes[(place * depth) >> 3] >> (8 - depth - ((place * depth) & 7))) & ((1 << depth) - 1);
}

const packColor = (red: number, green: number, blue: number) => (red << 16) | (green << 8) | blue;

function pixelReader(png: Png, keepsColor: boolean): ChannelReader {
  const { depth, channels, colorType, palette, transparency } = png;
  const read = channelReader(depth);
  if (colorType === COLOR_TYPES.palette) {
    return (bytes, pixel) => {
      const entry = read(bytes, pixel);
      if (3 * entry + 3 > palette.length) throw damaged(FORMAT, 'a pixel has a colour that its palette lacks');
      return transparency[entry] === 0
        ? NO_DATA
        : packColor(palette[3 * entry], palette[3 * entry + 1], palette[3 * entry + 2]);
    };
  }

  const hasAlpha = channels % 2 === 0;
  const hasKey = !hasAlpha && transparency.length === 2 * channels;
  const [keyRed, keyGreen, keyBlue] = [0, 1, 2].map((channel) =>
    hasKey && channel < channels ? viewOf(transparency).getUint16(2 * channel) : -1,
  );
  const excess = depth - 8;
  return (bytes, pixel) => {
    const first = pixel * channels;
    if (hasAlpha && read(bytes, first + channels - 1) === 0) return NO_DATA;
    const red = read(bytes, first);
    if (channels < 3) return red === keyRed ? NO_DATA : red;
    const green = read(bytes, first + 1);
    const blue = read(bytes, first + 2);
    if (red === keyRed && green === keyGreen && blue === keyBlue) return NO_DATA;
    return keepsColor
      ? packColor(red >> excess, green >> excess, blue >> excess)
      : Math.round(brightnessOf(red, green, blue));
  };
}

/** Sixteen-bit colour is kept as sixteen bits of brightness, unless its colours are what is wanted. */
export async function readSamples(png: Png, wantsColor: boolean, pacer: Pacer): Promise<Samples> {
  const { width, height, depth, channels, colorType } = png;
  const keepsColor = colorType === COLOR_TYPES.palette || (channels >= 3 && (depth === 8 || wantsColor));
  const readPixel = pixelReader(png, keepsColor);
  checkInflatedLength(png);
  const values = new Int32Array(allocateBytes(4 * width * height).buffer);
  await forEachLine(png, pacer, ({ firstPixel, step, pixelCount }, bytes) => {
    for (let pixel = 0; pixel < pixelCount; pixel++) values[firstPixel + pixel * step] = readPixel(bytes, pixel);
  });
  return { width, height, values, white: keepsColor ? null : 2 ** depth - 1 };
}
