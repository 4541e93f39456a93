// The public entry points. They check their input, then load the rest of the generator.
import { checkBoolean, checkInteger, checkObject, refuse } from '../core/check';
import { type Task, throwIfAborted } from '../core/task';
import type { Direction, MapShape } from '../hex/coordinates';
import { MAX_SIDE, checkShape } from '../map/grid';
import { type HexMap, mapFromGrid } from '../map/hex-map';
import { MAX_WORKERS } from '../pool/worker-pool';
import { type GeneratorSettings, checkSettings, generatorSettings } from './settings';
import type { Recipe } from './world';

/** Up to this many cells, a map is made exactly as the tutorial's is. */
const MAX_SMALL_CELLS = 30_000;
const MAX_SEED = 0xffffffff;
/** A seed that is chosen for the caller fits a signed 32-bit integer, as the tutorial's do. */
const CHOSEN_SEEDS = 0x80000000;
const DEFAULT_PREVIEW_SIZE = 192;
const MIN_PREVIEW_SIZE = 16;
/** So that a preview of a long, thin map can still wrap. */
const MIN_PREVIEW_SIDE = 3;
const OPTIONS = 'columns rows wrap seed settlements workers workerUrl signal onProgress onWarning'.split(' ');

/** What `generateMap` accepts: a size, and any of the settings. */
export interface GenerateOptions extends Task, Partial<Omit<GeneratorSettings, 'windDirection' | 'hemisphere'>> {
  /** 1..8192. */
  columns: number;
  /** 1..8192. */
  rows: number;
  /** Joins the east edge to the west edge. Needs 3 columns or more. */
  wrap?: boolean;
  /** 0..4294967295; chosen at random by default. The map's `generator` records it. */
  seed?: number;
  /** Adds villages, towns, farms, walls and roads. */
  settlements?: boolean;
  /** Where the wind blows from, by name or number. */
  windDirection?: GeneratorSettings['windDirection'] | Direction;
  /** Which half of the globe the map shows. */
  hemisphere?: GeneratorSettings['hemisphere'] | Capitalize<GeneratorSettings['hemisphere']>;
  /** The most workers to use; by default one a core. 0 works on the calling thread. The map is the same. */
  workers?: number;
  /** The address of the generator's worker script, for pages that forbid `blob:` workers. */
  workerUrl?: string | URL;
}

/** What `previewMap` accepts: the options of the map to preview, and a size. */
export interface PreviewOptions extends GenerateOptions {
  /** The cells along the preview's longer side; 192 by default. */
  size?: number;
}

function checkRecipe(options: GenerateOptions, otherOptions: string[] = []): Recipe {
  checkObject('The options', options, [...OPTIONS, ...otherOptions, ...generatorSettings.map(({ name }) => name)]);
  const shape = checkShape(options);
  const { seed = Math.floor(Math.random() * CHOSEN_SEEDS), settlements = false, workers = 0, workerUrl = '' } = options;
  checkInteger('workers', workers, 0, MAX_WORKERS);
  if (typeof workerUrl !== 'string' && !(workerUrl instanceof URL)) refuse('workerUrl', 'a string or a URL', workerUrl);
  for (const name of ['onProgress', 'onWarning'] as const) {
    if (options[name] !== undefined && typeof options[name] !== 'function') refuse(name, 'a function', options[name]);
  }
  if (options.signal !== undefined && typeof options.signal?.addEventListener !== 'function')
    refuse('signal', 'an AbortSignal', options.signal);
  return {
    ...shape,
    kind: shape.columns * shape.rows <= MAX_SMALL_CELLS ? 'small' : 'large',
    fullSize: shape,
    seed: checkInteger('seed', seed, 0, MAX_SEED),
    settlements: checkBoolean('settlements', settlements),
    settings: checkSettings(options),
  };
}

async function make(recipe: Recipe, options: GenerateOptions): Promise<HexMap> {
  throwIfAborted(options.signal);
  const { runRecipe } = await import('./run');
  return mapFromGrid(await runRecipe(recipe, options));
}

/**
 * Makes a world. The same size, seed and settings give the same cells on every platform, and the map's
 * `generator` records them. Up to 30,000 cells it is the tutorial's kind of map; beyond, a whole planet.
 */
export async function generateMap(options: GenerateOptions): Promise<HexMap> {
  const recipe = checkRecipe(options);
  const map = await make(recipe, options);
  map.generator = { seed: recipe.seed, settlements: recipe.settlements, ...recipe.settings };
  return map;
}

function shrink({ columns, rows, wrap }: MapShape, size: number): MapShape {
  const scale = Math.min(size / Math.max(columns, rows), 1);
  const side = (cells: number) => Math.max(Math.round(cells * scale), Math.min(cells, MIN_PREVIEW_SIDE));
  return { columns: side(columns), rows: side(rows), wrap };
}

/**
 * Quickly makes a small map that shows the continents, mountains and climate that `generateMap` would make from
 * the same options. A map of up to 30,000 cells is as quick to make whole, and is its own preview.
 */
export async function previewMap(options: PreviewOptions): Promise<HexMap> {
  const recipe = checkRecipe(options, ['size']);
  const size = checkInteger('size', options.size ?? DEFAULT_PREVIEW_SIZE, MIN_PREVIEW_SIZE, MAX_SIDE);
  if (recipe.kind === 'small') return make(recipe, options);
  return make({ ...recipe, ...shrink(recipe, size), kind: 'preview', settlements: false }, options);
}
