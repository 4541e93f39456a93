// From pixels to cells, with north up and at one scale in both directions.
import { clamp } from '../../core/math';
import type { MapShape } from '../../hex/coordinates';
import { COLUMN_WIDTH, ROW_HEIGHT } from '../../hex/metrics';
import { MAX_SIDE, checkShape } from '../../map/grid';
import { allocateBytes } from '../bytes';
import type { HeightmapOptions } from '../options';
import type { Pacer } from '../pacer';
import { HexscapeError } from '../../core/error';
import type { Encoding } from './encoding';
import { NO_DATA, type Samples } from './samples';

/** By default, the bounds on the picture's longer side, in column widths. */
const [SHORTEST_SIDE, LONGEST_SIDE] = [32, 1024];
/** Rounding to whole cells crops a little too, which is no news. */
const NOTABLE_CROP = 0.05;

interface Size {
  width: number;
  height: number;
}

export function shapeFor({ width, height }: Size, options: HeightmapOptions, pacer: Pacer): MapShape {
  const rowsPerColumn = (height / width) * (COLUMN_WIDTH / ROW_HEIGHT);
  const longerSide = Math.max(width, height);
  const natural = (width * clamp(longerSide, SHORTEST_SIDE, LONGEST_SIDE)) / longerSide;
  const whole = (count: number) => Math.max(1, Math.round(count));
  const columns = options.columns ?? whole(options.rows ? options.rows / rowsPerColumn : natural);
  const rows = options.rows ?? whole((options.columns ?? natural) * rowsPerColumn);
  if (Math.max(columns, rows) > MAX_SIDE) {
    throw new HexscapeError(
      'invalid-argument',
      `At that size this picture needs ${columns} × ${rows} cells, and a map has at most ${MAX_SIDE} a side. Ask for a smaller map.`,
    );
  }
  const fit = rows / columns / rowsPerColumn;
  const cropped = 1 - Math.min(fit, 1 / fit);
  if (options.columns && options.rows && cropped > NOTABLE_CROP) {
    pacer.warn(
      `${Math.round(100 * cropped)}% of the picture was cropped to fit ${columns} × ${rows} cells. Give only one of the two to keep it all.`,
    );
  }
  return checkShape({ columns, rows, wrap: options.wrap });
}

/** The mean height in a box of pixels, weighted by area; NaN if most of the box has no data. */
function boxMean(
  { width, height, values }: Samples,
  { heightOf }: Encoding,
  x: number,
  y: number,
  reachX: number,
  reachY: number,
): number {
  const left = Math.max(x - reachX, 0);
  const right = Math.min(x + reachX, width);
  const top = Math.max(y - reachY, 0);
  const bottom = Math.min(y + reachY, height);
  let sum = 0;
  let area = 0;
  for (let pixelY = Math.floor(top); pixelY < bottom; pixelY++) {
    const tall = Math.min(pixelY + 1, bottom) - Math.max(pixelY, top);
    for (let pixelX = Math.floor(left); pixelX < right; pixelX++) {
      const sample = values[pixelY * width + pixelX];
      const value = sample === NO_DATA ? NaN : heightOf(sample);
      if (Number.isNaN(value)) continue;
      const weight = tall * (Math.min(pixelX + 1, right) - Math.max(pixelX, left));
      sum += weight * value;
      area += weight;
    }
  }
  return 2 * area >= (right - left) * (bottom - top) ? sum / area : NaN;
}

/** Each cell's height. The picture is centred on the map, and just covers it. */
export async function resample(
  samples: Samples,
  encoding: Encoding,
  { columns, rows }: MapShape,
  pacer: Pacer,
): Promise<Float32Array> {
  const { width, height } = samples;
  const pixelsPerUnit = Math.min(width / (columns * COLUMN_WIDTH), height / (rows * ROW_HEIGHT));
  const [stepX, stepY] = [COLUMN_WIDTH * pixelsPerUnit, ROW_HEIGHT * pixelsPerUnit];
  // A box one pixel wide interpolates between pixels, so this serves for enlarging too.
  const [reachX, reachY] = [Math.max(stepX, 1) / 2, Math.max(stepY, 1) / 2];
  const heights = new Float32Array(allocateBytes(4 * columns * rows).buffer);
  await pacer.overRows({ columns: columns * Math.ceil(4 * reachX * reachY), rows }, (firstRow, endRow) => {
    for (let row = firstRow; row < endRow; row++) {
      const y = height / 2 - (row + 0.5 - rows / 2) * stepY;
      for (let column = 0; column < columns; column++) {
        const x = width / 2 + (column + (row & 1 ? 0.75 : 0.25) - columns / 2) * stepX;
        heights[row * columns + column] = boxMean(samples, encoding, x, y, reachX, reachY);
      }
    }
  });
  return heights;
}
