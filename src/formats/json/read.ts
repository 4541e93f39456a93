import { checkObject, describe, refuse } from '../../core/check';
import { HexscapeError } from '../../core/error';
import { positionOf } from '../../hex/coordinates';
import { packCell } from '../../map/cell';
import { createGrid } from '../../map/grid';
import type { HexMap, Json } from '../../map/hex-map';
import type { MapUnit } from '../../map/units';
import { checkClaimedShape, checkUnitCount } from '../limits';
import { mendedMap } from '../mended-map';
import type { Pacer } from '../pacer';
import { counted, figure, tooNew } from '../refusals';
import type { JsonOutline } from './outline';
import { JSON_VERSION } from './version';

const FORMAT = 'JSON map';
const FIELDS = ['version', 'columns', 'rows', 'wrap', 'generator', 'metadata', 'units', 'cells'];

/** JSON is often written by a script or by hand, so the remedy is to correct it. */
function wrong(fault: string): HexscapeError {
  return new HexscapeError('damaged-file', `This ${FORMAT} needs correcting. ${fault}`);
}

function checking<Result>(place: () => string, check: () => Result): Result {
  try {
    return check();
  } catch (error) {
    throw error instanceof HexscapeError && error.code === 'invalid-argument' ? wrong(place() + error.message) : error;
  }
}

export async function readJson({ root, itemsOf }: JsonOutline, pacer: Pacer): Promise<HexMap> {
  const { version, units = [], metadata = null, generator = null } = root;
  if (typeof version === 'number' && version > JSON_VERSION) throw tooNew(FORMAT, `its version is ${version}`);
  const shape = checkClaimedShape(FORMAT, root.columns, root.rows, root.wrap);
  const cells = checking(String, () => itemsOf(root.cells) ?? refuse('cells', 'an array', root.cells));
  if (cells.length !== shape.columns * shape.rows) {
    const needed = counted(shape.columns * shape.rows, 'cell');
    throw wrong(`A ${shape.columns} × ${shape.rows} map needs ${needed}, but there are ${figure(cells.length)}.`);
  }
  if (Array.isArray(units)) checkUnitCount(units.length);

  const grid = createGrid(shape);
  let cellIndex = 0;
  const place = () => `In the cell at column ${Object.values(positionOf(shape, cellIndex)).join(', row ')}: `;
  pacer.stage('reading', 0.9);
  for (const batch of cells) {
    checking(place, () => {
      for (const cell of batch) {
        const { form, cover } = packCell(cell);
        grid.words[2 * cellIndex] = form;
        grid.words[2 * cellIndex++ + 1] = cover;
      }
    });
    await pacer.breathe(cellIndex / cells.length);
  }

  const map = await mendedMap(grid, pacer);
  checking(
    () => 'In the units: ',
    () => (map.units = units as MapUnit[]),
  );
  map.metadata = metadata as Json;
  if (generator !== null)
    map.generator = checking(String, () => checkObject('generator', generator)) as HexMap['generator'];
  const unknown = Object.keys(root).filter((field) => !FIELDS.includes(field));
  if (unknown.length > 0) {
    pacer.warn(
      `Left out ${counted(unknown.length, 'unknown field')}, first ${describe(unknown[0])}. Keep data of your own in "metadata".`,
    );
  }
  return map;
}
