import { DIRECTIONS, cubeX, neighborIndex, positionOf } from '../../src/hex/coordinates';
import { HexMap, generateMap } from '../../src/index';

const WORLD_SIDE = 256;
export const LARGE_SIDE = 4096;
const WORST_SIDE = 128;

export const generateWorld = (side: number, signal?: AbortSignal) =>
  generateMap({ columns: side, rows: side, seed: 1, settlements: true, signal });

/** One cell in three is raised and walled, which makes as many terraces and walls as can be. Every side has a road. */
function worstMap(): HexMap {
  const shape = { columns: WORST_SIDE, rows: WORST_SIDE, wrap: false };
  const cells = Array.from({ length: WORST_SIDE ** 2 }, (_, cellIndex) => {
    const { column, row } = positionOf(shape, cellIndex);
    const isKeep = (cubeX(column, row) - row) % 3 === 0;
    const roads = DIRECTIONS.filter((direction) => neighborIndex(shape, cellIndex, direction) >= 0);
    return { elevation: Number(isKeep), walled: isKeep, roads };
  });
  return HexMap.fromCells({ ...shape, cells });
}

export const MAPS = {
  flat: async () => HexMap.create({ columns: WORLD_SIDE, rows: WORLD_SIDE }),
  world: (signal?: AbortSignal) => generateWorld(WORLD_SIDE, signal),
  worst: async () => worstMap(),
};

/** Beside the maps: a brush stroke's latency, and the time a cell on a large world. */
export const WORKLOADS = [...(Object.keys(MAPS) as (keyof typeof MAPS)[]), 'stroke', 'scale'] as const;
export type WorkloadName = (typeof WORKLOADS)[number];
