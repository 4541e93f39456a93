import { type MapShape, columnStep, hexDistance, neighborIndex, opposite, rowStep } from '../hex/coordinates';
import { totalAfterStep } from './movement';
import { NodeTable } from './node-table';
import { PriorityQueue } from './priority-queue';

/** A node's mark: the direction in which it was entered, plus one, or START; and whether its cost is final. */
const ENTRY_BITS = 7;
const START = 7;
const SETTLED = 8;

export const NO_GOAL = -1;

export interface SearchRules {
  /** Infinity blocks the step. */
  stepCost(fromIndex: number, toIndex: number, direction: number): number;
  /** What each remaining step is expected to cost. The path is the cheapest if no step costs less. */
  estimate: number;
  /** Points in a turn, or Infinity. */
  speed: number;
  maxCost: number;
  /** How many cells the search may settle. */
  maxCells: number;
}

/** `exhausted`: everything within reach was settled. `stopped`: `maxCells` were. */
export type Outcome = 'found' | 'exhausted' | 'stopped';

/** A* towards a goal, or Dijkstra's search with none. It keeps its memory from one run to the next. */
export class Search {
  readonly #nodes = new NodeTable();
  readonly #frontier = new PriorityQueue();

  /** `onSettled` hears of each cell, cheapest first, once its cost is final. */
  run(
    shape: MapShape,
    startIndex: number,
    goalIndex: number,
    rules: SearchRules,
    onSettled?: (cellIndex: number, cost: number) => void,
  ): Outcome {
    const { columns, rows, wrap } = shape;
    const nodes = this.#nodes;
    const frontier = this.#frontier;
    const goalColumn = goalIndex % columns;
    const goalRow = (goalIndex / columns) | 0;
    const estimate = goalIndex === NO_GOAL ? 0 : rules.estimate;

    nodes.clear();
    frontier.clear();
    const start = this.#nodeOf(shape, startIndex);
    nodes.marks[start] = START;
    nodes.costs[start] = 0;
    frontier.push(start, 0);

    for (let settled = 0; frontier.size > 0;) {
      const node = frontier.pop();
      if (nodes.marks[node] & SETTLED) continue;
      if (settled++ >= rules.maxCells) return 'stopped';
      nodes.marks[node] |= SETTLED;
      const column = nodes.columnOf(node);
      const row = nodes.rowOf(node);
      const cellIndex = row * columns + column;
      const cost = nodes.costs[node];
      onSettled?.(cellIndex, cost);
      if (cellIndex === goalIndex) return 'found';

      for (let direction = 0; direction < 6; direction++) {
        const nextRow = row + rowStep(direction);
        let nextColumn = column + columnStep(row, direction);
        if (wrap) nextColumn = (nextColumn + columns) % columns;
        if (nextRow < 0 || nextRow >= rows || nextColumn < 0 || nextColumn >= columns) continue;
        const next = nodes.nodeAt(nextColumn, nextRow);
        const mark = nodes.marks[next];
        if (mark & SETTLED) continue;

        const step = rules.stepCost(cellIndex, nextRow * columns + nextColumn, direction);
        if (step === Infinity) continue;
        const total = totalAfterStep(cost, step, rules.speed);
        if (total > rules.maxCost || (mark !== 0 && total >= nodes.costs[next])) continue;
        nodes.marks[next] = direction + 1;
        nodes.costs[next] = total;
        frontier.push(next, total + estimate * hexDistance(shape, nextColumn, nextRow, goalColumn, goalRow));
      }
    }
    return 'exhausted';
  }

  /** Walks back from a cell that the last run settled. `entry` is the direction of the step into a cell; −1 at the start. */
  retrace(shape: MapShape, endIndex: number, visit: (cellIndex: number, cost: number, entry: number) => void): void {
    for (let cellIndex = endIndex; ;) {
      const node = this.#nodeOf(shape, cellIndex);
      const mark = this.#nodes.marks[node] & ENTRY_BITS;
      visit(cellIndex, this.#nodes.costs[node], mark === START ? -1 : mark - 1);
      if (mark === START) return;
      cellIndex = neighborIndex(shape, cellIndex, opposite(mark - 1));
    }
  }

  #nodeOf({ columns }: MapShape, cellIndex: number): number {
    return this.#nodes.nodeAt(cellIndex % columns, (cellIndex / columns) | 0);
  }
}
