// How each terrain type looks, for the renderer and for exports alike.
import { checkChoice, checkInteger, checkObject } from '../core/check';
import { type Color, hueColor, parseColor, shade } from './color';

export const PATTERNS = ['sand', 'grass', 'mud', 'stone', 'snow'] as const;
export const FLORAS = ['broadleaf', 'conifer', 'palm', 'scrub', 'snowyConifer'] as const;
export type Flora = (typeof FLORAS)[number];
export const TERRAIN_COUNT = 256;

/** The look of one terrain type. Colours are written `#rgb` or `#rrggbb`. */
export interface TerrainStyle {
  /** The ground's colour in the lowlands. */
  color?: string;
  /** What that colour shifts to with height. */
  highColor?: string;
  /** The rock of its cliffs. */
  cliffColor?: string;
  /** The grain of its surface. */
  pattern?: 'sand' | 'grass' | 'mud' | 'stone' | 'snow';
  /** What grows on it. */
  plants?: 'broadleaf' | 'conifer' | 'palm' | 'scrub' | 'snowyConifer';
}

/** Styles by terrain type, 0..255: an array, or an object with just the types to restyle. */
export type TerrainStyles = { readonly [terrain: number]: TerrainStyle | undefined };

export interface TerrainLook {
  color: Color;
  highColor: Color;
  cliffColor: Color;
  pattern: (typeof PATTERNS)[number];
  plants: Flora;
}

const BUILT_IN: Required<TerrainStyle>[] = [
  { color: '#d4bd8e', highColor: '#c8a878', cliffColor: '#a3835f', pattern: 'sand', plants: 'palm' },
  { color: '#76964c', highColor: '#a2a75c', cliffColor: '#8a745a', pattern: 'grass', plants: 'broadleaf' },
  { color: '#567c48', highColor: '#748350', cliffColor: '#786650', pattern: 'mud', plants: 'conifer' },
  { color: '#98977a', highColor: '#9a978a', cliffColor: '#7b7672', pattern: 'stone', plants: 'scrub' },
  { color: '#dfe8ee', highColor: '#eaf0f6', cliffColor: '#777c88', pattern: 'snow', plants: 'snowyConifer' },
];
const STYLE_FIELDS = Object.keys(BUILT_IN[0]);
/** Stepping round the hues by this keeps neighbouring types far apart. */
const GOLDEN_TURN = 0.381966;

export const WATER_COLORS = { shallow: parseColor('#4cbcb8'), deep: parseColor('#17497c') };
export const ROAD_COLOR = parseColor('#bba47c');
export const FARMLAND_COLOR = parseColor('#a59b50');
export const WALL_COLOR = parseColor('#b9b0a0');

function lookOf(terrain: number, style: TerrainStyle = {}): TerrainLook {
  const name = `terrains[${terrain}]`;
  checkObject(name, style, STYLE_FIELDS);
  const builtIn: TerrainStyle = BUILT_IN[terrain] ?? {};
  // A new colour brings its own highlands and cliffs.
  const inherited = style.color === undefined ? builtIn : {};
  const read = (field: 'color' | 'highColor' | 'cliffColor') => {
    const text = style[field] ?? inherited[field];
    return text === undefined ? undefined : parseColor(text, `${name}.${field}`);
  };
  const color = read('color') ?? hueColor(terrain * GOLDEN_TURN, 0.3 + 0.1 * (terrain % 3), 0.6 + 0.08 * (terrain % 4));
  return {
    color,
    highColor: read('highColor') ?? shade(color, 1.08),
    cliffColor: read('cliffColor') ?? shade(color, 0.75),
    pattern: checkChoice(`${name}.pattern`, style.pattern ?? builtIn.pattern ?? 'grass', PATTERNS),
    plants: checkChoice(`${name}.plants`, style.plants ?? builtIn.plants ?? 'broadleaf', FLORAS),
  };
}

/** The look of all 256 types, with a caller's styles checked and laid over the built-in ones. */
export function terrainLooks(styles: TerrainStyles = {}): TerrainLook[] {
  if (!Array.isArray(styles)) checkObject('terrains', styles);
  for (const key of Object.keys(styles)) checkInteger('A terrain type', Number(key), 0, TERRAIN_COUNT - 1);
  return Array.from({ length: TERRAIN_COUNT }, (_, terrain) => lookOf(terrain, styles[terrain]));
}
