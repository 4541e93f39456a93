import { checkNumber } from '../core/check';
import { type Position, positionOf } from '../hex/coordinates';
import { checkPosition } from '../map/edits';
import type { HexMap } from '../map/hex-map';
import { turnOf } from './movement';
import { type TravelOptions, travelRules } from './options';
import { NO_GOAL, Search } from './search';

/** The cheapest way between two cells. */
export interface Path {
  /** Every cell on the way, both ends included. */
  cells: Position[];
  /** The movement points that it takes. */
  cost: number;
  /** For each of `cells`, the turn in which it is reached, counted from 0. All are 0 without a `speed`. */
  turns: number[];
}

/** A cell within a movement range. */
export interface ReachableCell extends Position {
  /** The movement points that the cheapest way to it takes. */
  cost: number;
  /** The turn in which it is reached, counted from 0. */
  turn: number;
}

let idleSearch: Search | null = null;

/** Lends the one search that is kept, or another if a caller's cost function searches too. */
function withSearch<Result>(use: (search: Search) => Result): Result {
  const search = idleSearch ?? new Search();
  idleSearch = null;
  try {
    return use(search);
  } finally {
    idleSearch = search;
  }
}

function warnOfBound({ onWarning }: TravelOptions, maxCells: number): void {
  onWarning?.(`The search stopped after ${maxCells} cells. Raise maxCells to search further.`);
}

/** The cheapest path between two cells, or null if there is none among the first `maxCells` cells searched. */
export function findPath(map: HexMap, from: Position, to: Position, options: TravelOptions = {}): Path | null {
  const rules = travelRules(map, options, Infinity);
  const startIndex = checkPosition(map, from, 'from');
  const goalIndex = checkPosition(map, to, 'to');
  if (goalIndex !== startIndex && rules.isClosed(goalIndex)) return null;

  return withSearch((search) => {
    const outcome = search.run(map, startIndex, goalIndex, rules);
    if (outcome === 'stopped') warnOfBound(options, rules.maxCells);
    if (outcome !== 'found') return null;
    const cells: Position[] = [];
    const totals: number[] = [];
    search.retrace(map, goalIndex, (cellIndex, total) => {
      cells.push(positionOf(map, cellIndex));
      totals.push(total);
    });
    const cost = totals[0];
    return { cells: cells.reverse(), cost, turns: totals.reverse().map((total) => turnOf(total, rules.speed)) };
  });
}

/** The cells that cost at most `budget` movement points to reach, cheapest first, starting with `from` itself. */
export function reachableCells(
  map: HexMap,
  from: Position,
  budget: number,
  options: TravelOptions = {},
): ReachableCell[] {
  const rules = travelRules(map, options, budget === Infinity ? budget : checkNumber('budget', budget, 0));
  const startIndex = checkPosition(map, from, 'from');
  const cells: ReachableCell[] = [];
  const outcome = withSearch((search) =>
    search.run(map, startIndex, NO_GOAL, rules, (cellIndex, cost) => {
      const { column, row } = positionOf(map, cellIndex);
      cells.push({ column, row, cost, turn: turnOf(cost, rules.speed) });
    }),
  );
  if (outcome === 'stopped') warnOfBound(options, rules.maxCells);
  return cells;
}
