export function bit(condition: boolean): i32 {
  return condition ? 1 : 0;
}

export function smaller(a: i32, b: i32): i32 {
  return a < b ? a : b;
}

export function larger(a: i32, b: i32): i32 {
  return a > b ? a : b;
}

export function magnitude(value: i32): i32 {
  return larger(value, -value);
}

/** The nearest value from −limit to limit. */
export function within(value: i32, limit: i32): i32 {
  return smaller(larger(value, -limit), limit);
}

/** Rounds halves away from zero, so that a point comes out the same from either side. The divisor is positive. */
export function divide(value: i32, divisor: i32): i32 {
  const half = divisor >> 1;
  return ((value < 0 ? value - half : value + half) / divisor) | 0;
}
