import { HexscapeError } from '../../core/error';
import { type MapShape, cellIndexAt, columnOfCube, positionOf } from '../../hex/coordinates';
import { MAX_LEVEL } from '../../map/cell';
import * as bits from '../../map/cell-bits';
import { type CellGrid, createGrid } from '../../map/grid';
import type { HexMap } from '../../map/hex-map';
import type { MapUnit } from '../../map/units';
import { viewOf } from '../bytes';
import { checkClaimedShape, checkUnitCount } from '../limits';
import { mendedMap } from '../mended-map';
import type { Pacer } from '../pacer';
import { counted, damaged, figure, unsupported } from '../refusals';
import { AT, COUNT_BYTES, LATEST_HEADER, type Layout, RIVER_FLAG, UNIT_BYTES, layoutOf } from './layout';

const FORMAT = 'tutorial .map file';
const SHAPE_OF_HEADER_0 = { columns: 20, rows: 15, wrap: false };
/** One fork adds 127 to elevations under an old header. No real map lies wholly above this. */
const HIGHEST_LOWLAND = 120;
/** A direction that no side has, which mending then removes and counts. */
const NOWHERE = 6;

function fromFork(evidence: string): HexscapeError {
  return unsupported(
    `This .map file seems to come from a changed copy of the tutorial's project: ${evidence}. ` +
      `Save it in the tutorial's own layout (headers 0 to ${LATEST_HEADER}).`,
  );
}

function checkHolds(file: DataView, needed: number, what: string): void {
  if (file.byteLength >= needed) return;
  throw new HexscapeError(
    'damaged-file',
    `This ${FORMAT} is cut short, or comes from a changed copy of the tutorial's project: ${what} needs ` +
      `${figure(needed)} bytes, and the file has ${figure(file.byteLength)}. Copy it again, or save it in the tutorial's own layout.`,
  );
}

function readShape(file: DataView, { header, hasSize, hasWrap, cellsStart }: Layout): MapShape {
  checkHolds(file, cellsStart, `header ${header}`);
  if (!hasSize) return SHAPE_OF_HEADER_0;
  const wrap = hasWrap && file.getUint8(12) !== 0;
  return checkClaimedShape(FORMAT, file.getInt32(4, true), file.getInt32(8, true), wrap);
}

/** The number of units. Forks change the layout and keep the header, so only the exact length will do. */
function checkLength(file: DataView, layout: Layout, shape: MapShape, unitsStart: number): number {
  const size = `header ${layout.header} at ${shape.columns} × ${shape.rows}`;
  checkHolds(file, unitsStart, size);
  const unitCount = layout.hasUnits ? file.getUint32(unitsStart - COUNT_BYTES, true) : 0;
  const contents = layout.hasUnits ? `${size} with ${counted(unitCount, 'unit')}` : size;
  const length = unitsStart + unitCount * UNIT_BYTES;
  checkHolds(file, length, contents);
  if (file.byteLength > length) throw fromFork(`${contents} leaves ${counted(file.byteLength - length, 'byte')} over`);
  checkUnitCount(unitCount);
  return unitCount;
}

function checkElevationsAreOwn(cells: Uint8Array, { header, cellBytes, elevationOffset }: Layout): void {
  if (elevationOffset) return;
  for (let at = AT.elevation; at < cells.length; at += cellBytes) if (cells[at] <= HIGHEST_LOWLAND) return;
  throw fromFork(`it has header ${header}, yet every elevation is above ${HIGHEST_LOWLAND}`);
}

function outOfRange(grid: CellGrid, cellIndex: number, values: Record<string, number>, max: number): HexscapeError {
  const { column, row } = positionOf(grid, cellIndex);
  const [name, value] = Object.entries(values).find(([, value]) => value > max)!;
  return fromFork(`the ${name} at column ${column}, row ${row} is ${value}, and can be at most ${max}`);
}

const riverOf = (byte: number) => (byte < RIVER_FLAG ? bits.NO_RIVER : Math.min(byte - RIVER_FLAG, NOWHERE));

