// Shaders get their constants from the TypeScript that defines them.
import cells from '../../wgsl/cells.wgsl';
import * as metrics from '../hex/metrics';
import * as cellBits from '../map/cell-bits';
import * as format from '../mesh/format';
import { ATLAS_COLUMNS } from './atlas';

function declare(record: object, literal: (value: number) => string): string {
  return Object.entries(record)
    .filter(([, value]) => typeof value === 'number')
    .map(([name, value]) => `const ${name} = ${literal(value)};\n`)
    .join('');
}

/** Declares each number in `record`, which may be a module: integers as abstract integers, the others as floats. */
export function wgslConstants(record: object): string {
  return declare(record, String);
}

/** The same, but every number is a float. */
export function wgslFloats(record: object): string {
  return declare(record, (value) => (Number.isInteger(value) ? value.toFixed(1) : String(value)));
}

/** The constants of metrics, cells and the mesh format, and the functions that read cells from the atlas. */
export const CELLS_WGSL =
  wgslFloats(metrics) +
  wgslConstants({ ...cellBits, ...format, ABSENT_BIT: format.ABSENT_BIT >>> 0, ATLAS_COLUMNS }) +
  cells;
