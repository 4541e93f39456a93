// The way from one pose to another: up, across and down, so that the ground passes at an even pace on screen.
// It is the path of van Wijk and Nuij's "Smooth and efficient zooming and panning".
import { clamp, lerp, smoothstep } from '../core/math';
import { focalLength } from '../render/eye';
import type { Pose } from './types';

/** Their ρ²: how much rising is favoured over panning. */
const RISE = 2;
const SECONDS_PER_LENGTH = 0.45;
const DEGREES_PER_SECOND = 150;
const [SHORTEST_SECONDS, LONGEST_SECONDS] = [0.4, 3];
/** A way shorter than this share of the distance is flown straight, where the formulas would divide by nothing. */
const NEGLIGIBLE_WAY = 1e-3;

export interface FlightPath {
  /** A duration that suits its length. */
  seconds: number;
  poseAt(fraction: number): Pose;
}

interface Arc {
  length: number;
  at(fraction: number): { across: number; distance: number };
}

function arcBetween(from: number, to: number, way: number): Arc {
  if (way < NEGLIGIBLE_WAY * Math.max(from, to)) {
    return {
      length: Math.abs(Math.log(to / from)),
      at: (fraction) => ({ across: fraction, distance: from * (to / from) ** fraction }),
    };
  }
  const stretched = RISE * way;
  const start = -Math.asinh((to ** 2 - from ** 2 + stretched ** 2) / (2 * from * stretched));
  const end = -Math.asinh((to ** 2 - from ** 2 - stretched ** 2) / (2 * to * stretched));
  return {
    length: end - start,
    at(fraction) {
      const angle = lerp(start, end, fraction);
      return {
        across: (from * Math.sinh(angle - start)) / (stretched * Math.cosh(angle)),
        distance: (from * Math.cosh(start)) / Math.cosh(angle),
      };
    },
  };
}

export function flightPath(from: Pose, to: Pose): FlightPath {
  // In the unit of `distance`: from how far the way just fills the picture.
  const way = Math.hypot(to.x - from.x, to.z - from.z) * focalLength(1);
  const arc = arcBetween(from.distance, to.distance, way);
  const degrees = Math.hypot(to.heading - from.heading, to.tilt - from.tilt);
  const seconds = Math.max(arc.length * SECONDS_PER_LENGTH, degrees / DEGREES_PER_SECOND);
  return {
    seconds: clamp(seconds, SHORTEST_SECONDS, LONGEST_SECONDS),
    poseAt(fraction) {
      const eased = smoothstep(0, 1, fraction);
      const { across, distance } = arc.at(eased);
      return {
        x: lerp(from.x, to.x, across),
        z: lerp(from.z, to.z, across),
        distance,
        heading: lerp(from.heading, to.heading, eased),
        tilt: lerp(from.tilt, to.tilt, eased),
      };
    },
  };
}
