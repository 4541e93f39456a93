// A map from above. Every pixel reads a fixed number of cells, however many it covers.
import { clamp } from '../core/math';
import { type Bytes, allocateBytes } from '../formats/bytes';
import { Pacer } from '../formats/pacer';
import { encodePng } from '../formats/png/encode';
import { COLUMN_WIDTH, ROW_HEIGHT } from '../hex/metrics';
import type { CellGrid } from '../map/grid';
import { type HexMap, gridOf } from '../map/hex-map';
import { terrainLooks } from '../props/terrains';
import { PICTURE_FIELDS, frameOf, smoothElevation } from './frame';
import type { Overview, OverviewOptions } from './options';
import { Painter } from './painter';

const FIELDS = [...PICTURE_FIELDS, 'terrains'];
const [SHORTEST_SIDE, LONGEST_SIDE] = [1024, 4096];
/** Where a pixel is sampled. A turned square smooths level and upright edges best. */
const SAMPLES = [
  { x: 0.375, y: 0.125 },
  { x: 0.875, y: 0.375 },
  { x: 0.125, y: 0.625 },
  { x: 0.625, y: 0.875 },
];
/** A pixel is about as much work as this many cells are to other loops. */
const CELLS_PER_PIXEL = 16;
/** The most that a slope is lightened or darkened, and the rise in levels at which it has half of that. By eye. */
const RELIEF = { strength: 0.42, halfRise: 2.5 };
/** In larger pixels that rise grows by this power of their size, or hills smaller than a pixel would show as grain. */
const RISE_GROWTH = 0.7;

/** Light from the north-west, as maps have it. `reach` is how far apart the heights are taken. */
function reliefAt(grid: CellGrid, x: number, z: number, reach: number, halfRise: number): number {
  const rise = smoothElevation(grid, x + reach, z - reach) - smoothElevation(grid, x - reach, z + reach);
  return 1 + (RELIEF.strength * rise) / (Math.abs(rise) + halfRise);
}

async function draw(map: HexMap, options: OverviewOptions, pacer: Pacer): Promise<Overview> {
  const grid = gridOf(map);
  const { width, height, west, north, stepX, stepZ } = frameOf(grid, options, (length) =>
    clamp((2 * length) / ROW_HEIGHT, SHORTEST_SIDE, LONGEST_SIDE),
  );
  const painter = new Painter(grid, terrainLooks(options.terrains), Math.max(stepX, stepZ));
  const reach = Math.max(stepX, stepZ, COLUMN_WIDTH) / 2;
  const halfRise = RELIEF.halfRise * ((2 * reach) / COLUMN_WIDTH) ** RISE_GROWTH;
  const data = new Uint8ClampedArray(allocateBytes(4 * width * height).buffer);
  const weight = 255 / SAMPLES.length;

  await pacer.overRows({ columns: width * CELLS_PER_PIXEL, rows: height }, (top, bottom) => {
    for (let y = top; y < bottom; y++) {
      for (let x = 0, at = 4 * y * width; x < width; x++, at += 4) {
        const relief = reliefAt(grid, west + (x + 0.5) * stepX, north - (y + 0.5) * stepZ, reach, halfRise);
        let red = 0;
        let green = 0;
        let blue = 0;
        for (const sample of SAMPLES) {
          const color = painter.colorAt(west + (x + sample.x) * stepX, north - (y + sample.y) * stepZ);
          const light = painter.isWater ? weight : weight * painter.shade * relief;
          red += light * color[0];
          green += light * color[1];
          blue += light * color[2];
        }
        data[at] = red;
        data[at + 1] = green;
        data[at + 2] = blue;
        data[at + 3] = 255;
      }
    }
  });
  return { width, height, data };
}

export async function overviewPixels(map: HexMap, options: OverviewOptions): Promise<Overview> {
  const pacer = new Pacer(options, FIELDS);
  pacer.stage('drawing');
  return pacer.finish(await draw(map, options, pacer));
}

export async function overviewPng(map: HexMap, options: OverviewOptions): Promise<Bytes> {
  const pacer = new Pacer(options, FIELDS);
  pacer.stage('drawing', 0.7);
  const { width, height, data } = await draw(map, options, pacer);
  return pacer.finish(await encodePng({ width, height, kind: 'rgba8', bytes: data }, pacer));
}
