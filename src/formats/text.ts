// The one place where text is decoded. Readers see UTF-8 alone, with nothing before or after the document.
import { type Bytes, charactersOf, joinBytes } from './bytes';
import type { Pacer } from './pacer';
import { unsupported } from './refusals';

const DECLARATION = /^\s*<\?xml[^>]*\sencoding\s*=\s*["']([\w.:-]+)/;
const DECLARATION_BYTES = 256;
const UTF8_MARK = '\xef\xbb\xbf';
const SPACE = 32;

/** By the byte-order mark, by the zeros that UTF-16 puts beside ASCII, or by an XML declaration. */
export function encodingOf(bytes: Bytes): string {
  const start = charactersOf(bytes, 0, DECLARATION_BYTES);
  if (start.startsWith('\xff\xfe\0\0') || start.startsWith('\0\0\xfe\xff'))
    throw unsupported('This text is in UTF-32. Save it as UTF-8.');
  if (start.startsWith('\xff\xfe') || (bytes[0] && bytes[1] === 0)) return 'utf-16le';
  if (start.startsWith('\xfe\xff') || (bytes[0] === 0 && bytes[1])) return 'utf-16be';
  const declared = DECLARATION.exec(start)?.[1];
  // A declaration that could be read as ASCII is not in UTF-16, whatever it says.
  if (!declared || /^(utf|ucs|unicode)/i.test(declared)) return 'utf-8';
  try {
    return new TextDecoder(declared).encoding;
  } catch {
    throw unsupported(`This text is in the unknown encoding "${declared}". Save it as UTF-8.`);
  }
}

async function transcode(bytes: Bytes, encoding: string, pacer: Pacer): Promise<Bytes> {
  const [decoder, encoder] = [new TextDecoder(encoding), new TextEncoder()];
  const parts: Bytes[] = [];
  pacer.stage('decoding', 0.1);
  await pacer.overRange(bytes.length, (start, end) =>
    parts.push(encoder.encode(decoder.decode(bytes.subarray(start, end), { stream: end < bytes.length }))),
  );
  return joinBytes(parts, pacer);
}

/** Trims white space, and with it the end-of-file marks and zero padding that old tools leave. */
export async function toUtf8(bytes: Bytes, pacer: Pacer): Promise<Bytes> {
  const encoding = encodingOf(bytes);
  const text = encoding === 'utf-8' ? bytes : await transcode(bytes, encoding, pacer);
  let [start, end] = [0, text.length];
  while (charactersOf(text, start, UTF8_MARK.length) === UTF8_MARK) start += UTF8_MARK.length;
  while (start < end && text[start] <= SPACE) start++;
  while (start < end && text[end - 1] <= SPACE) end--;
  return text.subarray(start, end);
}
