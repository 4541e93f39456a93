// What the generator's steps work on. It is plain data, so that workers can share it.
import { lerp } from '../core/math';
import type { MapShape } from '../hex/coordinates';
import { WATER_SHIFT, waterLevelOf, withBits } from '../map/cell-bits';
import { type CellGrid, allocateShared, createGrid } from '../map/grid';
import { type Plan, createPlan } from './large/plan';
import type { GeneratorSettings } from './settings';

/** Heights are in 256ths of a level, so that water knows which way to run across a terrace. */
export const LEVEL_SHIFT = 8;
export const LEVEL = 1 << LEVEL_SHIFT;
/** How many cells a pass over the map handles between two reports of its progress. */
export const CELLS_PER_REPORT = 1 << 17;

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
    yield lerp(from, to, step.value);
  }
}

/** Visits every row, as the part of some work from `from` to `to`. */
export function* eachRow({ columns, rows }: MapShape, from: number, to: number, visit: (row: number) => void): Work {
  const rowsPerReport = Math.ceil(CELLS_PER_REPORT / columns);
  for (let row = 0; row < rows; row++) {
    visit(row);
    if (row % rowsPerReport === 0) yield lerp(from, to, row / rows);
  }
}

/** `givenWords` are cells to work on, in place of new ones. */
export function createWorld(recipe: Recipe, givenWords?: Int32Array): World {
  const cellCount = recipe.columns * recipe.rows;
  const words = givenWords ?? createGrid(recipe).words;
  const heights = new Int16Array(allocateShared(cellCount * Int16Array.BYTES_PER_ELEMENT));
  return { ...recipe, words, heights, plan: createPlan(recipe) };
}

export function withLevels(form: number, elevation: number, waterLevel: number): number {
  return withBits(withBits(form, 0, 255, elevation), WATER_SHIFT, 255, waterLevel);
}

/** Writes the heights of some rows into their cells. Given land keeps its own water levels. */
export function writeLevels(
  { words, heights, columns, kind, settings }: World,
  firstRow: number,
  endRow: number,
): void {
  const isGiven = kind === 'dress';
  for (let cellIndex = firstRow * columns; cellIndex < endRow * columns; cellIndex++) {
    const form = isGiven ? words[2 * cellIndex] : 0;
    const waterLevel = isGiven ? waterLevelOf(form) : settings.waterLevel;
    words[2 * cellIndex] = withLevels(form, heights[cellIndex] >> LEVEL_SHIFT, waterLevel);
  }
}
