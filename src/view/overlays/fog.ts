// Fog of war. A cell's look is one number, its light, which moves steadily towards what the cell's state calls for.
import { HexscapeError } from '../../core/error';
import { clamp } from '../../core/math';
import { type Position, type Region, hexDistance, positionOf } from '../../hex/coordinates';
import { EXPLORED_SHIFT, isExplored } from '../../map/cell-bits';
import { ChangedRegions } from '../../map/changed-regions';
import { checkPosition } from '../../map/edits';
import type { CellGrid } from '../../map/grid';
import type { FogLayer } from '../../render/overlay/scene';
import type { Sheet } from '../../render/overlay/sheet';
import { sightFrom } from '../../travel/sight';
import type { Context, Motion } from './context';
import { callback, cellOn, color, numberFrom, orNull, sightRange, withDefault } from './fields';
import { Pyramid } from './pyramid';
import { isNear, wholeMap } from './regions';
import { refuseRemoved } from './registry';
import { SparseBytes } from './sparse-bytes';
import type { Fog, FogOptions, Overlay, ViewerOptions } from './types';

const [EXPLORED_LIGHT, VISIBLE_LIGHT] = [128, 255];
const NO_CELLS = new Int32Array(0);

/** Views that share a map share what is explored. */
const fogsByMap = new WeakMap<CellGrid, Set<FogOfWar>>();

export class Viewer {
  #cellIndex = 0;
  #range: number | null = null;
  #seen: Int32Array = NO_CELLS;
  /** An edit further off than this cannot change what it sees. */
  #reach = 0;

  constructor(private readonly context: Context) {}

