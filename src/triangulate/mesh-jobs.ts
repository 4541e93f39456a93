// What a triangulating worker does.
import type { MapShape, Position } from '../hex/coordinates';
import type { WindowMesher } from '../mesh/mesher';
import { packNoise } from '../mesh/noise-table';
import type { Tables } from '../mesh/tables';
import { WINDOW_WORDS, readWindow } from '../mesh/window';
import { type NoiseTexture, builtInNoise } from '../noise/texture';
import type { JobContext } from '../pool/protocol';
import { createWindowMesher } from './inline-mesher';

export interface Setup {
  shape: MapShape;
  /** Sent, so that a worker neither carries the rules nor runs them. */
  tables: Tables;
  /** The map's cells, if they can be shared. */
  words?: Int32Array;
  simd?: boolean;
  noise?: NoiseTexture;
}

export interface Batch {
  chunks: Position[];
  /** The chunks' windows, one after another, if the cells are not shared. */
  windows?: Int32Array;
  /** A buffer to fill, from an earlier batch. */
  spare?: ArrayBuffer;
}

export interface BatchResult {
  /** The meshes, one after another. Moving a buffer costs more than its size suggests, so they share one. */
  buffer: ArrayBuffer;
  byteLengths: number[];
  warning?: string;
}

/** Most batches fit this, so that a recycled buffer seldom has to be replaced. Pages never written cost nothing. */
const MIN_BUFFER_BYTES = 8 << 20;

/** Copies `bytes` into `target`, or into a larger copy of it if they do not fit. */
function append(target: Uint8Array<ArrayBuffer>, offset: number, bytes: Uint8Array): Uint8Array<ArrayBuffer> {
  if (offset + bytes.length <= target.length) {
    target.set(bytes, offset);
    return target;
  }
  const larger = new Uint8Array(2 * target.length);
  larger.set(target.subarray(0, offset));
  return append(larger, offset, bytes);
}

export function createMeshJobs() {
  let mesher: WindowMesher;
  let fillWindow: (batch: Batch, place: number) => void;
  let warning: string | undefined;

  return {
    async setUp({ shape, tables, words, simd, noise = builtInNoise() }: Setup): Promise<void> {
      const onWarning = (message: string) => (warning = message);
      mesher = await createWindowMesher(shape, tables, packNoise(noise), { simd, onWarning });
      const grid = words && { ...shape, words };
      fillWindow = ({ chunks, windows }, place) => {
        if (grid) readWindow(grid, chunks[place].column, chunks[place].row, mesher.cells);
        else mesher.cells.set(windows!.subarray(place * WINDOW_WORDS, (place + 1) * WINDOW_WORDS));
      };
    },

    meshBatch(batch: Batch, { transfer }: Pick<JobContext, 'transfer'>): BatchResult {
      let output = new Uint8Array(batch.spare ?? new ArrayBuffer(MIN_BUFFER_BYTES));
      let end = 0;
      const byteLengths = batch.chunks.map(({ column, row }, place) => {
        fillWindow(batch, place);
        const bytes = mesher.mesh(column, row);
        output = append(output, end, bytes);
        end += bytes.length;
        return bytes.length;
      });
      transfer(output.buffer);
      return { buffer: output.buffer, byteLengths, warning };
    },
  };
}

export type MeshJobs = ReturnType<typeof createMeshJobs>;
