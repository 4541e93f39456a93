// A large world's broad structure: a few smooth fields, whose resolution does not depend on the map's size.
import { clamp, lerp, modulo } from '../../core/math';
import type { MapShape } from '../../hex/coordinates';
import { allocateShared } from '../../map/grid';
import { columnOffset, frameOf } from '../noise';
import type { Recipe } from '../world';

/** Samples along each side of a square map. */
export const PLAN_SIDE = 224;

/** Sample (column, row) stands at the middle of its rectangle of the map. */
export interface Plan extends MapShape {
  /** Positive on land and negative at sea; about ±1 far from the coast. */
  readonly land: Float32Array;
  /** From 0 in the lowlands to 1 along the axis of a chain. */
  readonly mountains: Float32Array;
  /** From 0 on plains to 1 in hill country. */
  readonly hills: Float32Array;
  /** From 0 where coasts are smooth to 1 where they are ragged. */
  readonly raggedness: Float32Array;
  readonly moisture: Float32Array;
  /** From about −1 in open country to 1 in the great forests. */
  readonly woodland: Float32Array;
  /** At sea level. */
  readonly temperature: Float32Array;
}

export function createPlan({ kind, fullSize }: Recipe): Plan {
  const { width, height, wrap } = frameOf(fullSize);
  const side = kind === 'small' ? 0 : PLAN_SIDE;
  const [columns, rows] = [Math.ceil(side * width), Math.ceil(side * height)];
  const field = () => new Float32Array(allocateShared(columns * rows * Float32Array.BYTES_PER_ELEMENT));
  const [land, mountains, hills, raggedness, moisture, woodland, temperature] = Array.from({ length: 7 }, field);
  return { columns, rows, wrap, land, mountains, hills, raggedness, moisture, woodland, temperature };
}

/** A field's value between its samples; `easting` and `northing` run from 0 to 1 across the map. */
export function sampleField(shape: MapShape, field: ArrayLike<number>, easting: number, northing: number): number {
  const { columns, rows, wrap } = shape;
  const x = wrap ? modulo(easting * columns - 0.5, columns) : clamp(easting * columns - 0.5, 0, columns - 1);
  const y = clamp(northing * rows - 0.5, 0, rows - 1);
  const west = x | 0;
  const east = west + 1 < columns ? west + 1 : wrap ? 0 : west;
  const south = (y | 0) * columns;
  const north = Math.min((y | 0) + 1, rows - 1) * columns;
  return lerp(
    lerp(field[south + west], field[south + east], x - west),
    lerp(field[north + west], field[north + east], x - west),
    y - (y | 0),
  );
}

/** A field's values along one row of the map at a time. */
export class FieldRow {
  readonly #values: Float64Array;
  /** The field along the row at its own resolution, with one sample more in the west and two in the east. */
  readonly #samples: Float64Array;

  constructor(
    private readonly map: MapShape & { plan: Plan },
    private readonly field: Float32Array,
  ) {
    this.#values = new Float64Array(map.columns);
    this.#samples = new Float64Array(map.plan.columns + 3);
  }

  moveTo(row: number): Float64Array {
    const { plan, columns, rows } = this.map;
    const samples = this.#samples;
    for (let place = 0; place < samples.length; place++)
      samples[place] = sampleField(plan, this.field, (place - 0.5) / plan.columns, (row + 0.5) / rows);
    const stride = plan.columns / columns;
    const start = columnOffset(row) * stride + 0.5;
    const values = this.#values;
    for (let column = 0; column < columns; column++) {
      const x = start + column * stride;
      values[column] = lerp(samples[x | 0], samples[(x | 0) + 1], x - (x | 0));
    }
    return values;
  }
}
