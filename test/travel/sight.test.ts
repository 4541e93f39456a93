import fc from 'fast-check';
import { expect, test } from 'vitest';
import { HexMap, cellDistance, cellsWithin, neighborCell, visibleCells } from '../../src/index';
import { mapFromGrid } from '../../src/map/hex-map';
import { randomGrid } from '../support/random-map';

const at = (column, row = 0) => ({ column, row });
const inOrder = (cells) => cells.toSorted((a, b) => a.row - b.row || a.column - b.column);
const seenAlong = (...cells) =>
  visibleCells(HexMap.fromCells({ columns: cells.length, rows: 1, cells }), at(0), 3).length;

test('on level ground sight is a hexagon, which counts each cell of a narrow wrapping map once', () => {
  for (const size of [{ columns: 60 }, { columns: 5, wrap: true }]) {
    const map = HexMap.create({ ...size, rows: 60 });
    expect(inOrder(visibleCells(map, at(4, 30), 20))).toEqual(inOrder(cellsWithin(map, at(4, 30), 20)));
  }
});

test('height adds to sight, and hides what lies behind it', () => {
  expect(seenAlong({ elevation: 2 }, ...Array(9).fill({}))).toBe(6);
  expect(seenAlong({}, { elevation: 2 }, {}, {}, {})).toBe(4);
  expect(seenAlong({}, { elevation: 3 }, {}, {}, {})).toBe(1);
  expect(seenAlong({}, { waterLevel: 3 }, {}, {}, {})).toBe(1);
});

test('a cell is seen if it is low enough and a seen neighbour lies one step nearer', () => {
  const side = fc.integer({ min: 3, max: 16 });
  fc.assert(
    fc.property(side, side, fc.boolean(), fc.nat(), fc.nat(6), (columns, rows, wrap, seed, range) => {
      const map = mapFromGrid(randomGrid({ columns, rows, wrap, seed, relief: 5 }));
      const viewer = at(seed % columns, seed % rows);
      const height = (cell) => Math.max(map.cell(cell).elevation, map.cell(cell).waterLevel);
      const steps = (cell) => cellDistance(map, viewer, cell);
      const isSeen = (cell) =>
        steps(cell) === 0 ||
        (steps(cell) + height(cell) <= range + height(viewer) &&
          [0, 1, 2, 3, 4, 5]
            .map((direction) => neighborCell(map, cell, direction))
            .some((next) => next && steps(next) < steps(cell) && isSeen(next)));
      const seen = visibleCells(map, viewer, range);
      expect(inOrder(seen)).toEqual(inOrder(cellsWithin(map, viewer, 99).filter(isSeen)));
      expect(seen.map(steps)).toEqual(seen.map(steps).sort((a, b) => a - b));
    }),
    { seed: 1, numRuns: 100 },
  );
});

test('a bad range is refused', () => {
  expect(() => visibleCells(HexMap.create({ columns: 1, rows: 1 }), at(0), 1.5)).toThrow(
    /range must be a whole number/,
  );
});
