// A number for each cell, summed up for the far field. A texel of level n stands for 2^n by 2^n cells.
import type { MapShape, Region } from '../../hex/coordinates';
import { topLevelOf } from '../../render/far/page-format';

export interface Summary {
  Texels: new (length: number) => Record<number, number>;
  /** A texel of level 1, from the indexes of its four cells. At the map's edge some of them repeat. */
  ofCells(southWest: number, southEast: number, northWest: number, northEast: number): number;
  ofTexels(southWest: number, southEast: number, northWest: number, northEast: number): number;
}

const texelsAcross = (cells: number, level: number) => ((cells - 1) >> level) + 1;

/** It holds the levels from 1 up, a third as many texels as there are cells. */
export class Pyramid {
  readonly #levels: Record<number, number>[] = [[]];

  constructor(
    private readonly shape: MapShape,
    private readonly summary: Summary,
  ) {
    for (let level = 1; level <= topLevelOf(shape); level++)
      this.#levels.push(new summary.Texels(texelsAcross(shape.columns, level) * texelsAcross(shape.rows, level)));
  }

  at(level: number, column: number, row: number): number {
    return this.#levels[level][row * texelsAcross(this.shape.columns, level) + column];
  }

  /** Sums up again all that lies above these cells. */
  refresh(region: Region): void {
    const { shape } = this;
    const { ofCells, ofTexels } = this.summary;
    for (let level = 1; level < this.#levels.length; level++) {
      const [texels, below] = [this.#levels[level], this.#levels[level - 1]];
      const across = texelsAcross(shape.columns, level);
      const [columnsBelow, rowsBelow] = [texelsAcross(shape.columns, level - 1), texelsAcross(shape.rows, level - 1)];
      const lastColumn = (region.column + region.columns - 1) >> level;
      for (let row = region.row >> level; row <= (region.row + region.rows - 1) >> level; row++) {
        const north = 2 * row + 1 < rowsBelow ? columnsBelow : 0;
        for (let column = region.column >> level; column <= lastColumn; column++) {
          const first = 2 * (row * columnsBelow + column);
          const second = 2 * column + 1 < columnsBelow ? first + 1 : first;
          texels[row * across + column] =
            level === 1
              ? ofCells(first, second, first + north, second + north)
              : ofTexels(below[first], below[second], below[first + north], below[second + north]);
        }
      }
    }
  }
}
