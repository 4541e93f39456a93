import { refuse } from '../core/check';
import type { Task } from '../core/task';
import type { HexMap } from '../map/hex-map';
import { Pacer } from './pacer';
import { unsupported } from './refusals';

export async function load(source: Uint8Array | ArrayBuffer | Blob | URL, options: Task): Promise<HexMap> {
  const pacer = new Pacer(options);
  if (source instanceof URL) source = await (await fetch(source, { signal: options.signal })).blob();
  if (source instanceof Blob) source = await source.arrayBuffer();
  const bytes = source instanceof ArrayBuffer ? new Uint8Array(source) : source;
  if (!(bytes instanceof Uint8Array)) refuse('source', 'a Uint8Array, an ArrayBuffer, a Blob or a URL', source);
  if (bytes[1] || bytes[2] || bytes[3]) throw unsupported("This is not a map. Open one of the tutorial's .map files.");
  return pacer.finish(await (await import('./tutorial/read')).readTutorial(bytes, pacer));
}
