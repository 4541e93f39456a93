// What the overlays on one map share.
import { HexscapeError, messageOf } from '../../core/error';
import type { Region } from '../../hex/coordinates';
import type { CellGrid } from '../../map/grid';
import type { Area, Drawing, Layer, Ribbon } from '../../render/overlay/scene';
import { Pump } from '../../render/pump';
import { renderError } from '../graphics';
import { Board } from './board';
import type { FogOfWar, Viewer } from './fog';
import type { OverlayHost } from './host';
import type { Pyramid } from './pyramid';
import { Registry } from './registry';
import { wholeMap } from './regions';
import type { Figure } from './units';

/** A hidden canvas draws no frames, so its changes would pile up without end. */
const MOST_CHANGES = 16_384;

export interface Motion {
  /** Moves on by some time, or with Infinity to its end. False once it has ended. */
  advance(seconds: number): boolean;
}

export class Context {
  readonly registry: Registry;
  readonly board: Board;
  /** In the order added, which is the order drawn. */
  readonly paints = new Set<{ layer: Layer | null; area: Area | null }>();
  readonly paths = new Set<{ ribbon(): Ribbon | null }>();
  readonly figures = new Set<Figure>();
  readonly viewers = new Set<Viewer>();
  readonly drawings = new Set<Drawing>();
  /** Told when cells inside a region have been edited. */
  readonly onEdit = new Set<(region: Region) => void>();
  /** Each with the moment to which it has been advanced. */
  readonly motions = new Map<Motion, number>();
  /** Those that are catching up between frames, on this pump. */
  readonly summing = new Set<Pyramid>();
  readonly pump = new Pump((error) => this.host.onError(renderError(error)));
  fog: FogOfWar | null = null;
  #changes: Region[] = [];

  constructor(
    readonly grid: CellGrid,
    readonly host: OverlayHost,
  ) {
    this.registry = new Registry(() => host.invalidate());
    this.board = new Board(host);
  }

  /** A layer or the fog looks different here. */
  repaint(regions: readonly Region[]): void {
    for (const region of regions) this.#changes.push(region);
    if (this.#changes.length > MOST_CHANGES) this.#changes = [wholeMap(this.grid)];
  }

  takeChanges(): Region[] {
    return this.#changes.splice(0);
  }

  setMoving(motion: Motion): void {
    if (!this.motions.has(motion)) this.motions.set(motion, performance.now());
  }

  /** Runs a caller's function, whose failure must not take the frame with it. False if it threw. */
  guard(name: string, run: () => void): boolean {
    try {
      run();
      return true;
    } catch (cause) {
      const error = new HexscapeError('callback-failed', `Your ${name} function threw: ${messageOf(cause)}`, { cause });
      // Listeners may do anything, so they hear of it once the frame is over.
      queueMicrotask(() => this.host.onError(error));
      return false;
    }
  }
}
