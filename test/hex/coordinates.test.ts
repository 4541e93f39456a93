import fc from 'fast-check';
import { Direction as Compass, Grid, Orientation, defineHex, distance, spiral } from 'honeycomb-grid';
import { describe, expect, test } from 'vitest';
import * as hex from '../../src/hex/coordinates';
import * as metrics from '../../src/hex/metrics';

// Honeycomb's y runs down the screen and stands for our z, so its south is our north.
const Hex = defineHex({ dimensions: metrics.OUTER_RADIUS, orientation: Orientation.POINTY, offset: -1 });
const honeycomb = new Grid(Hex);
const COMPASS = [Compass.SE, Compass.E, Compass.NE, Compass.NW, Compass.W, Compass.SW];
const toHoneycomb = ({ column, row }) => new Hex({ col: column, row });
const fromHoneycomb = ({ col, row }) => ({ column: col + 0, row: row + 0 });

const HUGE = { columns: 8192, rows: 8192, wrap: false };
const positions = (min, max) => fc.record({ column: fc.integer({ min, max }), row: fc.integer({ min, max }) });
const check = (...property) => fc.assert(fc.property(...property), { seed: 1, numRuns: 300 });

const placesOnSmallMaps = fc
  .record({ columns: fc.integer({ min: 3, max: 9 }), rows: fc.integer({ min: 1, max: 9 }), wrap: fc.boolean() })
  .chain((shape) => fc.tuple(fc.constant(shape), fc.nat(shape.columns * shape.rows - 1)));

/** Steps from one cell to every other, found by walking from neighbour to neighbour. */
function walk(shape, start) {
  const steps = new Map([[start, 0]]);
  for (const [cellIndex, count] of steps) {
    for (const direction of hex.DIRECTIONS) {
      const next = hex.neighborIndex(shape, cellIndex, direction);
      if (next >= 0 && !steps.has(next)) steps.set(next, count + 1);
    }
  }
  return steps;
}

describe('agrees with honeycomb-grid on', () => {
  test('centres and cube coordinates', () => {
    check(positions(-50, 8191), (position) => {
      const theirs = toHoneycomb(position);
      expect(hex.cellCenter(position).x).toBeCloseTo(theirs.x, 8);
      expect(hex.cellCenter(position).z).toBeCloseTo(theirs.y, 8);
      expect(hex.cubeX(position.column, position.row)).toBe(theirs.q + 0);
      expect(hex.columnOfCube(theirs.q, theirs.r) + 0).toBe(position.column);
    });
  });

  test('the cell at a point', () => {
    const coordinate = fc.integer({ min: -1e6, max: 1.4e8 }).map((value) => value / 1000 + 1e-5);
    check(coordinate, coordinate, (x, z) => {
      expect(hex.cellAtPoint(x, z)).toEqual(fromHoneycomb(honeycomb.pointToHex({ x, y: z })));
    });
  });

  test('neighbours', () => {
    check(positions(1, 8190), fc.nat(5), (position, direction) => {
      const neighbor = hex.neighborIndex(HUGE, hex.cellIndexAt(HUGE, position.column, position.row), direction);
      const theirs = honeycomb.neighborOf(toHoneycomb(position), COMPASS[direction]);
      expect(hex.positionOf(HUGE, neighbor)).toEqual(fromHoneycomb(theirs));
    });
  });

  test('distances', () => {
    check(positions(0, 8191), positions(0, 8191), (from, to) => {
      const theirs = distance(Hex.settings, toHoneycomb(from), toHoneycomb(to));
      expect(hex.hexDistance(HUGE, from.column, from.row, to.column, to.row)).toBe(theirs);
    });
  });

  test('brushes', () => {
    check(positions(5, 8186), fc.nat(5), (center, radius) => {
      const ours = [];
      hex.forEachWithin(HUGE, center, radius, (cellIndex) => ours.push(cellIndex));
      const theirs = new Grid(Hex, spiral({ start: toHoneycomb(center), radius })).toArray();
      expect(ours.sort()).toEqual(theirs.map(({ col, row }) => hex.cellIndexAt(HUGE, col, row)).sort());
    });
  });
});

test('directions run clockwise from north-east, with z north', () => {
  for (const row of [2, 3]) {
    const from = hex.cellCenter({ column: 2, row });
    const bearings = hex.DIRECTIONS.map((direction) => {
      const to = hex.cellCenter({ column: 2 + hex.columnStep(row, direction), row: row + hex.rowStep(direction) });
      return Math.round((Math.atan2(to.x - from.x, to.z - from.z) * 180) / Math.PI + 360) % 360;
    });
    expect(bearings).toEqual([30, 90, 150, 210, 270, 330]);
  }
  expect([hex.turn(5, 1), hex.turn(0, -1), hex.turn(2, -6), hex.opposite(4)]).toEqual([0, 5, 2, 1]);
});

test('every point inside a hexagon leads back to its cell', () => {
  check(positions(-50, 8191), fc.nat(359), (position, degrees) => {
    const { x, z } = hex.cellCenter(position);
    const [angle, reach] = [(degrees * Math.PI) / 180, 0.999 * metrics.INNER_RADIUS];
    expect(hex.cellAtPoint(x + reach * Math.cos(angle), z + reach * Math.sin(angle))).toEqual(position);
  });
});

test('being neighbours is mutual, across the seam too', () => {
  check(placesOnSmallMaps, fc.nat(5), ([shape, cellIndex], direction) => {
    const neighbor = hex.neighborIndex(shape, cellIndex, direction);
    fc.pre(neighbor >= 0);
    expect(hex.neighborIndex(shape, neighbor, hex.opposite(direction))).toBe(cellIndex);
  });
  expect(hex.neighborIndex({ columns: 4, rows: 2, wrap: true }, 3, 1)).toBe(0);
  expect(hex.neighborIndex({ columns: 4, rows: 2, wrap: false }, 3, 1)).toBe(-1);
  expect(hex.neighborIndex({ columns: 4, rows: 2, wrap: true }, 5, 0)).toBe(-1);
});

test('distances and brushes match a walk, at edges and round the seam', () => {
  check(placesOnSmallMaps, fc.oneof(fc.nat(12), fc.constant(1e9)), ([shape, start], radius) => {
    const [steps, from] = [walk(shape, start), hex.positionOf(shape, start)];
    for (const [cellIndex, count] of steps) {
      const to = hex.positionOf(shape, cellIndex);
      expect(hex.hexDistance(shape, from.column, from.row, to.column, to.row)).toBe(count);
    }
    const brushed = [];
    hex.forEachWithin(shape, from, radius, (cellIndex) => brushed.push(cellIndex));
    expect(brushed.sort()).toEqual([...steps.keys()].filter((cellIndex) => steps.get(cellIndex) <= radius).sort());
  });
});
