import { HexscapeError } from '../core/error';
import type { Position } from '../hex/coordinates';
import type { ChunkMesh } from '../mesh/unpack';

/** A way to triangulate, as a stream of meshes. */
export interface Backend {
  /** Several streams may run at once; each one's bytes stay valid until it is asked for more. */
  meshes(positions: Iterator<Position> & Iterable<Position>): AsyncGenerator<ChunkMesh>;
  dispose(): void;
}

export function disposedError(): HexscapeError {
  return new HexscapeError('disposed', 'This triangulator has been disposed of. Create another one.');
}
