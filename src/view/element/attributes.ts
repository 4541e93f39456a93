// The attributes of <hex-map>, as a view's settings.
import { checkChoice } from '../../core/check';
import { DEFAULT_SUN } from '../../render/contract';
import type { ViewSettings } from '../types';

/** Takes an attribute's text, or null if it is absent. The view checks what comes out. */
type Reader = (text: string | null) => ViewSettings;

const CONTROLS = { full: true, 'page-scroll': { pageScroll: true }, none: false };
const CONTROL_NAMES = Object.keys(CONTROLS) as (keyof typeof CONTROLS)[];

export const SETTING_ATTRIBUTES: Record<string, Reader> = {
  backend: (text) => ({ backend: (text ?? 'auto') as ViewSettings['backend'] }),
  quality: (text) => ({ quality: (text ?? 'auto') as ViewSettings['quality'] }),
  grid: (text) => ({ grid: text !== null }),
  still: (text) => ({ animate: text === null ? null : false }),
  background: (background) => ({ background }),
  controls: (text) => ({ controls: CONTROLS[checkChoice('controls', text || 'full', CONTROL_NAMES)] }),
  'time-of-day': (text) => (text === null ? { sun: DEFAULT_SUN } : { timeOfDay: Number(text) }),
};
