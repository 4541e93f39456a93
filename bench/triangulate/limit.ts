// The limit: no triangulator can deliver its meshes to memory faster than they can be copied there.
import type { Runner } from './timing';

export const COPY = 'copy (the limit)';
/** Far larger than a processor's cache. */
const TARGET_BYTES = 256 << 20;

/** Copies runs of these lengths, from a source that stays in the cache, to ever new places. */
export function copyRunner(lengths: readonly number[]): Runner {
  // Both are filled, so that no page is first touched while the clock runs.
  const source = new Uint8Array(lengths.reduce((a, b) => Math.max(a, b))).fill(1);
  const target = new Uint8Array(TARGET_BYTES).fill(2);
  let offset = 0;
  return {
    name: COPY,
    async run() {
      const start = performance.now();
      for (const length of lengths) {
        if (offset + length > TARGET_BYTES) offset = 0;
        target.set(source.subarray(0, length), offset);
        offset += length;
      }
      return performance.now() - start;
    },
  };
}
