// The drawing board of the models. x is east, y up, z north, and angles are in turns, from +z towards +x.
import type { Paint } from './palette';

/** A triangle soup, flat-shaded, in which (b − a) × (c − a) points outward. The origin is on the ground. */
export interface PropModel {
  /** x, y and z of each vertex. */
  positions: Float32Array;
  /** Its red, green and blue in sRGB, then how much of the instance's tint it takes. */
  colors: Uint8Array;
}

export type Point = readonly [x: number, y: number, z: number];
export type Draw = (sketch: Sketch) => void;

export interface Placement {
  x?: number;
  y?: number;
  z?: number;
  turn?: number;
  scale?: number;
}

export const TURN = 2 * Math.PI;
/** Trunks and foundations go this deep, so that nothing floats on a slope. */
export const FOOT = -1;

/** Room for the largest model. Every sketch draws here, and copies out what it drew. */
const MAX_VERTICES = 900 * 3;
const positions = new Float32Array(MAX_VERTICES * 3);
const colors = new Uint8Array(MAX_VERTICES * 4);

export class Sketch {
  private vertexCount = 0;
  /** Where parts are drawn just now. The sine and cosine of the heading include the scale. */
  private frame = { x: 0, y: 0, z: 0, sin: 0, cos: 1, scale: 1 };

  /** One function draws both details of a model, which keeps them alike: it asks `fine` what to leave out. */
  private constructor(readonly fine: boolean) {}

  /** Draws a part about an origin of its own. */
  at({ x = 0, y = 0, z = 0, turn = 0, scale = 1 }: Placement, draw: Draw): void {
    const outer = this.frame;
    const sin = Math.sin(turn * TURN) * scale;
    const cos = Math.cos(turn * TURN) * scale;
    this.frame = {
      x: outer.x + x * outer.cos + z * outer.sin,
      y: outer.y + y * outer.scale,
      z: outer.z + z * outer.cos - x * outer.sin,
      sin: outer.sin * cos + outer.cos * sin,
      cos: outer.cos * cos - outer.sin * sin,
      scale: outer.scale * scale,
    };
    draw(this);
    this.frame = outer;
  }

  /** Draws a part several times, evenly turned about the y axis. */
  around(count: number, draw: (index: number) => void): void {
    for (let index = 0; index < count; index++) this.at({ turn: index / count }, () => draw(index));
  }

  /** A fan of triangles. Its first two corners take `paint`, and it fades to `farPaint` at the others. */
  face(corners: readonly Point[], paint: Paint, farPaint = paint): void {
    for (let last = 2; last < corners.length; last++) {
      this.vertex(corners[0], paint);
      this.vertex(corners[last - 1], last > 2 ? farPaint : paint);
      this.vertex(corners[last], farPaint);
    }
  }

  /** A face that shows from both sides. */
  sheet(corners: readonly Point[], paint: Paint, farPaint = paint): void {
    this.face(corners, paint, farPaint);
    this.face([corners[1], corners[0], ...corners.slice(2).reverse()], paint, farPaint);
  }

  /** The skin between two loops, either of which may be a single point. */
  band(lower: readonly Point[], upper: readonly Point[], lowerPaint: Paint, upperPaint = lowerPaint): void {
    const sides = Math.max(lower.length, upper.length);
    for (let side = 0; side < sides; side++) {
      const next = (side + 1) % sides;
      if (lower.length === 1) this.face([upper[next], upper[side], lower[0]], upperPaint, lowerPaint);
      else if (upper.length === 1) this.face([lower[side], lower[next], upper[0]], lowerPaint, upperPaint);
      else this.face([lower[side], lower[next], upper[next], upper[side]], lowerPaint, upperPaint);
    }
  }

  private vertex(point: Point, paint: Paint): void {
    const { x, y, z, sin, cos, scale } = this.frame;
    const index = this.vertexCount++;
    positions[index * 3] = x + point[0] * cos + point[2] * sin;
    positions[index * 3 + 1] = y + point[1] * scale;
    positions[index * 3 + 2] = z + point[2] * cos - point[0] * sin;
    for (let channel = 0; channel < 4; channel++) colors[index * 4 + channel] = paint[channel];
  }

  static model(draw: Draw, fine: boolean): PropModel {
    const sketch = new Sketch(fine);
    draw(sketch);
    if (sketch.vertexCount > MAX_VERTICES) throw new RangeError('A model has too many triangles.');
    return { positions: positions.slice(0, sketch.vertexCount * 3), colors: colors.slice(0, sketch.vertexCount * 4) };
  }
}
