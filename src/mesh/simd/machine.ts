// The twin of ../kernel/machine.ts, in AssemblyScript.

export function load32(address: i32): i32 {
  return load<i32>(address);
}

export function load16(address: i32): i32 {
  return load<i16>(address);
}

export function load8(address: i32): i32 {
  return load<i8>(address);
}

export function store32(address: i32, value: i32): void {
  store<i32>(address, value);
}

export function store16(address: i32, value: i32): void {
  store<i16>(address, value);
}

export function store8(address: i32, value: i32): void {
  store<i8>(address, value);
}

export function copyBytes(to: i32, from: i32, byteLength: i32): void {
  memory.copy(to, from, byteLength);
}

export function multiply(a: i32, b: i32): i32 {
  return a * b;
}

export function squareRoot(value: i32): i32 {
  return i32(sqrt(f64(value)));
}

export function rounded(value: f64): i32 {
  return i32(floor(value + 0.5));
}
