// Leads the tool over the map, whether a pointer or the keyboard moves it.
import { signal } from '@preact/signals';
import type { CanvasPoint, Position } from 'hexscape';
import { isSameCell, movesBetween } from '../maps/geometry';
import type { Scene } from '../state/editor';
import { showHint } from '../state/notices';
import { ACTIONS, type Action } from './actions';
import { tool } from './brush';
import { Stroke } from './stroke';

/** How closely a drag is followed where it crosses the map's rim. */
const RIM_STEP_PIXELS = 2;

/** Undo waits for a stroke to end, or the rest of the stroke would join the step before it. */
export const isDrawing = signal(false);

interface Press {
  action: Action;
  stroke: Stroke;
  point: CanvasPoint;
  /** Null while the hand is off the map. */
  cell: Position | null;
  hasDragged: boolean;
}

export class Hand {
  #press: Press | null = null;
  /** Where the last stroke ended. */
  #rest: Position | null = null;

  constructor(private readonly scene: Scene) {}

  /** `joinsLast` draws a straight line from the end of the last stroke. */
  press(point: CanvasPoint, joinsLast = false): void {
    const action = ACTIONS[tool.peek()];
    const cell = this.scene.view.pick(point.x, point.y);
    const press = { action, stroke: new Stroke(this.scene.map, showHint), point, cell: null, hasDragged: false };
    this.#press = press;
    isDrawing.value = true;
    if (joinsLast && action.drag) this.#reach(press, this.#rest);
    this.#reach(press, cell);
  }

  /** Also call it when the map has moved under the hand. */
  move(point = this.#press?.point): void {
    const press = this.#press;
    if (!press?.action.drag || !point) return;
    const { view } = this.scene;
    const from = press.point;
    press.point = point;
    const cell = view.pick(point.x, point.y);
    if (!cell || !press.cell) {
      const steps = Math.hypot(point.x - from.x, point.y - from.y) / RIM_STEP_PIXELS;
      const between = Array.from({ length: steps }, (_, step) =>
        view.pick(from.x + ((point.x - from.x) * step) / steps, from.y + ((point.y - from.y) * step) / steps),
      );
      for (const passed of between) this.#reach(press, passed);
    }
    this.#reach(press, cell);
  }

  release(): void {
    const press = this.#press;
    this.#press = null;
    isDrawing.value = false;
    if (press?.cell && !press.action.press && !press.hasDragged) showHint('drag from cell to cell');
  }

  /** Ends the stroke and takes it back. */
  cancel(): void {
    if (this.#press?.stroke.hasChanged) this.scene.map.undo();
    this.#press = null;
    isDrawing.value = false;
  }

  #reach(press: Press, cell: Position | null): void {
    const { action, stroke, cell: last } = press;
    if (isSameCell(cell, last)) return;
    press.cell = cell;
    if (!cell) return;
    this.#rest = cell;
    if (!last) return action.press?.(stroke, cell);
    press.hasDragged = true;
    action.drag?.(stroke, movesBetween(stroke.map, last, cell));
  }
}
