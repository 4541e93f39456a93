// Turns movements on the canvas into goals for the camera.
import type { Vector } from '../../render/eye';
import { RADIANS_PER_DEGREE, eyeOf, limitDistance, limitPose } from '../pose';
import type { CameraRig } from '../rig';
import { type Sight, levelPointSeen, pointSeen } from '../sight';
import type { CanvasPoint, Pose } from '../types';

/** Moving the target changes its height, which moves the picture again; a few rounds settle that. */
const HOLD_ROUNDS = 24;
/** A miss of this share of the distance is well under a pixel. */
const NEAR_ENOUGH = 1e-5;

export interface Change {
  /** Multiplies the distance. */
  zoom?: number;
  /** Degrees added to the heading. */
  turn?: number;
  /** Degrees added to the tilt. */
  tilt?: number;
}

function sightAt({ ground, size }: CameraRig, pose: Pose): Sight {
  return { ground, size, eye: eyeOf(ground, pose) };
}

function changed(rig: CameraRig, { zoom = 1, turn = 0, tilt = 0 }: Change): Pose {
  const { goal } = rig;
  const distance = limitDistance(rig.ground.grid, rig.size, goal.distance * zoom);
  return { ...goal, distance, heading: goal.heading + turn, tilt: goal.tilt + tilt };
}

/** The point of the world that a hand at `point` takes hold of. */
export function grab(rig: CameraRig, point: CanvasPoint): Vector {
  const sight = sightAt(rig, rig.goal);
  const height = pointSeen(sight, point)?.[1] ?? Infinity;
  // Ground above the eye would move against the hand.
  return levelPointSeen(sight, point, height < sight.eye.position[1] ? height : undefined);
}

/** Makes a change, and pans so that `anchor` is seen at `point`. */
export function hold(rig: CameraRig, anchor: Vector, point: CanvasPoint, change: Change = {}): void {
  let pose = changed(rig, change);
  let [best, leastMiss] = [pose, Infinity];
  let [gain, lastEast, lastNorth] = [1, 0, 0];
  for (let round = 0; round <= HOLD_ROUNDS && leastMiss > NEAR_ENOUGH * pose.distance; round++) {
    const seen = levelPointSeen(sightAt(rig, pose), point, anchor[1]);
    const [east, north] = [anchor[0] - seen[0], anchor[2] - seen[2]];
    // The first step is always taken, or steep ground could stop a drag for good.
    if (round > 0 && Math.hypot(east, north) < leastMiss) [best, leastMiss] = [pose, Math.hypot(east, north)];
    // The secant method: on a slope, a plain step falls short or overshoots, and by much the same share each time.
    if (round > 1) gain /= Math.max(1 - (east * lastEast + north * lastNorth) / (lastEast ** 2 + lastNorth ** 2), 0.5);
    [lastEast, lastNorth] = [east, north];
    pose = limitPose(rig.ground.grid, rig.size, { ...pose, x: pose.x + gain * east, z: pose.z + gain * north });
  }
  rig.steer(best);
}

/** Makes a change about the middle of the picture, and pans by so many times the distance. */
export function nudge(rig: CameraRig, change: Change, right = 0, ahead = 0): void {
  const pose = changed(rig, change);
  const [east, north] = [Math.sin, Math.cos].map((part) => part(pose.heading * RADIANS_PER_DEGREE) * pose.distance);
  rig.steer({ ...pose, x: pose.x + right * north + ahead * east, z: pose.z - right * east + ahead * north });
}
