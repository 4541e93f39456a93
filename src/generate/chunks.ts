// The ragged patches of cells by which land is raised and sunk.
import { type MapShape, hexDistance } from '../hex/coordinates';
import { PriorityQueue } from '../travel/priority-queue';
import { findNeighbors } from './around';
import type { Random } from './random';
import type { GeneratorSettings } from './settings';

/** `skip`: the cell is not part of the chunk, nor does the chunk grow through it. `stop`: it is the last. */
export type Growth = 'take' | 'skip' | 'stop';

/** By how many levels a chunk moves. */
export function drawRise(settings: GeneratorSettings, random: Random): number {
  return random.chance(settings.highRiseProbability) ? 2 : 1;
}

export class ChunkGrower {
  readonly #frontier = new PriorityQueue();
  readonly #around = new Int32Array(6);
  /** For each cell, the number of the last chunk that came to it. */
  readonly #seenBy: Int32Array;
  #chunkNumber = 0;

  constructor(
    private readonly shape: MapShape,
    private readonly settings: GeneratorSettings,
    private readonly random: Random,
  ) {
    this.#seenBy = new Int32Array(shape.columns * shape.rows);
  }

  /** Offers cells outwards from a centre until the chunk has its size. */
  grow(column: number, row: number, offer: (cellIndex: number) => Growth): void {
    const { shape, settings, random } = this;
    const chunkNumber = ++this.#chunkNumber;
    let room = settings.chunkSizeMin + random.below(settings.chunkSizeMax - settings.chunkSizeMin + 1);
    this.#frontier.clear();
    this.#frontier.push(row * shape.columns + column, 0);
    this.#seenBy[row * shape.columns + column] = chunkNumber;

    while (room > 0 && this.#frontier.size > 0) {
      const cellIndex = this.#frontier.pop();
      const growth = offer(cellIndex);
      if (growth === 'stop') return;
      if (growth === 'skip') continue;
      room--;
      for (const neighbor of findNeighbors(shape, cellIndex, this.#around)) {
        if (neighbor < 0 || this.#seenBy[neighbor] === chunkNumber) continue;
        this.#seenBy[neighbor] = chunkNumber;
        const distance = hexDistance(shape, column, row, neighbor % shape.columns, (neighbor / shape.columns) | 0);
        this.#frontier.push(neighbor, distance + (random.chance(settings.jitterProbability) ? 1 : 0));
      }
    }
  }
}
