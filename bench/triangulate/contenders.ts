// Hexscape's own ways to triangulate. Each is the very back end that `createTriangulator` wraps.
import type { CellGrid } from '../../src/map/grid';
import type { Backend } from '../../src/triangulate/backend';
import { createBackendOn } from '../../src/triangulate/compute-backend';
import { createInlineBackend, createWorkerBackend } from '../../src/triangulate/cpu-backends';
import type { Gpu } from '../../src/triangulate/gpu';
import type { ContenderKind } from './report';

export interface Contender {
  name: string;
  kind: ContenderKind;
  create(grid: CellGrid): Promise<Backend>;
}

export const SIMD = 'SIMD';
export const workersName = (count: number) => (count === 1 ? '1 worker' : `${count} workers`);
export const computeName = ({ isSoftware }: Gpu, way: string) =>
  `compute, ${way}${isSoftware ? ' (software GPU)' : ''}`;

/** A slower path must not run under a faster one's name. */
function onWarning(message: string): never {
  throw new Error(message);
}

/** 1, 2, 4 and so on, and `most` itself. */
function poolSizes(most: number): number[] {
  const sizes = [];
  for (let size = 1; size < most; size *= 2) sizes.push(size);
  return [...sizes, most];
}

export const simdContender: Contender = {
  name: SIMD,
  kind: 'simd',
  create: (grid) => createInlineBackend(grid, { onWarning }),
};

export function poolContender(workers: number): Contender {
  const create = (grid: CellGrid) => createWorkerBackend(grid, { workers, onWarning });
  return { name: workersName(workers), kind: 'workers', create };
}

export function ownContenders(mostWorkers: number, gpu: Gpu | undefined): Contender[] {
  const contenders: Contender[] = [
    { name: 'plain loop', kind: 'plain', create: (grid) => createInlineBackend(grid, { simd: false }) },
    simdContender,
    ...poolSizes(mostWorkers).map(poolContender),
  ];
  if (!gpu) return contenders;
  const create = (grid: CellGrid) => createBackendOn(gpu.device, grid, { onWarning });
  return [...contenders, { name: computeName(gpu, 'read back'), kind: 'compute', create }];
}
