// The colours of sun and sky, in linear light, tuned by eye.
import { lerp, smoothstep } from '../core/math';
import { mapColor } from '../props/color';
import type { Sun } from './contract';
import { type Vector, eyeLookingAt } from './eye';

const DAY = {
  sunColor: [1.36, 1.17, 0.88],
  skyLight: [0.25, 0.33, 0.49],
  bounceColor: [0.36, 0.36, 0.36],
  hazeColor: [0.6, 0.7, 0.8],
  zenithColor: [0.2, 0.39, 0.72],
  backdropColor: [0.055, 0.085, 0.135],
} as const;

type Daylight = Record<keyof typeof DAY, Vector>;

const DUSK: Daylight = {
  sunColor: [3.5, 1.85, 0.75],
  skyLight: [0.3, 0.32, 0.52],
  bounceColor: [0.36, 0.27, 0.3],
  hazeColor: [0.86, 0.46, 0.28],
  zenithColor: [0.12, 0.15, 0.37],
  backdropColor: [0.08, 0.075, 0.14],
};

export function daylightOf(sun: Sun): Daylight {
  const day = smoothstep(3, 32, sun.elevation);
  // The eye adapts: a high sun lights level ground no more than one at this elevation does.
  const adaptation = Math.min(1, Math.sin((42 * Math.PI) / 180) / Math.sin((sun.elevation * Math.PI) / 180));
  const blend = (name: keyof Daylight) =>
    mapColor(
      DUSK[name],
      (dusk, channel) => lerp(dusk, DAY[name][channel], day) * (name === 'sunColor' ? adaptation : 1),
    );
  return Object.fromEntries((Object.keys(DAY) as (keyof Daylight)[]).map((name) => [name, blend(name)])) as Daylight;
}

/** The axes of a view from the sun. */
export function sunAxes(sun: Sun): { right: Vector; up: Vector; forward: Vector } {
  return eyeLookingAt([0, 0, 0], 0, sun.heading + 180, sun.elevation);
}
