import { neighborIndex, opposite } from '../hex/coordinates';
import * as bits from './cell-bits';
import type { CellGrid } from './grid';
import { RIVER_OFF_MAP, ROAD_OFF_MAP, SPECIAL_ON_RIVER, riverObstacle, roadObstacle } from './rules';

/** Changes cells under the terrain rules. A method that can be refused returns the reason, or null. */
export class CellEditor {
  /** `willChange` is told of each cell just before its words change. */
  constructor(
    readonly grid: CellGrid,
    private readonly willChange: (cellIndex: number) => void = () => {},
  ) {}

  form(cellIndex: number): number {
    return this.grid.words[2 * cellIndex];
  }

  cover(cellIndex: number): number {
    return this.grid.words[2 * cellIndex + 1];
  }

  /** Writes a cell as it is given. After a change of level, call `dropUnlawfulLinks`. */
  write(cellIndex: number, form: number, cover = this.cover(cellIndex)): void {
    if (form === this.form(cellIndex) && cover === this.cover(cellIndex)) return;
    this.willChange(cellIndex);
    this.grid.words[2 * cellIndex] = form;
    this.grid.words[2 * cellIndex + 1] = cover;
  }

  /** The new river displaces any other between the two cells, a road on that edge, and their special features. */
  addRiver(cellIndex: number, direction: number): string | null {
    if (bits.riverOutOf(this.form(cellIndex)) === direction) return null;
    const neighbor = neighborIndex(this.grid, cellIndex, direction);
    const obstacle = neighbor < 0 ? RIVER_OFF_MAP : riverObstacle(this.form(cellIndex), this.form(neighbor));
    if (obstacle) return obstacle;

    this.#removeRiverOut(cellIndex);
    if (bits.riverInOf(this.form(cellIndex)) === direction) this.#removeRiverIn(cellIndex);
    this.#removeRiverIn(neighbor);
    this.#setRoad(cellIndex, direction, false);
    this.write(cellIndex, bits.withSpecial(bits.withRiverOut(this.form(cellIndex), direction), 0));
    this.write(neighbor, bits.withSpecial(bits.withRiverIn(this.form(neighbor), opposite(direction)), 0));
    return null;
  }

  removeRiver(cellIndex: number): void {
    this.#removeRiverOut(cellIndex);
    this.#removeRiverIn(cellIndex);
  }

  addRoad(cellIndex: number, direction: number): string | null {
    const neighbor = neighborIndex(this.grid, cellIndex, direction);
    const obstacle = neighbor < 0 ? ROAD_OFF_MAP : roadObstacle(this.form(cellIndex), this.form(neighbor), direction);
    if (!obstacle) this.#setRoad(cellIndex, direction, true);
    return obstacle;
  }

  removeRoads(cellIndex: number): void {
    for (let direction = 0; direction < 6; direction++) {
      if (bits.hasRoad(this.form(cellIndex), direction)) this.#setRoad(cellIndex, direction, false);
    }
  }

  /** A special feature displaces the cell's roads. */
  setSpecial(cellIndex: number, special: number): string | null {
    if (special && bits.hasRiver(this.form(cellIndex))) return SPECIAL_ON_RIVER;
    this.write(cellIndex, bits.withSpecial(this.form(cellIndex), special));
    if (special) this.removeRoads(cellIndex);
    return null;
  }

  /** Removes the rivers and roads that the cell's levels no longer allow. */
  dropUnlawfulLinks(cellIndex: number): void {
    const form = this.form(cellIndex);
    const [riverIn, riverOut] = [bits.riverInOf(form), bits.riverOutOf(form)];
    if (riverOut >= 0 && riverObstacle(form, this.#formToward(cellIndex, riverOut))) this.#removeRiverOut(cellIndex);
    if (riverIn >= 0 && riverObstacle(this.#formToward(cellIndex, riverIn), form)) this.#removeRiverIn(cellIndex);
    for (let direction = 0; direction < 6; direction++) {
      if (bits.hasRoad(form, direction) && roadObstacle(form, this.#formToward(cellIndex, direction), direction)) {
        this.#setRoad(cellIndex, direction, false);
      }
    }
  }

  #formToward(cellIndex: number, direction: number): number {
    return this.form(neighborIndex(this.grid, cellIndex, direction));
  }

  #removeRiverOut(cellIndex: number): void {
    const direction = bits.riverOutOf(this.form(cellIndex));
    if (direction === bits.NO_RIVER) return;
    const neighbor = neighborIndex(this.grid, cellIndex, direction);
    this.write(cellIndex, bits.withRiverOut(this.form(cellIndex), bits.NO_RIVER));
    this.write(neighbor, bits.withRiverIn(this.form(neighbor), bits.NO_RIVER));
  }

  #removeRiverIn(cellIndex: number): void {
    const direction = bits.riverInOf(this.form(cellIndex));
    if (direction !== bits.NO_RIVER) this.#removeRiverOut(neighborIndex(this.grid, cellIndex, direction));
  }

  #setRoad(cellIndex: number, direction: number, present: boolean): void {
    const neighbor = neighborIndex(this.grid, cellIndex, direction);
    this.write(cellIndex, bits.withRoad(this.form(cellIndex), direction, present));
    this.write(neighbor, bits.withRoad(this.form(neighbor), opposite(direction), present));
  }
}
