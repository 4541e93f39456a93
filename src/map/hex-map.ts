import { checkBoolean, checkInteger, checkObject, refuse } from '../core/check';
import { Emitter } from '../core/emitter';
import { HexscapeError } from '../core/error';
import { markOpaque } from '../core/opaque';
import { type Position, type Region, positionOf } from '../hex/coordinates';
import { type Cell, packCell, unpackCell } from './cell';
import { CellEditor } from './cell-editor';
import { ChangedRegions } from './changed-regions';
import { type Edit, checkEdit, checkPosition } from './edits';
import { type CellGrid, createGrid } from './grid';
import { DEFAULT_HISTORY_BYTES, History } from './history';
import { mendGrid } from './mend';
import { type RegionBytes, readRegion, writeRegion } from './regions';
import { type MapUnit, checkUnits } from './units';

/** Whatever `JSON.stringify` keeps whole. */
export type Json = null | boolean | number | string | Json[] | { [key: string]: Json };

/** What every way of making a map accepts. */
export interface MapOptions {
  /** 1..8192. */
  columns: number;
  /** 1..8192. */
  rows: number;
  /** Joins the east edge to the west edge. Needs 3 columns or more. */
  wrap?: boolean;
  /** The memory that undo may use; 64 MiB by default. The oldest steps go first, and a larger step cannot be undone. */
  historyBytes?: number;
  /** The map's first `units`. */
  units?: readonly MapUnit[];
  /** The map's first `metadata`. */
  metadata?: Json;
}

/** What came of a call to `HexMap.apply`. */
export interface EditResult {
  /** Whether any cell changed. */
  changed: boolean;
  /** The edits that the terrain rules forbade, each with a short reason that is fit to show. */
  refused: { edit: Edit; reason: string }[];
}

/** A map's events, by name. */
export interface MapEvents {
  /** Cells changed, all of them inside `regions`. */
  change: { regions: Region[] };
  /** `units` was assigned. */
  units: { units: readonly Readonly<MapUnit>[] };
}

let readGrid: (map: HexMap) => CellGrid;
let adoptGrid: (grid: CellGrid) => HexMap;

/** A grid of hexagonal cells that changes by edits, and always obeys the terrain rules. */
export class HexMap {
  /** Cells from west to east. */
  readonly columns: number;
  /** Cells from south to north. */
  readonly rows: number;
  /** Whether the east edge joins the west edge. */
  readonly wrap: boolean;
  /** The embedder's own data. It is saved with the map, and is no part of undo. */
  metadata: Json;
  /** The seed and settings that `generateMap` made this map from, or null. Saved with the map. */
  generator: { [setting: string]: Json } | null = null;

  readonly #grid: CellGrid;
  readonly #history: History;
  readonly #changes: ChangedRegions;
  readonly #events = new Emitter<MapEvents>(['change', 'units']);
  #units: readonly Readonly<MapUnit>[];

  static {
    markOpaque(this, 'HexMap');
    readGrid = (map) => map.#grid;
    adoptGrid = (grid) => new HexMap(grid, grid);
  }

  private constructor(
    grid: CellGrid,
    { historyBytes = DEFAULT_HISTORY_BYTES, units = [], metadata = null }: MapOptions,
  ) {
    this.columns = grid.columns;
    this.rows = grid.rows;
    this.wrap = grid.wrap;
    this.metadata = metadata;
    this.#grid = grid;
    this.#history = new History(grid, checkInteger('historyBytes', historyBytes, 0, Infinity));
    this.#changes = new ChangedRegions(grid.columns);
    this.#units = checkUnits(grid, units);
  }

  /** A map in which every field of every cell is 0. */
  static create(size: MapOptions): HexMap {
    return new HexMap(createGrid(size), size);
  }

  /** A map of exactly `columns × rows` cells, given row by row from the south. They must obey the terrain rules. */
  static fromCells(map: MapOptions & { cells: Iterable<Partial<Cell>> }): HexMap {
    const grid = createGrid(map);
    if (typeof map.cells?.[Symbol.iterator] !== 'function') refuse('cells', 'an array or other iterable', map.cells);
    const expected = grid.columns * grid.rows;
    const wrongCount = (found: string) =>
      new HexscapeError(
        'invalid-argument',
        `A ${grid.columns}×${grid.rows} map needs ${expected} cells, but there are ${found}.`,
      );
    let cellIndex = 0;
    for (const cell of map.cells) {
      if (cellIndex === expected) throw wrongCount('more');
      const { form, cover } = locating(
        () => packCell(cell),
        () => `Cell ${Object.values(positionOf(grid, cellIndex)).join(', ')}`,
      );
      grid.words[2 * cellIndex] = form;
      grid.words[2 * cellIndex++ + 1] = cover;
    }
    if (cellIndex < expected) throw wrongCount(String(cellIndex));
    return new HexMap(checkLawful(grid), map);
  }

