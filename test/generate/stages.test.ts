import fc from 'fast-check';
import { expect, test } from 'vitest';
import { findNeighbors } from '../../src/generate/around';
import { erode } from '../../src/generate/erosion';
import { scatterChunks } from '../../src/generate/large/chunk-layer';
import { Noise, frameOf } from '../../src/generate/noise';
import { Random } from '../../src/generate/random';
import { createRegions } from '../../src/generate/regions';
import { checkSettings } from '../../src/generate/settings';
import { runWaterCycle } from '../../src/generate/water-cycle';
import { LEVEL, createWorld } from '../../src/generate/world';
import { DIRECTIONS, neighborIndex } from '../../src/hex/coordinates';

const shapes = fc.record({
  columns: fc.integer({ min: 3, max: 30 }),
  rows: fc.integer({ min: 1, max: 30 }),
  wrap: fc.boolean(),
});
const worldOf = (shape, seed, settings = {}) =>
  createWorld({
    ...shape,
    kind: 'small',
    fullSize: shape,
    seed,
    settlements: false,
    settings: checkSettings(settings),
  });

test('the quick way to neighbours agrees with the plain one', () => {
  fc.assert(
    fc.property(shapes, fc.nat(), (shape, place) => {
      const cellIndex = place % (shape.columns * shape.rows);
      const plain = DIRECTIONS.map((direction) => neighborIndex(shape, cellIndex, direction));
      expect([...findNeighbors(shape, cellIndex, new Int32Array(6))]).toEqual(plain);
    }),
    { seed: 1, numRuns: 500 },
  );
});

test('erosion conserves mass and removes its share of the cliffs', () => {
  fc.assert(
    fc.property(shapes, fc.nat(), fc.nat(100), (shape, seed, erosionPercentage) => {
      const world = worldOf(shape, seed, { erosionPercentage });
      const { heights } = world;
      const random = new Random(seed, 'land');
      heights.set(heights.map(() => (random.below(11) - 2) * LEVEL));
      const mass = () => heights.reduce((sum, height) => sum + height, 0);
      const isTop = (height, cellIndex) =>
        DIRECTIONS.some((direction) => heights[neighborIndex(shape, cellIndex, direction)] <= height - 2 * LEVEL);
      const [massBefore, topsBefore] = [mass(), heights.filter(isTop).length];
      erode(world, 0, shape.rows);
      const target = Math.floor((topsBefore * (100 - erosionPercentage)) / 100);
      expect(mass()).toBe(massBefore);
      expect(heights.filter(isTop).length).toBeLessThanOrEqual(target);
      // The last move can end the cliffs of one cell's neighbours at most.
      expect(heights.filter(isTop).length).toBeGreaterThanOrEqual(target - 6);
    }),
    { seed: 1, numRuns: 60 },
  );
});

test('regions are never empty or off the map', () => {
  const border = fc.nat(10);
  const layouts = fc.record({
    regionCount: fc.integer({ min: 1, max: 4 }),
    regionBorder: border,
    mapBorderX: border,
    mapBorderZ: border,
  });
  fc.assert(
    fc.property(shapes, layouts, fc.nat(), (shape, layout, seed) => {
      const regions = createRegions(shape, checkSettings(layout), seed);
      expect(regions).toHaveLength(layout.regionCount);
      for (const { column, row, columns, rows } of regions)
        expect(
          Math.min(column, row, columns - 1, rows - 1, shape.columns - column - columns, shape.rows - row - rows),
        ).toBeGreaterThanOrEqual(0);
    }),
    { seed: 1, numRuns: 300 },
  );
});

test("regions that have room are the tutorial's", () => {
  const spans = (wrap, settings) =>
    createRegions({ columns: 80, rows: 60, wrap }, checkSettings({ mapBorderX: 2, ...settings }), 1).map(
      ({ column, columns }) => [column, column + columns],
    );
  expect(spans(false, { regionCount: 3 }).flat()).toEqual([2, 21, 31, 48, 58, 78]);
  expect(spans(true, { regionCount: 3 }).flat()).toEqual([5, 21, 31, 48, 58, 75]);
  expect(spans(true, {}).flat()).toEqual([0, 80]);
});

test('a ridge casts a rain shadow away from the wind', () => {
  const shape = { columns: 31, rows: 21, wrap: false };
  const elevations = Int8Array.from({ length: 31 * 21 }, (_, cellIndex) => {
    const fromRidge = Math.abs((cellIndex % 31) - 15);
    return fromRidge > 7 ? 0 : fromRidge > 1 ? 3 : 8;
  });
  const westOverEast = (windDirection) => {
    const moisture = runWaterCycle(shape, elevations, checkSettings({ windDirection }));
    expect(Math.max(...moisture)).toBeLessThanOrEqual(1);
    return moisture[10 * 31 + 12] / moisture[10 * 31 + 18];
  };
  expect(westOverEast('W')).toBeGreaterThan(2);
  expect(westOverEast('E')).toBeLessThan(0.5);
});

test('noise is the same by rows as by cells, and repeats round a wrapping map', () => {
  const shape = { columns: 101, rows: 40, wrap: true };
  const frame = frameOf(shape);
  const noise = new Noise(new Random(1, 'plan'), frame, 0.3, 5);
  const row = [...noise.alongRow(shape, 7)];
  expect(Math.max(...row) - Math.min(...row)).toBeGreaterThan(0.5);
  row.forEach((value, column) => expect(noise.atCell(shape, 7 * 101 + column)).toBeCloseTo(value, 8));
  expect(noise.at(0.01 + frame.width, 0.3)).toBeCloseTo(noise.at(0.01, 0.3), 8);
});

test('chunks do not depend on where bands begin', () => {
  const world = worldOf({ columns: 50, rows: 40, wrap: true }, 1);
  const whole = [...scatterChunks(world, 0, 40)];
  expect(new Set(whole).size).toBeGreaterThan(3);
  expect([...scatterChunks(world, 0, 13), ...scatterChunks(world, 13, 40)]).toEqual(whole);
});
