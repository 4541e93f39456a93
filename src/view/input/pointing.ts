// Clicks and hovering, told in cells.
import type { Emitter } from '../../core/emitter';
import { type Sight, cellOfPoint, pointSeen } from '../sight';
import type { CanvasPoint, ViewEvents, ViewPointerEvent } from '../types';
import { type InputSurface, slopOf } from './controls';
import { pixelsBetween } from './gestures';

export class Pointing {
  /** Where the press that may become a click began. */
  #pressedAt: CanvasPoint | null = null;
  #over: { at: CanvasPoint; source: PointerEvent } | null = null;
  #hovered: ViewPointerEvent['cell'] = null;

  constructor(
    private readonly surface: InputSurface,
    private readonly sight: Sight,
    private readonly events: Emitter<ViewEvents>,
    signal: AbortSignal,
  ) {
    const { canvas } = surface;
    canvas.addEventListener('pointerdown', (event) => this.#press(event), { signal });
    canvas.addEventListener('pointermove', (event) => this.#move(event), { signal });
    canvas.addEventListener('pointerup', (event) => this.#lift(event), { signal });
    canvas.addEventListener('pointerleave', (event) => this.#leave(event), { signal });
  }

  /** Looks under the pointer again, since the camera or the ground may have moved beneath it. */
  refresh(): void {
    if (this.#over && this.events.isHeard('hover')) this.#hover(this.#describe(this.#over.at, this.#over.source));
  }

  #describe(at: CanvasPoint, source: PointerEvent): ViewPointerEvent {
    const seen = pointSeen(this.sight, at);
    const point = seen && { x: seen[0], y: seen[1], z: seen[2] };
    return { ...at, cell: cellOfPoint(this.sight.ground, seen), point, source };
  }

  #hover(event: ViewPointerEvent): void {
    const { cell } = event;
    if (cell?.column === this.#hovered?.column && cell?.row === this.#hovered?.row) return;
    this.#hovered = cell && { ...cell };
    this.events.emit('hover', event);
  }

  #press(event: PointerEvent): void {
    const isSecondFinger = event.pointerType === 'touch' && !event.isPrimary;
    this.#pressedAt = event.button === 0 && !isSecondFinger ? this.surface.pointOf(event) : null;
  }

  #move(source: PointerEvent): void {
    if (source.pointerType === 'touch' && !source.isPrimary) return;
    const at = this.surface.pointOf(source);
    if (this.#pressedAt && pixelsBetween(this.#pressedAt, at) >= slopOf(source)) this.#pressedAt = null;
    this.#over = { at, source };
    this.refresh();
  }

  #lift(source: PointerEvent): void {
    const [pressedAt, at] = [this.#pressedAt, this.surface.pointOf(source)];
    this.#pressedAt = null;
    if (!pressedAt || pixelsBetween(pressedAt, at) >= slopOf(source)) return;
    if (this.events.isHeard('click')) this.events.emit('click', this.#describe(at, source));
  }

  #leave(source: PointerEvent): void {
    this.#pressedAt = this.#over = null;
    this.#hover({ ...this.surface.pointOf(source), cell: null, point: null, source });
  }
}
