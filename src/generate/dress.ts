import { type Task, throwIfAborted } from '../core/task';
import type { CellGrid } from '../map/grid';
import { checkSettings } from './settings';

/** One temperate region, a little cooler in the north, and watered even if it has no sea. */
const REGIONAL_CLIMATE = { hemisphere: 'north', lowTemperature: 0.55, highTemperature: 0.7, startingMoisture: 0.6 };

export interface DressOptions extends Task {
  seed?: number;
  /** The level of the grid's sea, or of its lowest ground if it has none. */
  waterLevel: number;
  /** The level of its highest ground, near which stone and snow lie. */
  elevationMaximum: number;
  /** 0..1, at sea level on the north edge. */
  lowTemperature?: number;
  /** 0..1, at sea level on the south edge. */
  highTemperature?: number;
  workers?: number;
  workerUrl?: string | URL;
}

/**
 * Gives rivers, lakes, terrain types and plants to a grid that has only elevations and water levels.
 * River beds and lakes may lie a few levels below the ground that was given; no other cell moves by more than a bank.
 * The grid is changed in place, so an aborted one is left half dressed.
 */
export async function dressTerrain(grid: CellGrid, options: DressOptions): Promise<void> {
  const { seed = 0, waterLevel, elevationMaximum } = options;
  const { lowTemperature = REGIONAL_CLIMATE.lowTemperature, highTemperature = REGIONAL_CLIMATE.highTemperature } =
    options;
  const settings = {
    ...checkSettings({ ...REGIONAL_CLIMATE, lowTemperature, highTemperature }),
    waterLevel,
    elevationMaximum: Math.max(elevationMaximum, waterLevel),
  };
  throwIfAborted(options.signal);
  const { runRecipe } = await import('./run');
  const shape = { columns: grid.columns, rows: grid.rows, wrap: grid.wrap };
  const recipe = { ...shape, kind: 'dress', fullSize: shape, seed, settlements: false, settings } as const;
  const { words } = await runRecipe(recipe, options, grid.words);
  // Without shared memory, a worker has dressed a copy.
  if (words !== grid.words && words.buffer instanceof ArrayBuffer) grid.words.set(words);
}
