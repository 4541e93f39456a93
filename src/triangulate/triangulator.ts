import { checkBoolean, checkChoice, checkInteger, checkObject, refuse } from '../core/check';
import type { Region } from '../hex/coordinates';
import type { CellGrid } from '../map/grid';
import { type HexMap, gridOf } from '../map/hex-map';
import type { ChunkMesh } from '../mesh/unpack';
import { CHANNELS, type NoiseTexture } from '../noise/texture';
import { MAX_WORKERS } from '../pool/worker-pool';
import { type Backend, disposedError } from './backend';
import { chunksOf } from './chunk-order';

/** How `createTriangulator` works. None of this changes the bytes, except `noise`. */
export interface TriangulatorOptions {
  /** Where the work is done: on this thread (the default), on a pool of workers, or on the GPU. */
  backend?: 'inline' | 'workers' | 'compute';
  /** The size of the pool, from 1 to 64. By default one fewer than there are cores, and 8 at most. */
  workers?: number;
  /** False runs the plain TypeScript loop. By default WebAssembly SIMD runs wherever it is allowed. */
  simd?: boolean;
  /** The noise that makes the terrain irregular, up to 2048 texels a side. By default the built-in one. */
  noise?: NoiseTexture;
  /** The address of the worker's script, for a page that forbids `blob:` workers. */
  workerUrl?: string | URL;
  /** Called when the work goes on by a slower path than was asked for. */
  onWarning?: (message: string) => void;
}

/** Makes the meshes of one map. */
export interface Triangulator {
  /**
   * The meshes of all chunks, row by row from the south-west. Given the `regions` of a map's `change` event, only those
   * that the change can have touched. Cells are read as the work goes on, so ask again after an edit made meanwhile.
   */
  chunks(regions?: readonly Region[]): AsyncIterable<ChunkMesh>;
  /** Frees the workers or the GPU. An unfinished `chunks()` then throws a `HexscapeError` whose code is `disposed`. */
  dispose(): void;
}

const BACKENDS = {
  inline: async (grid, options) => (await import('./cpu-backends')).createInlineBackend(grid, options),
  workers: async (grid, options) => (await import('./cpu-backends')).createWorkerBackend(grid, options),
  compute: async (grid, options) => (await import('./compute-backend')).createComputeBackend(grid, options),
} satisfies Record<string, (grid: CellGrid, options: TriangulatorOptions) => Promise<Backend>>;
const MAX_NOISE_SIZE = 2048;

/** A copy, so that every back end sees the noise as it was when it was given. */
function checkNoise(noise: NoiseTexture): NoiseTexture {
  const { size, data } = checkObject('noise', noise) as Partial<NoiseTexture>;
  const side = checkInteger('noise.size', size, 1, MAX_NOISE_SIZE);
  if (side & (side - 1)) refuse('noise.size', 'a power of two', side);
  if (!ArrayBuffer.isView(data) || data.BYTES_PER_ELEMENT !== 1) refuse('noise.data', 'a Uint8Array', data);
  const length = side * side * CHANNELS;
  if (data.length !== length) refuse('noise.data.length', `${length}, which is four bytes a texel`, data.length);
  return { size: side, data: new Uint8Array(data) };
}

function checkOptions(options: TriangulatorOptions): TriangulatorOptions {
  checkObject('options', options, ['backend', 'workers', 'simd', 'noise', 'workerUrl', 'onWarning']);
  const { backend, workers, simd, noise, workerUrl, onWarning } = options;
  if (backend !== undefined) checkChoice('backend', backend, Object.keys(BACKENDS));
  if (workers !== undefined) checkInteger('workers', workers, 1, MAX_WORKERS);
  if (simd !== undefined) checkBoolean('simd', simd);
  if (workerUrl !== undefined && typeof workerUrl !== 'string' && !(workerUrl instanceof URL)) {
    refuse('workerUrl', 'a string or a URL', workerUrl);
  }
  if (onWarning !== undefined && typeof onWarning !== 'function') refuse('onWarning', 'a function', onWarning);
  return { ...options, noise: noise === undefined ? undefined : checkNoise(noise) };
}

/** Starts a triangulator for a map. All back ends give the same bytes. */
export async function createTriangulator(map: HexMap, options: TriangulatorOptions = {}): Promise<Triangulator> {
  const grid = gridOf(map);
  const checked = checkOptions(options);
  const backend = await BACKENDS[checked.backend ?? 'inline'](grid, checked);
  let isDisposed = false;

  async function* untilDisposed(meshes: AsyncGenerator<ChunkMesh>): AsyncGenerator<ChunkMesh> {
    if (isDisposed) throw disposedError();
    for await (const mesh of meshes) {
      yield mesh;
      if (isDisposed) throw disposedError();
    }
  }

  return {
    chunks: (regions) => untilDisposed(backend.meshes(chunksOf(grid, regions))),
    dispose() {
      isDisposed = true;
      backend.dispose();
    },
  };
}
