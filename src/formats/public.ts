// Only these few lines are in the main bundle: every reader and writer loads on demand.
import type { Task } from '../core/task';
import type { HexMap } from '../map/hex-map';

/** Reads a map. The format is told by the content, never by a name. */
export async function loadMap(source: Uint8Array | ArrayBuffer | Blob | URL, options: Task = {}): Promise<HexMap> {
  return (await import('./load')).load(source, options);
}
