// The smooth way through a chain of cells, which paths show and units walk. As in the tutorial, each cell has a
// quadratic Bézier from the middle of one edge to the middle of the next, with its centre as the control point.
import { lerp } from '../../core/math';
import { positionOf } from '../../hex/coordinates';
import type { Vector } from '../../render/eye';
import { nearestCopy } from '../extent';
import type { Ground } from '../ground';

export interface CurvePoint {
  x: number;
  y: number;
  z: number;
  /** Degrees clockwise from north. */
  heading: number;
}

export class Curve {
  /** On a wrapping map they run on past the seam. */
  readonly #centers: Vector[] = [];

  /** It needs two cells or more. */
  constructor(
    private readonly ground: Ground,
    cellIndexes: readonly number[],
  ) {
    for (const cellIndex of cellIndexes) {
      const [x, y, z] = ground.centerOf(positionOf(ground.grid, cellIndex));
      this.#centers.push([nearestCopy(ground.grid, x, this.#centers.at(-1)?.[0] ?? x), y, z]);
    }
  }

  /** Writes the point at `progress`, which runs from 0 to the number of cells. */
  place(point: CurvePoint, progress: number): void {
    const last = this.#centers.length - 1;
    const cell = Math.min(Math.floor(progress), last);
    const t = progress - cell;
    const center = this.#centers[cell];
    const before = this.#centers[Math.max(cell - 1, 0)];
    const after = this.#centers[Math.min(cell + 1, last)];
    const [back, ahead] = [(1 - t) ** 2 / 2, t ** 2 / 2];
    point.x = center[0] + back * (before[0] - center[0]) + ahead * (after[0] - center[0]);
    point.z = center[2] + back * (before[2] - center[2]) + ahead * (after[2] - center[2]);
    const height = this.ground.surfaceAt(point.x, point.z);
    point.y = Number.isNaN(height) ? center[1] : height;
    // The first and the last piece are straight, and come to a stop at one end.
    const bend = cell === 0 ? 1 : cell === last ? 0 : t;
    const east = lerp(center[0] - before[0], after[0] - center[0], bend);
    const north = lerp(center[2] - before[2], after[2] - center[2], bend);
    point.heading = (Math.atan2(east, north) * 180) / Math.PI;
  }
}
