import { findNeighbors } from './around';
import { Random } from './random';
import { LEVEL, LEVEL_SHIFT, type World } from './world';

/** The cells of a band that stand on top of a cliff, with adding, removing and drawing in constant time. */
class CliffTops {
  count = 0;
  readonly #cells: Int32Array;
  /** For each cell of the band, its place in `#cells` plus one, or 0. */
  readonly #places: Int32Array;
  readonly #around = new Int32Array(6);

  constructor(
    private readonly world: World,
    private readonly firstIndex: number,
    endIndex: number,
  ) {
    this.#cells = new Int32Array(endIndex - firstIndex);
    this.#places = new Int32Array(endIndex - firstIndex);
    // Much of a large world is ocean floor, too low to be the top of a cliff.
    const lowestTop = (world.settings.elevationMinimum + 2) * LEVEL;
    for (let cellIndex = firstIndex; cellIndex < endIndex; cellIndex++)
      if (world.heights[cellIndex] >= lowestTop) this.review(cellIndex);
  }

  draw(random: Random): number {
    return this.#cells[random.below(this.count)] + this.firstIndex;
  }

  /** Fills `feet` with the neighbours at the foot of a cell's cliffs, and counts them. */
  findFeet(cellIndex: number, feet: Int32Array): number {
    const { heights } = this.world;
    const highestFoot = (heights[cellIndex] >> LEVEL_SHIFT) - 2;
    findNeighbors(this.world, cellIndex, feet);
    let count = 0;
    for (let direction = 0; direction < 6; direction++) {
      const neighbor = feet[direction];
      if (neighbor >= 0 && heights[neighbor] >> LEVEL_SHIFT <= highestFoot) feet[count++] = neighbor;
    }
    return count;
  }

  /** Lists a cell or strikes it off, as it now stands. Cells outside the band are ignored. */
  review(cellIndex: number): void {
    const cell = cellIndex - this.firstIndex;
    if (cell < 0 || cell >= this.#places.length) return;
    const place = this.#places[cell];
    if (this.findFeet(cellIndex, this.#around) > 0) {
      if (place > 0) return;
      this.#cells[this.count] = cell;
      this.#places[cell] = ++this.count;
    } else if (place > 0) {
      const last = this.#cells[--this.count];
      this.#cells[place - 1] = last;
      this.#places[last] = place;
      this.#places[cell] = 0;
    }
  }
}

/**
 * Moves ground from the tops of cliffs to their feet, a level at a time, until the set share of them is gone.
 * It touches one row beyond each end of the band, so bands that do not adjoin can be eroded at the same time.
 */
export function erode(world: World, firstRow: number, endRow: number): void {
  const { heights, columns, settings } = world;
  const random = new Random(world.seed, 'erosion', firstRow);
  const tops = new CliffTops(world, firstRow * columns, endRow * columns);
  const target = Math.floor((tops.count * (100 - settings.erosionPercentage)) / 100);
  const around = new Int32Array(6);
  const move = (cellIndex: number, change: number) => {
    heights[cellIndex] += change;
    tops.review(cellIndex);
    // Only a neighbour this high can have gained or lost a cliff.
    const level = (heights[cellIndex] >> LEVEL_SHIFT) + (change < 0 ? 2 : 1);
    findNeighbors(world, cellIndex, around);
    for (let direction = 0; direction < 6; direction++) {
      if (around[direction] >= 0 && heights[around[direction]] >> LEVEL_SHIFT === level) tops.review(around[direction]);
    }
  };

  while (tops.count > target) {
    const top = tops.draw(random);
    const foot = around[random.below(tops.findFeet(top, around))];
    move(top, -LEVEL);
    move(foot, LEVEL);
  }
}
