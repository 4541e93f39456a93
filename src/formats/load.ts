import type { Task } from '../core/task';
import type { HexMap } from '../map/hex-map';
import type { Bytes } from './bytes';
import { onDemand } from './on-demand';
import type { LoadOptions, MapFormat, MapSource } from './options';
import { Pacer } from './pacer';
import { notAMap, sniff } from './sniff';
import { readSource } from './source';
import { toUtf8 } from './text';

/** A file whose format is known. */
interface Identified {
  format: MapFormat;
  read(options: LoadOptions): Promise<HexMap>;
}

async function identifyJson(text: Bytes, pacer: Pacer): Promise<Identified> {
  const outline = await (await onDemand(import('./json/outline'))).outlineJson(text, pacer);
  const { root } = outline;
  if ('cells' in root) {
    return { format: 'json', read: async () => (await onDemand(import('./json/read'))).readJson(outline, pacer) };
  }
  if ('layers' in root && 'orientation' in root) {
    return {
      format: 'tiled',
      read: async ({ tiled }) => (await onDemand(import('./tiled/json'))).readTiledJson(outline, tiled, pacer),
    };
  }
  if (root.type === 'tileset') throw notAMap('a Tiled tileset', 'Open a map that uses it.');
  throw notAMap(
    'some other JSON',
    'A JSON map has "columns", "rows" and "cells"; a Tiled map has "orientation" and "layers".',
  );
}

async function identify(bytes: Bytes, pacer: Pacer): Promise<Identified> {
  const kind = sniff(bytes);
  if (kind === 'hexmap') {
    return { format: 'hexscape', read: async () => (await onDemand(import('./hexmap/read'))).readHexmap(bytes, pacer) };
  }
  if (kind === 'tutorial') {
    return { format: kind, read: async () => (await onDemand(import('./tutorial/read'))).readTutorial(bytes, pacer) };
  }
  if (kind === 'png') {
    return {
      format: 'heightmap',
      read: async ({ heightmap }) =>
        (await onDemand(import('./heightmap/read'))).readHeightmap(bytes, heightmap, pacer),
    };
  }

  const text = await toUtf8(bytes, pacer);
  const opening = String.fromCharCode(text[0]);
  if (opening === '{') return identifyJson(text, pacer);
  if (opening !== '<') throw notAMap(text.length ? 'text of an unknown kind' : 'a blank file');
  return {
    format: 'tiled',
    read: async ({ tiled }) => (await onDemand(import('./tiled/tmx'))).readTmx(text, tiled, pacer),
  };
}

export async function load(source: MapSource, options: LoadOptions): Promise<HexMap> {
  const pacer = new Pacer(options, ['heightmap', 'tiled']);
  const file = await identify(await readSource(source, pacer), pacer);
  return pacer.finish(await file.read(options));
}

export async function detect(source: MapSource, options: Task): Promise<MapFormat> {
  const pacer = new Pacer(options);
  return pacer.finish((await identify(await readSource(source, pacer), pacer)).format);
}
