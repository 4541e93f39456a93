// The colours that exports give to ground and water. They follow the renderer's, without its patterns.
import { clamp, lerp, smoothstep } from '../core/math';
import { type Color, mapColor } from '../props/color';
import { type TerrainLook, WATER_COLORS } from '../props/terrains';

/** The elevations between which ground shifts from its colour to its high colour. */
const [LOWLAND, HIGHLAND] = [2.7, 8];
/** The depth, in levels, at which water has its deep colour. */
export const DEEP = 4;

export function mixColors(from: Color, to: Color, fraction: number): Color {
  return mapColor(from, (value, channel) => lerp(value, to[channel], fraction));
}

export function groundColor({ color, highColor }: TerrainLook, elevation: number): Color {
  return mixColors(color, highColor, smoothstep(LOWLAND, HIGHLAND, elevation));
}

/** `depth` is in levels. Most of the change comes in the first two. */
export function waterColor(depth: number): Color {
  return mixColors(WATER_COLORS.shallow, WATER_COLORS.deep, Math.sqrt(clamp((depth - 0.75) / (DEEP - 0.75), 0, 1)));
}
