import { HexscapeError } from '../core/error';
import type { Pacer } from './pacer';
import { figure } from './refusals';

/** Bytes in plain memory, which is all that streams, blobs and text decoders accept. */
export type Bytes = Uint8Array<ArrayBuffer>;

const COPY_BYTES = 2 ** 20;

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

/** A few bytes as text, one character each. */
export function charactersOf(bytes: Uint8Array, start: number, length: number): string {
  return String.fromCharCode(...bytes.subarray(start, start + length));
}

export function bytesOfCharacters(text: string): Bytes {
  return Uint8Array.from(text, (character) => character.charCodeAt(0));
}

export function allocateBytes(length: number): Bytes {
  try {
    return new Uint8Array(length);
  } catch (cause) {
    throw new HexscapeError(
      'out-of-memory',
      `There is no room for ${figure(length)} bytes. Use a smaller file or map.`,
      { cause },
    );
  }
}

export function totalLength(parts: readonly Uint8Array[]): number {
  return parts.reduce((sum, part) => sum + part.length, 0);
}

/** A copy of all the parts, end to end. */
export async function joinBytes(parts: readonly Uint8Array[], pacer: Pacer): Promise<Bytes> {
  const joined = allocateBytes(totalLength(parts));
  let byteOffset = 0;
  for (const piece of piecesOf(parts, COPY_BYTES)) {
    joined.set(piece, byteOffset);
    byteOffset += piece.length;
    await pacer.breathe();
  }
  return joined;
}

/** The same bytes, in views of at most `size`. */
export function* piecesOf<Part extends Uint8Array>(parts: Iterable<Part>, size: number): Generator<Part> {
  for (const part of parts) {
    for (let start = 0; start < part.length; start += size) yield part.subarray(start, start + size) as Part;
  }
}

/** A stream's chunks. Leaving the loop cancels the stream. Safari cannot iterate over one itself. */
export async function* chunksOf(stream: ReadableStream<Bytes>): AsyncGenerator<Bytes> {
  const reader = stream.getReader();
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value;
  } finally {
    // A stream that has failed says so again here, and the first time is enough.
    reader.cancel().catch(() => {});
  }
}
