// The tutorial's measurements, in world units: x east, y up, z north.

export const OUTER_RADIUS = 10;
export const OUTER_TO_INNER = 0.8660254037844386;
export const INNER_RADIUS = 8.660254037844386;
/** From one cell's centre to the next in its row. */
export const COLUMN_WIDTH = 17.32050807568877;
export const ROW_HEIGHT = 15;

/** The share of a hexagon that is level and of one terrain; the rest blends into its neighbours. */
export const SOLID_FACTOR = 0.8;
/** The same for a water surface, which leaves more room for shores. */
export const WATER_FACTOR = 0.6;

export const ELEVATION_STEP = 3;
export const TERRACES_PER_SLOPE = 2;
/** In elevation steps, from the cell's elevation. */
export const STREAM_BED_OFFSET = -1.75;
/** In elevation steps, from the water level or, for a river, the elevation. */
export const WATER_OFFSET = -0.5;

/** How far noise moves a point sideways, at most. */
export const PERTURB_STRENGTH = 4;
/** How far noise lifts or lowers a cell, at most. */
export const LIFT_STRENGTH = 1.5;
/** Repeats of the noise texture per world unit. */
export const NOISE_SCALE = 0.003;
