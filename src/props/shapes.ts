// The solids that the models are made of. None has a bottom.
import { dim, OPENING, type Paint } from './palette';
import { type Point, type Sketch, TURN } from './sketch';

/** Half a width along x and half a depth along z. */
export type Plan = readonly [halfWidth: number, halfDepth: number];
/** One step of a profile. With `paintAbove` the colour changes crisply there. */
export type Ring = readonly [radius: number, y: number, paint: Paint, paintAbove?: Paint];

/** How far doors, windows and panels stand out from their wall, so as not to flicker. */
export const RELIEF = 0.03;

/** A level polygon with a side towards +z, or a point if it has no radius. `zigzag` moves corners up and down in turn. */
export function circle(sides: number, radius: number, y: number, x = 0, z = 0, shift = 0, zigzag = 0): Point[] {
  if (!radius) return [[x, y, z]];
  const corners: Point[] = [];
  for (let corner = 0; corner < sides; corner++) {
    const angle = ((corner + shift - 0.5) / sides) * TURN;
    corners.push([x + radius * Math.sin(angle), y + (corner % 2 ? zigzag : -zigzag), z + radius * Math.cos(angle)]);
  }
  return corners;
}

export function rectangle([x, z]: Plan, y: number): Point[] {
  return [
    [-x, y, z],
    [x, y, z],
    [x, y, -z],
    [-x, y, -z],
  ];
}

export function grow([halfWidth, halfDepth]: Plan, margin: number): Plan {
  return [halfWidth + margin, halfDepth + margin];
}

/** Turns a profile, listed from the foot up, about the y axis. `twist` shifts each ring by that part of a side. */
export function lathe(sketch: Sketch, sides: number, rings: readonly Ring[], lid?: Paint, twist = 0): void {
  let lower = circle(sides, rings[0][0], rings[0][1]);
  for (let index = 1; index < rings.length; index++) {
    const below = rings[index - 1];
    const ring = rings[index];
    const upper = circle(sides, ring[0], ring[1], 0, 0, -index * twist);
    sketch.band(lower, upper, below[3] ?? below[2], ring[2]);
    lower = upper;
  }
  if (lid) sketch.face(lower, lid);
}

export function cone(sketch: Sketch, sides: number, radius: number, foot: number, tip: number, paint: Paint): void {
  sketch.band(circle(sides, radius, foot), [[0, tip, 0]], dim(paint), paint);
}

/** Four walls that darken towards the foot and lean in by `taper`. */
export function box(sketch: Sketch, plan: Plan, foot: number, top: number, paint: Paint, lid?: Paint, taper = 0): void {
  const rim = rectangle(grow(plan, -taper), top);
  sketch.band(rectangle(plan, foot), rim, dim(paint), paint);
  if (lid) sketch.face(rim, lid);
}

/** Visits the four walls of a plan, front first, with the wall in the plane z = 0 and facing +z. */
export function eachWall(sketch: Sketch, plan: Plan, draw: (halfLength: number, side: number) => void): void {
  sketch.around(4, (side) => sketch.at({ z: plan[1 - (side % 2)] + RELIEF }, () => draw(plan[side % 2], side)));
}

/** A rectangle in the plane z = 0, centred on `x`. With a `peak` it is a pointed arch. */
export function pane(sketch: Sketch, x: number, y: number, width: number, height: number, paint = OPENING, peak = 0) {
  const [left, right, top] = [x - width / 2, x + width / 2, y + height];
  const corners: Point[] = [
    [left, y, 0],
    [right, y, 0],
    [right, top, 0],
    [left, top, 0],
  ];
  if (peak) corners.splice(3, 0, [x, top + peak, 0]);
  sketch.face(corners, paint, dim(paint, 0.2));
}

/** A pole with a pennant, standing on the origin. */
export function flag(sketch: Sketch, height: number, paint: Paint): void {
  cone(sketch, 3, 0.12, -0.5, height + 0.5, OPENING);
  sketch.sheet(
    [
      [0, height, 0],
      [0, height - 0.8, 0],
      [1.6, height - 0.5, 0.3],
    ],
    paint,
  );
}
