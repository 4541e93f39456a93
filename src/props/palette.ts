// A few muted colours, with terracotta and amber as the one warm accent. All were tuned by eye.
import { lerp } from '../core/math';
import { type Color, parseColor } from './color';
import { ROAD_COLOR, WALL_COLOR } from './terrains';

/** Red, green and blue in sRGB, then how much of the instance's tint applies, each 0..255. */
export type Paint = readonly [number, number, number, number];

const LIVING = 255;
const WEATHERED = 128;

function paint(color: string | Color, tint = 0): Paint {
  const [red, green, blue] = typeof color === 'string' ? parseColor(color) : color;
  return [red * 255, green * 255, blue * 255, tint];
}

export function mix(from: Paint, to: Paint, fraction: number): Paint {
  const channel = (index: number) => lerp(from[index], to[index], fraction);
  return [channel(0), channel(1), channel(2), channel(3)];
}

/** Baked shade. It takes more red than blue, as shade lit by the sky does. */
export function dim(lit: Paint, amount = 0.3): Paint {
  return [lit[0] * (1 - amount), lit[1] * (1 - amount * 0.92), lit[2] * (1 - amount * 0.75), lit[3]];
}

export const STONE = paint(WALL_COLOR);
export const PALE_STONE = paint('#d6cebd');
export const ROCK = paint('#a3a2a0');
export const SANDSTONE = paint('#dcb87e');
export const PAVING = paint(ROAD_COLOR);
export const PLASTER = paint('#f4e8cf');
export const TIMBER = paint('#68412f');
export const OPENING = paint('#343a4a');
export const LAMPLIGHT = paint('#ffcf70');
export const SOIL = paint('#866444');
export const BARK = paint('#7a5539');
export const SNOW = paint('#f1f6fa');
export const STEEL = paint('#c3ccd6');
export const SKIN = paint('#efbf98');

export const TERRACOTTA = paint('#c5694a', WEATHERED);
export const AMBER = paint('#dd9a50', WEATHERED);
export const THATCH = paint('#d9b468', WEATHERED);
export const SLATE = paint('#62778a', WEATHERED);

export const FIR = paint('#2d7968', LIVING);
export const PINE = paint('#3c8460', LIVING);
export const LEAF = paint('#62a04c', LIVING);
export const YOUNG_LEAF = paint('#8db650', LIVING);
export const SAGE = paint('#7f9a66', LIVING);
export const WHEAT = paint('#ecc660', LIVING);
export const GOLD_LEAF = paint('#eeb552', LIVING);
/** The deep inside of any crown. */
export const LEAF_SHADE = paint('#17443f', LIVING);

/** White, for a player's colour to multiply. */
export const LIVERY = paint('#fff', LIVING);
