// Figures that both the renderer and its shaders use. All reach WGSL as floats under these names.

/** Full meshes take on the far field's look between these shares of their reach. */
export const NEAR_FADE_START = 0.68;
export const NEAR_FADE_END = 0.97;
/** A shadow map starts to fade into the next at this share of its reach. */
export const CASCADE_FADE_START = 0.82;
/** How long a newly arrived mesh or page takes to fade in. */
export const ARRIVAL_SECONDS = 0.25;

/** The sines of the slant at which detail starts to be traded for it, and at which the trade stops. */
export const UNSTRETCHED_SIGHT = 0.46;
export const FLATTEST_SIGHT = 0.13;
/** A far-field grid has become its parent's by the end of its range, and starts to at this share of it. */
export const MORPH_START = 0.76;
/** The share of a pyramid level's range over which it blends into the next. */
export const LEVEL_BLEND = 0.3;
/** The far field draws single cells from this width in pixels, and nothing else from that one. */
export const CELL_PIXELS_LEAST = 2.6;
export const CELL_PIXELS_FULL = 4.4;

/** The ground's colour shifts from a terrain's `color` to its `highColor` between these heights. */
export const LOWLAND_HEIGHT = 8;
export const HIGHLAND_HEIGHT = 24;
/** How far each farm level turns the ground to the mean colour of its fields. */
export const FARMLAND_BY_LEVEL = 0.28;
