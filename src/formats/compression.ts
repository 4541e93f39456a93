// zlib and gzip, by the platform's own streams: they are native, they verify checksums, and they cost no download.
import { HexscapeError } from '../core/error';
import { type Bytes, chunksOf, joinBytes, piecesOf } from './bytes';
import type { Pacer } from './pacer';
import { damaged, figure } from './refusals';

/** No deflate stream grows by more than this. */
export const MAX_INFLATION = 1032;
/** A browser inflates a whole piece at once, so its size bounds both the pause and the memory. */
const PIECE_BYTES = 16_384;

/** Unpacks data, a piece at a time. */
export type Unpacker = (parts: Bytes[], length: number) => AsyncIterable<Bytes> | Iterable<Bytes>;

function through(transform: CompressionStream | DecompressionStream, parts: Iterable<Bytes>): AsyncGenerator<Bytes> {
  const pieces = piecesOf(parts, PIECE_BYTES);
  const source = new ReadableStream<BufferSource>({
    pull(controller) {
      const next = pieces.next();
      if (next.done) controller.close();
      else controller.enqueue(next.value);
    },
  });
  return chunksOf(source.pipeThrough(transform));
}

export const unzlib: Unpacker = (parts) => through(new DecompressionStream('deflate'), parts);
export const gunzip: Unpacker = (parts) => through(new DecompressionStream('gzip'), parts);

/** The pieces of one zlib stream. */
export async function zlib(bytes: Bytes, pacer: Pacer): Promise<Bytes[]> {
  const pieces: Bytes[] = [];
  for await (const piece of through(new CompressionStream('deflate'), [bytes])) {
    pieces.push(piece);
    await pacer.breathe();
  }
  return pieces;
}

/** Packed data, the length that it must unpack to, and the names of its file's format and of itself. */
interface Packed {
  parts: Bytes[];
  length: number;
  unpacker: Unpacker;
  format: string;
  name: string;
}

/** Unpacks exactly `length` bytes, and stops at the first piece that goes beyond. */
export async function* unpackPieces({ parts, length, unpacker, format, name }: Packed): AsyncGenerator<Bytes> {
  let unpacked = 0;
  try {
    for await (const piece of unpacker(parts, length)) {
      unpacked += piece.length;
      if (unpacked > length) break;
      yield piece;
    }
  } catch (error) {
    throw error instanceof HexscapeError ? error : damaged(format, `${name} cannot be decompressed`, error);
  }
  if (unpacked !== length) {
    throw damaged(format, `${name} holds ${unpacked > length ? 'more' : 'fewer'} than its ${figure(length)} bytes`);
  }
}

/** Memory is taken as the data proves to be there, never on the word of its length. */
export async function unpack(packed: Packed, pacer: Pacer): Promise<Bytes> {
  const pieces: Bytes[] = [];
  for await (const piece of unpackPieces(packed)) {
    pieces.push(piece);
    await pacer.breathe();
  }
  return joinBytes(pieces, pacer);
}
