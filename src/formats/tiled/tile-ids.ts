// From a chunk's data, in any of Tiled's encodings, to its tile IDs.
import { describe } from '../../core/check';
import { type Bytes, allocateBytes, joinBytes } from '../bytes';
import { type Unpacker, gunzip, unpack, unzlib } from '../compression';
import type { Batches } from '../json/outline';
import { onDemand } from '../on-demand';
import type { Pacer } from '../pacer';
import { counted, damaged, unsupported } from '../refusals';
import { type Chunk, FORMAT, type TileLayer } from './document';

const ID_BYTES = 4;
const BATCH_CHARACTERS = 65_536;

const isText = (data: Chunk['data']) => typeof data === 'string';

async function unpackerFor(compression: unknown): Promise<Unpacker> {
  if (!compression) return (parts) => parts;
  if (compression === 'zlib') return unzlib;
  if (compression === 'gzip') return gunzip;
  if (compression === 'zstd') return (await onDemand(import('./zstd'))).unzstd;
  throw unknownForm('compression', compression);
}

function unknownForm(name: string, value: unknown) {
  return unsupported(
    `This Tiled map has the unknown ${name} ${describe(value)}. In Tiled, set Tile Layer Format to CSV.`,
  );
}

async function decodeBase64(text: string, name: string, pacer: Pacer): Promise<Bytes> {
  const parts: Bytes[] = [];
  let rest = '';
  for (let start = 0; start < text.length; start += BATCH_CHARACTERS) {
    const digits = rest + text.slice(start, start + BATCH_CHARACTERS).replace(/\s+/g, '');
    // Four digits make three bytes, so a batch ends on a multiple of four.
    const end = start + BATCH_CHARACTERS < text.length ? digits.length & ~3 : digits.length;
    rest = digits.slice(end);
    try {
      const characters = atob(digits.slice(0, end));
      const part = new Uint8Array(characters.length);
      for (let at = 0; at < part.length; at++) part[at] = characters.charCodeAt(at);
      parts.push(part);
    } catch (error) {
      throw damaged(FORMAT, `${name} is not base64`, error);
    }
    await pacer.breathe();
  }
  return joinBytes(parts, pacer);
}

/** A comma at the very end is allowed. What is not a number stays text, for the refusal to quote. */
function* csvBatches(text: string): Generator<unknown[]> {
  const csv = text.trim();
  for (let start = 0; start < csv.length;) {
    const comma = csv.indexOf(',', start + BATCH_CHARACTERS);
    const fields = csv.slice(start, comma < 0 ? csv.length - Number(csv.endsWith(',')) : comma).split(',');
    yield fields.map((field) => (/^\s*\d+\s*$/.test(field) ? Number(field) : field.trim()));
    start = comma < 0 ? csv.length : comma + 1;
  }
}

async function readNumbers(data: string | Batches, count: number, name: string, pacer: Pacer): Promise<Uint32Array> {
  const wrongCount = (more: boolean) =>
    damaged(FORMAT, `${name} holds ${more ? 'more' : 'fewer'} than its ${counted(count, 'tile')}`);
  // A tile takes a character or an item at least, so a false size is found before it is allocated.
  if (data.length < count) throw wrongCount(false);
  const ids = new Uint32Array(allocateBytes(count * ID_BYTES).buffer);
  let filled = 0;
  for (const batch of isText(data) ? csvBatches(data) : data) {
    for (const id of batch) {
      if (typeof id !== 'number' || id !== id >>> 0) throw damaged(FORMAT, `${name} has ${describe(id)} for a tile`);
      ids[filled++] = id;
    }
    if (filled > count) throw wrongCount(true);
    await pacer.breathe();
  }
  if (filled < count) throw wrongCount(false);
  return ids;
}

/** Row by row from the top, with their flip flags. */
export async function readTileIds(
  layer: TileLayer,
  { width, height, data }: Chunk,
  pacer: Pacer,
): Promise<Uint32Array> {
  const name = `the layer ${describe(layer.path)}`;
  if (!isText(data) || layer.encoding === 'csv') return readNumbers(data, width * height, name, pacer);
  if (layer.encoding !== 'base64') throw unknownForm('encoding', layer.encoding);
  const unpacker = await unpackerFor(layer.compression);
  const parts = [await decodeBase64(data, name, pacer)];
  const bytes = await unpack({ parts, length: width * height * ID_BYTES, unpacker, format: FORMAT, name }, pacer);
  return new Uint32Array(bytes.buffer);
}
