import type { Emitter } from '../../core/emitter';
import { Loan } from '../loan';
import type { CameraRig } from '../rig';
import type { Settings } from '../settings';
import type { ViewEvents } from '../types';
import { Controls, type InputSurface } from './controls';
import { Pointing } from './pointing';

/** All that a view hears from a canvas element. */
export class Input {
  readonly pointing: Pointing;
  readonly #loan: Loan;
  #controlsLoan: Loan | null = null;
  #controls: Controls | null = null;

  constructor(
    private readonly surface: InputSurface,
    private readonly rig: CameraRig,
    events: Emitter<ViewEvents>,
  ) {
    this.#loan = new Loan(surface.canvas);
    this.pointing = new Pointing(surface, rig, events, this.#loan.signal);
  }

  get isKeyHeld(): boolean {
    return this.#controls?.keys.isHeld ?? false;
  }

  setControls(options: Settings['controls']): void {
    if (options && this.#controls) return this.#controls.setOptions(options);
    this.#controlsLoan?.end();
    this.#controlsLoan = options && new Loan(this.surface.canvas);
    this.#controls = options && new Controls(this.surface, this.rig, options, this.#controlsLoan!);
  }

  advance(nowMs: number): void {
    this.#controls?.keys.advance(nowMs);
  }

  releaseKeys(): void {
    this.#controls?.keys.release();
  }

  dispose(): void {
    this.setControls(null);
    this.#loan.end();
  }
}
