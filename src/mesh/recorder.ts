// Notes what a rule draws, with each point once.
import { OWN_BASE, WEIGHT_BITS } from './kernel/template';
import type { LayerName } from './layout';
import type { Patch, Sheet } from './rules/patch';
import { NOT_ON_RIM, type Point, type Recipe, SELF, cellOf } from './rules/point';

/** Two sums for one point may differ in their last digits, and must still round alike when they end in a half. */
const ROUNDING_BIAS = 1e-6;
const FULL_WEIGHT = 1 << WEIGHT_BITS;
/** Marks an index as that of a derived vertex, until it is known how many points come before those. */
export const DERIVED_BASE = OWN_BASE + 1;

const toLattice = (value: number) => Math.round(value + ROUNDING_BIAS);
/** The places of an i16's two bytes, which is what a SIMD swizzle needs to fetch it. */
export const sourceOf = (place: number) => place | ((place + 1) << 8);
/** A recorded index has its base above this many bits of offset. */
export const OFFSET_BITS = 16;
const indexFrom = (base: number, offset: number) => (base << OFFSET_BITS) | offset;

/** A run of points, as the words that a template stores. */
export class PointList {
  readonly places: number[] = [];
  readonly sources: number[] = [];
  readonly weights: number[] = [];
  readonly uvs: number[] = [];

  /** Adds the point if it is new. */
  numberOf({ x, z, from, to, share, uvs }: Point): number {
    const place = (toLattice(x) & 0xffff) | (toLattice(z) << 16);
    const sources = sourceOf(from) | (sourceOf(to) << 16);
    const weight = Math.round(share * FULL_WEIGHT);
    const weights = (FULL_WEIGHT - weight) | (weight << 16);
    for (let at = this.places.indexOf(place); at >= 0; at = this.places.indexOf(place, at + 1)) {
      if (this.sources[at] === sources && this.weights[at] === weights && this.uvs[at] === uvs) return at;
    }
    this.sources.push(sources);
    this.weights.push(weights);
    this.uvs.push(uvs);
    return this.places.push(place) - 1;
  }
}

export class SheetRecorder implements Sheet {
  readonly points = new PointList();
  readonly derived: Point[] = [];
  readonly indices: number[] = [];

  /** `sharedCells` has a bit for each nearby cell whose rim the sheet may point into. */
  constructor(private readonly sharedCells: number) {}

  triangle(a: Point, b: Point, c: Point): void {
    this.indices.push(this.#indexOf(a), this.#indexOf(b), this.#indexOf(c));
  }

  quad(a: Point, b: Point, c: Point, d: Point): void {
    this.strip([a, b], [c, d]);
  }

  fan(center: Point, line: readonly Point[]): void {
    const hub = this.#indexOf(center);
    for (let place = 1, left = this.#indexOf(line[0]); place < line.length; place++) {
      const right = this.#indexOf(line[place]);
      this.indices.push(hub, left, right);
      left = right;
    }
  }

  strip(near: readonly Point[], far: readonly Point[]): void {
    for (let place = 1, a = this.#indexOf(near[0]), c = this.#indexOf(far[0]); place < near.length; place++) {
      const b = this.#indexOf(near[place]);
      const d = this.#indexOf(far[place]);
      this.indices.push(a, c, b, b, c, d);
      a = b;
      c = d;
    }
  }

  #indexOf(point: Point): number {
    if (point.recipe) {
      if (!this.derived.includes(point)) this.derived.push(point);
      return indexFrom(DERIVED_BASE, this.derived.indexOf(point));
    }
    if (point.rim !== NOT_ON_RIM && (this.sharedCells >> cellOf(point)) & 1) return indexFrom(cellOf(point), point.rim);
    return indexFrom(OWN_BASE, this.points.numberOf(point));
  }
}

export class PatchRecorder implements Patch {
  readonly sheets = new Map<LayerName, SheetRecorder>();
  readonly features: Recipe[] = [];

  constructor(private readonly foreignSides: number) {}

  sheet(layer: LayerName): Sheet {
    let sheet = this.sheets.get(layer);
    if (!sheet) {
      sheet = new SheetRecorder(layer === 'terrain' ? (1 << SELF) | (~this.foreignSides << 1) : 0);
      this.sheets.set(layer, sheet);
    }
    return sheet;
  }

  feature(recipe: Recipe): void {
    this.features.push(recipe);
  }
}
