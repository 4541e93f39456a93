// Fits two shadow maps to the ground in view: a close, sharp one, and a wide one for whatever lies beyond it.
import { clamp } from '../core/math';
import type { Sun } from './contract';
import { sunAxes } from './daylight';
import { type Vector, along, dot, rayThrough } from './eye';
import type { Sight } from './sight';
import { CASCADE_FADE_START } from './tuning';

/** The close map reaches this many times as far as the camera's target, and no less than so many units. */
const CLOSE_REACH = 2.2;
const LEAST_CLOSE_REACH = 260;
/** Sizes come in steps of this many to a doubling, and positions in whole texels, so that shadows do not crawl. */
const SIZES_PER_DOUBLING = 4;
/** How far towards the sun something may stand and still cast its shadow into the map. */
const CASTER_REACH = 600;

export interface Cascade {
  /** It shades what lies between these distances from the eye. */
  from: number;
  reach: number;
  /** From eye space. */
  projection: number[];
  /** World units across a texel. */
  texel: number;
}

export function closeShadowReach(sight: Sight): number {
  return Math.max(CLOSE_REACH * sight.distance, LEAST_CLOSE_REACH);
}

/** Eye-space points whose hull holds all that shows between two distances and two heights. */
function visibleCorners(sight: Sight, from: number, reach: number, bottom: number, top: number): Vector[] {
  const eyeHeight = sight.eye.position[1];
  const corners: Vector[] = [];
  const ROWS = 8;
  for (let row = 0; row <= ROWS; row++) {
    for (const x of [0, sight.width / 2, sight.width]) {
      const ray = rayThrough(sight.eye, sight.width, sight.height, x, (sight.height * row) / ROWS);
      const length = Math.sqrt(dot(ray, ray));
      for (const height of [bottom, top]) {
        const toHeight = (height - eyeHeight) / ray[1];
        // A ray that never comes down to the top sees only sky, but it bounds the rays below it.
        const depth = toHeight >= 0 ? toHeight : height === top && eyeHeight < top ? 0 : Infinity;
        const [east, up, north] = along([0, 0, 0], ray, clamp(depth, from / length, reach / length));
        corners.push([east, clamp(up, bottom - eyeHeight, top - eyeHeight), north]);
      }
    }
  }
  return corners;
}

function fit(sight: Sight, sun: Sun, side: number, from: number, reach: number, heights: [number, number]): Cascade {
  const corners = visibleCorners(sight, from, reach, ...heights);
  const { right, up, forward } = sunAxes(sun);
  const extent = (axis: Vector) => {
    const places = corners.map((corner) => dot(corner, axis));
    const [low, high] = [Math.min(...places), Math.max(...places)];
    return { middle: (low + high) / 2, size: high - low + 8 };
  };
  const snapped = (axis: Vector) => {
    const { middle, size } = extent(axis);
    const stepped = 2 ** (Math.ceil(Math.log2(size * 1.02) * SIZES_PER_DOUBLING) / SIZES_PER_DOUBLING);
    const [texel, eye] = [stepped / side, dot(sight.eye.position, axis)];
    return { scale: 2 / stepped, middle: Math.round((middle + eye) / texel) * texel - eye, texel };
  };
  const [x, y, depth] = [snapped(right), snapped(up), extent(forward)];
  const zScale = 1 / (depth.size + 2 * CASTER_REACH);
  const projection = [0, 1, 2].flatMap((axis) => [
    right[axis] * x.scale,
    up[axis] * y.scale,
    forward[axis] * zScale,
    0,
  ]);
  projection.push(-x.middle * x.scale, -y.middle * y.scale, 0.5 - depth.middle * zScale, 1);
  return { from, reach, projection, texel: Math.max(x.texel, y.texel) };
}

/** The second is null where the first reaches far enough. */
export function fitCascades(
  sight: Sight,
  sun: Sun,
  side: number,
  reach: number,
  heights: [number, number],
): [Cascade, Cascade | null] {
  const close = Math.min(closeShadowReach(sight), reach);
  return [
    fit(sight, sun, side, 0, close, heights),
    close < reach ? fit(sight, sun, side, close * CASCADE_FADE_START, reach, heights) : null,
  ];
}
