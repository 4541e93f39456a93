import { checkInteger } from '../core/check';
import { clamp } from '../core/math';
import { type Bytes, allocateBytes, viewOf } from '../formats/bytes';
import { Pacer } from '../formats/pacer';
import { encodePng } from '../formats/png/encode';
import type { Region } from '../hex/coordinates';
import { COLUMN_WIDTH, ROW_HEIGHT } from '../hex/metrics';
import { MAX_LEVEL } from '../map/cell';
import { elevationOf } from '../map/cell-bits';
import { type CellGrid, MAX_SIDE } from '../map/grid';
import { type HexMap, gridOf } from '../map/hex-map';
import { PICTURE_FIELDS, frameOf, nearestCellIndex, smoothElevation } from './frame';
import type { HeightmapExportOptions } from './options';

const WHITE = 65_535;
/** Small maps are drawn finer, since programs that take heightmaps seldom enlarge them well. */
const SHORTEST_SIDE = 512;
/** A pixel for each row of the largest map would pass the limit on pixels. */
const LONGEST_SIDE = MAX_SIDE;

async function elevationRange(grid: CellGrid, region: Region, pacer: Pacer): Promise<[number, number]> {
  let [lowest, highest] = [MAX_LEVEL, -MAX_LEVEL];
  await pacer.overRows(region, (firstRow, endRow) => {
    for (let row = region.row + firstRow; row < region.row + endRow; row++) {
      for (let column = region.column; column < region.column + region.columns; column++) {
        const elevation = elevationOf(grid.words[2 * nearestCellIndex(grid, column, row)]);
        if (elevation < lowest) lowest = elevation;
        if (elevation > highest) highest = elevation;
      }
    }
  });
  return [lowest, highest];
}

export async function heightmapPng(map: HexMap, options: HeightmapExportOptions): Promise<Bytes> {
  const grid = gridOf(map);
  const pacer = new Pacer(options, [...PICTURE_FIELDS, 'elevationMinimum', 'elevationMaximum']);
  const { elevationMinimum, elevationMaximum } = options;
  if (elevationMinimum !== undefined) checkInteger('elevationMinimum', elevationMinimum, -MAX_LEVEL, MAX_LEVEL - 1);
  if (elevationMaximum !== undefined)
    checkInteger('elevationMaximum', elevationMaximum, (elevationMinimum ?? -MAX_LEVEL) + 1, MAX_LEVEL);
  const { region, width, height, west, north, stepX, stepZ } = frameOf(grid, options, (length) =>
    clamp(length / Math.min(COLUMN_WIDTH, ROW_HEIGHT), SHORTEST_SIDE, LONGEST_SIDE),
  );

  pacer.stage('surveying', 0.05);
  const [lowest, highest] = await elevationRange(grid, region, pacer);
  const black = elevationMinimum ?? Math.min(lowest, (elevationMaximum ?? Infinity) - 1);
  const white = elevationMaximum ?? Math.max(highest, black + 1);
  const bytes = allocateBytes(2 * width * height);
  const view = viewOf(bytes);
  pacer.stage('drawing', 0.4);
  await pacer.overRows({ columns: width, rows: height }, (top, bottom) => {
    for (let y = top; y < bottom; y++) {
      for (let x = 0; x < width; x++) {
        const elevation = smoothElevation(grid, west + (x + 0.5) * stepX, north - (y + 0.5) * stepZ);
        view.setUint16(2 * (y * width + x), Math.round(WHITE * clamp((elevation - black) / (white - black), 0, 1)));
      }
    }
  });
  const comment = `Black is elevation ${black}, and white is elevation ${white}.`;
  return pacer.finish(await encodePng({ width, height, kind: 'grey16', bytes, comment }, pacer));
}
