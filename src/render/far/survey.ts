// Averages cells into the texels that the far field draws.
//
// No pyramid is stored: a page is worked out from the cells when it is first wanted, and reads at most 16 of them
// for each texel. Levels 0 to 2 are therefore exact, and a page costs the same at any level, on any map.
import { lerp, smoothstep } from '../../core/math';
import { ELEVATION_STEP, WATER_OFFSET } from '../../hex/metrics';
import {
  FEATURE_BITS,
  URBAN_SHIFT,
  elevationOf,
  farmOf,
  hasRiver,
  roadsOf,
  terrainOf,
  waterLevelOf,
} from '../../map/cell-bits';
import type { CellGrid } from '../../map/grid';
import * as at from '../palette-layout';
import { FARMLAND_BY_LEVEL, HIGHLAND_HEIGHT, LOWLAND_HEIGHT } from '../tuning';
import { SLOT_SIDE, type TexelBox, columnOnMap, rowOnMap } from './page-format';

const MOST_SAMPLES_ACROSS = 4;

/** Ground colour and road share; height, depth, water share and river share; prop colour and cover. */
export const SURVEY_FORMATS: GPUTextureFormat[] = ['rgba8unorm-srgb', 'rgba16float', 'rgba8unorm-srgb'];

export interface SurveyTexels {
  planes: [Uint8Array<ArrayBuffer>, Uint16Array<ArrayBuffer>, Uint8Array<ArrayBuffer>];
  /** Of the cells that were read. */
  lowest: number;
  highest: number;
}

const SRGB_STEPS = 4095;
const TO_SRGB = Uint8ClampedArray.from({ length: SRGB_STEPS + 1 }, (_, step) => {
  const value = step / SRGB_STEPS;
  return 255 * (value < 0.0031308 ? 12.92 * value : 1.055 * value ** (1 / 2.4) - 0.055);
});
/** By elevation, as a byte. */
const HIGHLAND_SHARES = Float32Array.from({ length: 256 }, (_, byte) =>
  smoothstep(LOWLAND_HEIGHT, HIGHLAND_HEIGHT, elevationOf(byte) * ELEVATION_STEP),
);

const float = new Float32Array(1);
const floatBits = new Int32Array(float.buffer);
const sampleColumns = new Int32Array(SLOT_SIDE * MOST_SAMPLES_ACROSS);
const sampleRows = new Int32Array(MOST_SAMPLES_ACROSS);
const copiedCells = new Int32Array(2 * SLOT_SIDE ** 2);

/** For values well inside a half float's range. Tiny ones become 0. */
function toHalf(value: number): number {
  float[0] = value;
  const magnitude = (((floatBits[0] & 0x7fffffff) + 0x1000) >> 13) - (112 << 10);
  return magnitude < 1024 ? 0 : ((floatBits[0] >>> 16) & 0x8000) | magnitude;
}

function writeColor(
  plane: Uint8Array,
  start: number,
  red: number,
  green: number,
  blue: number,
  alpha: number,
  share: number,
): void {
  const scale = share * SRGB_STEPS;
  plane[start] = TO_SRGB[(red * scale + 0.5) | 0];
  plane[start + 1] = TO_SRGB[(green * scale + 0.5) | 0];
  plane[start + 2] = TO_SRGB[(blue * scale + 0.5) | 0];
  plane[start + 3] = alpha * share * 255 + 0.5;
}

function groundChannel(palette: Float32Array, look: number, channel: number, high: number, sown: number): number {
  const bare = lerp(palette[look + channel], palette[look + at.HIGH_COLOR + channel], high);
  return lerp(bare, palette[at.FARMLAND_COLOR + channel], sown);
}

