import fc from 'fast-check';
import { expect, test } from 'vitest';
import { dressTerrain } from '../../src/generate/dress';
import { chanceAt } from '../../src/generate/random';
import { withLevels } from '../../src/generate/world';
import { createGrid } from '../../src/map/grid';
import { mapFromGrid } from '../../src/map/hex-map';
import { mendGrid } from '../../src/map/mend';
import { cellsOf, hashOf, shareOf } from './survey';

function gridFrom(size, waterLevel, elevationAt) {
  const grid = createGrid(size);
  for (let index = 0; index < size.columns * size.rows; index++)
    grid.words[2 * index] = withLevels(
      0,
      elevationAt(index % size.columns, Math.floor(index / size.columns)),
      waterLevel,
    );
  return grid;
}

const hills = (column, row) => Math.round(column / 8 + 3 * Math.sin(column / 9) * Math.cos(row / 7));

test.each([
  ['a coast', 4],
  ['land with no sea', -3],
])('%s gets rivers and temperate biomes, and keeps its shape', async (_, waterLevel) => {
  const grid = gridFrom({ columns: 200, rows: 160 }, waterLevel, hills);
  await dressTerrain(grid, { seed: 1, waterLevel, elevationMaximum: 28 });
  expect(mendGrid(grid).count).toBe(0);
  const { cells, land } = cellsOf(mapFromGrid(grid));
  expect(shareOf(land, ({ river }) => river)).toBeGreaterThan(0.015);
  expect(shareOf(land, ({ terrain }) => terrain === 1)).toBeGreaterThan(0.4);
  expect(shareOf(land, ({ plant }) => plant > 0)).toBeGreaterThan(0.15);
  expect(land.filter(({ terrain }) => terrain === 4).every(({ elevation }) => elevation > 20)).toBe(true);
  expect(shareOf(cells, ({ column, row, elevation }) => elevation === hills(column, row))).toBeGreaterThan(0.96);
});

test('a plain with no sea is as green along its edges as within', async () => {
  const grid = gridFrom({ columns: 120, rows: 120 }, 0, () => 2);
  await dressTerrain(grid, { seed: 1, waterLevel: 0, elevationMaximum: 20 });
  const rim = cellsOf(mapFromGrid(grid)).land.filter(({ column, row }) => column % 119 === 0 || row % 119 === 0);
  expect(shareOf(rim, ({ terrain }) => terrain === 1)).toBeGreaterThan(0.9);
});

test('the result is the same on any number of workers, with shared memory or without', async () => {
  const hashes = new Set();
  for (const [workers, isShared] of [
    [0, true],
    [1, true],
    [2, true],
    [2, false],
  ]) {
    let grid = gridFrom({ columns: 90, rows: 70 }, 2, hills);
    if (!isShared) grid = { ...grid, words: new Int32Array(grid.words) };
    await dressTerrain(grid, { seed: 1, waterLevel: 2, elevationMaximum: 14, workers });
    hashes.add(hashOf(mapFromGrid(grid)));
  }
  expect(hashes.size).toBe(1);
});

test('any land is lawful once dressed', async () => {
  const side = fc.integer({ min: 1, max: 70 });
  const lowest = fc.constantFrom(-127, 0, 100);
  await fc.assert(
    fc.asyncProperty(
      side,
      side,
      lowest,
      fc.nat(27),
      fc.nat(9),
      fc.nat(),
      async (columns, rows, low, span, depth, seed) => {
        const elevationAt = (column, row) => low + Math.round(span * chanceAt(seed, (row >> 2) * 99 + (column >> 2)));
        const grid = gridFrom({ columns, rows, wrap: columns > 2 && seed % 2 === 0 }, low + depth, elevationAt);
        await dressTerrain(grid, { seed, waterLevel: low + depth, elevationMaximum: low + span });
        expect(mendGrid(grid).first).toBeNull();
      },
    ),
    { seed: 1, numRuns: 25 },
  );
});