function readCells(cells: Uint8Array, layout: Layout, grid: CellGrid, firstRow: number, endRow: number): void {
  const { cellBytes, elevationOffset, hasExplored } = layout;
  for (let cellIndex = firstRow * grid.columns; cellIndex < endRow * grid.columns; cellIndex++) {
    const at = cellIndex * cellBytes;
    const elevation = cells[at + AT.elevation] - elevationOffset;
    const waterLevel = cells[at + AT.waterLevel];
    const urban = cells[at + AT.urban];
    const farm = cells[at + AT.farm];
    const plant = cells[at + AT.plant];
    const special = cells[at + AT.special];
    const roads = cells[at + AT.roads];
    if (elevation > MAX_LEVEL || waterLevel > MAX_LEVEL)
      throw outOfRange(grid, cellIndex, { elevation, 'water level': waterLevel }, MAX_LEVEL);
    if ((urban | farm | plant | special) > 3) {
      const levels = { 'urban level': urban, 'farm level': farm, 'plant level': plant, 'special feature': special };
      throw outOfRange(grid, cellIndex, levels, 3);
    }
    if (roads > 63) throw outOfRange(grid, cellIndex, { 'road byte': roads }, 63);

    const form =
      (elevation & 255) |
      (waterLevel << bits.WATER_SHIFT) |
      (roads << bits.ROADS_SHIFT) |
      (cells[at + AT.walled] ? 1 << bits.WALLED_SHIFT : 0) |
      (special << bits.SPECIAL_SHIFT);
    grid.words[2 * cellIndex] = bits.withRiverOut(
      bits.withRiverIn(form, riverOf(cells[at + AT.riverIn])),
      riverOf(cells[at + AT.riverOut]),
    );
    grid.words[2 * cellIndex + 1] =
      cells[at + AT.terrain] |
      (urban << bits.URBAN_SHIFT) |
      (farm << bits.FARM_SHIFT) |
      (plant << bits.PLANT_SHIFT) |
      (hasExplored && cells[at + AT.explored] ? 1 << bits.EXPLORED_SHIFT : 0);
  }
}

function readUnits(file: DataView, start: number, count: number, shape: MapShape, pacer: Pacer): MapUnit[] {
  const units: MapUnit[] = [];
  for (let at = start; at < start + count * UNIT_BYTES; at += UNIT_BYTES) {
    const row = file.getInt32(at + 4, true);
    const cellIndex = cellIndexAt(shape, columnOfCube(file.getInt32(at, true), row), row);
    const heading = file.getFloat32(at + 8, true);
    if (!Number.isFinite(heading)) throw damaged(FORMAT, `a unit's heading is ${heading}`);
    if (cellIndex >= 0) units.push({ ...positionOf(shape, cellIndex), heading });
  }
  if (units.length < count) pacer.warn(`Left out ${counted(count - units.length, 'unit')} that stood off the map.`);
  return units;
}

export async function readTutorial(bytes: Uint8Array, pacer: Pacer): Promise<HexMap> {
  const file = viewOf(bytes);
  const header = file.getInt32(0, true);
  if (header > LATEST_HEADER) throw fromFork(`its header is ${header}`);

  const layout = layoutOf(header);
  const shape = readShape(file, layout);
  const cellsEnd = layout.cellsStart + shape.columns * shape.rows * layout.cellBytes;
  const unitsStart = cellsEnd + (layout.hasUnits ? COUNT_BYTES : 0);
  const unitCount = checkLength(file, layout, shape, unitsStart);
  const cells = bytes.subarray(layout.cellsStart, cellsEnd);
  checkElevationsAreOwn(cells, layout);

  const grid = createGrid(shape);
  pacer.stage('reading', 0.7);
  await pacer.overRows(grid, (firstRow, endRow) => readCells(cells, layout, grid, firstRow, endRow));
  const map = await mendedMap(grid, pacer);
  map.units = readUnits(file, unitsStart, unitCount, shape, pacer);
  return map;
}
