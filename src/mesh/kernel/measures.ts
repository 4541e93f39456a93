// World measurements in the kernel's integer units.
import {
  COLUMN_WIDTH,
  ELEVATION_STEP,
  LIFT_STRENGTH,
  PERTURB_STRENGTH,
  ROW_HEIGHT,
  STREAM_BED_OFFSET,
  WATER_OFFSET,
} from '../../hex/metrics';
import { CELL_STEPS, HEIGHT_STEPS, PERTURB_STEPS, SPAN_STEPS } from '../format';
import { rounded } from './machine';

export const LEVEL_HEIGHT = ELEVATION_STEP * HEIGHT_STEPS;
export const BED_HEIGHT = rounded(STREAM_BED_OFFSET * LEVEL_HEIGHT);
export const SURFACE_HEIGHT = rounded(WATER_OFFSET * LEVEL_HEIGHT);
/** Height per step of noise, with 16 bits of fraction. */
export const LIFT_SCALE = rounded((LIFT_STRENGTH * HEIGHT_STEPS * 65536) / PERTURB_STEPS);

/** Lengths across the ground are worked out in fine steps, this many to a world unit, which x, z and shifts all convert to. */
const FINE_STEPS = 65536.0;
export const FINE_PER_X = rounded((FINE_STEPS * COLUMN_WIDTH) / CELL_STEPS);
export const FINE_PER_Z = rounded((FINE_STEPS * ROW_HEIGHT) / CELL_STEPS);
export const FINE_PER_SHIFT = rounded((FINE_STEPS * PERTURB_STRENGTH) / PERTURB_STEPS);
export const FINE_PER_SPAN = rounded(FINE_STEPS / SPAN_STEPS);
/** Dividing by this keeps the square of a length within 31 bits. */
export const FINE_PER_COARSE = 64;

const WALL_THICKNESS = 0.75;
export const WALL_REACH_X = rounded((WALL_THICKNESS * 0.5 * CELL_STEPS) / COLUMN_WIDTH);
export const WALL_REACH_Z = rounded((WALL_THICKNESS * 0.5 * CELL_STEPS) / ROW_HEIGHT);
export const WALL_HEIGHT = 4 * HEIGHT_STEPS;
/** A wall starts this far under the ground, so that no gap shows on a terrace. */
export const WALL_FOOTING = HEIGHT_STEPS;

/** The noise filter takes 7 bits of fraction northwards and 15 eastwards, so that it fits 16-bit lanes. */
export const NORTH_BITS = 7;
export const EAST_BITS = 15;
/** The filtered value that stands for no shift, and what scales the rest to PERTURB_STEPS. */
export const NOISE_MIDDLE = 255 << (NORTH_BITS - 1);
export const NOISE_GAIN = 255;

/** The multipliers of a 32-bit hash with little bias. */
export const HASH_FIRST = 0x21f0aaad;
export const HASH_SECOND = 0x735a2d97;
/** Settings that tell features apart within a cell lie below 2 to the power of this. */
export const SALT_BITS = 4;
/** A cell's number is its row, shifted by this, plus its column. */
export const SEED_ROW_SHIFT = 13;
