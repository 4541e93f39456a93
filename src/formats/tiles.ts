// A map cut into squares, row by row from the south-west. Those on the north and east edges may be smaller.
import type { MapShape, Region } from '../hex/coordinates';
import type { HexMap } from '../map/hex-map';
import type { Pacer } from './pacer';

/** Part of the .hexmap format: a tile has at most 65,536 cells, so two bytes can number its distinct ones. */
export const TILE_SIDE = 256;

export function tilesOf({ columns, rows }: MapShape): Region[] {
  const tiles: Region[] = [];
  for (let row = 0; row < rows; row += TILE_SIDE) {
    for (let column = 0; column < columns; column += TILE_SIDE) {
      tiles.push({
        column,
        row,
        columns: Math.min(TILE_SIDE, columns - column),
        rows: Math.min(TILE_SIDE, rows - row),
      });
    }
  }
  return tiles;
}

/**
 * Lets `capture` see every tile as it was at one moment, though the map is edited between slices: the tiles that
 * changed after their turn are captured again, without a pause, at the end.
 */
export async function captureTiles(
  map: HexMap,
  pacer: Pacer,
  capture: (tile: Region, tileIndex: number) => void,
): Promise<void> {
  const tiles = tilesOf(map);
  const across = Math.ceil(map.columns / TILE_SIDE);
  const stale = new Set<number>();
  const stopListening = map.on('change', ({ regions }) => {
    for (const { column, row, columns, rows } of regions) {
      for (let z = Math.floor(row / TILE_SIDE); z * TILE_SIDE < row + rows; z++) {
        for (let x = Math.floor(column / TILE_SIDE); x * TILE_SIDE < column + columns; x++) stale.add(z * across + x);
      }
    }
  });
  try {
    for (const [tileIndex, tile] of tiles.entries()) {
      stale.delete(tileIndex);
      capture(tile, tileIndex);
      await pacer.breathe(tileIndex / tiles.length);
    }
    for (const tileIndex of stale) capture(tiles[tileIndex], tileIndex);
  } finally {
    stopListening();
  }
}
