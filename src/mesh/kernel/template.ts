// How a template is stored. It is a chain of pieces, one for each layer that it adds to. Offsets are in bytes.

/** A layer's number, or FEATURE_PIECE. */
export const PIECE_LAYER = 0;
/** The next piece's address, or 0. */
export const PIECE_NEXT = 4;
/** The piece's own vertices are its points, and then one derived vertex for each recipe. */
export const PIECE_POINTS = 8;
export const PIECE_POINT_COUNT = 12;
export const PIECE_INDICES = 16;
export const PIECE_INDEX_COUNT = 20;
/** 0 in a layer without texture coordinates. */
export const PIECE_UVS = 24;
export const PIECE_RECIPE_COUNT = 28;
export const PIECE_RECIPES = 32;
/** Guides are the points that recipes start from. They are not vertices themselves. */
export const PIECE_GUIDES = 36;
export const PIECE_GUIDE_COUNT = 40;
export const PIECE_BYTES = 44;

/** In such a piece each recipe is a feature. */
export const FEATURE_PIECE = -1;
export const MAX_GUIDES = 16;

// A run of n points is n offsets from the cell's centre (x and z, i16 each), then n pairs of sources, then n pairs
// of weights (i16 each). A point's height is the weighted sum of two levels; a source is the two bytes' places in NEARBY.
export const WEIGHT_BITS = 14;

/** A cell's four levels (i16 each), by their offsets. */
export const GROUND_LEVEL = 0;
export const BED_LEVEL = 2;
export const RIVER_LEVEL = 4;
export const WATER_LEVEL = 6;
export const LEVELS_BYTES = 8;

/** The cells that a template can name: its own, and then the neighbours NE, E and SE. */
export const NEARBY_CELLS = 4;
export const RIM_VERTICES = 24;
/**
 * An index counts from a base: a nearby cell's rim, or this, the piece's first vertex.
 * A run of n indices is n offsets (u16), and then n sources, each the places of a base's two bytes in RIM_BASES.
 */
export const OWN_BASE = NEARBY_CELLS;

/** A recipe is a byte for its kind, three of settings, and four that name guides. */
export const RECIPE_BYTES = 8;
export const RECIPE_GUIDES = 4;
/** Where terraces collapse against a cliff: one level from the first guide towards the second. Settings: their cells. */
export const CLIFF_POINT = 0;
/** Between two guides, at the height of a third. */
export const WATERLINE_POINT = 1;
/** On a wall between two guides. Settings: whether at its top, and which face (−1 or 1). */
export const WALL_POINT = 2;
/** At a third guide, as high as the wall between the first two. Setting: whether at its top. */
export const WEDGE_POINT = 3;
/** Features. The setting of those that chance decides tells them apart within their cell. */
export const SLOT_FEATURE = 4;
export const SPECIAL_FEATURE = 5;
export const BRIDGE_FEATURE = 6;
export const TOWER_FEATURE = 7;
export const BATTLEMENT_FEATURE = 8;

/** A vertex's fields. */
export const VERTEX_X = 0;
export const VERTEX_Z = 2;
export const VERTEX_Y = 4;
export const VERTEX_SHIFT_X = 6;
export const VERTEX_SHIFT_Z = 7;
/** Stands in both shifts, as one i16, until noise has been sampled. No real shift is −128. */
export const UNSHIFTED = -0x7f80;
