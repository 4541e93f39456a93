import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Heap } from '../../src/render/near/heap';

test('the heap never hands out the same bytes twice, and is whole again once all is freed', () => {
  const steps = fc.array(fc.oneof(fc.integer({ min: 1, max: 9000 }), fc.record({ free: fc.nat() })), {
    maxLength: 200,
  });
  fc.assert(
    fc.property(steps, (list) => {
      const heap = new Heap(65_536);
      const held = [];
      for (const step of list) {
        if (typeof step !== 'number') {
          if (held.length > 0) heap.free(held.splice(step.free % held.length, 1)[0]);
          continue;
        }
        const block = heap.allocate(step);
        if (!block) continue;
        const end = block.byteOffset + block.byteLength;
        expect(block.byteOffset % 256 === 0 && block.byteLength >= step && end <= 65_536).toBe(true);
        expect(
          held.some((other) => other.byteOffset < end && block.byteOffset < other.byteOffset + other.byteLength),
        ).toBe(false);
        held.push(block);
      }
      for (const block of held) heap.free(block);
      expect(heap.allocate(65_536)).toEqual({ byteOffset: 0, byteLength: 65_536 });
    }),
    { seed: 1 },
  );
});
