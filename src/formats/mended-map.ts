import type { CellGrid } from '../map/grid';
import { type HexMap, mapFromGrid } from '../map/hex-map';
import { type Faults, mendRows } from '../map/mend';
import type { Pacer } from './pacer';
import { counted } from './refusals';

/** A map of cells that came from a file. Whatever breaks the terrain rules is removed, with one warning. */
export async function mendedMap(grid: CellGrid, pacer: Pacer): Promise<HexMap> {
  const faults: Faults = { count: 0, first: null };
  pacer.stage('checking');
  await pacer.overRows(grid, (firstRow, endRow) => mendRows(grid, firstRow, endRow, faults));
  if (faults.first) {
    pacer.warn(`Mended ${counted(faults.count, 'fault')} against the terrain rules. The first: ${faults.first}.`);
  }
  return mapFromGrid(grid);
}
