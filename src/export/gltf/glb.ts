// A binary glTF file, put together from arrays that are made a chunk at a time and never joined until the end.
import { type Bytes, bytesOfCharacters, joinBytes, totalLength } from '../../formats/bytes';
import type { Pacer } from '../../formats/pacer';

type Numbers = Float32Array | Uint16Array | Uint32Array;

const FLOAT = 5126;
const [UNSIGNED_SHORT, UNSIGNED_INT] = [5123, 5125];
const TARGETS = { vertices: 34962, indices: 34963, instances: undefined };
const TYPES = { SCALAR: 1, VEC3: 3, VEC4: 4 };
const HEADER_BYTES = 12;
const CHUNK_HEADER_BYTES = 8;

interface Stream {
  /** All of one type, each a multiple of 4 bytes long. Sixteen-bit numbers stand for 0 to 1. */
  parts: Numbers[];
  type: keyof typeof TYPES;
  use: keyof typeof TARGETS;
  min?: number[];
  max?: number[];
}

const littleEndian = (...words: number[]) => new Uint8Array(Uint32Array.of(...words).buffer);

export class Glb {
  readonly #lists = { nodes: [], meshes: [], materials: [], accessors: [], bufferViews: [] } as Record<
    string,
    object[]
  >;
  readonly #binary: Uint8Array[] = [];
  #byteLength = 0;

  /** Returns the item's index. */
  add(list: 'nodes' | 'meshes' | 'materials', item: object): number {
    return this.#lists[list].push(item) - 1;
  }

  addAccessor({ parts, type, use, min, max }: Stream): number {
    const pieces = parts.map((part) => new Uint8Array(part.buffer, part.byteOffset, part.byteLength));
    const byteLength = totalLength(pieces);
    const bufferView =
      this.#lists.bufferViews.push({ buffer: 0, byteOffset: this.#byteLength, byteLength, target: TARGETS[use] }) - 1;
    for (const piece of pieces) this.#binary.push(piece);
    this.#byteLength += byteLength;

    const [first] = parts;
    const normalized = first instanceof Uint16Array || undefined;
    const componentType = first instanceof Float32Array ? FLOAT : normalized ? UNSIGNED_SHORT : UNSIGNED_INT;
    const count = byteLength / first.BYTES_PER_ELEMENT / TYPES[type];
    return this.#lists.accessors.push({ bufferView, componentType, normalized, count, type, min, max }) - 1;
  }

  /** `fields` are those of the document's root that are not lists built here. */
  async write(fields: object, pacer: Pacer): Promise<Bytes> {
    const encoder = new TextEncoder();
    const root = {
      asset: { version: '2.0', generator: 'Hexscape' },
      ...fields,
      buffers: [{ byteLength: this.#byteLength }],
    };
    const json = [encoder.encode(JSON.stringify(root).slice(0, -1))];
    // There may be a node for every tree, which is too much for one call of stringify.
    for (const [name, items] of Object.entries(this.#lists)) {
      await pacer.overRange(items.length, (start, end) => {
        const text = JSON.stringify(items.slice(start, end)).slice(1, -1);
        json.push(encoder.encode(`,${start ? '' : `"${name}":[`}${text}${end < items.length ? '' : ']'}`));
      });
    }
    json.push(encoder.encode('}'.padEnd(4 - (totalLength(json) % 4))));

    const jsonLength = totalLength(json);
    const length = HEADER_BYTES + 2 * CHUNK_HEADER_BYTES + jsonLength + this.#byteLength;
    const header = [bytesOfCharacters('glTF'), littleEndian(2, length)];
    const jsonChunk = [littleEndian(jsonLength), bytesOfCharacters('JSON'), ...json];
    const binaryChunk = [littleEndian(this.#byteLength), bytesOfCharacters('BIN\0'), ...this.#binary];
    return joinBytes([...header, ...jsonChunk, ...binaryChunk], pacer);
  }
}
