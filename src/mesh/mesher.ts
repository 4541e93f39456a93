// Triangulates chunks on the calling thread.
import type { MapShape } from '../hex/coordinates';
import type { CellGrid } from '../map/grid';
import { type NoiseTexture, builtInNoise } from '../noise/texture';
import { writeFrame } from './frame';
import * as at from './kernel/addresses';
import { buildChunk, countChunk } from './kernel/chunk';
import { useMemory } from './kernel/machine';
import { SECTION_COUNT } from './kernel/sections';
import type { ChunkLayout } from './layout';
import { type NoiseTable, packNoise } from './noise-table';
import { layoutOf } from './read-layout';
import { type Tables, meshTables } from './tables';
import { WINDOW_WORDS, readWindow } from './window';

/** The code of kernel/chunk.ts, in one form or another, with a memory of its own. */
export interface Kernel {
  readonly memory: ArrayBuffer;
  buildChunk(): number;
  countChunk(): void;
}

function createPlainKernel(byteLength: number): Kernel {
  const memory = new ArrayBuffer(byteLength);
  const inMemory =
    <Result>(run: () => Result) =>
    () => {
      useMemory(memory);
      return run();
    };
  return { memory, buildChunk: inMemory(buildChunk), countChunk: inMemory(countChunk) };
}

/** How much memory a kernel needs. */
export function kernelBytes(tables: Tables, noise: NoiseTable): number {
  return tables.endAddress + noise.words.byteLength;
}

/** Makes meshes from windows. Everywhere, `column` and `row` are those of the chunk's first cell. */
export class WindowMesher {
  /** Fill this before each call, as `readWindow` does. */
  readonly cells: Int32Array;
  readonly #words: Int32Array;
  readonly #noiseBits: number;

  constructor(
    private readonly shape: MapShape,
    tables: Tables,
    noise: NoiseTable,
    private readonly kernel: Kernel = createPlainKernel(kernelBytes(tables, noise)),
  ) {
    const { image, endAddress } = tables;
    this.#words = new Int32Array(kernel.memory);
    this.#words.set(image);
    this.#words.set(noise.words, endAddress / 4);
    this.#words[at.SHIFT_NOISE_ADDRESS / 4] = endAddress;
    this.#words[at.LIFT_NOISE_ADDRESS / 4] = endAddress + noise.words.byteLength / 2;
    this.#noiseBits = noise.bits;
    this.cells = new Int32Array(kernel.memory, at.WINDOW, WINDOW_WORDS);
  }

  /** The bytes are valid until the next call. */
  mesh(column: number, row: number): Uint8Array<ArrayBuffer> {
    writeFrame(this.#words, this.shape, this.#noiseBits, column, row);
    const byteLength = this.kernel.buildChunk();
    return new Uint8Array(this.kernel.memory, this.#words[at.OUTPUT_ADDRESS / 4], byteLength);
  }

  /** The layout that `mesh` would give, without making a vertex. */
  measure(column: number, row: number): ChunkLayout {
    writeFrame(this.#words, this.shape, this.#noiseBits, column, row);
    this.kernel.countChunk();
    return layoutOf(new Int32Array(this.kernel.memory, at.COUNTS, SECTION_COUNT));
  }
}

export interface Mesher {
  /** The chunk whose first cell is (column, row), as the map is now. The bytes are valid until the next call. */
  mesh(column: number, row: number): Uint8Array;
}

export function meshFromGrid(grid: CellGrid, mesher: WindowMesher): Mesher {
  return {
    mesh(column, row) {
      readWindow(grid, column, row, mesher.cells);
      return mesher.mesh(column, row);
    },
  };
}

/** The plain TypeScript loop, which is ready at once and runs anywhere. */
export function createPlainMesher(grid: CellGrid, noise: NoiseTexture = builtInNoise()): Mesher {
  return meshFromGrid(grid, new WindowMesher(grid, meshTables(), packNoise(noise)));
}
