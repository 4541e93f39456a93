// What a drag does, from when its pointers are down until one is added or lifted.
import { nearestTurn } from '../extent';
import { RADIANS_PER_DEGREE } from '../pose';
import type { CameraRig } from '../rig';
import type { CanvasPoint } from '../types';
import { grab, hold, nudge } from './steering';

/** Told where the pointers are after each move. */
export type Gesture = (points: CanvasPoint[]) => void;

const DEGREES_PER_PIXEL = 0.3;
/** Two fingers show what they mean once both have moved the first of these, or either the second. */
const [BOTH_MOVED_PIXELS, ONE_MOVED_PIXELS] = [4, 24];

export function pixelsBetween(from: CanvasPoint, to: CanvasPoint): number {
  return Math.hypot(to.x - from.x, to.y - from.y);
}

function middleOf(points: CanvasPoint[]): CanvasPoint {
  const mean = (axis: 'x' | 'y') => points.reduce((sum, point) => sum + point[axis], 0) / points.length;
  return { x: mean('x'), y: mean('y') };
}

const isUpright = (from: CanvasPoint, to: CanvasPoint) => Math.abs(to.y - from.y) > 2 * Math.abs(to.x - from.x);
const degreesOf = ([from, to]: CanvasPoint[]) => Math.atan2(to.y - from.y, to.x - from.x) / RADIANS_PER_DEGREE;
const spreadOf = ([from, to]: CanvasPoint[]) => Math.max(pixelsBetween(from, to), 1);

/** The ground follows the pointer. */
export function pan(rig: CameraRig, [start]: CanvasPoint[]): Gesture {
  const anchor = grab(rig, start);
  return ([point]) => hold(rig, anchor, point);
}

/** Sideways turns, and upwards tilts towards the horizon. */
export function orbit(rig: CameraRig, start: CanvasPoint[], turns = true): Gesture {
  let last = middleOf(start);
  return (points) => {
    const middle = middleOf(points);
    const turn = turns ? (middle.x - last.x) * DEGREES_PER_PIXEL : 0;
    nudge(rig, { turn, tilt: (middle.y - last.y) * DEGREES_PER_PIXEL });
    last = middle;
  };
}

/** The ground follows two fingers as they move, spread and twist. */
export function pinch(rig: CameraRig, start: CanvasPoint[]): Gesture {
  const anchor = grab(rig, middleOf(start));
  let last = start;
  return (points) => {
    const turn = nearestTurn(degreesOf(last) - degreesOf(points), 0, 360);
    hold(rig, anchor, middleOf(points), { zoom: spreadOf(last) / spreadOf(points), turn });
    last = points;
  };
}

/** Two fingers side by side that slide up or down together tilt; any others pinch. */
export function pinchOrTilt(rig: CameraRig, start: CanvasPoint[]): Gesture {
  let chosen: Gesture | undefined;
  return (points) => {
    if (!chosen) {
      const moved = points.map((point, finger) => pixelsBetween(start[finger], point));
      if (Math.min(...moved) < BOTH_MOVED_PIXELS && Math.max(...moved) < ONE_MOVED_PIXELS) return;
      const together = (points[0].y - start[0].y) * (points[1].y - start[1].y) > 0;
      const slides = together && points.every((point, finger) => isUpright(start[finger], point));
      chosen = slides && !isUpright(start[0], start[1]) ? orbit(rig, start, false) : pinch(rig, start);
    }
    chosen(points);
  };
}
