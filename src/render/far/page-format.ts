// The far field reads the map as a pyramid cut into pages. A texel of level n covers 2^n by 2^n cells.
import type { MapShape, Region } from '../../hex/coordinates';
import { MAX_SIDE } from '../../map/grid';

export const PAGE_SIDE = 64;
/** Texels repeated from the neighbouring pages, so that filtering and slopes need only one. */
export const PAGE_BORDER = 2;
export const SLOT_SIDE = PAGE_SIDE + 2 * PAGE_BORDER;
/** Slots in one row of an atlas. */
export const ATLAS_PAGES = 30;

/** A table has an entry for every page that the largest map could have, finest level first. */
export const TABLE_SIDE = MAX_SIDE / PAGE_SIDE;
export const TABLE_ENTRIES = (4 * TABLE_SIDE ** 2 - 1) / 3;
export const ENTRY_BYTES = 8;

export const SURVEY_TABLE = 0;
export const CELL_TABLE = 1;
export const OVERLAY_TABLE = 2;
export const TABLE_COUNT = 3;

/** Texels of one level. They may lie off the map, where they repeat its edge or wrap round it. */
export interface TexelBox extends Region {
  level: number;
}

export function entryOf(level: number, pageColumn: number, pageRow: number): number {
  const side = TABLE_SIDE >> level;
  return ((TABLE_SIDE ** 2 - side ** 2) / 3) * 4 + pageRow * side + pageColumn;
}

/** The level at which one page holds the whole map. Even a tiny map has a few, for when it is far away. */
export function topLevelOf({ columns, rows }: MapShape): number {
  return Math.max(2, Math.ceil(Math.log2(Math.max(columns, rows) / PAGE_SIDE)));
}

export function pagesAcross(cells: number, level: number): number {
  return Math.ceil(cells / (PAGE_SIDE << level));
}

export function pageCountOf(shape: MapShape, topLevel: number): number {
  let pages = 0;
  for (let level = 0; level <= topLevel; level++)
    pages += pagesAcross(shape.columns, level) * pagesAcross(shape.rows, level);
  return pages;
}

/** The column that stands for one which may be off the map. */
export function columnOnMap({ columns, wrap }: MapShape, column: number): number {
  return wrap ? ((column % columns) + columns) % columns : Math.min(Math.max(column, 0), columns - 1);
}

export function rowOnMap({ rows }: MapShape, row: number): number {
  return Math.min(Math.max(row, 0), rows - 1);
}
