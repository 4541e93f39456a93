// Only these few lines are in the main bundle: every reader and writer loads on demand.
import type { HexMap } from '../map/hex-map';
import { onDemand } from './on-demand';
import type { LoadOptions, MapFormat, MapSource, SaveOptions } from './options';
import type { Task } from '../core/task';

export type { HeightmapOptions, LoadOptions, MapFormat, MapSource, SaveOptions, TiledOptions } from './options';

/**
 * Reads a `.hexmap` file, a tutorial `.map` file, a JSON map, a hexagonal Tiled map or a PNG heightmap.
 * The format is told by the content, never by a name.
 */
export async function loadMap(source: MapSource, options: LoadOptions = {}): Promise<HexMap> {
  return (await onDemand(import('./load'))).load(source, options);
}

/** The format that `loadMap` would read a file as. It refuses a foreign file, but does not look for damage. */
export async function detectFormat(source: MapSource, options: Task = {}): Promise<MapFormat> {
  return (await onDemand(import('./load'))).detect(source, options);
}

/** Writes a map as a file. The map may be edited meanwhile: each edit is wholly in the file or wholly out of it. */
export async function saveMap(map: HexMap, options: SaveOptions = {}): Promise<Uint8Array<ArrayBuffer>> {
  return (await onDemand(import('./save'))).save(map, options);
}
