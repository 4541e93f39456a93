export type { Step, TravelOptions } from './options';
export { findPath, reachableCells, type Path, type ReachableCell } from './paths';
export { visibleCells } from './sight';