export function survey(
  grid: CellGrid,
  palette: Float32Array,
  box: TexelBox,
  mostAcross = MOST_SAMPLES_ACROSS,
): SurveyTexels {
  const { words } = grid;
  const length = 4 * box.columns * box.rows;
  const [ground, relief, props] = [new Uint8Array(length), new Uint16Array(length), new Uint8Array(length)];
  const across = Math.min(1 << box.level, mostAcross);
  const stride = (1 << box.level) / across;
  const share = 1 / (across * across);
  let [lowest, highest] = [Infinity, -Infinity];
  for (let sample = 0; sample < box.columns * across; sample++) {
    sampleColumns[sample] = 2 * columnOnMap(grid, (box.column << box.level) + sample * stride + (stride >> 1));
  }

  for (let row = 0, start = 0; row < box.rows; row++) {
    for (let sample = 0; sample < across; sample++) {
      sampleRows[sample] =
        2 * grid.columns * rowOnMap(grid, ((box.row + row) << box.level) + sample * stride + (stride >> 1));
    }
    for (let column = 0; column < box.columns; column++, start += 4) {
      let red = 0,
        green = 0,
        blue = 0,
        propRed = 0,
        propGreen = 0,
        propBlue = 0,
        propCover = 0;
      let levels = 0,
        depth = 0,
        water = 0,
        rivers = 0,
        roads = 0;
      for (let sampleRow = 0; sampleRow < across; sampleRow++) {
        for (let sample = column * across; sample < (column + 1) * across; sample++) {
          const form = words[sampleRows[sampleRow] + sampleColumns[sample]];
          const cover = words[sampleRows[sampleRow] + sampleColumns[sample] + 1];
          const look = terrainOf(cover) * at.LOOK_WORDS;
          const high = HIGHLAND_SHARES[form & 255];
          const sown = FARMLAND_BY_LEVEL * farmOf(cover);
          red += groundChannel(palette, look, 0, high, sown);
          green += groundChannel(palette, look, 1, high, sown);
          blue += groundChannel(palette, look, 2, high, sown);

          const elevation = elevationOf(form);
          const waterLevel = waterLevelOf(form);
          if (elevation < lowest) lowest = elevation;
          if (elevation > highest) highest = elevation;
          if (waterLevel > elevation) {
            if (waterLevel > highest) highest = waterLevel;
            levels += waterLevel + WATER_OFFSET;
            depth += waterLevel + WATER_OFFSET - elevation;
            water++;
            continue;
          }
          levels += elevation;
          if (hasRiver(form)) rivers++;
          if (roadsOf(form)) roads++;
          if (!(cover & FEATURE_BITS)) continue;
          const mix = at.PROP_COVER + 4 * ((cover & FEATURE_BITS) >> URBAN_SHIFT);
          const urban = palette[mix],
            farm = palette[mix + 1],
            plant = palette[mix + 2];
          propRed +=
            urban * palette[at.URBAN_COLOR] + farm * palette[at.FARM_COLOR] + plant * palette[look + at.PLANT_COLOR];
          propGreen +=
            urban * palette[at.URBAN_COLOR + 1] +
            farm * palette[at.FARM_COLOR + 1] +
            plant * palette[look + at.PLANT_COLOR + 1];
          propBlue +=
            urban * palette[at.URBAN_COLOR + 2] +
            farm * palette[at.FARM_COLOR + 2] +
            plant * palette[look + at.PLANT_COLOR + 2];
          propCover += urban + farm + plant;
        }
      }
      writeColor(ground, start, red, green, blue, roads, share);
      writeColor(props, start, propRed, propGreen, propBlue, propCover, share);
      relief[start] = toHalf(levels * share * ELEVATION_STEP);
      relief[start + 1] = toHalf(depth * share * ELEVATION_STEP);
      relief[start + 2] = toHalf(water * share);
      relief[start + 3] = toHalf(rivers * share);
    }
  }
  return { planes: [ground, relief, props], lowest: lowest * ELEVATION_STEP, highest: highest * ELEVATION_STEP };
}

/** The cells themselves, for where they are large enough to draw one by one. Valid until the next call. */
export function copyCells(grid: CellGrid, box: TexelBox): Int32Array<ArrayBuffer> {
  const cells = copiedCells.subarray(0, 2 * box.columns * box.rows);
  for (let column = 0; column < box.columns; column++)
    sampleColumns[column] = 2 * columnOnMap(grid, box.column + column);
  for (let row = 0, start = 0; row < box.rows; row++) {
    const rowStart = 2 * grid.columns * rowOnMap(grid, box.row + row);
    for (let column = 0; column < box.columns; column++) {
      cells[start++] = grid.words[rowStart + sampleColumns[column]];
      cells[start++] = grid.words[rowStart + sampleColumns[column] + 1];
    }
  }
  return cells;
}
