import fc from 'fast-check';
import { HexMap, cellCenter } from 'hexscape';
import { describe, expect, test } from 'vitest';
import { along, projectPoint, rayThrough } from '../../src/render/eye';
import { worldWidth } from '../../src/view/extent';
import { cellOfPoint, levelPointSeen, pointSeen, projectCell } from '../../src/view/sight';
import { ruggedMap } from './maps';
import { rigOn } from './rig';

const check = (...property) => fc.assert(fc.property(...property), { seed: 1, numRuns: 200 });
const between = (min, max) => fc.integer({ min, max });
const pick = (rig, point) => cellOfPoint(rig.ground, pointSeen(rig, point));
const MIDDLE = { x: 320, y: 200 };

test('at heading 0 north is up and east is right; at heading 90 east is up', () => {
  const rig = rigOn(HexMap.create({ columns: 9, rows: 9 }), { ...cellCenter({ column: 4, row: 4 }), distance: 400 });
  const sideOf = (column, row) => {
    const { x, y } = projectCell(rig, { column, row });
    return Math.abs(x - MIDDLE.x) > Math.abs(y - MIDDLE.y)
      ? ['left', 'right'][+(x > MIDDLE.x)]
      : ['up', 'down'][+(y > MIDDLE.y)];
  };
  expect([sideOf(4, 8), sideOf(8, 4), sideOf(4, 0), sideOf(0, 4)]).toEqual(['up', 'right', 'down', 'left']);
  rig.set({ heading: 90 });
  expect([sideOf(4, 8), sideOf(8, 4)]).toEqual(['left', 'up']);
});

describe.each([false, true])('on rugged ground, with wrap %s', (wrap) => {
  const map = ruggedMap({ wrap, levels: 7, waterLevel: 2 });
  const poses = (lowestTilt) =>
    fc.record({
      x: between(-400, 700),
      z: between(0, 255),
      distance: between(20, 3000),
      heading: between(0, 359),
      tilt: between(lowestTilt, 90),
    });

  test('a cell is picked where it is projected, unless nearer ground hides it', () => {
    let found = 0;
    check(poses(0), fc.record({ column: fc.nat(19), row: fc.nat(17) }), (pose, cell) => {
      const rig = rigOn(map, pose);
      const point = projectCell(rig, cell);
      const seen = point && pointSeen(rig, point);
      if (!seen) return;
      const [x, y, z] = rig.ground.centerOf(cell);
      const copy = wrap ? x + Math.round((rig.eye.target[0] - x) / worldWidth(map)) * worldWidth(map) : x;
      const gap =
        Math.hypot(...along([copy, y, z], rig.eye.position, -1)) - Math.hypot(...along(seen, rig.eye.position, -1));
      expect(gap).toBeGreaterThan(-1e-3);
      if (gap > 1e-3) return;
      expect(pick(rig, point)).toEqual(cell);
      found++;
    });
    expect(found).toBeGreaterThan(100);
  });

  test('a picked point is on the ground, under its pixel, with only air before it', () => {
    let hits = 0;
    check(poses(0), fc.record({ x: fc.nat(640), y: fc.nat(400) }), (pose, point) => {
      const rig = rigOn(map, { ...pose, distance: 20 + pose.distance / 8 });
      const seen = pointSeen(rig, point);
      if (!seen) return;
      hits++;
      const back = projectPoint(rig.eye, 640, 400, seen);
      expect(Math.hypot(back.x - point.x, back.y - point.y)).toBeLessThan(1e-6);
      expect(seen[1]).toBeCloseTo(rig.ground.surfaceAt(seen[0], seen[2]), 3);
      const ray = rayThrough(rig.eye, 640, 400, point.x, point.y);
      let deepest = 0;
      for (let step = 0.1; step < Math.hypot(...along(seen, rig.eye.position, -1)) / Math.hypot(...ray); step += 0.1) {
        const [x, y, z] = along(seen, ray, -step);
        deepest = Math.max(deepest, rig.ground.surfaceAt(x, z) - y || 0);
      }
      // A ray may shave an edge between two of its samples.
      expect(deepest).toBeLessThan(0.3);
    });
    expect(hits).toBeGreaterThan(100);
  });
});

test('a tower hides the cells behind it, and a lake is picked at its surface', () => {
  const map = HexMap.create({ columns: 9, rows: 12 });
  const [tower, behind] = [4, 6].map((row) => ({ column: 4, row }));
  const rig = rigOn(map, { ...cellCenter(behind), distance: 300, tilt: 30 });
  const point = projectCell(rig, behind);
  expect(pick(rig, point)).toEqual(behind);
  map.apply({ type: 'set', ...tower, elevation: 8 });
  expect(pick(rig, point)).toEqual(tower);
  map.apply({ type: 'set', ...tower, radius: 20, elevation: -9, waterLevel: 1 });
  expect(pointSeen(rig, point)[1]).toBeCloseTo(1.5);
});

test("the sky, the void around the map and the map's cut side hold no cell, and what is behind the eye has no place", () => {
  const rig = rigOn(HexMap.create({ columns: 9, rows: 30 }), { x: 70, z: 0, distance: 200, tilt: 10 });
  expect(
    [
      { x: 320, y: 0 },
      { x: 0, y: 190 },
      { x: 320, y: 260 },
    ].map((point) => pick(rig, point)),
  ).toEqual([null, null, null]);
  expect(pick(rig, MIDDLE)).toEqual({ column: 4, row: 0 });
  expect(levelPointSeen(rig, { x: 320, y: 0 })[2]).toBeGreaterThan(450);
  rig.set({ z: 435 });
  expect(projectCell(rig, { column: 4, row: 0 })).toBe(null);
});

test('cells of an 8192×8192 map are picked from one cell away to the whole map, and along the horizon', () => {
  const map = HexMap.create({ columns: 8192, rows: 8192, wrap: true });
  const corner = { column: 8191, row: 8191 };
  map.apply({ type: 'set', ...corner, radius: 3, elevation: 127 });
  const rig = rigOn(map);
  for (const distance of [20, 1000, 50_000, 400_000]) {
    rig.set({ ...cellCenter(corner), distance });
    expect([rig.get().distance, pick(rig, projectCell(rig, corner))]).toEqual([distance, corner]);
  }
  rig.set({ x: 0, z: 0, distance: 500, tilt: 10 });
  expect(pick(rig, projectCell(rig, { column: 8191, row: 8188 }))).toEqual({ column: 8191, row: 8188 });
  rig.set({ z: 600, heading: 90, tilt: 0, distance: 3000 });
  const level = { ...rig.eye, forward: [1, 0, 0], up: [0, 1, 0] };
  expect(pointSeen({ ground: rig.ground, size: rig.size, eye: level }, MIDDLE)).toBe(null);
});
