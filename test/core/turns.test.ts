import { expect, test } from 'vitest';
import { SLICE_MS, madeOnce } from '../../src/core/turns';

function* slowly(steps: number[]) {
  for (let step = 0; step < 4; step++) {
    for (const end = performance.now() + SLICE_MS; performance.now() <= end;);
    steps.push(step);
    yield;
  }
  return { made: true };
}

test('work that is begun in slices can be finished at once, and no step is done twice', async () => {
  const steps = [];
  const { now, soon } = madeOnce(slowly(steps));
  const promised = soon();
  expect(steps.length).toBeLessThan(2);
  const value = now();
  expect(await promised).toBe(value);
  expect(steps).toEqual([0, 1, 2, 3]);
});

test('work that has failed fails again, and does not spin', () => {
  const { now } = madeOnce(slowly(null));
  expect(now).toThrow(TypeError);
  expect(now).toThrow('earlier attempt');
});
