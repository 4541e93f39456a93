import { expect } from 'vitest';
import { createTriangulator } from '../../src/index';

/** Copies of the chunks of a stream. */
export async function collect(chunks) {
  const copies = [];
  for await (const { column, row, bytes } of chunks) copies.push({ column, row, bytes: bytes.slice() });
  return copies;
}

export async function triangulate(map, options, regions) {
  const triangulator = await createTriangulator(map, { onWarning: (message) => expect.fail(message), ...options });
  try {
    return await collect(triangulator.chunks(regions));
  } finally {
    triangulator.dispose();
  }
}

/** Far quicker than `toEqual` on megabytes, and names the first byte that differs. */
export function expectSameChunks(actual, expected, name = '') {
  const outline = (chunks) => chunks.map(({ column, row, bytes }) => [column, row, bytes.length]);
  expect(outline(actual), name).toEqual(outline(expected));
  actual.forEach(({ column, row, bytes }, place) => {
    const other = expected[place].bytes;
    let offset = 0;
    while (offset < bytes.length && bytes[offset] === other[offset]) offset++;
    expect(offset, `the first byte that differs in chunk ${column}, ${row} ${name}`).toBe(bytes.length);
  });
}
