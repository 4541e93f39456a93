import type { MapShape, Region } from '../hex/coordinates';
import { Random } from './random';
import type { GeneratorSettings } from './settings';

/** However wide the borders are set, a region keeps this share of its part of the map. */
const MIN_REGION_SHARE = 1 / 3;

/** Cuts one side of the map into parts, and gives each part's start and length less its borders. */
function cut(length: number, parts: number, outerBorder: number, innerBorder: number): [number, number][] {
  return Array.from({ length: parts }, (_, part) => {
    const start = Math.floor((length * part) / parts);
    const room = Math.max(Math.floor((length * (part + 1)) / parts) - start, 1);
    const before = part === 0 ? outerBorder : innerBorder;
    const after = part === parts - 1 ? outerBorder : innerBorder;
    const kept = Math.max(room - before - after, Math.ceil(room * MIN_REGION_SHARE));
    return [start + (kept < room ? Math.floor(((room - kept) * before) / (before + after)) : 0), kept];
  });
}

/** The rectangles in which land forms. */
export function createRegions({ columns, rows, wrap }: MapShape, settings: GeneratorSettings, seed: number): Region[] {
  const { regionCount, regionBorder, mapBorderX, mapBorderZ } = settings;
  const isStacked = regionCount === 4 || (regionCount === 2 && new Random(seed, 'regions').chance(0.5));
  const partsUp = isStacked ? 2 : 1;
  const partsAcross = regionCount / partsUp;
  const seamBorder = partsAcross > 1 ? regionBorder : 0;
  return cut(rows, partsUp, mapBorderZ, regionBorder).flatMap(([row, rows]) =>
    cut(columns, partsAcross, wrap ? seamBorder : mapBorderX, regionBorder).map(([column, columns]) => ({
      column,
      row,
      columns,
      rows,
    })),
  );
}
