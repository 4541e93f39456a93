import type { Cell, HexMap, Position } from 'hexscape';
import { indexOf, neighborsOf } from '../maps/geometry';
import type { fillSpread } from './brush';

/** A fill that leaks into an ocean is refused, and does not stall the page. */
export const MAX_FILL_CELLS = 65_536;

const isWet = ({ waterLevel, elevation }: Cell) => waterLevel > elevation;

const SPREADS = {
  terrain: (start: Cell, cell: Cell) => cell.terrain === start.terrain && isWet(cell) === isWet(start),
  level: (start: Cell, cell: Cell) => cell.elevation === start.elevation,
  basin: (start: Cell, cell: Cell) => cell.elevation <= start.elevation,
};

/** The cells joined to one by others like it; null if there are too many. */
export function areaToFill(map: HexMap, start: Position, spread: typeof fillSpread.value): Position[] | null {
  const first = map.cell(start);
  const area = [start];
  const seen = new Set([indexOf(map, start)]);
  for (const position of area) {
    for (const neighbor of neighborsOf(map, position)) {
      if (seen.has(indexOf(map, neighbor))) continue;
      seen.add(indexOf(map, neighbor));
      if (SPREADS[spread](first, map.cell(neighbor))) area.push(neighbor);
    }
    if (area.length > MAX_FILL_CELLS) return null;
  }
  return area;
}
