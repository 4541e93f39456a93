// A uniform struct that is described once, and from that both declared in WGSL and filled.

/** Each type's length and alignment in 32-bit words. */
const TYPES = {
  f32: [1, 1],
  u32: [1, 1],
  vec2f: [2, 2],
  vec2i: [2, 2],
  vec3f: [3, 4],
  vec4f: [4, 4],
  mat4x4f: [16, 4],
} as const;

type Fields = Record<string, keyof typeof TYPES>;
export type ValuesOf<Struct extends Fields> = {
  [Name in keyof Struct]: Struct[Name] extends 'f32' | 'u32' ? number : ArrayLike<number>;
};

export class UniformStruct<Struct extends Fields> {
  readonly declaration: string;
  readonly byteLength: number;
  readonly #places: { name: string; offset: number; isInteger: boolean }[] = [];
  readonly #floats: Float32Array<ArrayBuffer>;
  readonly #integers: Int32Array;

  constructor(name: string, fields: Struct) {
    let offset = 0;
    for (const [field, type] of Object.entries(fields)) {
      const [length, alignment] = TYPES[type];
      offset = Math.ceil(offset / alignment) * alignment;
      this.#places.push({ name: field, offset, isInteger: type === 'u32' || type === 'vec2i' });
      offset += length;
    }
    this.declaration = `struct ${name} {${Object.entries(fields).map(([field, type]) => `${field}: ${type}`)}}\n`;
    this.#floats = new Float32Array(Math.ceil(offset / 4) * 4);
    this.#integers = new Int32Array(this.#floats.buffer);
    this.byteLength = this.#floats.byteLength;
  }

  /** The bytes, valid until the next call. */
  pack(values: ValuesOf<Struct>): ArrayBuffer {
    for (const { name, offset, isInteger } of this.#places) {
      const [words, value] = [isInteger ? this.#integers : this.#floats, values[name] as number | ArrayLike<number>];
      if (typeof value === 'number') words[offset] = value;
      else words.set(value, offset);
    }
    return this.#floats.buffer;
  }
}
