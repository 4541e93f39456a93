// Where a frame is seen from. Everything is in doubles here, and relative to the eye on the GPU.

export type Vector = readonly [x: number, y: number, z: number];

/** A narrow lens, which makes the land look like a model on a table. */
export const FIELD_OF_VIEW_DEGREES = 28;
const HALF_HEIGHT = Math.tan((FIELD_OF_VIEW_DEGREES * Math.PI) / 360);

export interface Eye {
  /** On a wrapping map, x may lie anywhere. */
  position: Vector;
  /** The point on the ground that the eye is turned to. */
  target: Vector;
  right: Vector;
  up: Vector;
  forward: Vector;
}

/** An eye `distance` from `target`. Degrees: heading 0 faces north and 90 east; tilt 90 looks straight down. */
export function eyeLookingAt(target: Vector, distance: number, heading: number, tilt: number): Eye {
  const [east, north] = [Math.sin((heading * Math.PI) / 180), Math.cos((heading * Math.PI) / 180)];
  const [down, level] = [Math.sin((tilt * Math.PI) / 180), Math.cos((tilt * Math.PI) / 180)];
  const forward: Vector = [east * level, -down, north * level];
  return {
    position: along(target, forward, -distance),
    target,
    right: [north, 0, -east],
    up: [east * down, level, north * down],
    forward,
  };
}

export function along(from: Vector, direction: Vector, distance: number): Vector {
  return [from[0] + direction[0] * distance, from[1] + direction[1] * distance, from[2] + direction[2] * distance];
}

export function dot(a: Vector, b: Vector): number {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

/** The pixels that one world unit covers at a depth of one unit, in a picture `height` pixels high. */
export function focalLength(height: number): number {
  return height / (2 * HALF_HEIGHT);
}

/** The direction through a point of the picture, counted from its top left. It advances one unit of depth per unit. */
export function rayThrough(eye: Eye, width: number, height: number, x: number, y: number): Vector {
  const focal = focalLength(height);
  return along(along(eye.forward, eye.right, (x - width / 2) / focal), eye.up, (height / 2 - y) / focal);
}

/** Where a world point falls in the picture; null behind the eye. */
export function projectPoint(eye: Eye, width: number, height: number, point: Vector): { x: number; y: number } | null {
  const offset = along(point, eye.position, -1);
  const depth = dot(offset, eye.forward);
  if (depth <= 0) return null;
  const scale = focalLength(height) / depth;
  return { x: width / 2 + dot(offset, eye.right) * scale, y: height / 2 - dot(offset, eye.up) * scale };
}
