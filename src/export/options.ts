import type { Task } from '../core/task';
import type { Region } from '../hex/coordinates';
import type { TerrainStyles } from '../props/terrains';

/**
 * What a picture shows, and its size. North is up, and the picture spans the region's cells exactly, so that pictures
 * of neighbouring regions join: pixel column x of `width` lies in cell column `column + x * columns / width`.
 */
export interface PictureOptions extends Task {
  /** The whole map by default. On a wrapping map it may run over the east edge. */
  region?: Region;
  /** In pixels. Give one of `width` and `height`, and the other follows so that the land is not stretched. */
  width?: number;
  /** In pixels. */
  height?: number;
}

/** What `renderOverview` and `exportOverview` accept. By default the picture is 1024 to 4096 pixels on its longer side. */
export interface OverviewOptions extends PictureOptions {
  /** The look of the terrain types, as for a view. */
  terrains?: TerrainStyles;
}

/** Pixels, ready for `new ImageData(data, width, height)`. */
export interface Overview {
  /** In pixels. */
  width: number;
  /** In pixels. */
  height: number;
  /** Red, green, blue and alpha in sRGB, row by row from the north. */
  data: Uint8ClampedArray<ArrayBuffer>;
}

/** What `exportHeightmap` accepts. By default the picture has a pixel or more for each cell. */
export interface HeightmapExportOptions extends PictureOptions {
  /** The elevation that is black; by default the region's lowest. */
  elevationMinimum?: number;
  /** The elevation that is white; by default the region's highest. */
  elevationMaximum?: number;
}

/** What `exportGltf` accepts. */
export interface GltfOptions extends Task {
  /**
   * The whole map by default; at most 65,536 cells. On a wrapping map it may run over the east edge.
   * One that starts on an odd row gains the row south of it.
   */
  region?: Region;
  /** The look of the terrain types, as for a view. */
  terrains?: TerrainStyles;
  /**
   * How trees, buildings and the like are placed: `instanced`, the default, by `EXT_mesh_gpu_instancing`; `nodes`, for
   * programs without that extension, as a node each, sharing their meshes; or `none`.
   */
  props?: 'instanced' | 'nodes' | 'none';
}
