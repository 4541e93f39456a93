import { checkChoice } from '../core/check';
import { type HexMap, gridOf } from '../map/hex-map';
import type { Bytes } from './bytes';
import { checkUnitCount } from './limits';
import { onDemand } from './on-demand';
import type { SaveOptions } from './options';
import { Pacer } from './pacer';

const WRITERS = {
  hexscape: async () => (await import('./hexmap/write')).writeHexmap,
  tutorial: async () => (await import('./tutorial/write')).writeTutorial,
  json: async () => (await import('./json/write')).writeJson,
};

export async function save(map: HexMap, options: SaveOptions): Promise<Bytes> {
  gridOf(map);
  const pacer = new Pacer(options, ['format']);
  const format = checkChoice('format', options.format ?? 'hexscape', Object.keys(WRITERS) as (keyof typeof WRITERS)[]);
  const write = await onDemand(WRITERS[format]());
  checkUnitCount(map.units.length);
  return pacer.finish(await write(map, pacer));
}
