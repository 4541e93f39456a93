// A view's overlays: the front that callers use, and what the view's frame loop asks of them.
import { checkNumber } from '../../core/check';
import type { Region } from '../../hex/coordinates';
import { type HexMap, gridOf } from '../../map/hex-map';
import type { OverlayScene } from '../../render/overlay/scene';
import { Context } from './context';
import { addDrawing } from './drawing';
import { addFog, addViewer } from './fog';
import { addHighlight } from './highlight';
import type { OverlayHost } from './host';
import { addData, addTerritory } from './map-layers';
import { addLabels, addMarker } from './markers';
import { addPath } from './path';
import { pickUnit } from './pick-unit';
import { boundsOf, isNear } from './regions';
import type { Overlays } from './types';
import { addUnit } from './units';

export class OverlayStage {
  readonly overlays: Overlays = {
    addHighlight: (options) => addHighlight(this.#context, options),
    addTerritory: (options) => addTerritory(this.#context, options),
    addData: (options) => addData(this.#context, options),
    addPath: (options) => addPath(this.#context, options),
    addMarker: (options) => addMarker(this.#context, options),
    addLabels: (options) => addLabels(this.#context, options),
    addUnit: (options) => addUnit(this.#context, options),
    addViewer: (options) => addViewer(this.#context, options),
    addFog: (options) => addFog(this.#context, options),
    addDrawing: (options) => addDrawing(this.#context, options),
    pickUnit: (x, y) => pickUnit(this.#context, { x: checkNumber('x', x), y: checkNumber('y', y) }),
  };

  #context!: Context;
  #leaveMap!: () => void;

  constructor(
    map: HexMap,
    private readonly host: OverlayHost,
  ) {
    this.#follow(map);
  }

  get isMoving(): boolean {
    return this.#context.motions.size > 0;
  }

  setMap(map: HexMap): void {
    this.dispose();
    this.#follow(map);
  }

  advance(nowMs: number): void {
    const { motions } = this.#context;
    // A walk may start a fade, which this loop then comes to as well.
    for (const [motion, sinceMs] of motions) {
      if (motion.advance(Math.max(nowMs - sinceMs, 0) / 1000)) motions.set(motion, nowMs);
      else motions.delete(motion);
    }
  }

  skipMotion(): void {
    if (!this.isMoving) return;
    this.advance(Infinity);
    this.host.invalidate();
  }

  /** Places the markers, and gives what the renderer draws: nothing while there are no overlays. */
  frame(): OverlayScene | undefined {
    this.#context.board.place();
    const { registry, paints, paths, fog, figures, drawings, summing } = this.#context;
    const changes = this.#context.takeChanges();
    if (registry.isEmpty && changes.length === 0) return undefined;
    return {
      layers: [...paints].flatMap(({ layer }) => layer ?? []),
      areas: [...paints].flatMap(({ area }) => area ?? []),
      ribbons: [...paths].flatMap((path) => path.ribbon() ?? []),
      fog,
      changes,
      complete: summing.size === 0,
      pieces: figures,
      drawings: [...drawings],
    };
  }

  dispose(): void {
    this.#leaveMap();
    this.#context.registry.close();
    this.#context.pump.stop();
  }

  #follow(map: HexMap): void {
    this.#context = new Context(gridOf(map), this.host);
    this.#leaveMap = map.on('change', ({ regions }) => this.#edited(regions));
  }

  #edited(regions: Region[]): void {
    const { grid, fog, viewers, figures, onEdit } = this.#context;
    const bounds = boundsOf(regions);
    for (const figure of figures) if (isNear(grid, figure.cellIndex, bounds, 0)) figure.settle();
    for (const listener of onEdit) listener(bounds);
    if (!fog) return;
    for (const viewer of viewers) viewer.edited(bounds);
    fog.refresh(regions);
  }
}