  /** A range of null sees nothing. */
  set(cellIndex: number, range = this.#range): void {
    if (cellIndex === this.#cellIndex && range === this.#range) return;
    [this.#cellIndex, this.#range] = [cellIndex, range];
    this.context.viewers[range === null ? 'delete' : 'add'](this);
    this.look();
  }

  look(): void {
    const { fog, grid } = this.context;
    const before = this.#seen;
    this.#seen = fog && this.#range !== null ? sightFrom(grid, this.#cellIndex, this.#range).slice() : NO_CELLS;
    // In this order, a cell that stays in sight never drops out of it.
    fog?.count(this.#seen, 1);
    fog?.count(before, -1);
    if (this.#seen.length === 0) return;
    const [own, furthest] = [positionOf(grid, this.#cellIndex), positionOf(grid, this.#seen.at(-1)!)];
    this.#reach = hexDistance(grid, own.column, own.row, furthest.column, furthest.row) + 1;
  }

  edited(region: Region): void {
    if (isNear(this.context.grid, this.#cellIndex, region, this.#reach)) this.look();
  }
}

/** A texel has the mean light in its high byte, and the least in its low byte. */
function mergeLights(a: number, b: number, c: number, d: number): number {
  const mean = ((a >> 8) + (b >> 8) + (c >> 8) + (d >> 8) + 3) >> 2;
  return (mean << 8) | Math.min(a & 255, b & 255, c & 255, d & 255);
}

export class FogOfWar implements FogLayer, Motion {
  color = 0;
  fadeSeconds = 0;
  onExplore: FogOptions['onExplore'];
  /** The viewers that see each visible cell. */
  readonly #counts = new Map<number, number>();
  /** 0 for a cell that is at rest out of sight. */
  readonly #lights: SparseBytes;
  readonly #fading = new Set<number>();
  readonly #pyramid: Pyramid;
  readonly #explored: ChangedRegions;
  /** The part of a step of light that the last frame left over. */
  #carry = 0;

  constructor(private readonly context: Context) {
    const { grid } = context;
    this.#lights = new SparseBytes(grid.columns * grid.rows);
    this.#explored = new ChangedRegions(grid.columns);
    const texelOf = (cellIndex: number) => this.#lightOf(cellIndex) * 0x101;
    this.#pyramid = new Pyramid(context, {
      Texels: Uint16Array,
      blank: 0,
      ofCells: (a, b, c, d) => mergeLights(texelOf(a), texelOf(b), texelOf(c), texelOf(d)),
      ofTexels: mergeLights,
    });
  }

  stateOf(cellIndex: number): ReturnType<Fog['stateOf']> {
    return this.#counts.has(cellIndex) ? 'visible' : this.#restingLight(cellIndex) ? 'explored' : 'unexplored';
  }

  visibilityOf(cellIndex: number): number {
    return Math.max(this.#lights.get(cellIndex) - EXPLORED_LIGHT, 0) / (VISIBLE_LIGHT - EXPLORED_LIGHT);
  }

  /** One viewer more, or one fewer, sees these cells. */
  count(cellIndexes: Int32Array, change: 1 | -1): void {
    for (const cellIndex of cellIndexes) {
      const before = this.#counts.get(cellIndex) ?? 0;
      if (before + change > 0) this.#counts.set(cellIndex, before + change);
      else this.#counts.delete(cellIndex);
      if (before === 0 || before + change === 0) {
        this.#lights.set(cellIndex, this.#lightOf(cellIndex) || 1);
        this.#fading.add(cellIndex);
      }
      if (change > 0 && !this.#restingLight(cellIndex)) this.#explore(cellIndex);
    }
    if (this.#fading.size > 0) this.context.setMoving(this);
  }

  advance(seconds: number): boolean {
    const exact = Math.min(
      this.#carry + (this.fadeSeconds ? seconds / this.fadeSeconds : 1) * VISIBLE_LIGHT,
      VISIBLE_LIGHT,
    );
    const step = Math.floor(exact);
    this.#carry = exact - step;
    const changed = new ChangedRegions(this.context.grid.columns);
    for (const cellIndex of this.#fading) {
      const goal = this.#counts.has(cellIndex) ? VISIBLE_LIGHT : this.#restingLight(cellIndex);
      const before = this.#lights.get(cellIndex);
      const light = clamp(goal, before - step, before + step);
      this.#lights.set(cellIndex, light === goal && goal < VISIBLE_LIGHT ? 0 : light);
      if (light === goal) this.#fading.delete(cellIndex);
      changed.add(cellIndex);
    }
    this.refresh(changed.take());
    return this.#fading.size > 0;
  }

  refresh(regions: readonly Region[]): void {
    for (const region of regions) this.#pyramid.refresh(region);
  }

  dispose(): void {
    this.#pyramid.dispose();
    this.context.motions.delete(this);
  }

  paint(sheet: Sheet): void {
    const { grid } = this.context;
    sheet.forEach(wholeMap(grid), (at, column, row) => {
      if (sheet.level === 0) return sheet.light(at, this.#lightOf(row * grid.columns + column), 0);
      const texel = this.#pyramid.at(sheet.level, column, row);
      sheet.light(at, texel >> 8, texel & 255);
    });
  }

  #restingLight(cellIndex: number): number {
    return isExplored(this.context.grid.words[2 * cellIndex + 1]) ? EXPLORED_LIGHT : 0;
  }

  #lightOf(cellIndex: number): number {
    return this.#lights.get(cellIndex) || this.#restingLight(cellIndex);
  }

  /** Straight into the cells: an edit would be a step to undo, and would have their chunks looked at again. */
  #explore(cellIndex: number): void {
    this.context.grid.words[2 * cellIndex + 1] |= 1 << EXPLORED_SHIFT;
    if (this.#explored.isEmpty) queueMicrotask(() => this.#announce());
    this.#explored.add(cellIndex);
  }

  #announce(): void {
    const regions = this.#explored.take();
    for (const other of fogsByMap.get(this.context.grid)!) {
      if (other === this) continue;
      other.refresh(regions);
      other.context.host.invalidate();
    }
    this.context.guard('onExplore', () => this.onExplore?.(regions));
  }
}

export function addFog(context: Context, options: FogOptions = {}): Fog {
  const { grid, viewers } = context;
  if (context.fog)
    throw new HexscapeError('invalid-argument', 'The view has a fog already. Update it, or remove it first.');
  if (!fogsByMap.has(grid)) fogsByMap.set(grid, new Set());
  let fog!: FogOfWar;
  const fields = {
    color: withDefault(color, '#232a36'),
    fadeSeconds: numberFrom(0, 60, 1),
    onExplore: orNull(callback<FogOptions['onExplore']>),
  };
  const overlay = context.registry.add(fields, options, {
    apply(values) {
      if (!fog) {
        fogsByMap.get(grid)!.add((context.fog = fog = new FogOfWar(context)));
        for (const viewer of viewers) viewer.look();
        fog.advance(Infinity);
      }
      Object.assign(fog, values);
    },
    remove() {
      fogsByMap.get(grid)!.delete(fog);
      fog.dispose();
      context.fog = null;
      for (const viewer of viewers) viewer.look();
    },
  });
  const stateOf = (cell: Position) => (context.fog === fog ? fog.stateOf(checkPosition(grid, cell)) : refuseRemoved());
  return { ...overlay, stateOf };
}

export function addViewer(context: Context, options: ViewerOptions): Overlay<ViewerOptions> {
  const viewer = new Viewer(context);
  return context.registry.add({ cell: cellOn(context.grid), range: withDefault(sightRange, 3) }, options, {
    apply: ({ cell, range }) => viewer.set(cell, range),
    remove: () => viewer.set(0, null),
  });
}
