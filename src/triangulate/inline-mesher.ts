// The kernel on the calling thread: WebAssembly SIMD where that is allowed, and otherwise the plain loop.
import { messageOf } from '../core/error';
import type { MapShape } from '../hex/coordinates';
import type { CellGrid } from '../map/grid';
import simdKernel from '../mesh/kernel/chunk.ts?wasm-base64';
import { type Kernel, type Mesher, WindowMesher, kernelBytes, meshFromGrid } from '../mesh/mesher';
import { type NoiseTable, packNoise } from '../mesh/noise-table';
import { type Tables, meshTablesSoon } from '../mesh/tables';
import { type NoiseTexture, builtInNoise } from '../noise/texture';

export interface MesherOptions {
  simd?: boolean;
  noise?: NoiseTexture;
  onWarning?: (message: string) => void;
}

const PAGE_BYTES = 1 << 16;

let compiled: WebAssembly.Module | undefined;

async function createSimdKernel(byteLength: number): Promise<Kernel> {
  compiled ??= await WebAssembly.compile(Uint8Array.from(atob(simdKernel), (letter) => letter.charCodeAt(0)));
  const pages = Math.ceil(byteLength / PAGE_BYTES);
  const memory = new WebAssembly.Memory({ initial: pages, maximum: pages });
  const { exports } = await WebAssembly.instantiate(compiled, { env: { memory } });
  return { ...(exports as unknown as Kernel), memory: memory.buffer };
}

export async function createWindowMesher(
  shape: MapShape,
  tables: Tables,
  noise: NoiseTable,
  { simd = true, onWarning }: MesherOptions = {},
): Promise<WindowMesher> {
  if (!simd) return new WindowMesher(shape, tables, noise);
  const kernel = await createSimdKernel(kernelBytes(tables, noise)).catch((error) => {
    onWarning?.(
      `WebAssembly SIMD could not start (${messageOf(error)}), so triangulation runs its slower plain loop. ` +
        "If the page has a Content Security Policy, add 'wasm-unsafe-eval' to its script-src.",
    );
    return undefined;
  });
  return new WindowMesher(shape, tables, noise, kernel);
}

export async function createInlineMesher(grid: CellGrid, options: MesherOptions = {}): Promise<Mesher> {
  const tables = await meshTablesSoon();
  const noise = packNoise(options.noise ?? builtInNoise());
  return meshFromGrid(grid, await createWindowMesher(grid, tables, noise, options));
}
