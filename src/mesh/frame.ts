// Says where a chunk lies on the map and in the noise.
//
// A noise coordinate grows by a whole number with each lattice step, and would drift over thousands of cells. So it is
// set right at the start of every span of cells. Spans belong to the map, not to chunks: each chunk that holds a point
// finds the same coordinate for it, on either side of a wrapping map's seam too.
import type { MapShape } from '../hex/coordinates';
import { COLUMN_WIDTH, NOISE_SCALE, ROW_HEIGHT } from '../hex/metrics';
import { noiseScaleX } from '../noise/perturbation';
import { CELL_STEPS, CHUNK_SIDE } from './format';
import * as at from './kernel/addresses';

/** Long enough that a window meets the start of one span at most. Each starts a cell early, with a window's ring. */
const SPAN_CELLS = 2 * CHUNK_SIDE;
const FULL_TURN = 2 ** 32;

/** `period` is the number of cells round a wrapping axis, whose last span takes in the remainder. */
function writeAxis(frame: Int32Array, axis: number, firstCell: number, repeatsPerCell: number, period: number): void {
  const exactAt = (cell: number) => Math.round(((cell * repeatsPerCell) % 1) * FULL_TURN);
  const step = Math.round((repeatsPerCell / CELL_STEPS) * FULL_TURN);
  const lastSpan = Math.max(Math.floor(period / SPAN_CELLS) - 1, 0);
  const span = Math.min(Math.floor(firstCell / SPAN_CELLS), lastSpan);
  const start = span * SPAN_CELLS - 1;
  const end = span === lastSpan ? period - 1 : start + SPAN_CELLS;
  const steppedTo = (cell: number) => exactAt(start) + (cell - start) * CELL_STEPS * step;
  frame[(axis + at.AXIS_START) / 4] = steppedTo(firstCell);
  frame[(axis + at.AXIS_STEP) / 4] = step;
  frame[(axis + at.AXIS_SPLIT) / 4] = (end - firstCell) * CELL_STEPS;
  frame[(axis + at.AXIS_JUMP) / 4] = exactAt(span === lastSpan ? -1 : end) - steppedTo(end);
}

/** Fills the first FRAME_WORDS of `frame`, for the chunk whose first cell is (column, row). */
export function writeFrame(frame: Int32Array, shape: MapShape, noiseBits: number, column: number, row: number): void {
  frame[at.FRAME_COLUMN / 4] = column;
  frame[at.FRAME_ROW / 4] = row;
  frame[at.FRAME_COLUMNS / 4] = Math.min(CHUNK_SIDE, shape.columns - column);
  frame[at.FRAME_ROWS / 4] = Math.min(CHUNK_SIDE, shape.rows - row);
  frame[at.FRAME_NOISE_BITS / 4] = noiseBits;
  writeAxis(frame, at.FRAME_X_AXIS, column, noiseScaleX(shape) * COLUMN_WIDTH, shape.wrap ? shape.columns : Infinity);
  writeAxis(frame, at.FRAME_Z_AXIS, row, NOISE_SCALE * ROW_HEIGHT, Infinity);
}
