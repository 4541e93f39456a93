// Which cell each tile stands for.
import { checkInteger, checkObject, refuse } from '../../core/check';
import { HexscapeError } from '../../core/error';
import { type Cell, type PackedFields, packCell } from '../../map/cell';
import type { TiledOptions } from '../options';
import { figure, tooLarge } from '../refusals';

export const EMPTY_TILE = 0;
/** The four bits above these flip and turn a tile's picture. */
export const ID_BITS = 0x0fffffff;
const TERRAIN_TYPES = 256;

/** Land has the sea's level too, so that it floods when it is lowered. */
const LAND: Partial<Cell> = { elevation: 1, waterLevel: 1 };
const WATER: Partial<Cell> = { terrain: 0, elevation: 0, waterLevel: 1 };

export function checkTiledOptions(options: TiledOptions): void {
  checkObject('tiled', options, ['layer', 'tiles']);
  const { layer = 0, tiles = {} } = options;
  if (typeof layer !== 'string' && !Number.isInteger(layer)) refuse('tiled.layer', 'a name or a whole number', layer);
  if (typeof tiles === 'function') return;
  if (typeof tiles !== 'object' || tiles === null || tiles instanceof Map)
    refuse('tiled.tiles', 'a plain object or a function', tiles);
  for (const key of Object.keys(tiles))
    checkInteger('Each key of tiled.tiles', /^\d+$/.test(key) ? Number(key) : key, 0, ID_BITS);
}

function withDefaults(tile: number, chosen: Partial<Cell> = {}): Partial<Cell> {
  try {
    packCell(chosen);
  } catch (error) {
    throw error instanceof HexscapeError ? new HexscapeError(error.code, `Tile ${tile}: ${error.message}`) : error;
  }
  const given = Object.entries(chosen).filter(([, value]) => value !== undefined);
  return { ...(tile === EMPTY_TILE ? WATER : LAND), ...Object.fromEntries(given) };
}

/** Tiles with no terrain of the caller's choosing take the types that are left, in the order of their IDs. */
export function cellsOfTiles(used: Set<number>, { tiles = {} }: TiledOptions): Map<number, PackedFields> {
  const ids = [...new Set([EMPTY_TILE, ...used])].sort((a, b) => a - b);
  const cells = ids.map((tile) => withDefaults(tile, typeof tiles === 'function' ? tiles(tile) : tiles[tile]));
  const taken = new Set(cells.slice(1).map(({ terrain }) => terrain));
  const free = Array.from({ length: TERRAIN_TYPES }, (_, terrain) => terrain).filter((terrain) => !taken.has(terrain));
  const unnumbered = cells.filter(({ terrain }) => terrain === undefined);
  if (unnumbered.length > free.length) {
    throw tooLarge(
      `This layer has ${figure(ids.length - 1)} distinct tiles, and a map has only ${TERRAIN_TYPES} terrain types. ` +
        'Say which cell each tile stands for with the option tiled.tiles (--tiles on the command line).',
    );
  }
  unnumbered.forEach((cell, place) => (cell.terrain = free[place]));
  return new Map(ids.map((tile, place) => [tile, packCell(cells[place])]));
}
