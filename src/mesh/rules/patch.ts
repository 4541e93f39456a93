import type { LayerName } from '../layout';
import type { Point, Recipe } from './point';

/** What a rule draws one layer on. Seen from outside, a triangle's points run clockwise. */
export interface Sheet {
  triangle(a: Point, b: Point, c: Point): void;
  /**
   * ```
   * c───d
   * │ ╲ │
   * a───b
   * ```
   */
  quad(a: Point, b: Point, c: Point, d: Point): void;
  /** Triangles from `center` to each stretch of a line. */
  fan(center: Point, line: readonly Point[]): void;
  /** Quads between two lines of equal length. */
  strip(near: readonly Point[], far: readonly Point[]): void;
}

/** What a rule draws on: one shape of one part of a cell. */
export interface Patch {
  sheet(layer: LayerName): Sheet;
  feature(recipe: Recipe): void;
}
