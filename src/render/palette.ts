// Terrain looks and prop colours as flat numbers in linear light: `Styles` in bindings.wgsl, which the survey reads too.
import { vec3 } from 'wgpu-matrix';
import { farmOf, plantOf, URBAN_SHIFT, urbanOf } from '../map/cell-bits';
import { type Color, mapColor, parseColor, toLinear } from '../props/color';
import { propModels } from '../props/models';
import { FARMLAND_COLOR, FLORAS, type Flora, type TerrainLook } from '../props/terrains';
import * as at from './palette-layout';
import { PROP_LEVELS } from './prop-library';

/** How much of the ground's blotches, specks, ripples and cracks each pattern shows. Tuned by eye. */
const GRAINS: Record<TerrainLook['pattern'], number[]> = {
  sand: [0.05, 0.035, 0.04, 0],
  grass: [0.17, 0.09, 0, 0],
  mud: [0.24, 0.09, 0, 0.05],
  stone: [0.2, 0.07, 0, 0.4],
  snow: [0.045, 0.02, 0.015, 0],
};

/** By level: the share of a cell that each kind of prop hides from above. Tuned by eye against the models. */
const URBAN_COVER = [0, 0.1, 0.2, 0.3];
const FARM_COVER = [0, 0.04, 0.07, 0.1];
const PLANT_COVER = [0, 0.055, 0.135, 0.27];

/** Roofs alone: with the walls mixed in, a town would be a dull brown from afar. */
const TOWN_COLOR = parseColor('#d67550');

const meanColors = new Map<string, Color>();

/** The colour that a kind's models come to from afar, where what faces up counts most. */
function meanColor(kind: 'farm' | 'plant', flora: Flora = FLORAS[0]): Color {
  const known = meanColors.get(kind + flora);
  if (known) return known;
  const sum = vec3.create();
  let weights = 0;
  for (const { positions, colors } of PROP_LEVELS.flatMap((level) => propModels(kind, level, flora, 'coarse'))) {
    const corner = (vertex: number) => positions.subarray(3 * vertex, 3 * vertex + 3);
    for (let first = 0; first < positions.length / 3; first += 3) {
      const normal = vec3.cross(vec3.sub(corner(first + 1), corner(first)), vec3.sub(corner(first + 2), corner(first)));
      const weight = Math.max(0, normal[1] + 0.15 * vec3.length(normal));
      for (let vertex = first; vertex < first + 3; vertex++) {
        for (let channel = 0; channel < 3; channel++)
          sum[channel] += weight * toLinear(colors[4 * vertex + channel] / 255);
        weights += weight;
      }
    }
  }
  const mean = mapColor([sum[0], sum[1], sum[2]], (value) => value / weights);
  meanColors.set(kind + flora, mean);
  return mean;
}

export function packPalette(terrains: readonly TerrainLook[]): Float32Array<ArrayBuffer> {
  const floats = new Float32Array(at.PALETTE_WORDS);
  const words = new Uint32Array(floats.buffer);
  terrains.forEach((look, terrain) => {
    const start = terrain * at.LOOK_WORDS;
    floats.set(look.color.map(toLinear), start);
    words[start + at.FLORA] = FLORAS.indexOf(look.plants);
    floats.set(look.highColor.map(toLinear), start + at.HIGH_COLOR);
    floats.set(look.cliffColor.map(toLinear), start + at.CLIFF_COLOR);
    floats.set(meanColor('plant', look.plants), start + at.PLANT_COLOR);
    floats.set(GRAINS[look.pattern], start + at.GRAIN);
  });
  for (let levels = 0; levels < at.LEVEL_MIXES; levels++) {
    const cover = levels << URBAN_SHIFT;
    const shares = [URBAN_COVER[urbanOf(cover)], FARM_COVER[farmOf(cover)], PLANT_COVER[plantOf(cover)]];
    // The kinds compete for the same seven slots.
    const crowding = Math.min(1, 0.32 / (shares[0] + shares[1] + shares[2]));
    floats.set(
      shares.map((share) => share * crowding),
      at.PROP_COVER + 4 * levels,
    );
  }
  floats.set(TOWN_COLOR.map(toLinear), at.URBAN_COLOR);
  floats.set(meanColor('farm'), at.FARM_COLOR);
  floats.set(FARMLAND_COLOR.map(toLinear), at.FARMLAND_COLOR);
  return floats;
}
