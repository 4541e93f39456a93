// A worker that works, fails, crashes or falls silent, as it is told.
import { HexscapeError } from '../../src/core/error';
import { serve } from '../../src/pool/serve';

let offset = 0;
const name = Math.random();

function crash() {
  setTimeout(() => {
    throw new Error('a crash');
  });
  return new Promise(() => {});
}

serve({
  setUp: (value) => void (offset = value),
  add: (value) => value + offset,
  name: () => name,
  double(bytes, { transfer }) {
    transfer(bytes.buffer);
    bytes.forEach((byte, place) => (bytes[place] = 2 * byte));
    return bytes;
  },
  async plod({ steps, stepMs }, { report }) {
    for (let step = 1; step <= steps; step++) {
      await new Promise((resolve) => setTimeout(resolve, stepMs));
      report(step / steps, 'plodding');
    }
    return name;
  },
  refuse() {
    throw new HexscapeError('broken-rule', 'No.');
  },
  trip: () => null.field,
  uncloneable: () => () => {},
  crash,
  /** `attempts` is shared, and counts them. */
  misbehave({ how, times, attempts }) {
    if (Atomics.add(attempts, 0, 1) >= times) return offset;
    if (how === 'crash') return crash();
    for (;;);
  },
});
