import { type HexMap, gridOf } from '../../map/hex-map';
import { type Bytes, joinBytes } from '../bytes';
import { zlib } from '../compression';
import { stringifyField } from '../json/stringify';
import type { Pacer } from '../pacer';
import { captureTiles } from '../tiles';
import { TAGS, unknownSections, writeContainer } from './container';
import { overlapped } from './overlapped';
import { TileEncoder } from './tile';
import { encodeUnits } from './units';

export async function writeHexmap(map: HexMap, pacer: Pacer): Promise<Bytes> {
  const sections: [tag: string, bytes: Bytes][] = [];
  if (map.units.length > 0) sections.push([TAGS.units, encodeUnits(map.units)]);
  for (const name of ['generator', 'metadata'] as const) {
    if (map[name] !== null) sections.push([TAGS[name], stringifyField(name, map[name])]);
  }

  const tiles: typeof sections = [];
  const encoder = new TileEncoder();
  pacer.stage('packing', 0.2);
  await captureTiles(
    map,
    pacer,
    (tile, tileIndex) => (tiles[tileIndex] = [TAGS.tile, encoder.encode(gridOf(map), tile)]),
  );

  pacer.stage('compressing');
  const blocks = await overlapped([...tiles, ...sections], pacer, async ([tag, bytes]) => ({
    tag,
    stored: await joinBytes(await zlib(bytes, pacer), pacer),
    length: bytes.length,
  }));
  return writeContainer(map, [...blocks, ...(unknownSections.get(map) ?? [])], pacer);
}
