import type { Task } from '../core/task';
import type { Cell } from '../map/cell';

/** A file's bytes, or its address. Node also reads `file:` URLs. */
export type MapSource = Uint8Array | ArrayBuffer | Blob | URL;

/** What `loadMap` reads. `hexscape` is the `.hexmap` file, and `tiled` is either of Tiled's own formats. */
export type MapFormat = 'hexscape' | 'tutorial' | 'json' | 'tiled' | 'heightmap';

/** How a picture becomes land. */
export interface HeightmapOptions {
  /** What a pixel means: `grey` is brightness, and the other two are metres. By default it is recognised. */
  encoding?: 'auto' | 'grey' | 'terrarium' | 'mapbox';
  /** The map's width. By default a cell for each pixel, within 32 to 1024 on the picture's longer side. */
  columns?: number;
  /** The map's height. Give one of the two and the other follows; give both and the picture is cropped to fit. */
  rows?: number;
  /** Joins the east edge to the west edge. */
  wrap?: boolean;
  /** The elevation of the lowest ground, −127..126. */
  elevationMinimum?: number;
  /** The elevation of the highest ground, up to 127. By default, whatever makes most slopes terraces and few cliffs. */
  elevationMaximum?: number;
  /**
   * Ground at or below this is sea: in metres, or for a grey picture from 0 (black) to 1 (white); null for no sea.
   * By default 0 metres, or a level read from the picture.
   */
  seaLevel?: number | null;
  /** Whether to add terrain types, plants and rivers, as the generator would. True by default. */
  biomes?: boolean;
  /** The seed for those; 0 by default. */
  seed?: number;
  /** The generator's worker script, for pages that forbid `blob:` workers; as for `generateMap`. */
  workerUrl?: string | URL;
}

/** How Tiled's tiles become cells. */
export interface TiledOptions {
  /** The tile layer to read: its name, its path such as `group/name`, or its place among the tile layers from 0. */
  layer?: string | number;
  /**
   * The cell for each global tile ID, without flip flags; 0 is the empty tile. Fields left out keep their defaults:
   * dry land of a terrain type of its own, or water for the empty tile. A function is called once for each ID.
   */
  tiles?: { readonly [tile: number]: Partial<Cell> | undefined } | ((tile: number) => Partial<Cell> | undefined);
}

/** What `loadMap` accepts. */
export interface LoadOptions extends Task {
  /** Used if the file is a PNG. */
  heightmap?: HeightmapOptions;
  /** Used if the file is a Tiled map. */
  tiled?: TiledOptions;
}

/** What `saveMap` accepts. */
export interface SaveOptions extends Task {
  /** `hexscape`, the default, is the `.hexmap` file, which holds everything in the least room. */
  format?: 'hexscape' | 'tutorial' | 'json';
}
