import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { HexMap, findPath, neighborCell, reachableCells } from '../../src/index';
import { mapFromGrid } from '../../src/map/hex-map';
import { randomGrid } from '../support/random-map';

const at = (column, row = 0) => ({ column, row });
const strip = (...cells) => HexMap.fromCells({ columns: cells.length, rows: 1, cells });
const meadow = (columns, rows = columns, wrap = false) => HexMap.create({ columns, rows, wrap });

describe('a step', () => {
  test.each([
    ['on the flat', {}, {}, 5],
    ['up a slope', {}, { elevation: 1 }, 10],
    ['down a slope', { elevation: 1 }, {}, 10],
    ['among features', {}, { urban: 1, farm: 2, plant: 3 }, 11],
    ['over a cliff', {}, { elevation: 2 }, null],
    ['into water', {}, { waterLevel: 1 }, null],
    ['out of water', { waterLevel: 1 }, {}, 5],
    ['through a wall', {}, { walled: true }, null],
    ['within walls', { walled: true }, { walled: true }, 5],
    ['by road through a gate, uphill', { roads: [1] }, { roads: [4], walled: true, elevation: 1, urban: 3 }, 1],
    ['by road into water', { roads: [1] }, { roads: [4], waterLevel: 1 }, null],
    ['along a river', { riverOut: 1 }, { riverIn: 4 }, 5],
  ])('%s', (_, from, to, cost) => {
    expect(findPath(strip(from, to), at(0), at(1))?.cost ?? null).toBe(cost);
  });
});

describe('turns', () => {
  test('lose the points that are left over', () => {
    expect(findPath(meadow(6, 1), at(0), at(5), { speed: 24 })).toMatchObject({ cost: 29, turns: [0, 0, 0, 0, 0, 1] });
  });

  test('end with their last point', () => {
    expect(findPath(meadow(4, 1), at(0), at(3), { speed: 10 })).toMatchObject({ cost: 15, turns: [0, 0, 0, 1] });
  });

  test('are run together for a step dearer than one', () => {
    expect(findPath(meadow(3, 1), at(0), at(2), { speed: 2 })).toMatchObject({ cost: 11, turns: [0, 2, 5] });
  });

  test('are all 0 without a speed', () => {
    expect(findPath(meadow(9, 1), at(0), at(8))).toMatchObject({ cost: 40, turns: Array(9).fill(0) });
  });
});

/** Every cell's cost, by relaxing every step until nothing changes. */
function slowCosts(map, start, speed) {
  const key = ({ column, row }) => row * map.columns + column;
  const costs = new Map([[key(start), 0]]);
  for (let changed = true; changed;) {
    changed = false;
    for (const [index, total] of costs) {
      const from = at(index % map.columns, Math.floor(index / map.columns));
      for (let direction = 0; direction < 6; direction++) {
        const to = neighborCell(map, from, direction);
        if (!to) continue;
        const [a, b] = [map.cell(from), map.cell(to)];
        const climb = Math.abs(a.elevation - b.elevation);
        const road = a.roads.includes(direction);
        if (climb > 1 || b.waterLevel > b.elevation || (!road && a.walled !== b.walled)) continue;
        const step = road ? 1 : 5 + 5 * climb + b.urban + b.farm + b.plant;
        const turn = (points) => Math.trunc((points - 1) / speed);
        const next = turn(total + step) > turn(total) ? turn(total + step) * speed + step : total + step;
        if (next >= (costs.get(key(to)) ?? Infinity)) continue;
        costs.set(key(to), next);
        changed = true;
      }
    }
  }
  return (position) => costs.get(key(position));
}

test('paths and ranges agree with a slow search on any map', () => {
  const sizes = fc.record({ columns: fc.integer({ min: 3, max: 20 }), rows: fc.integer({ min: 1, max: 18 }) });
  let longest = 0;
  fc.assert(
    fc.property(sizes, fc.boolean(), fc.nat(), fc.integer({ min: 19, max: 40 }), (size, wrap, seed, speed) => {
      const map = mapFromGrid(randomGrid({ ...size, wrap, seed, relief: 3 }));
      const start = at(seed % map.columns, seed % map.rows);
      const costOf = slowCosts(map, start, speed);
      const inRange = [];
      for (let index = 0; index < map.columns * map.rows; index++) {
        const goal = at(index % map.columns, Math.floor(index / map.columns));
        const path = findPath(map, start, goal, { speed });
        expect(path?.cost).toBe(costOf(goal));
        if (!path) continue;
        expect([path.cells[0], path.cells.at(-1)]).toEqual([start, goal]);
        expect(path.turns).toEqual(path.cells.map((cell) => Math.max(Math.trunc((costOf(cell) - 1) / speed), 0)));
        longest = Math.max(longest, path.cells.length);
        if (path.cost <= 2 * speed) inRange.push({ ...goal, cost: path.cost, turn: path.turns.at(-1) });
      }
      const range = reachableCells(map, start, 2 * speed, { speed });
      expect(range.map(({ cost }) => cost)).toEqual(inRange.map(({ cost }) => cost).sort((a, b) => a - b));
      expect(range.toSorted((a, b) => a.row - b.row || a.column - b.column)).toEqual(inRange);
    }),
    { seed: 1, numRuns: 60 },
  );
  expect(longest).toBeGreaterThan(12);
});

test('a path takes the short way round a wrapping map', () => {
  expect(findPath(meadow(41, 1, true), at(1), at(39)).cells).toEqual([at(1), at(0), at(40), at(39)]);
});

