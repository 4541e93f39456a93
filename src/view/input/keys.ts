import type { CameraRig } from '../rig';
import { nudge } from './steering';

type Axis = 'right' | 'ahead' | 'turn' | 'tilt' | 'zoom';

/** A second of each: panning in distances, turning and tilting in degrees, zooming in doublings. */
const SPEEDS: Record<Axis, number> = { right: 0.6, ahead: 0.7, turn: 100, tilt: 50, zoom: 2 };
/** A press counts for at least this long, however soon it ends. */
const TAP_SECONDS = 0.05;
/** After a stall, the camera does not leap. */
const LONGEST_STEP_SECONDS = 0.25;

/** Letters go by their place on the keyboard, and the rest by what they type. */
const KEYS = new Map<string, [Axis, 1 | -1]>(
  Object.entries({
    KeyW: ['ahead', 1],
    KeyS: ['ahead', -1],
    KeyD: ['right', 1],
    KeyA: ['right', -1],
    KeyE: ['turn', 1],
    KeyQ: ['turn', -1],
    ArrowUp: ['ahead', 1],
    ArrowDown: ['ahead', -1],
    ArrowRight: ['right', 1],
    ArrowLeft: ['right', -1],
    PageUp: ['tilt', -1],
    PageDown: ['tilt', 1],
    '+': ['zoom', -1],
    '=': ['zoom', -1],
    '-': ['zoom', 1],
  }),
);

/** Moves the camera while keys are held. It listens on the canvas, so it hears keys only when that has the focus. */
export class Keys {
  readonly #held = new Map<string, [Axis, number]>();
  #countedMs = 0;

  constructor(
    canvas: HTMLCanvasElement,
    private readonly rig: CameraRig,
    signal: AbortSignal,
  ) {
    canvas.addEventListener('keydown', (event) => this.#press(event), { signal });
    canvas.addEventListener('keyup', ({ code }) => this.#held.delete(code), { signal });
    canvas.addEventListener('blur', () => this.release(), { signal });
  }

  advance(nowMs: number): void {
    if (this.#held.size === 0) return;
    const seconds = Math.min(Math.max(nowMs - this.#countedMs, 0) / 1000, LONGEST_STEP_SECONDS);
    this.#countedMs = Math.max(nowMs, this.#countedMs);
    this.#move(this.#held.values(), seconds);
  }

  get isHeld(): boolean {
    return this.#held.size > 0;
  }

  release(): void {
    this.#held.clear();
  }

  #press(event: KeyboardEvent): void {
    // Shortcuts are the page's, and a Mac sends no keyup while ⌘ is down.
    if (event.ctrlKey || event.metaKey || event.altKey) return this.release();
    const action = KEYS.get(event.code) ?? KEYS.get(event.key);
    if (!action || event.defaultPrevented) return;
    event.preventDefault();
    if (this.#held.has(event.code)) return;
    if (!this.isHeld) this.#countedMs = performance.now() + 1000 * TAP_SECONDS;
    this.#held.set(event.code, action);
    this.#move([action], TAP_SECONDS);
  }

  #move(actions: Iterable<[Axis, number]>, seconds: number): void {
    const amounts = { right: 0, ahead: 0, turn: 0, tilt: 0, zoom: 0 };
    for (const [axis, sign] of actions) amounts[axis] += sign * SPEEDS[axis] * seconds;
    nudge(this.rig, { ...amounts, zoom: 2 ** amounts.zoom }, amounts.right, amounts.ahead);
  }
}
