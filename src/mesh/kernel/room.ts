// Sections are gathered apart, each in room enough for the worst chunk, and joined at the end.
import { COUNTS, STARTS } from './addresses';
import { load32, store32 } from './machine';

export function countOf(section: i32): i32 {
  return load32(COUNTS + 4 * section);
}

export function startOf(section: i32): i32 {
  return load32(STARTS + 4 * section);
}

/** Counts `count` more items in a section, and returns the number of the first. */
export function claim(section: i32, count: i32): i32 {
  const first = countOf(section);
  store32(COUNTS + 4 * section, first + count);
  return first;
}
