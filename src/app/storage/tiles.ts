// The squares of cells in which edits are stored.
import type { HexMap, Region, RegionBytes } from 'hexscape';

/** 8 KiB a tile. Part of the stored form. */
const TILE_SIDE = 32;

const tileAt = (cells: number) => Math.floor(cells / TILE_SIDE);
const tilesAcross = (map: HexMap) => Math.ceil(map.columns / TILE_SIDE);

export function* tilesTouching(map: HexMap, regions: readonly Region[]): Iterable<number> {
  for (const { column, row, columns, rows } of regions) {
    for (let tileRow = tileAt(row); tileRow <= tileAt(row + rows - 1); tileRow++) {
      for (let tileColumn = tileAt(column); tileColumn <= tileAt(column + columns - 1); tileColumn++) {
        yield tileRow * tilesAcross(map) + tileColumn;
      }
    }
  }
}

export function readTile(map: HexMap, tileIndex: number): RegionBytes {
  const column = (tileIndex % tilesAcross(map)) * TILE_SIDE;
  const row = Math.floor(tileIndex / tilesAcross(map)) * TILE_SIDE;
  const region = {
    column,
    row,
    columns: Math.min(TILE_SIDE, map.columns - column),
    rows: Math.min(TILE_SIDE, map.rows - row),
  };
  return { ...region, bytes: map.readRegion(region) };
}
