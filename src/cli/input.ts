// Reading the map that a command is given.
import { createReadStream, openAsBlob } from 'node:fs';
import { access, constants, readFile, stat } from 'node:fs/promises';
import { addAbortSignal } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import {
  type HexMap,
  HexscapeError,
  type MapSource,
  type Task,
  type TiledOptions,
  detectFormat,
  loadMap,
} from 'hexscape';
import { type Flags, type Values, choiceFlag, flagName, misuse, numberFlag, parseNumber, valuesOf } from './command';
import { onDisk, refuseFolder } from './disk';

const HEIGHTMAP_FLAGS: Flags = {
  encoding: choiceFlag('heightmap: what a pixel means', ['auto', 'grey', 'terrarium', 'mapbox']),
  columns: numberFlag("heightmap: the map's width in cells"),
  rows: numberFlag("heightmap: the map's height in cells"),
  wrap: { help: 'heightmap: join the east edge to the west' },
  elevationMinimum: numberFlag('heightmap: the elevation of the lowest ground'),
  elevationMaximum: numberFlag('heightmap: the elevation of the highest ground'),
  seaLevel: {
    takes: 'N',
    help: 'heightmap: in metres, or 0 to 1 for a grey picture, or "none"',
    parse: (text, name) => (text === 'none' ? null : parseNumber(text, name)),
  },
  biomes: { help: 'heightmap: add terrain types, plants and rivers, unless --no-biomes' },
  seed: numberFlag('heightmap: the seed for those'),
};

const TILED_FLAGS: Flags = {
  layer: {
    takes: 'LAYER',
    help: 'Tiled: the tile layer, by name or by number from 0',
    parse: (text) => (/^\d+$/.test(text) ? Number(text) : text),
  },
  tiles: { takes: 'FILE', help: 'Tiled: JSON from tile IDs to cells, such as {"1": {"terrain": 3}}' },
};

export const INPUT_FLAGS: Flags = { ...HEIGHTMAP_FLAGS, ...TILED_FLAGS };

/** A path, an HTTP address, or `-` for standard input. */
export async function sourceOf(name: string, { signal }: Task): Promise<MapSource> {
  if (name === '-') return buffer(signal ? addAbortSignal(signal, process.stdin) : process.stdin);
  if (/^https?:\/\//i.test(name)) {
    if (!URL.canParse(name)) throw misuse(`${name} is not a valid address.`);
    return new URL(name);
  }
  return onDisk<MapSource>('read', name, async () => {
    const stats = await stat(name);
    refuseFolder(name, stats);
    await access(name, constants.R_OK);
    return stats.isFIFO() ? buffer(createReadStream(name, { signal })) : openAsBlob(name);
  });
}

/** Puts the file's name before what is wrong with it. */
export function naming<Result>(name: string, reading: Promise<Result>): Promise<Result> {
  return reading.catch((error) => {
    const isOfFile = error instanceof HexscapeError && !['invalid-argument', 'fetch-failed'].includes(error.code);
    throw isOfFile ? new HexscapeError(error.code, `${name}: ${error.message}`) : error;
  });
}

async function readTiles(path: string): Promise<TiledOptions['tiles']> {
  const bytes = await onDisk('read', path, () => readFile(path));
  // The first character is ASCII, so in UTF-16 a zero stands beside it, after the byte-order mark if there is one.
  const zero = bytes.subarray(0, 4).indexOf(0);
  const text = new TextDecoder(zero < 0 ? 'utf-8' : zero % 2 ? 'utf-16le' : 'utf-16be').decode(bytes);
  try {
    return JSON.parse(text.replace(/[\s\p{Cc}]/gu, ' '));
  } catch (error) {
    throw misuse(`${path}, given for --tiles, is not JSON: ${(error as Error).message}.`);
  }
}

/** `loadMap` passes over the options of other formats, but someone who typed one expects it to do something. */
async function checkFlagsApply(name: string, source: MapSource, values: Values, task: Task): Promise<void> {
  for (const [format, flags] of Object.entries({ heightmap: HEIGHTMAP_FLAGS, tiled: TILED_FLAGS })) {
    const [option] = Object.keys(valuesOf(flags, values));
    if (option && (await naming(name, detectFormat(source, task))) !== format)
      throw misuse(`--${flagName(option)} is for ${format} input, which ${name} is not.`);
  }
}

export async function readMap(name: string, source: MapSource, values: Values, task: Task): Promise<HexMap> {
  await checkFlagsApply(name, source, values, task);
  const { layer, tiles } = values as { layer?: string | number; tiles?: string };
  const tiled = { layer, tiles: tiles === undefined ? undefined : await readTiles(tiles) };
  return naming(name, loadMap(source, { ...task, heightmap: valuesOf(HEIGHTMAP_FLAGS, values), tiled }));
}
