import fc from 'fast-check';
import { HexMap } from 'hexscape';
import { describe, expect, test, vi } from 'vitest';
import { COVER_BITS, FORM_BITS } from '../../src/map/cell-bits';
import { createGrid } from '../../src/map/grid';
import { gridOf } from '../../src/map/hex-map';
import { mendGrid, mendRows } from '../../src/map/mend';
import { E, at, bytesOf, check, editSessions, expectRefusal, smallMap } from './support';

describe('change events', () => {
  test('cover every changed cell, so that their regions rebuild the map', () => {
    check(editSessions, ({ shape, batches }) => {
      const map = HexMap.create(shape);
      const regions = [];
      map.on('change', (change) =>
        regions.push(...change.regions.map((region) => ({ ...region, bytes: map.readRegion(region) }))),
      );
      batches.forEach((batch, place) => {
        map.apply(batch);
        if (place % 3 === 0) map.undo();
      });
      map.redo();
      expect(bytesOf(HexMap.fromRegions({ ...shape, regions }))).toEqual(bytesOf(map));
    });
  });

  test('keep changes far apart, and the two sides of the seam, in regions of their own', () => {
    const map = HexMap.create({ columns: 500, rows: 500, wrap: true });
    const listener = vi.fn();
    map.on('change', listener);
    map.apply([
      { type: 'addRoad', ...at(499, 7), direction: E },
      { type: 'set', ...at(250, 400), urban: 1 },
    ]);
    const regions = [at(499, 7), at(0, 7), at(250, 400)].map((cell) => ({ ...cell, columns: 1, rows: 1 }));
    expect(listener.mock.calls).toEqual([[{ regions }]]);
  });

  test('stop when asked, and pass a listener that throws or edits', () => {
    const logged = vi.spyOn(console, 'error').mockImplementation(() => {});
    const [map, stopped, last] = [smallMap(), vi.fn(), vi.fn()];
    map.on('change', stopped)();
    map.on('change', () => {
      map.apply({ type: 'set', ...at(5, 5), farm: 1 });
      throw new Error('mine');
    });
    map.on('change', last);
    expect(map.apply({ type: 'set', ...at(0, 0), farm: 2 }).changed).toBe(true);
    expect([stopped, last, logged].map(({ mock }) => mock.calls.length)).toEqual([0, 2, 2]);
    logged.mockRestore();
  });
});

test("a region's bytes keep their layout for good", () => {
  const cell = {
    terrain: 200,
    elevation: -2,
    waterLevel: 3,
    urban: 1,
    farm: 2,
    plant: 3,
    walled: true,
    explored: true,
  };
  const map = HexMap.fromCells({
    columns: 3,
    rows: 1,
    cells: [{ ...cell, riverOut: 1 }, { elevation: -2, riverIn: 4 }, { special: 2 }],
  });
  expect([...bytesOf(map)]).toEqual([
    254, 3, 16, 16, 200, 121, 0, 0, 254, 0, 5, 0, 0, 0, 0, 0, 0, 0, 0, 64, 0, 0, 0, 0,
  ]);
});

test('regions are refused off the map, cut short, or breaking a rule', () => {
  const region = { ...at(4, 4), columns: 2, rows: 2 };
  const from = (part) => () => HexMap.fromRegions({ columns: 6, rows: 6, regions: [{ ...region, ...part }] });
  expectRefusal(() => smallMap().readRegion({ ...region, columns: 3 }), /columns must be a whole number from 1 to 2/);
  expectRefusal(from({ bytes: new Uint8Array(31) }), /must be 32, but is 31/);
  expectRefusal(from({ bytes: [] }), /Uint8Array/);
  expectRefusal(from({ bytes: new Uint8Array(32).fill(255) }), /column 4, row 4/, 'broken-rule');
});

describe('mending', () => {
  test('makes any bytes lawful in one pass, whatever the order of rows', () => {
    const rowOrder = fc.shuffledSubarray([0, 1, 2, 3], { minLength: 4 });
    check(fc.int32Array({ minLength: 32, maxLength: 32 }), fc.boolean(), rowOrder, (words, wrap, rows) => {
      const grid = createGrid({ columns: 4, rows: 4, wrap });
      grid.words.set(words.map((word, place) => word & (place & 1 ? COVER_BITS : FORM_BITS)));
      for (const row of rows) mendRows(grid, row, row + 1, { count: 0, first: null });
      expect(mendGrid(grid)).toEqual({ count: 0, first: null });
    });
  });

  test('leaves a lawful map alone, and mends one in which a few bits have flipped', () => {
    check(editSessions, fc.array(fc.tuple(fc.nat(), fc.nat(30)), { minLength: 3 }), ({ shape, batches }, flips) => {
      const map = HexMap.create(shape);
      map.apply(batches.flat());
      const [grid, bytes] = [gridOf(map), bytesOf(map)];
      expect([mendGrid(grid).count, bytesOf(map)]).toEqual([0, bytes]);
      for (const [cell, bit] of flips) grid.words[(2 * cell) % grid.words.length] ^= 1 << bit;
      mendGrid(grid);
      expect(mendGrid(grid)).toEqual({ count: 0, first: null });
    });
  });
});
