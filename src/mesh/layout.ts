// Where things are in a chunk's bytes.

/**
 * The tutorial's seven, and two for looks alone that close the map's edge: `skirt` of earth and `brim` of water.
 * In those two, u is 1 at a vertex that the renderer drops to the bottom of the map.
 */
export const LAYERS = ['terrain', 'rivers', 'roads', 'water', 'shore', 'estuaries', 'walls', 'skirt', 'brim'] as const;
export type LayerName = (typeof LAYERS)[number];
export const LAYERS_WITH_UVS: readonly LayerName[] = ['rivers', 'roads', 'shore', 'estuaries', 'skirt', 'brim'];

/** The tutorial's six, and `battlement`, for looks alone, on top of each stretch of wall. */
export const FEATURE_KINDS = ['urban', 'farm', 'plant', 'special', 'tower', 'bridge', 'battlement'] as const;
export type FeatureKind = (typeof FEATURE_KINDS)[number];

/** Offsets are in bytes from the chunk's start, and multiples of 4. Indices are u16, from the layer's first vertex. */
export interface LayerLayout {
  vertexOffset: number;
  uvOffset: number;
  indexOffset: number;
  vertexCount: number;
  indexCount: number;
}

export interface ChunkLayout {
  byteLength: number;
  layers: Record<LayerName, LayerLayout>;
  features: Record<FeatureKind, { offset: number; count: number }>;
}
