import { type Region, cubeX } from '../../hex/coordinates';
import * as bits from '../../map/cell-bits';
import type { CellGrid } from '../../map/grid';
import { type HexMap, gridOf } from '../../map/hex-map';
import type { MapUnit } from '../../map/units';
import { type Bytes, allocateBytes, viewOf } from '../bytes';
import type { Pacer } from '../pacer';
import { cannotHold } from '../refusals';
import { captureTiles } from '../tiles';
import { AT, COUNT_BYTES, LATEST_HEADER, RIVER_FLAG, UNIT_BYTES, layoutOf } from './layout';

const { cellsStart, cellBytes, elevationOffset } = layoutOf(LATEST_HEADER);
/** The tutorial's project makes maps of whole chunks only. */
const CHUNK_SIDE = 5;
/** From its release 3.1 on, the project keeps each of these in five bits, and wraps other values round. */
const PACKED = { lowest: -15, highest: 16, highestWater: 31 };

const riverByte = (direction: number) => (direction === bits.NO_RIVER ? 0 : RIVER_FLAG + direction);

/** Returns whether every level fits the project's later releases too. */
function writeCells({ words, columns }: CellGrid, tile: Region, file: Bytes): boolean {
  let fitsPacked = true;
  for (let row = tile.row; row < tile.row + tile.rows; row++) {
    for (let column = tile.column; column < tile.column + tile.columns; column++) {
      const cellIndex = row * columns + column;
      const form = words[2 * cellIndex];
      const cover = words[2 * cellIndex + 1];
      const elevation = bits.elevationOf(form);
      const waterLevel = bits.waterLevelOf(form);
      if (waterLevel < 0) {
        throw cannotHold(
          `The tutorial's format has no water level below 0, and column ${column}, row ${row} has ${waterLevel}. ` +
            'Raise it, or save as .hexmap.',
        );
      }
      fitsPacked &&= elevation >= PACKED.lowest && elevation <= PACKED.highest && waterLevel <= PACKED.highestWater;
      const at = cellsStart + cellIndex * cellBytes;
      file[at + AT.terrain] = bits.terrainOf(cover);
      file[at + AT.elevation] = elevation + elevationOffset;
      file[at + AT.waterLevel] = waterLevel;
      file[at + AT.urban] = bits.urbanOf(cover);
      file[at + AT.farm] = bits.farmOf(cover);
      file[at + AT.plant] = bits.plantOf(cover);
      file[at + AT.special] = bits.specialOf(form);
      file[at + AT.walled] = bits.isWalled(form) ? 1 : 0;
      file[at + AT.riverIn] = riverByte(bits.riverInOf(form));
      file[at + AT.riverOut] = riverByte(bits.riverOutOf(form));
      file[at + AT.roads] = bits.roadsOf(form);
      file[at + AT.explored] = bits.isExplored(cover) ? 1 : 0;
    }
  }
  return fitsPacked;
}

function writeUnits(units: readonly MapUnit[], file: DataView, start: number): void {
  file.setInt32(start, units.length, true);
  units.forEach(({ column, row, heading }, place) => {
    if (!Number.isFinite(Math.fround(heading)))
      throw cannotHold(`The tutorial's format cannot hold a unit's heading of ${heading}. Keep it within 0 to 360.`);
    const at = start + COUNT_BYTES + place * UNIT_BYTES;
    file.setInt32(at, cubeX(column, row), true);
    file.setInt32(at + 4, row, true);
    file.setFloat32(at + 8, heading, true);
  });
}

export async function writeTutorial(map: HexMap, pacer: Pacer): Promise<Bytes> {
  const { columns, rows, units } = map;
  const cellsEnd = cellsStart + columns * rows * cellBytes;
  const file = allocateBytes(cellsEnd + COUNT_BYTES + units.length * UNIT_BYTES);
  const view = viewOf(file);
  [LATEST_HEADER, columns, rows].forEach((value, place) => view.setInt32(4 * place, value, true));
  file[cellsStart - 1] = Number(map.wrap);
  writeUnits(units, view, cellsEnd);

  const fitsPacked: boolean[] = [];
  pacer.stage('writing');
  await captureTiles(map, pacer, (tile, tileIndex) => (fitsPacked[tileIndex] = writeCells(gridOf(map), tile, file)));

  if (columns % CHUNK_SIDE || rows % CHUNK_SIDE) {
    pacer.warn(
      `The tutorial's own project opens only maps whose sides are multiples of ${CHUNK_SIDE}, and this is ${columns} × ${rows}.`,
    );
  }
  if (fitsPacked.includes(false)) {
    pacer.warn(
      `From release 3.1 on, the tutorial's project misreads elevations outside ${PACKED.lowest} to ${PACKED.highest} ` +
        `and water levels above ${PACKED.highestWater}, and this map has some.`,
    );
  }
  if (map.metadata !== null)
    pacer.warn("The tutorial's format has no room for the map's metadata, so it was left out.");
  return file;
}