test('a path to its own start is that cell, even under water', () => {
  expect(findPath(strip({ waterLevel: 1 }), at(0), at(0))).toEqual({ cells: [at(0)], cost: 0, turns: [0] });
});

describe("a caller's cost function", () => {
  const sea = () => strip({}, { waterLevel: 1 }, { waterLevel: 1 });

  test('is told of each step and the built-in cost, and may open water', () => {
    const steps = [];
    const cost = (step) => (steps.push(step), 2.5);
    expect(findPath(sea(), at(0), at(2), { cost }).cost).toBe(5);
    expect(steps[0]).toEqual({ from: at(0), to: at(1), direction: 1, cost: Infinity });
    expect(reachableCells(sea(), at(0), 3, { cost })).toHaveLength(2);
  });

  test('blocks with Infinity', () => {
    const cost = (step) => (step.to.column === 2 && step.to.row < 4 ? Infinity : step.cost);
    expect(findPath(meadow(5), at(0), at(4), { cost }).cells).toContainEqual(at(2, 4));
  });

  test('may make steps free if it says so', () => {
    const cost = ({ to }) => (to.row === 0 && to.column < 8 ? 1 : 0);
    expect(findPath(meadow(9), at(0), at(8), { cost, minStepCost: 0 }).cost).toBe(0);
    expect(() => findPath(meadow(9), at(0), at(8), { cost })).toThrow(/at least minStepCost \(1\).*but is 0/);
  });

  test('may search too', () => {
    const [map, other] = [meadow(6), meadow(30)];
    const cost = () => findPath(other, at(20, 20), at(21, 20)).cost;
    expect(findPath(map, at(0), at(5), { cost })).toEqual(findPath(map, at(0), at(5)));
  });

  test.each([NaN, -1, null, undefined, '3'])('may not return %s', (price) => {
    expect(() => findPath(meadow(3), at(0), at(2), { cost: () => price })).toThrow(/A step's cost must be/);
    expect(findPath(meadow(3), at(0), at(2)).cost).toBe(10);
  });
});

describe('blocking', () => {
  test('of unexplored cells is a choice', () => {
    const map = strip({}, { explored: true }, {}, { explored: true });
    expect(findPath(map, at(0), at(3))).not.toBeNull();
    expect(findPath(map, at(0), at(3), { blockUnexplored: true })).toBeNull();
    expect(reachableCells(map, at(0), 99, { blockUnexplored: true, cost: () => 1 })).toHaveLength(2);
  });

  test("of occupied cells follows the map's units, and spares the start", () => {
    const map = meadow(4, 1);
    const unitsAt = (...columns) => (map.units = columns.map((column) => ({ ...at(column), heading: 0 })));
    unitsAt(0, 2);
    expect(findPath(map, at(0), at(3))).not.toBeNull();
    expect(findPath(map, at(0), at(3), { blockOccupied: true })).toBeNull();
    unitsAt(0);
    expect(findPath(map, at(0), at(3), { blockOccupied: true }).cost).toBe(15);
  });
});

describe('the work of a search', () => {
  const stepsTried = (map, from, to, options) => {
    let count = 0;
    findPath(map, from, to, { cost: (step) => (count++, step.cost), ...options });
    return count;
  };

  test("does not depend on the map's size", () => {
    expect(stepsTried(meadow(2048), at(1000, 1000), at(1050, 1000))).toBe(
      stepsTried(meadow(256), at(100, 100), at(150, 100)),
    );
  });

  test('shrinks with a higher minStepCost', () => {
    expect(stepsTried(meadow(256), at(100, 100), at(150, 100), { minStepCost: 5 })).toBeLessThanOrEqual(6 * 50);
  });

  test('is bounded, and says when it stopped', () => {
    const map = meadow(1100);
    map.apply({ type: 'set', ...at(500, 500), elevation: 9 });
    const warnings = [];
    const onWarning = (message) => warnings.push(message);
    expect(stepsTried(map, at(0), at(500, 500), { maxCells: 100 })).toBeLessThanOrEqual(600);
    expect(findPath(map, at(0), at(500, 500), { onWarning })).toBeNull();
    expect(reachableCells(map, at(0), Infinity, { maxCells: 7, onWarning })).toHaveLength(7);
    expect(reachableCells(meadow(7, 1), at(0), Infinity, { maxCells: 7, onWarning })).toHaveLength(7);
    expect(findPath(map, at(0), at(500, 500), { maxCells: Infinity, onWarning })).toBeNull();
    expect(warnings).toEqual([expect.stringMatching(/after 1000000 cells/), expect.stringMatching(/after 7 cells/)]);
    expect(findPath(map, at(0), at(3)).cost).toBe(15);
  });

  test('is nothing when the goal cannot be entered', () => {
    expect(stepsTried(meadow(64), at(0), at(9), { blockUnexplored: true })).toBe(0);
  });
});

test.each([
  [() => findPath({}, at(0), at(0)), /map must be a HexMap/],
  [() => findPath(meadow(3), at(0), at(3)), /column must be a whole number from 0 to 2/],
  [() => findPath(meadow(3), at(0), at(1), { speed: 0 }), /speed must be/],
  [() => findPath(meadow(3), at(0), at(1), { cost: 5 }), /cost must be a function/],
  [() => findPath(meadow(3), at(0), at(1), { maxCells: 0 }), /maxCells must be/],
  [() => findPath(meadow(3), at(0), at(1), { sped: 3 }), /unknown field "sped"/],
  [() => reachableCells(meadow(3), at(0), -1), /budget must be/],
])('bad input is refused: %#', (call, message) => {
  expect(call).toThrow(message);
});
