import { describe } from '../../core/check';
import type { HexMap } from '../../map/hex-map';
import type { JsonOutline } from '../json/outline';
import type { TiledOptions } from '../options';
import type { Pacer } from '../pacer';
import { damaged } from '../refusals';
import { type Attributes, FORMAT, type TileLayer, chunkOf, nameOf, staggerOf } from './document';
import { mapOfLayers } from './place';

function objectsOf(name: string, list: unknown): Attributes[] {
  if (Array.isArray(list) && list.every((item) => typeof item === 'object' && item !== null)) return list;
  throw damaged(FORMAT, `its "${name}" is not a list of objects`);
}

export function readTiledJson(
  { root, itemsOf }: JsonOutline,
  options: TiledOptions | undefined,
  pacer: Pacer,
): Promise<HexMap> {
  function readChunk(chunk: Attributes) {
    const data = typeof chunk.data === 'string' ? chunk.data : itemsOf(chunk.data);
    if (data === null) throw damaged(FORMAT, 'a tile layer has no data');
    return chunkOf(chunk, data);
  }

  function tileLayersOf(group: Attributes, groupPath: string): TileLayer[] {
    return objectsOf('layers', group.layers ?? []).flatMap((layer) => {
      const { type, width = root.width, height = root.height, data, encoding = 'csv', compression } = layer;
      const name = nameOf(layer);
      if (type === 'group') return tileLayersOf(layer, `${groupPath}${name}/`);
      if (type === 'objectgroup' || type === 'imagelayer') return [];
      if (type !== 'tilelayer') throw damaged(FORMAT, `a layer has the unknown type ${describe(type)}`);
      const infinite = layer.chunks !== undefined;
      const chunks = (infinite ? objectsOf('chunks', layer.chunks) : [{ width, height, data }]).map(readChunk);
      return [{ name, path: groupPath + name, encoding, compression, infinite, chunks }];
    });
  }

  return mapOfLayers(staggerOf(root), tileLayersOf(root, ''), options, pacer);
}
