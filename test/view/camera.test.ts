import fc from 'fast-check';
import { HexMap, cellCenter } from 'hexscape';
import { describe, expect, test } from 'vitest';
import { COLUMN_WIDTH } from '../../src/hex/metrics';
import { along, projectPoint } from '../../src/render/eye';
import { worldWidth } from '../../src/view/extent';
import { grab, hold, nudge } from '../../src/view/input/steering';
import { projectCell } from '../../src/view/sight';
import { ruggedMap } from './maps';
import { play, rigOn } from './rig';

const check = (...property) => fc.assert(fc.property(...property), { seed: 1, numRuns: 200 });
const between = (min, max) => fc.integer({ min, max });
const flat = (columns, rows, wrap = false) => HexMap.create({ columns, rows, wrap });

test('set changes the fields given, and keeps them in range', () => {
  const rig = rigOn(flat(11, 11), { x: 50, z: 60, distance: 100, heading: 10, tilt: 40 });
  rig.set({ z: 70, tilt: undefined });
  expect(rig.get()).toEqual({ x: 50, z: 70, distance: 100, heading: 10, tilt: 40 });
  rig.set({ x: -1, z: 1e9, distance: -5, heading: -90, tilt: 200 });
  expect(rig.get()).toEqual({ x: 0, z: 150, distance: 20, heading: 270, tilt: 90 });
  rig.set(rig.get());
  expect(rig.moves).toHaveLength(2);
});

test('a bad pose is refused, and the camera stays', async () => {
  const rig = rigOn(flat(3, 3));
  expect(() => rig.set({ x: 1, tilt: NaN })).toThrow(/tilt must be a finite number, but is NaN/);
  expect(() => rig.set({ zoom: 2 })).toThrow(/unknown field "zoom"/);
  await expect(rig.flyTo({ x: '1' })).rejects.toThrow(/x must be/);
  await expect(rig.flyTo({}, { seconds: -1 })).rejects.toThrow(/seconds/);
  expect([rig.moves, rig.isMoving]).toEqual([[], false]);
});

test('fit shows every corner of any map, and wastes little of any canvas', () => {
  const maps = [flat(1, 1), flat(300, 2), flat(2, 300), ruggedMap({ levels: 20 }), flat(8192, 8192)];
  const sizes = fc.record({ width: between(100, 2000), height: between(100, 2000) });
  check(fc.constantFrom(...maps), sizes, between(0, 359), between(20, 90), (map, size, heading, tilt) => {
    const rig = rigOn(map, { x: 0, distance: 20, heading, tilt }, size);
    rig.fit();
    const spreads = [0, map.columns - 1].flatMap((column) =>
      [0, map.rows - 1].map((row) => {
        const { x, y } = projectCell(rig, { column, row });
        return Math.max(Math.abs((2 * x) / size.width - 1), Math.abs((2 * y) / size.height - 1));
      }),
    );
    expect(Math.max(...spreads)).toBeLessThan(1);
    if (map.columns === 8192) expect(Math.max(...spreads)).toBeGreaterThan(0.9);
  });
});

test('the eye is never inside the ground, and always looks at its target', () => {
  const map = ruggedMap({ levels: 127, waterLevel: 30, wrap: true });
  const poses = fc.record({
    x: between(0, 400),
    z: between(0, 255),
    distance: between(20, 300),
    heading: between(0, 359),
    tilt: between(0, 90),
  });
  check(poses, (pose) => {
    const { eye, ground } = rigOn(map, pose);
    const [x, y, z] = eye.position;
    for (const [east, north] of [
      [0, 0],
      [2, 0],
      [-2, 0],
      [0, 2],
      [0, -2],
    ])
      expect(ground.surfaceAt(x + east, z + north) - y || -9).toBeLessThan(-2);
    expect(projectPoint(eye, 2, 2, eye.target)).toEqual({ x: expect.closeTo(1, 6), y: expect.closeTo(1, 6) });
  });
});

test('the camera stands on high ground as on low, and glides over cliffs and the seam', () => {
  const map = flat(40, 20, true);
  map.apply({ type: 'set', column: 0, row: 10, radius: 6, elevation: 40 });
  const rig = rigOn(map, { ...cellCenter({ column: 0, row: 10 }), distance: 200 });
  expect(rig.eye.target[1]).toBeCloseTo(120, -0.5);
  // The cliff is 120 units high, and the rise is spread over a cell's width at the least.
  let before;
  for (let x = -300; x < 300; x += 0.5) {
    rig.set({ x });
    expect(Math.abs(rig.eye.position[1] - (before ?? rig.eye.position[1]))).toBeLessThan((0.5 * 120) / COLUMN_WIDTH);
    before = rig.eye.position[1];
  }
});

