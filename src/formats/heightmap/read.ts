import { checkBoolean, checkChoice, checkInteger, checkNumber, checkObject, refuse } from '../../core/check';
import { dressTerrain } from '../../generate/dress';
import { MAX_LEVEL } from '../../map/cell';
import { WATER_SHIFT, withBits } from '../../map/cell-bits';
import { MAX_SIDE, createGrid } from '../../map/grid';
import { type HexMap, mapFromGrid } from '../../map/hex-map';
import type { Bytes } from '../bytes';
import type { HeightmapOptions } from '../options';
import type { Pacer } from '../pacer';
import { readPng } from '../png/header';
import { chooseEncoding } from './encoding';
import { chooseLevels } from './levels';
import { resample, shapeFor } from './resample';
import { readSamples } from './samples';

function checkOptions(options: HeightmapOptions): void {
  const checks: Record<keyof HeightmapOptions, (name: string, value: unknown) => unknown> = {
    encoding: (name, value) => checkChoice(name, value, ['auto', 'grey', 'terrarium', 'mapbox']),
    columns: (name, value) => checkInteger(name, value, 1, MAX_SIDE),
    rows: (name, value) => checkInteger(name, value, 1, MAX_SIDE),
    wrap: checkBoolean,
    elevationMinimum: (name, value) => checkInteger(name, value, -MAX_LEVEL, MAX_LEVEL - 1),
    elevationMaximum: (name, value) =>
      checkInteger(name, value, (options.elevationMinimum ?? -MAX_LEVEL) + 1, MAX_LEVEL),
    seaLevel: (name, value) => value === null || checkNumber(name, value),
    biomes: checkBoolean,
    seed: (name, value) => checkInteger(name, value, 0, 2 ** 32 - 1),
    workerUrl: (name, value) =>
      typeof value === 'string' || value instanceof URL || refuse(name, 'a string or a URL', value),
  };
  const given = checkObject('heightmap', options, Object.keys(checks));
  for (const [name, check] of Object.entries(checks))
    if (given[name] !== undefined) check(`heightmap.${name}`, given[name]);
}

export async function readHeightmap(file: Bytes, options: HeightmapOptions = {}, pacer: Pacer): Promise<HexMap> {
  checkOptions(options);
  const { encoding: choice = 'auto', seaLevel, biomes = true, seed, workerUrl } = options;
  pacer.stage('decoding', 0.3);
  const png = await readPng(file, pacer);
  const shape = shapeFor(png, options, pacer);
  const samples = await readSamples(png, choice === 'terrarium' || choice === 'mapbox', pacer);
  const encoding = chooseEncoding(samples, choice, pacer);
  if (!encoding.isMetres && typeof seaLevel === 'number')
    checkNumber('heightmap.seaLevel, for a grey picture,', seaLevel, 0, 1);

  pacer.stage('resampling', 0.3);
  const heights = await resample(samples, encoding, shape, pacer);
  pacer.stage('surveying', 0.05);
  const levels = await chooseLevels(heights, shape.columns, encoding.isMetres, options, pacer);
  const grid = createGrid(shape);
  const water = withBits(0, WATER_SHIFT, 255, levels.waterLevel);
  pacer.stage('terracing', 0.1);
  await pacer.overRange(heights.length, (start, end) => {
    for (let cellIndex = start; cellIndex < end; cellIndex++) {
      grid.words[2 * cellIndex] = withBits(water, 0, 255, levels.elevationOf(heights[cellIndex]));
    }
  });
  if (biomes) {
    const { waterLevel, elevationMaximum } = levels;
    pacer.stage('watering');
    await dressTerrain(grid, { seed, waterLevel, elevationMaximum, workerUrl, ...pacer.subtask() });
  }
  return mapFromGrid(grid);
}
