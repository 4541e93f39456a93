// What the kernel needs of the machine. Every other file in this folder is written in the subset of TypeScript that
// AssemblyScript compiles too; the SIMD build swaps this file and stamp.ts for their twins in ../simd.

let words: Int32Array = new Int32Array(0);
let halves: Int16Array = new Int16Array(0);
let bytes: Int8Array = new Int8Array(0);

/** Points the plain kernel at one mesher's memory. */
export function useMemory(buffer: ArrayBufferLike): void {
  if (words.buffer === buffer) return;
  words = new Int32Array(buffer);
  halves = new Int16Array(buffer);
  bytes = new Int8Array(buffer);
}

export function load32(address: i32): i32 {
  return words[address >> 2];
}

export function load16(address: i32): i32 {
  return halves[address >> 1];
}

export function load8(address: i32): i32 {
  return bytes[address];
}

export function store32(address: i32, value: i32): void {
  words[address >> 2] = value;
}

export function store16(address: i32, value: i32): void {
  halves[address >> 1] = value;
}

export function store8(address: i32, value: i32): void {
  bytes[address] = value;
}

export function copyBytes(to: i32, from: i32, byteLength: i32): void {
  bytes.copyWithin(to, from, from + byteLength);
}

/** The low 32 bits of the product. */
export function multiply(a: i32, b: i32): i32 {
  return Math.imul(a, b);
}

/** Rounded down. */
export function squareRoot(value: i32): i32 {
  return Math.sqrt(value) | 0;
}

export function rounded(value: number): i32 {
  return Math.round(value) | 0;
}
