// What callers may ask of a search, and how that becomes its rules.
import { checkBoolean, checkInteger, checkNumber, checkObject, refuse } from '../core/check';
import { type Direction, type Position, positionOf } from '../hex/coordinates';
import { isExplored, isUnderwater } from '../map/cell-bits';
import { type HexMap, gridOf } from '../map/hex-map';
import { ROAD_COST, standardCost } from './movement';
import type { SearchRules } from './search';

/** More than the 786,432 cells of a 1024×768 world. */
const DEFAULT_MAX_CELLS = 1_000_000;

/** One step between neighbours, as a caller's cost function sees it. */
export interface Step {
  /** The cell left. */
  from: Position;
  /** The cell entered. */
  to: Position;
  /** The side of `from` that is crossed. */
  direction: Direction;
  /** What the built-in rules charge; Infinity where they block the step. */
  cost: number;
}

/** How `findPath` and `reachableCells` move. */
export interface TravelOptions {
  /** Movement points in a turn. Points left over at the end of a turn are lost, and count towards the cost. */
  speed?: number;
  /** Prices each step in place of the built-in rules. Infinity blocks it. */
  cost?: (step: Step) => number;
  /** The least that `cost` ever returns; 1 by default. The higher it is, the less `findPath` has to search. */
  minStepCost?: number;
  /** Never enters a cell that is not `explored`. */
  blockUnexplored?: boolean;
  /** Never enters a cell that holds one of `map.units`. */
  blockOccupied?: boolean;
  /** The search stops after visiting this many cells; 1,000,000 by default, Infinity for no bound. */
  maxCells?: number;
  /** Called if the search stopped at `maxCells`, so that its answer may be incomplete. */
  onWarning?: (message: string) => void;
}

const FIELDS = ['speed', 'cost', 'minStepCost', 'blockUnexplored', 'blockOccupied', 'maxCells', 'onWarning'];

export interface TravelRules extends SearchRules {
  /** Whether no step can enter a cell, which spares the search for a way to it. */
  isClosed(cellIndex: number): boolean;
}

/** A map's list of units is frozen, so the list itself is the key. */
const occupiedCells = new WeakMap<HexMap['units'], Set<number>>();

function occupiedCellsOf({ units, columns }: HexMap): Set<number> {
  if (!occupiedCells.has(units)) occupiedCells.set(units, new Set(units.map((at) => at.row * columns + at.column)));
  return occupiedCells.get(units)!;
}

function checkSpeed(speed: unknown): number {
  return Number.isFinite(speed) && (speed as number) > 0 ? (speed as number) : refuse('speed', 'above 0', speed);
}

export function travelRules(map: HexMap, options: TravelOptions, maxCost: number): TravelRules {
  const { words } = gridOf(map);
  checkObject('The options', options, FIELDS);
  const { speed, cost, minStepCost = ROAD_COST, maxCells = DEFAULT_MAX_CELLS } = options;
  for (const name of ['cost', 'onWarning'] as const) {
    if (options[name] !== undefined && typeof options[name] !== 'function') refuse(name, 'a function', options[name]);
  }
  checkNumber('minStepCost', minStepCost, 0);
  const blockUnexplored = checkBoolean('blockUnexplored', options.blockUnexplored ?? false);
  const occupied = checkBoolean('blockOccupied', options.blockOccupied ?? false) ? occupiedCellsOf(map) : null;
  const isBlocked = (cellIndex: number) =>
    (blockUnexplored && !isExplored(words[2 * cellIndex + 1])) || (occupied !== null && occupied.has(cellIndex));

  return {
    estimate: cost ? minStepCost : ROAD_COST,
    speed: speed === undefined ? Infinity : checkSpeed(speed),
    maxCost,
    maxCells: maxCells === Infinity ? maxCells : checkInteger('maxCells', maxCells, 1, Infinity),
    isClosed: (cellIndex) => isBlocked(cellIndex) || (!cost && isUnderwater(words[2 * cellIndex])),
    stepCost(fromIndex, toIndex, direction) {
      if (isBlocked(toIndex)) return Infinity;
      const standard = standardCost(words, fromIndex, toIndex, direction);
      if (!cost) return standard;
      const [from, to] = [positionOf(map, fromIndex), positionOf(map, toIndex)];
      const price = cost({ from, to, direction: direction as Direction, cost: standard });
      return typeof price === 'number' && price >= minStepCost
        ? price
        : refuse("A step's cost", `at least minStepCost (${minStepCost}), or Infinity to block the step`, price);
    },
  };
}