  /** A map pieced together from what `readRegion` gave. Later regions cover earlier ones, and cells in none are 0. */
  static fromRegions(map: MapOptions & { regions: Iterable<RegionBytes> }): HexMap {
    const grid = createGrid(map);
    if (typeof map.regions?.[Symbol.iterator] !== 'function')
      refuse('regions', 'an array or other iterable', map.regions);
    for (const region of map.regions) writeRegion(grid, region);
    return new HexMap(checkLawful(grid), map);
  }

  /** The units that are saved with the map. Assign a new list to change them; that is no part of undo. */
  get units(): readonly Readonly<MapUnit>[] {
    return this.#units;
  }

  set units(units: readonly MapUnit[]) {
    this.#units = checkUnits(this, units);
    this.#events.emit('units', { units: this.#units });
  }

  /** Whether `undo` would change anything. */
  get canUndo(): boolean {
    return this.#history.canUndo;
  }

  /** Whether `redo` would change anything. */
  get canRedo(): boolean {
    return this.#history.canRedo;
  }

  /** A copy of one cell. */
  cell(position: Position): Cell {
    const cellIndex = checkPosition(this, position);
    return unpackCell(this.#grid.words[2 * cellIndex], this.#grid.words[2 * cellIndex + 1]);
  }

  /** A copy of a region's cells, 8 bytes each, which `fromRegions` of this and every later release can read. */
  readRegion(region: Region): Uint8Array<ArrayBuffer> {
    return readRegion(this.#grid, region);
  }

  /**
   * Carries out edits in order, as one undo step; `merge` joins them to the step before.
   * A malformed edit throws, and then none of them is applied.
   */
  apply(edits: Edit | readonly Edit[], options: { merge?: boolean } = {}): EditResult {
    const merge = checkBoolean('merge', checkObject('The options object', options, ['merge']).merge ?? false);
    const batch: Edit[] = Array.isArray(edits) ? Array.from(edits) : [edits as Edit];
    const actions = batch.map((edit, place) =>
      locating(
        () => checkEdit(this, edit),
        () => `Edit ${place}`,
      ),
    );

    const setsExplored = batch.some((edit) => 'explored' in edit);
    const editor = new CellEditor(this.#grid, (cellIndex) => {
      if (this.#changes.isEmpty && !merge) this.#history.startStep();
      this.#history.record(cellIndex, setsExplored);
      this.#changes.add(cellIndex);
    });
    const refused: EditResult['refused'] = [];
    actions.forEach((action, place) => {
      const reason = action(editor);
      if (reason) refused.push({ edit: batch[place], reason });
    });
    return { changed: this.#announce(), refused };
  }

  /** Takes back the latest step. False if there is none. */
  undo(): boolean {
    return this.#history.undo((cellIndex) => this.#changes.add(cellIndex)) && this.#announce();
  }

  /** Repeats the step last undone. False if there is none. */
  redo(): boolean {
    return this.#history.redo((cellIndex) => this.#changes.add(cellIndex)) && this.#announce();
  }

  /** Listens for an event, and returns the way to stop. */
  on<Name extends keyof MapEvents>(event: Name, listener: (event: MapEvents[Name]) => void): () => void {
    return this.#events.on(event, listener);
  }

  #announce(): boolean {
    if (this.#changes.isEmpty) return false;
    this.#events.emit('change', { regions: this.#changes.take() });
    return true;
  }
}

/** Runs a check; if it refuses, says where in the input that was. */
function locating<Result>(check: () => Result, place: () => string): Result {
  try {
    return check();
  } catch (error) {
    throw error instanceof HexscapeError ? new HexscapeError(error.code, `${place()}: ${error.message}`) : error;
  }
}

function checkLawful(grid: CellGrid): CellGrid {
  const { first } = mendGrid(grid);
  if (first) throw new HexscapeError('broken-rule', `The cells break a terrain rule: ${first}.`);
  return grid;
}

/** The live cells of a map that a caller passed in. For the engine's own use. */
export function gridOf(map: HexMap): CellGrid {
  return map instanceof HexMap ? readGrid(map) : refuse('map', 'a HexMap', map);
}

/** A map that takes over `grid`, which must obey the terrain rules. For the engine's own use. */
export function mapFromGrid(grid: CellGrid): HexMap {
  return adoptGrid(grid);
}
