// What the generator's steps work on. It is plain data, so that workers can share it.
import type { MapShape } from '../hex/coordinates';
import { WATER_SHIFT } from '../map/cell-bits';
import { CELL_BYTES, type CellGrid, allocateShared } from '../map/grid';
import { type Plan, createPlan } from './large/plan';
import type { GeneratorSettings } from './settings';

/** Heights are in 256ths of a level, so that water knows which way to run across a terrace. */
export const LEVEL_SHIFT = 8;
export const LEVEL = 1 << LEVEL_SHIFT;

export interface Recipe extends MapShape {
  /** The tutorial's map, a planet, a planet's miniature, or rivers and biomes for land that is given. */
  readonly kind: 'small' | 'large' | 'preview' | 'dress';
  /** The map that a preview stands for; otherwise this one. */
  readonly fullSize: MapShape;
  readonly seed: number;
  readonly settlements: boolean;
  readonly settings: GeneratorSettings;
}

export interface World extends Recipe, CellGrid {
  readonly heights: Int16Array;
  readonly plan: Plan;
}

export type Warn = (message: string) => void;

/** Long work, which now and then yields how far it has come, from 0 to 1. */
export type Work<Result = void> = Generator<number, Result, void>;

/** Work whose progress is the part from `from` to `to` of a larger whole. */
export function* within<Result>(from: number, to: number, work: Work<Result>): Work<Result> {
  for (let step = work.next(); ; step = work.next()) {
    if (step.done) return step.value;
    yield from + (to - from) * step.value;
  }
}

/** `givenWords` are the cells to start from, which are copied. */
export function createWorld(recipe: Recipe, givenWords?: Int32Array): World {
  const cellCount = recipe.columns * recipe.rows;
  const words = new Int32Array(allocateShared(cellCount * CELL_BYTES));
  if (givenWords) words.set(givenWords);
  const heights = new Int16Array(allocateShared(cellCount * Int16Array.BYTES_PER_ELEMENT));
  return { ...recipe, words, heights, plan: createPlan(recipe) };
}

/** The form word of a cell with nothing on it. */
export function bareForm(elevation: number, waterLevel: number): number {
  return (elevation & 255) | ((waterLevel & 255) << WATER_SHIFT);
}

export function withLevels(form: number, elevation: number, waterLevel: number): number {
  return (form & ~bareForm(-1, -1)) | bareForm(elevation, waterLevel);
}
