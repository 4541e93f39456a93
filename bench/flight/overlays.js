import { EXPLORED_SHIFT } from '../../src/map/cell-bits';
import { gridOf } from '../../src/map/hex-map';

const ROWS_PER_TASK = 64;

/** A data layer over the whole map, under a fog that has been lifted from every cell. */
export async function addOverlays(view) {
  const { columns, rows, words } = gridOf(view.map);
  const values = new Uint8Array(columns * rows);
  for (let row = 0; row < rows; row++) {
    for (let column = 0, cellIndex = row * columns; column < columns; column++, cellIndex++) {
      values[cellIndex] = column ^ row;
      // As if the map had been saved so. An edit would keep a copy of every cell for undo.
      words[2 * cellIndex + 1] |= 1 << EXPLORED_SHIFT;
    }
    // The flight counts every long task against the engine.
    if (row % ROWS_PER_TASK === 0) await new Promise((resume) => setTimeout(resume));
  }
  view.overlays.addData({ values, range: [0, 255] });
  view.overlays.addFog();
  await view.settled();
}
