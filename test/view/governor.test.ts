import { expect, test } from 'vitest';
import { Governor } from '../../src/view/governor';

const LEVEL_COSTS = { low: 0.4, medium: 0.7, high: 1 };

/** Each frame's cost, on a GPU that takes `bestMs` for the best picture. */
function drive(governor, frames, bestMs) {
  return Array.from({ length: frames }, () => {
    const costMs = bestMs * LEVEL_COSTS[governor.rung.level] * governor.rung.resolution ** 2;
    governor.record(costMs);
    return costMs;
  });
}

test('a fast GPU keeps the best picture, through a hitch now and then', () => {
  const governor = new Governor(false);
  for (let frame = 0; frame < 1000; frame++) governor.record(frame % 10 === 0 ? 400 : 6);
  expect(governor.rung).toEqual({ level: 'high', resolution: 1 });
});

test('so does one whose lone frames are told of late', () => {
  const governor = new Governor(false);
  for (let frame = 0; frame < 100; frame++) governor.record(100, false);
  expect(governor.rung).toEqual({ level: 'high', resolution: 1 });
});

test.each([30, 60, 120, 300])('a GPU that needs %i ms is soon held to 23 ms, and seldom tries for more', (bestMs) => {
  const governor = new Governor(false);
  drive(governor, 100, bestMs);
  const costs = drive(governor, 20_000, bestMs);
  expect(costs.filter((cost) => cost > 23).length).toBeLessThan(200);
  expect(Math.min(...costs)).toBeGreaterThan(10);
});

test('a slow GPU loses detail while it only animates, and does not flicker between levels', () => {
  const governor = new Governor(false);
  const levels = Array.from({ length: 5000 }, () => {
    const { level, resolution } = governor.rung;
    governor[resolution < 1 ? 'recordFull' : 'record'](120 * LEVEL_COSTS[level]);
    return level;
  });
  expect(new Set(levels.slice(100))).toEqual(new Set(['low']));
});

test('the best picture returns when the load has passed', () => {
  const governor = new Governor(false);
  drive(governor, 100, 500);
  expect(governor.rung).toEqual({ level: 'low', resolution: 0.35 });
  drive(governor, 600, 8);
  expect(governor.rung).toEqual({ level: 'high', resolution: 1 });
});

test('a software adapter starts low, and reacts within three slow frames', () => {
  const governor = new Governor(true);
  expect(governor.rung).toEqual({ level: 'low', resolution: 0.5 });
  drive(governor, 3, 2000);
  expect(governor.rung.resolution).toBe(0.35);
});
