// JSON.parse cannot pause, and a million cells would be a million objects at once. So one scan lifts out the arrays
// that hold cells or tiles, to be parsed later in batches, and only the outline that is left is parsed whole.
import { messageOf } from '../../core/error';
import { type Bytes, charactersOf } from '../bytes';
import { MAX_OUTLINE_BYTES, checkChunkCount, checkLimit, checkNesting } from '../limits';
import type { Pacer } from '../pacer';
import { damaged, unsupported } from '../refusals';

const FORMAT = 'JSON file';
const BATCH_BYTES = 65_536;
const [QUOTE, BACKSLASH, COMMA, COLON, SPACE, OPEN_ARRAY, CLOSE_ARRAY, OPEN_OBJECT, CLOSE_OBJECT] = Array.from(
  '"\\,: []{}',
  (character) => character.charCodeAt(0),
);
/** Longer than any key that the scan looks for. */
const KEY_BYTES = 8;

/** An array that is still text. Its batches lie between `cuts`: its brackets, and some of its commas. */
interface Lifted {
  cuts: number[];
  length: number;
}

/** The items of an array, a batch at a time. */
export interface Batches extends Iterable<unknown[]> {
  length: number;
}

export interface JsonOutline {
  root: Record<string, unknown>;
  /** The items of the root's `cells`, or of a `data` within its `layers`; null if that is no array. */
  itemsOf(value: unknown): Batches | null;
}

/** Follows the nesting of a document, in as many calls as need be. JSON.parse judges the syntax. */
class Scanner {
  readonly lifted: Lifted[] = [];
  depth = 0;
  #inString = false;
  #escaped = false;
  #stringStart = 0;
  #stringEnd = 0;
  #key = '';
  #rootKey = '';
  #open: Lifted | null = null;
  #openDepth = 0;

  constructor(private readonly text: Bytes) {}

  scan(start: number, end: number): void {
    for (let at = start; at < end; at++) {
      const byte = this.text[at];
      if (this.#inString) {
        if (byte === QUOTE && !this.#escaped) [this.#inString, this.#stringEnd] = [false, at];
        this.#escaped = byte === BACKSLASH && !this.#escaped;
      } else if (byte > SPACE) this.#meet(byte, at);
    }
  }

  #meet(byte: number, at: number): void {
    const open = this.#open;
    if (open && this.depth === this.#openDepth) {
      if (byte === CLOSE_ARRAY) {
        open.cuts.push(at);
        this.#open = null;
      } else if (open.length === 0 || byte === COMMA) open.length++;
      if (byte === COMMA && at - open.cuts.at(-1)! > BATCH_BYTES) open.cuts.push(at);
    }

    if (byte === QUOTE) {
      this.#inString = true;
      this.#stringStart = at + 1;
    } else if (byte === COLON && !open) {
      this.#key = charactersOf(this.text, this.#stringStart, Math.min(this.#stringEnd - this.#stringStart, KEY_BYTES));
      if (this.depth === 1) this.#rootKey = this.#key;
    } else if (byte === OPEN_ARRAY || byte === OPEN_OBJECT) {
      checkNesting(++this.depth);
      if (byte === OPEN_ARRAY && !open && this.#holdsBulk()) {
        checkChunkCount(this.lifted.push((this.#open = { cuts: [at], length: 0 })));
        this.#openDepth = this.depth;
      }
    } else if (byte === CLOSE_ARRAY || byte === CLOSE_OBJECT) {
      this.depth--;
      this.#key = '';
    }
  }

  #holdsBulk(): boolean {
    return this.#rootKey === 'cells' ? this.depth === 2 : this.#rootKey === 'layers' && this.#key === 'data';
  }
}

async function scanAll(text: Bytes, pacer: Pacer): Promise<Scanner> {
  const scanner = new Scanner(text);
  await pacer.overRange(text.length, (start, end) => scanner.scan(start, end));
  return scanner;
}

const decoder = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });
/** A string, which stays as it is, or a space that JSON does not know, such as web pages put in what is copied. */
const STRING_OR_ODD_SPACE = /"[^"\\]*(?:\\.[^"\\]*)*"?|[^\S\n ]/gs;
/** What stands for a lifted array in the outline, which a message must not pass off as the file's own text. */
const PLACEHOLDER = /(?<="(?:cells|data)": ?)\[\d+\]/g;

function decode(text: Bytes, start: number, end: number): string {
  checkLimit('The size in bytes of one part of the JSON', end - start, MAX_OUTLINE_BYTES, 'Keep less in it.');
  try {
    return decoder.decode(text.subarray(start, end));
  } catch {
    throw unsupported('This JSON file is in neither UTF-8 nor UTF-16, so its letters are uncertain. Save it as UTF-8.');
  }
}

function parse(json: string): unknown {
  try {
    return JSON.parse(json);
  } catch {
    try {
      return JSON.parse(json.replace(STRING_OR_ODD_SPACE, (match) => (match[0] === '"' ? match : ' ')));
    } catch (error) {
      // The position is within the part that was parsed, which means nothing to the reader; the text around it does.
      const [, fault = messageOf(error), position] =
        /^(.*?)(?: in JSON)? at position (\d+)/s.exec(messageOf(error)) ?? [];
      const near = position ? ` near ${json.slice(Math.max(0, +position - 30), +position + 10)}` : '';
      throw damaged(FORMAT, `${fault}${near}`.replace(/\s+/g, ' ').replace(PLACEHOLDER, '[…]'), error);
    }
  }
}

/** A whole JSON value, within the limit on nesting. */
export async function parseJson(text: Bytes, pacer: Pacer): Promise<unknown> {
  await scanAll(text, pacer);
  return parse(decode(text, 0, text.length));
}

/** `text` starts with a brace. In the outline, the nth lifted array is left as `[n]`. */
export async function outlineJson(text: Bytes, pacer: Pacer): Promise<JsonOutline> {
  pacer.stage('parsing', 0.3);
  const { lifted, depth } = await scanAll(text, pacer);
  if (depth > 0 || lifted.at(-1)?.cuts.length === 1)
    throw damaged(FORMAT, 'it is cut short, or lacks a quote or a bracket');

  const liftedBytes = lifted.reduce((sum, { cuts }) => sum + cuts.at(-1)! - cuts[0], 0);
  checkLimit(
    'The size in bytes of the JSON, less its cells,',
    text.length - liftedBytes,
    MAX_OUTLINE_BYTES,
    'Keep less in it.',
  );
  let [outline, start] = ['', 0];
  for (const [place, { cuts }] of lifted.entries()) {
    outline += `${decode(text, start, cuts[0])}[${place}`;
    start = cuts.at(-1)!;
    await pacer.breathe();
  }
  const root = parse(outline + decode(text, start, text.length)) as Record<string, unknown>;

  function itemsOf(value: unknown): Batches | null {
    const array = Array.isArray(value) && value.length === 1 && Number.isInteger(value[0]) && lifted[value[0]];
    if (!array) return null;
    const { cuts, length } = array;
    return {
      length,
      *[Symbol.iterator]() {
        for (let cut = 1; cut < cuts.length; cut++) {
          const batch = parse(`[${decode(text, cuts[cut - 1] + 1, cuts[cut])}]`) as unknown[];
          if (batch.length === 0 && length > 0) throw damaged(FORMAT, 'an array has a comma too many');
          yield batch;
        }
      },
    };
  }
  return { root, itemsOf };
}
