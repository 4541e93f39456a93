// What the tools are set to.
import { signal } from '@preact/signals';
import type { Cell, HexMap } from 'hexscape';
import { clamp } from '../maps/geometry';

export type ToolName = 'move' | 'paint' | 'fill' | 'pick' | 'raise' | 'lower' | 'smooth' | 'river' | 'road' | 'erase';

export const PAINT_FIELDS = [
  'terrain',
  'elevation',
  'waterLevel',
  'plant',
  'farm',
  'urban',
  'special',
  'walled',
] as const;
export type PaintField = (typeof PAINT_FIELDS)[number];
export type Paint = Pick<Cell, PaintField>;

export const MAX_LEVEL = 127;
export const TERRAIN_NAMES = ['Sand', 'Grass', 'Mud', 'Stone', 'Snow'];
export const SPECIAL_NAMES = ['None', 'Castle', 'Ziggurat', 'Megaflora'];
const [SAND, GRASS, , STONE] = TERRAIN_NAMES.keys();
/** The sizes that the slider and the keys step through. */
export const RADII = [0, 1, 2, 3, 4, 5, 6, 8, 10, 12, 16, 24, 32, 48, 64];

export const tool = signal<ToolName>('move');
/** While Space is held, a drag pans whatever the tool. */
export const isPanning = signal(false);
export const radius = signal(1);
export const paint = signal<Paint>({
  terrain: GRASS,
  elevation: 1,
  waterLevel: 1,
  plant: 3,
  farm: 0,
  urban: 0,
  special: 1,
  walled: true,
});
/** The fields that painting writes; it leaves the others as they are. */
export const paintedFields = signal<readonly PaintField[]>(['plant', 'farm', 'urban']);
export const fillSpread = signal<'terrain' | 'level' | 'basin'>('terrain');
export const erased = signal({ rivers: true, roads: true, features: false, walls: false });

export function activePaint(): Partial<Paint> {
  return Object.fromEntries(paintedFields.value.map((field) => [field, paint.value[field]]));
}

export function setPainted(field: PaintField, isPainted: boolean): void {
  const before = paintedFields.value;
  paintedFields.value = PAINT_FIELDS.filter((other) => (other === field ? isPainted : before.includes(other)));
}

/** Paints these fields and no others. */
export function loadPaint(fields: Partial<Paint>): void {
  paintedFields.value = PAINT_FIELDS.filter((field) => field in fields);
  paint.value = { ...paint.value, ...Object.fromEntries(paintedFields.value.map((field) => [field, fields[field]])) };
}

export function stepRadius(steps: number): void {
  radius.value = RADII[clamp(RADII.indexOf(radius.value) + steps, 0, RADII.length - 1)];
}

/** The sea is taken to be the water in the map's corner. */
const seaLevelOf = (map: HexMap) => clamp(map.cell({ column: 0, row: 0 }).waterLevel, 1 - MAX_LEVEL, MAX_LEVEL - 2);

/** Starts the levels at a map's sea. On an empty sea the paint is land, since nothing else would show. */
export function fitPaintTo(map: HexMap, { isEmptySea }: { isEmptySea: boolean }): void {
  paint.value = { ...paint.value, elevation: seaLevelOf(map), waterLevel: seaLevelOf(map) };
  if (isEmptySea) loadPaint(presetsFor(map).Land);
}

/** Ready-made paints, whose levels follow the sea. */
export function presetsFor(map: HexMap) {
  const sea = seaLevelOf(map);
  return {
    Land: { terrain: GRASS, elevation: sea },
    Hill: { terrain: STONE, elevation: sea + 2 },
    Sea: { terrain: SAND, elevation: sea - 1, waterLevel: sea },
    Forest: { plant: 3, farm: 0, urban: 0 },
    Fields: { plant: 0, farm: 3, urban: 0 },
    Town: { plant: 0, farm: 0, urban: 3, walled: true },
  } satisfies Record<string, Partial<Paint>>;
}
