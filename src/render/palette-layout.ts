// Where things lie in a packed palette, in words. `Styles` in bindings.wgsl has the same layout.
import { TERRAIN_COUNT } from '../props/terrains';

export const FLORA = 3;
export const HIGH_COLOR = 4;
export const CLIFF_COLOR = 8;
export const PLANT_COLOR = 12;
export const GRAIN = 16;
export const LOOK_WORDS = 20;

/** The combinations of urban, farm and plant level. */
export const LEVEL_MIXES = 64;
export const PROP_COVER = TERRAIN_COUNT * LOOK_WORDS;
export const URBAN_COLOR = PROP_COVER + 4 * LEVEL_MIXES;
export const FARM_COLOR = URBAN_COLOR + 4;
export const FARMLAND_COLOR = FARM_COLOR + 4;
export const PALETTE_WORDS = FARMLAND_COLOR + 4;
