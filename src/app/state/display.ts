// How the map is shown. The address holds whatever differs from the usual.
import { signal } from '@preact/signals';
import type { ViewSettings } from 'hexscape';
import { isOn } from '../maps/query';

export const QUALITIES = ['auto', 'low', 'medium', 'high'] as const;
export const BACKENDS = ['auto', 'inline', 'workers', 'compute'] as const;
export const DAYLIGHT = { min: 6, max: 18, usual: 15.5 };

const query = new URLSearchParams(location.search);
const choiceOf = <Choice>(name: string, choices: readonly Choice[]) =>
  choices.find((choice) => choice === query.get(name)) ?? choices[0];
const hour = Number(query.get('time'));

export const display = {
  grid: signal(isOn(query, 'grid')),
  labels: signal(isOn(query, 'labels')),
  stats: signal(isOn(query, 'stats')),
  quality: signal(choiceOf('quality', QUALITIES)),
  backend: signal(choiceOf('backend', BACKENDS)),
  /** Null leaves the sun where the library puts it. */
  time: signal(hour >= DAYLIGHT.min && hour <= DAYLIGHT.max ? hour : null),
  /** Null animates, unless the user prefers reduced motion or the adapter is a software one. */
  animate: signal(query.has('animate') ? isOn(query, 'animate') : null),
};

export function isAnimated(isSoftware: boolean): boolean {
  return display.animate.value ?? !(isSoftware || matchMedia('(prefers-reduced-motion: reduce)').matches);
}

export function viewSettings(isSoftware: boolean): ViewSettings {
  const { grid, quality, backend, time } = display;
  return {
    grid: grid.value,
    quality: quality.value,
    backend: backend.value,
    timeOfDay: time.value ?? undefined,
    animate: isAnimated(isSoftware),
  };
}

export function displayFields() {
  const { grid, labels, stats, quality, backend, time, animate } = display;
  return {
    grid: grid.value,
    labels: labels.value,
    stats: stats.value,
    quality: quality.value !== 'auto' && quality.value,
    backend: backend.value !== 'auto' && backend.value,
    time: time.value,
    animate: animate.value === null ? null : Number(animate.value),
  };
}
