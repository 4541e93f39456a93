// From whatever the caller has to the file's bytes.
import { refuse } from '../core/check';
import { HexscapeError, messageOf } from '../core/error';
import { throwIfAborted } from '../core/task';
import { type Bytes, chunksOf, joinBytes } from './bytes';
import { MAX_FILE_BYTES, checkLimit } from './limits';
import type { MapSource } from './options';
import type { Pacer } from './pacer';
import { SNIFF_BYTES, sniff } from './sniff';

const SHARE_OF_PROGRESS = 0.3;

/** Unlike `instanceof`, this knows an object from another frame. */
const isA = (value: unknown, ...names: string[]) =>
  names.includes(Object.prototype.toString.call(value).slice('[object '.length, -1));

function checkFileSize(size: number): void {
  checkLimit("The file's size in bytes", size, MAX_FILE_BYTES, 'Use a smaller file.');
}

/** Runs a step of getting the file. What fails in it becomes one kind of refusal, and the caller's own errors stay. */
async function fetching<Result>(name: string, remedy: string, pacer: Pacer, step: Promise<Result>): Promise<Result> {
  try {
    return await step;
  } catch (cause) {
    throwIfAborted(pacer.signal);
    throw new HexscapeError('fetch-failed', `${name} could not be read: ${messageOf(cause)}. ${remedy}`, { cause });
  }
}

async function readStream(stream: ReadableStream<Bytes>, size: number, name: string, pacer: Pacer): Promise<Bytes> {
  const chunks = chunksOf(stream);
  const parts: Bytes[] = [];
  let length = 0;
  try {
    for (;;) {
      const { done, value } = await fetching(name, 'Try again.', pacer, chunks.next());
      checkFileSize(Math.max(size, (length += value?.length ?? 0)));
      if (done) return await joinBytes(parts, pacer);
      parts.push(value);
      // A film that was dropped by mistake is refused before the rest of it is read.
      if (parts.length === 1 && length >= SNIFF_BYTES) sniff(value);
      await pacer.breathe(size ? length / size : 0);
    }
  } finally {
    await chunks.return(undefined);
  }
}

function readBlob(blob: Blob, pacer: Pacer): Promise<Bytes> {
  checkFileSize(blob.size);
  return readStream(blob.stream(), blob.size, 'The file', pacer);
}

async function readUrl(url: URL, pacer: Pacer): Promise<Bytes> {
  // The query may hold a token, and a data URL may be huge.
  const name = url.host || url.protocol === 'file:' ? `${url.protocol}//${url.host}${url.pathname}` : 'The address';
  const files = url.protocol === 'file:' && globalThis.process?.getBuiltinModule?.('node:fs/promises');
  if (files) {
    const step = <Result>(work: Promise<Result>) => fetching(name, 'Check the path.', pacer, work);
    checkFileSize((await step(files.stat(url))).size);
    return step(files.readFile(url, { signal: pacer.signal }));
  }

  const remedy = 'Check the address and the connection, and that the server allows this origin (CORS).';
  const response = await fetching(name, remedy, pacer, fetch(url, { signal: pacer.signal }));
  if (!response.ok) {
    response.body?.cancel().catch(() => {});
    const status = `${response.status} ${response.statusText}`.trim();
    throw new HexscapeError('fetch-failed', `${name} answered ${status} instead of a map. Check the address.`);
  }
  if (!response.body) return new Uint8Array();
  return readStream(response.body, Number(response.headers.get('content-length')) || 0, name, pacer);
}

export async function readSource(source: MapSource, pacer: Pacer): Promise<Bytes> {
  if (isA(source, 'URL', 'Blob', 'File')) {
    pacer.stage('fetching', SHARE_OF_PROGRESS);
    return 'href' in source ? readUrl(source, pacer) : readBlob(source as Blob, pacer);
  }
  if (!isA(source, 'Uint8Array', 'ArrayBuffer', 'SharedArrayBuffer')) {
    const hint = typeof source === 'string' ? ' (wrap an address in new URL, or text in new Blob)' : '';
    refuse('source', `a Uint8Array, an ArrayBuffer, a Blob or a URL${hint}`, source);
  }
  const { buffer, byteOffset, byteLength } = ArrayBuffer.isView(source)
    ? source
    : { buffer: source as ArrayBuffer, byteOffset: 0, byteLength: (source as ArrayBuffer).byteLength };
  checkFileSize(byteLength);
  // A buffer that was moved to a worker has no length, and refuses to be viewed.
  if (byteLength === 0) return new Uint8Array();
  const bytes = new Uint8Array(buffer, byteOffset, byteLength);
  return isA(buffer, 'SharedArrayBuffer') ? joinBytes([bytes], pacer) : (bytes as Bytes);
}
