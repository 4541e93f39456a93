// Picks the rivers out of the drainage: the cells that carry the most water.
import { opposite } from '../../hex/coordinates';
import { findNeighbors } from '../around';
import { type Work, type World, eachRow } from '../world';
import { type Drainage, OUTLET, downstreamOf, drains } from './drainage';

/** A stream shorter than this many cells is left out. */
const MIN_LENGTH = 8;
/** No river carries less than the rain of a few wet cells. */
const MIN_DISCHARGE = 100;
/** The least discharge of a river is sought up to this. */
const MAX_THRESHOLD = 1 << 18;

/** A river from its source to where it meets a larger one, or an outlet. */
export interface Course {
  cells: number[];
  /** The cell that it runs into. */
  end: number;
  discharge: number;
}

/** The discharge above which there are no more than `budget` cells. */
function* findThreshold(world: World, discharges: Int32Array, budget: number): Work<number> {
  const counts = new Int32Array(MAX_THRESHOLD + 1);
  yield* eachRow(world, 0, 0.3, (row) => {
    for (let cellIndex = row * world.columns; cellIndex < (row + 1) * world.columns; cellIndex++)
      if (discharges[cellIndex] >= MIN_DISCHARGE) counts[Math.min(discharges[cellIndex], MAX_THRESHOLD)]++;
  });
  let threshold = MAX_THRESHOLD;
  for (let count = counts[threshold]; threshold > MIN_DISCHARGE && count < budget;) count += counts[--threshold];
  return threshold;
}

/** The courses of about `budget` cells of river. Each comes after the one that it joins. */
export function* traceCourses(world: World, { flows, discharges }: Drainage, budget: number): Work<Course[]> {
  const threshold = yield* findThreshold(world, discharges, budget);
  const around = new Int32Array(6);
  const courses: Course[] = [];

  /** Follows the largest branch upstream, and notes the others in `mouths`. */
  const trace = (mouth: number, mouths: number[]) => {
    const cells: number[] = [];
    for (let cellIndex = mouth; cellIndex >= 0;) {
      cells.push(cellIndex);
      findNeighbors(world, cellIndex, around);
      cellIndex = -1;
      for (let direction = 0; direction < 6; direction++) {
        const branch = around[direction];
        if (branch < 0 || flows[branch] !== opposite(direction) + 1 || discharges[branch] < threshold) continue;
        const isLarger = cellIndex < 0 || discharges[branch] > discharges[cellIndex];
        if (cellIndex >= 0) mouths.push(isLarger ? cellIndex : branch);
        if (isLarger) cellIndex = branch;
      }
    }
    return cells.reverse();
  };

  const traceBasins = (row: number) => {
    for (let cellIndex = row * world.columns; cellIndex < (row + 1) * world.columns; cellIndex++) {
      if (discharges[cellIndex] < threshold || !drains(flows[cellIndex])) continue;
      if (flows[downstreamOf(world, flows, cellIndex)] !== OUTLET) continue;
      for (const mouths = [cellIndex]; mouths.length > 0;) {
        const mouth = mouths.pop()!;
        const pending = mouths.length;
        const cells = trace(mouth, mouths);
        if (cells.length < MIN_LENGTH) mouths.length = pending;
        else courses.push({ cells, end: downstreamOf(world, flows, mouth), discharge: discharges[mouth] });
      }
    }
  };
  yield* eachRow(world, 0.3, 1, traceBasins);
  return courses;
}
