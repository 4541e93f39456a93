// An untimed pass that reads every byte, so that no contender can win by doing less.
import type { MapShape, Position } from '../../src/hex/coordinates';
import { CHUNK_SIDE } from '../../src/mesh/format';
import { LAYERS } from '../../src/mesh/layout';
import { readLayout } from '../../src/mesh/read-layout';
import type { ChunkMesh } from '../../src/mesh/unpack';

/** Enough for the figures of one chunk, or of many. */
export interface Tally {
  cells: number;
  triangles: number;
  bytes: number;
  hash: number;
}

const FNV_PRIME = 0x01000193;
const mix = (hash: number, word: number) => Math.imul(hash ^ (hash >>> 15) ^ word, FNV_PRIME);

export function tallyOf(shape: MapShape, { column, row, bytes }: ChunkMesh): Tally {
  const words = new Int32Array(bytes.buffer, bytes.byteOffset, bytes.length / 4);
  let hash = mix(mix(1, column), row);
  for (let place = 0; place < words.length; place++) hash = mix(hash, words[place]);
  const { layers } = readLayout(bytes);
  return {
    cells: cellsIn(shape, { column, row }),
    triangles: LAYERS.reduce((sum, name) => sum + layers[name].indexCount / 3, 0),
    bytes: bytes.length,
    hash,
  };
}

export function cellsIn({ columns, rows }: MapShape, { column, row }: Position): number {
  return Math.min(CHUNK_SIDE, columns - column) * Math.min(CHUNK_SIDE, rows - row);
}

export function total(tallies: readonly Tally[]): Omit<Tally, 'hash'> & { hash: string } {
  const sum = (field: keyof Tally) => tallies.reduce((all, tally) => all + tally[field], 0);
  const hash = tallies.reduce((all, tally) => mix(all, tally.hash), 1);
  const hex = (hash >>> 0).toString(16).padStart(8, '0');
  return { cells: sum('cells'), triangles: sum('triangles'), bytes: sum('bytes'), hash: hex };
}

export function demandSame(name: string, what: string, actual: unknown, expected: unknown): void {
  if (actual !== expected) throw new Error(`"${name}" gave the ${what} ${actual}, but the plain loop ${expected}.`);
}

/** What a timed run does with its meshes: as little as can be. Returns their length. */
export async function drain(meshes: AsyncIterable<ChunkMesh>): Promise<number> {
  let byteLength = 0;
  for await (const { bytes } of meshes) byteLength += bytes.length;
  return byteLength;
}
