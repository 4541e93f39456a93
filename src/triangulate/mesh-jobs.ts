// What a triangulating worker does.
import type { MapShape, Position } from '../hex/coordinates';
import type { WindowMesher } from '../mesh/mesher';
import { packNoise } from '../mesh/noise-table';
import { WINDOW_WORDS, readWindow } from '../mesh/window';
import { type NoiseTexture, builtInNoise } from '../noise/texture';
import type { JobContext } from '../pool/protocol';
import { createWindowMesher } from './inline-mesher';

export interface Setup {
  shape: MapShape;
  /** The map's cells, if they can be shared. */
  words?: Int32Array;
  simd?: boolean;
  noise?: NoiseTexture;
}

export interface Batch {
  chunks: Position[];
  /** The chunks' windows, one after another, if the cells are not shared. */
  windows?: Int32Array;
  /** Buffers to fill, one a chunk while they last. */
  spares: ArrayBuffer[];
}

export interface BatchResult {
  meshes: Uint8Array<ArrayBuffer>[];
  warning?: string;
}

/** Most chunks fit this, so that a recycled buffer seldom has to be replaced. Pages never written cost nothing. */
const MIN_BUFFER_BYTES = 1 << 19;

function copyInto(spare: ArrayBuffer | undefined, bytes: Uint8Array): Uint8Array<ArrayBuffer> {
  const buffer =
    spare && spare.byteLength >= bytes.length
      ? spare
      : new ArrayBuffer(Math.max(MIN_BUFFER_BYTES, 2 ** Math.ceil(Math.log2(bytes.length))));
  const copy = new Uint8Array(buffer, 0, bytes.length);
  copy.set(bytes);
  return copy;
}

export function createMeshJobs() {
  let mesher: WindowMesher;
  let fillWindow: (batch: Batch, place: number) => void;
  let warning: string | undefined;

  return {
    async setUp({ shape, words, simd, noise = builtInNoise() }: Setup): Promise<void> {
      mesher = await createWindowMesher(shape, packNoise(noise), { simd, onWarning: (message) => (warning = message) });
      const grid = words && { ...shape, words };
      fillWindow = ({ chunks, windows }, place) => {
        if (grid) readWindow(grid, chunks[place].column, chunks[place].row, mesher.cells);
        else mesher.cells.set(windows!.subarray(place * WINDOW_WORDS, (place + 1) * WINDOW_WORDS));
      };
    },

    meshBatch(batch: Batch, { transfer }: Pick<JobContext, 'transfer'>): BatchResult {
      const meshes = batch.chunks.map(({ column, row }, place) => {
        fillWindow(batch, place);
        return copyInto(batch.spares[place], mesher.mesh(column, row));
      });
      for (const { buffer } of meshes) transfer(buffer);
      return { meshes, warning };
    },
  };
}

export type MeshJobs = ReturnType<typeof createMeshJobs>;