describe('a flight', () => {
  test('rises on a long way, moves smoothly, and lands exactly', async () => {
    const goal = { x: 30_000, z: 20_000, distance: 150, heading: 350, tilt: 30 };
    const rig = rigOn(flat(2048, 2048), { x: 100, z: 100, distance: 100, heading: 10 });
    const flight = rig.flyTo(goal);
    let { target } = rig.eye;
    play(rig, () => {
      expect(Math.hypot(...along(rig.eye.target, target, -1))).toBeLessThan(0.05 * rig.get().distance);
      ({ target } = rig.eye);
    });
    await flight;
    expect(rig.get()).toEqual(goal);
    expect(Math.max(...rig.moves.map(({ distance }) => distance))).toBeGreaterThan(30_000);
    expect(rig.moves.filter(({ heading }) => heading > 10 && heading < 350)).toEqual([]);
  });

  test('takes the short way round a wrapping map', () => {
    const map = flat(100, 10, true);
    const rig = rigOn(map, { x: 50, distance: 100 });
    void rig.flyTo({ x: worldWidth(map) - 50 });
    play(rig);
    expect(rig.moves.filter(({ x }) => x > 50 && x < worldWidth(map) - 50.001)).toEqual([]);
    expect(rig.get().x).toBeCloseTo(worldWidth(map) - 50);
  });

  test('resolves when it goes nowhere, and when something else takes the camera', async () => {
    const rig = rigOn(flat(50, 50));
    const flights = [rig.flyTo({})];
    play(rig);
    for (const interrupt of [
      () => void rig.flyTo({ x: 9 }),
      () => rig.set({ x: 5 }),
      () => rig.fit(),
      () => rig.halt(),
      () => nudge(rig, { turn: 1 }),
    ]) {
      flights.push(rig.flyTo({ x: 700 }));
      interrupt();
    }
    await Promise.all(flights);
    play(rig);
    expect(rig.get().x).toBeLessThan(500);
  });
});

describe('steering', () => {
  const points = fc.record({ x: between(120, 520), y: between(100, 300) });
  const map = ruggedMap({ columns: 120, rows: 120 });
  const poses = fc.record({
    x: fc.constant(1000),
    z: fc.constant(900),
    distance: between(150, 900),
    heading: between(0, 359),
    tilt: between(35, 90),
  });
  const slip = (rig, anchor, point) => {
    const { x, y } = projectPoint(rig.eye, 640, 400, anchor);
    return Math.hypot(x - point.x, y - point.y);
  };

  test('keeps the ground under the pointer, through a drag, a zoom and a twist', () => {
    check(poses, points, points, between(-10, 5), between(-40, 40), (pose, from, to, tenths, turn) => {
      const rig = rigOn(map, pose);
      const anchor = grab(rig, from);
      expect(slip(rig, anchor, from)).toBeLessThan(0.01);
      hold(rig, anchor, to, { zoom: 2 ** (tenths / 10), turn });
      play(rig);
      expect(slip(rig, anchor, to)).toBeLessThan(1);
      expect(rig.get().distance).toBeCloseTo(pose.distance * 2 ** (tenths / 10));
    });
  });

  test('is damped: each frame moves less than the one before', () => {
    const rig = rigOn(flat(50, 50), { x: 100, distance: 200 });
    nudge(rig, {}, 1);
    play(rig);
    const steps = rig.moves.slice(1, -1).map(({ x }, frame) => x - rig.moves[frame].x);
    expect(steps.length).toBeGreaterThan(10);
    expect(steps).toEqual(steps.toSorted((a, b) => b - a));
    expect(rig.get().x).toBeCloseTo(300);
  });

  test('goes round a wrapping map without end, and stops at the edge of any other', () => {
    const [open, wrapped] = [false, true].map((wrap) => rigOn(flat(20, 20, wrap), { x: 100, distance: 100 }));
    for (const rig of [open, wrapped]) {
      nudge(rig, {}, (-7 * worldWidth(rig.ground.grid) - 30) / 100);
      play(rig);
    }
    expect([open.get().x, wrapped.get().x]).toEqual([0, expect.closeTo(70)]);
  });
});
