// Cells that change level one by one lose the rivers and roads between them, even if all end up fit to carry them.
// So a stroke remembers the links that it has touched, and lays them again wherever the rules allow.
import { type Cell, type Direction, type Edit, type HexMap, type Position, neighborCell } from 'hexscape';
import { indexOf, turn } from '../maps/geometry';

export class LinkMemory {
  /** By the index of the cell at either end. */
  readonly #links = new Map<number, Edit[]>();

  constructor(private readonly map: HexMap) {}

  /** Call before the cell changes. */
  remember(position: Position, { riverIn, riverOut, roads }: Cell): void {
    for (const direction of roads) this.#add('addRoad', position, direction);
    if (riverOut !== null) this.#add('addRiver', position, riverOut);
    if (riverIn !== null) this.#add('addRiver', neighborCell(this.map, position, riverIn)!, turn(riverIn, 3));
  }

  editsAround(positions: readonly Position[]): Edit[] {
    return positions.flatMap((position) => this.#links.get(indexOf(this.map, position)) ?? []);
  }

  #add(type: 'addRiver' | 'addRoad', from: Position, direction: Direction): void {
    for (const end of [from, neighborCell(this.map, from, direction)!]) {
      const cellIndex = indexOf(this.map, end);
      this.#links.set(cellIndex, [...(this.#links.get(cellIndex) ?? []), { type, ...from, direction }]);
    }
  }
}
