// A caller's options, checked and filled in.
import { checkBoolean, checkChoice, checkNumber, checkObject, refuse } from '../core/check';
import { HexscapeError } from '../core/error';
import { lerp } from '../core/math';
import { gridOf } from '../map/hex-map';
import { type Color, parseColor } from '../props/color';
import { type TerrainLook, terrainLooks } from '../props/terrains';
import { DEFAULT_SUN, MIN_MEMORY_BUDGET, type Sun } from '../render/contract';
import { checkPose } from './pose';
import type { ControlsOptions, ViewOptions, ViewSettings } from './types';

export interface Settings extends Required<Pick<ViewSettings, 'backend' | 'quality' | 'grid'>> {
  controls: Required<ControlsOptions> | null;
  /** Null follows the user's preference. */
  animate: boolean | null;
  sun: Sun;
  terrains: readonly TerrainLook[];
  background?: Color;
}

const SETTING_FIELDS = [
  'backend',
  'controls',
  'animate',
  'quality',
  'grid',
  'sun',
  'timeOfDay',
  'terrains',
  'background',
];
const START_FIELDS = ['map', 'camera', 'memoryBudget', 'workerUrl', 'device', 'signal', 'onWarning'];
const [DAWN, DUSK] = [6, 18];
/** The sun's elevation in degrees. At dawn it is up just far enough to light level ground. */
const [LOWEST_SUN, HIGHEST_SUN] = [5, 60];

/** The sun rises in the east, passes through the south and sets in the west. */
export function sunAt(hours: number): Sun {
  const day = (checkNumber('timeOfDay', hours, DAWN, DUSK) - DAWN) / (DUSK - DAWN);
  return { heading: lerp(90, 270, day), elevation: lerp(LOWEST_SUN, HIGHEST_SUN, Math.sin(day * Math.PI)) };
}

function checkSun(sun: Partial<Sun>, before: Sun): Sun {
  checkObject('sun', sun, Object.keys(DEFAULT_SUN));
  const { heading = before.heading, elevation = before.elevation } = sun;
  return { heading: checkNumber('sun.heading', heading), elevation: checkNumber('sun.elevation', elevation, 1, 90) };
}

function checkControls(controls: boolean | ControlsOptions): Settings['controls'] {
  if (controls === false) return null;
  if (controls !== true && typeof controls !== 'object') refuse('controls', 'true, false or an object', controls);
  const options = controls === true ? {} : checkObject('controls', controls, ['pageScroll', 'primaryDrag']);
  return {
    pageScroll: checkBoolean('controls.pageScroll', options.pageScroll ?? false),
    primaryDrag: checkBoolean('controls.primaryDrag', options.primaryDrag ?? true),
  };
}

function checkDevice(device: GPUDevice): void {
  if (typeof device?.createCommandEncoder !== 'function') refuse('device', 'a GPUDevice', device);
  if (device.limits.maxStorageBuffersInVertexStage !== 0) return;
  const message = 'The device is in compatibility mode, in which the map cannot be drawn. Give a core device, or none.';
  throw new HexscapeError('invalid-argument', message);
}

function withChanges(before: Settings, changes: ViewSettings): Settings {
  const { backend, controls, animate, quality, grid, sun, timeOfDay, terrains, background } = changes;
  if (sun !== undefined && timeOfDay !== undefined) {
    throw new HexscapeError('invalid-argument', 'sun and timeOfDay both place the sun. Give only one of them.');
  }
  const after = { ...before };
  if (backend !== undefined) after.backend = checkChoice('backend', backend, ['auto', 'inline', 'workers', 'compute']);
  if (controls !== undefined) after.controls = checkControls(controls);
  if (animate !== undefined) after.animate = animate === null ? null : checkBoolean('animate', animate);
  if (quality !== undefined) after.quality = checkChoice('quality', quality, ['auto', 'low', 'medium', 'high']);
  if (grid !== undefined) after.grid = checkBoolean('grid', grid);
  if (sun !== undefined) after.sun = checkSun(sun, before.sun);
  if (timeOfDay !== undefined) after.sun = sunAt(timeOfDay);
  if (terrains !== undefined) after.terrains = terrainLooks(terrains);
  if (background !== undefined)
    after.background = background === null ? undefined : parseColor(background, 'background');
  return after;
}

export function changeSettings(before: Settings, changes: ViewSettings): Settings {
  checkObject('The settings object', changes, SETTING_FIELDS);
  return withChanges(before, changes);
}

/** Checks all the options, and gives the first settings. */
export function checkOptions(options: ViewOptions): Settings {
  checkObject('The options object', options, [...START_FIELDS, ...SETTING_FIELDS]);
  const { map, camera, memoryBudget, workerUrl, device, signal, onWarning } = options;
  gridOf(map);
  if (camera !== undefined) checkPose(camera, 'camera');
  if (memoryBudget !== undefined) checkNumber('memoryBudget, in bytes,', memoryBudget, MIN_MEMORY_BUDGET);
  if (workerUrl !== undefined && typeof workerUrl !== 'string' && !(workerUrl instanceof URL))
    refuse('workerUrl', 'a string or a URL', workerUrl);
  if (device !== undefined) checkDevice(device);
  if (signal !== undefined && typeof signal?.aborted !== 'boolean') refuse('signal', 'an AbortSignal', signal);
  if (onWarning !== undefined && typeof onWarning !== 'function') refuse('onWarning', 'a function', onWarning);
  return withChanges(
    {
      backend: 'auto',
      controls: checkControls(true),
      animate: null,
      quality: 'auto',
      grid: false,
      sun: DEFAULT_SUN,
      terrains: terrainLooks(),
    },
    options,
  );
}
