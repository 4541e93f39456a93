// A number for each cell, summed up for the far field. A texel of level n stands for 2^n by 2^n cells.
import type { MapShape, Region } from '../../hex/coordinates';
import { topLevelOf } from '../../render/far/page-format';
import type { Context } from './context';
import { wholeMap } from './regions';

/** A region of more cells than this is summed up between frames, in blocks. No texel is wider than a block. */
const MOST_CELLS_AT_ONCE = 512 ** 2;
const BLOCK_LEVEL = 8;
const BLOCK_SIDE = 1 << BLOCK_LEVEL;
const BLOCKS_PER_FRAME = 64;

export interface Summary {
  Texels: new (length: number) => Record<number, number>;
  /** What a texel shows until it is first summed up. */
  blank: number;
  /** A texel of level 1, from the indexes of its four cells. At the map's edge some of them repeat. */
  ofCells(southWest: number, southEast: number, northWest: number, northEast: number): number;
  ofTexels(southWest: number, southEast: number, northWest: number, northEast: number): number;
}

const texelsAcross = (cells: number, level: number) => ((cells - 1) >> level) + 1;

/** It holds the levels from 1 up, a third as many texels as there are cells. */
export class Pyramid {
  readonly #shape: MapShape;
  readonly #levels: Record<number, number>[] = [[]];
  /** Blocks are numbered row by row, and first summed up in that order. */
  readonly #blocksAcross: number;
  readonly #waitingBlocks = new Set<number>();
  #firstBlankBlock = 0;

  constructor(
    private readonly context: Context,
    private readonly summary: Summary,
  ) {
    const shape = (this.#shape = context.grid);
    this.#blocksAcross = texelsAcross(shape.columns, BLOCK_LEVEL);
    for (let level = 1; level <= topLevelOf(shape); level++)
      this.#levels.push(new summary.Texels(texelsAcross(shape.columns, level) * texelsAcross(shape.rows, level)));
    this.refresh(wholeMap(shape));
    if (this.#waitingBlocks.size === 0) this.#firstBlankBlock = Infinity;
  }

  at(level: number, column: number, row: number): number {
    const block = (row >> (BLOCK_LEVEL - level)) * this.#blocksAcross + (column >> (BLOCK_LEVEL - level));
    if (block >= this.#firstBlankBlock) return this.summary.blank;
    return this.#levels[level][row * texelsAcross(this.#shape.columns, level) + column];
  }

  /** Sums up again all that lies above these cells, and has them painted again. */
  refresh(region: Region): void {
    const { column, row, columns, rows } = region;
    this.context.repaint([region]);
    if (columns * rows <= MOST_CELLS_AT_ONCE) return this.#sum(region);
    for (let north = row >> BLOCK_LEVEL; north * BLOCK_SIDE < row + rows; north++) {
      for (let east = column >> BLOCK_LEVEL; east * BLOCK_SIDE < column + columns; east++)
        this.#waitingBlocks.add(north * this.#blocksAcross + east);
    }
    this.context.summing.add(this);
    this.context.pump.wake(this.#sumBlock);
  }

  dispose(): void {
    this.context.summing.delete(this);
    this.context.pump.forget(this.#sumBlock);
  }

  readonly #sumBlock = (): boolean => {
    const [block] = this.#waitingBlocks;
    this.#waitingBlocks.delete(block);
    const [column, row] = [
      (block % this.#blocksAcross) * BLOCK_SIDE,
      Math.floor(block / this.#blocksAcross) * BLOCK_SIDE,
    ];
    const [columns, rows] = [this.#shape.columns - column, this.#shape.rows - row];
    this.refresh({ column, row, columns: Math.min(columns, BLOCK_SIDE), rows: Math.min(rows, BLOCK_SIDE) });
    this.#firstBlankBlock = Math.max(this.#firstBlankBlock, block + 1);
    const { size } = this.#waitingBlocks;
    if (size === 0) this.context.summing.delete(this);
    if (size % BLOCKS_PER_FRAME === 0) this.context.host.invalidate();
    return size > 0;
  };

  #sum(region: Region): void {
    const shape = this.#shape;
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
