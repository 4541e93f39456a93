// Walls run along the middle of strips and round corners, between a walled cell and one that is not.
import { BATTLEMENT_FEATURE, TOWER_FEATURE, WALL_POINT, WEDGE_POINT } from '../kernel/template';
import { cornerPoints } from './corners';
import type { Patch } from './patch';
import { FACING_EDGES, type Point, RIM_EDGES, derived } from './point';
import { TOWER_SALT } from './slots';

/** A cross-section of wall, halfway between two points of the ground. */
interface Post {
  guides: Point[];
  /** Up the near face, over the top, and down the far face. */
  outline: Point[];
}

function post(near: Point, far: Point): Post {
  const guides = [near, far];
  const at = (isTop: number, face: number) => derived(WALL_POINT, guides, [isTop, face]);
  return { guides, outline: [at(0, -1), at(1, -1), at(1, 1), at(0, 1)] };
}

function segment(patch: Patch, left: Post, right: Post): void {
  const wall = patch.sheet('walls');
  const [a, b] = [left.outline, right.outline];
  wall.quad(a[0], b[0], a[1], b[1]);
  wall.quad(a[1], b[1], a[2], b[2]);
  wall.quad(b[3], a[3], b[2], a[2]);
  patch.feature({ kind: BATTLEMENT_FEATURE, guides: [...left.guides, ...right.guides] });
}

/** Closes the wall's right end. For a left end, the outline is reversed. */
function cap(patch: Patch, [nearFoot, nearTop, farTop, farFoot]: Point[]): void {
  patch.sheet('walls').quad(nearFoot, farFoot, nearTop, farTop);
}

/** Like a cap, but runs on into the cliff at `point`. */
function wedge(patch: Patch, { guides, outline: [nearFoot, nearTop, farTop, farFoot] }: Post, point: Point): void {
  const wall = patch.sheet('walls');
  const [foot, top] = [0, 1].map((isTop) => derived(WEDGE_POINT, [...guides, point], [isTop]));
  wall.strip([nearFoot, foot, farFoot], [nearTop, top, farTop]);
  wall.triangle(top, nearTop, farTop);
}

export function drawWall(patch: Patch, direction: number, hasGate: boolean): void {
  const posts = RIM_EDGES[direction].map((near, place) => post(near, FACING_EDGES[direction][place]));
  for (const place of hasGate ? [0, 3] : [0, 1, 2, 3]) segment(patch, posts[place], posts[place + 1]);
  if (!hasGate) return;
  cap(patch, posts[1].outline);
  cap(patch, posts[3].outline.toReversed());
}

/** `tilt` is the sign of the rise from the pivot's left neighbour to its right one. */
export function drawWallCorner(
  patch: Patch,
  direction: number,
  pivotPlace: number,
  hasLeft: boolean,
  hasRight: boolean,
  tilt: number,
): void {
  const points = cornerPoints(direction);
  const [pivot, left, right] = points.map((_, place) => points[(pivotPlace + place) % 3]);
  if (hasLeft && hasRight) {
    segment(patch, post(pivot, left), post(pivot, right));
    if (tilt !== 0) return;
    patch.feature({ kind: TOWER_FEATURE, guides: [pivot, left, pivot, right], settings: [TOWER_SALT + direction] });
  } else if (hasLeft) {
    if (tilt > 0) wedge(patch, post(pivot, left), right);
    else cap(patch, post(pivot, left).outline);
  } else if (hasRight) {
    if (tilt < 0) wedge(patch, post(right, pivot), left);
    else cap(patch, post(right, pivot).outline);
  }
}
