import fc from 'fast-check';
import { expect, test } from 'vitest';
import { generateMap, generatorSettings } from '../../src/index';
import * as bits from '../../src/map/cell-bits';
import { gridOf } from '../../src/map/hex-map';
import { mendGrid } from '../../src/map/mend';
import { landShareOf } from './survey';

const anyValue = ({ choices, integer, min, max }) =>
  choices
    ? fc.constantFrom(...choices)
    : integer
      ? fc.integer({ min, max })
      : fc.nat(20).map((step) => min + ((max - min) * step) / 20);
const anySettings = fc
  .record(Object.fromEntries(generatorSettings.map((setting) => [setting.name, anyValue(setting)])), {
    requiredKeys: [],
  })
  .filter(({ chunkSizeMin = 30, chunkSizeMax = 100 }) => chunkSizeMin <= chunkSizeMax);

function expectLawful(map) {
  const { elevationMinimum, elevationMaximum, mountainHeight } = map.generator;
  const { words } = gridOf(map);
  const strays = [];
  for (let place = 0; place < words.length; place += 2) {
    const [form, cover] = [words[place], words[place + 1]];
    const isBuilt = bits.roadsOf(form) || bits.isWalled(form) || bits.specialOf(form) || cover & bits.FEATURE_BITS;
    const elevation = bits.elevationOf(form);
    const isInRange = elevation >= elevationMinimum && elevation <= elevationMaximum + mountainHeight;
    if (!isInRange || bits.terrainOf(cover) > 4 || (isBuilt && bits.isUnderwater(form))) strays.push(place / 2);
  }
  expect(strays).toEqual([]);
  expect(mendGrid(gridOf(map))).toEqual({ count: 0, first: null });
}

test.each([
  [1, 1, 20],
  [2, 2, 20],
  [3, 1, 20],
  [7, 300, 8],
  [33, 21, 40],
  [81, 60, 8],
  [201, 151, 4],
  [5, 8192, 2],
  [8191, 5, 2],
])('every %i×%i map obeys the edit rules', async (columns, rows, numRuns) => {
  await fc.assert(
    fc.asyncProperty(anySettings, fc.nat(), fc.boolean(), async (settings, seed, wraps) => {
      const wrap = wraps && columns >= 3;
      expectLawful(await generateMap({ columns, rows, wrap, seed, settlements: true, workers: 0, ...settings }));
    }),
    { seed: columns, numRuns },
  );
});

test.each([
  [20, 15, 0.08],
  [7, 300, 0.05],
  [80, 60, 0.04],
  [173, 173, 0.04],
  [174, 173, 0.02],
  [2000, 40, 0.02],
  [512, 384, 0.01],
])('the land share of a %i×%i map is within %f of the one asked for', async (columns, rows, allowed) => {
  await fc.assert(
    fc.asyncProperty(fc.integer({ min: 5, max: 80 }), fc.nat(), fc.boolean(), async (landPercentage, seed, wrap) => {
      const map = await generateMap({ columns, rows, wrap, seed, landPercentage, workers: 0 });
      expect(Math.abs(landShareOf(map) - landPercentage / 100)).toBeLessThan(allowed);
    }),
    { seed: rows, numRuns: columns * rows > 50_000 ? 2 : 4 },
  );
});

test('budgets that a small map cannot meet are reported', async () => {
  const warnings = [];
  const options = { columns: 80, rows: 60, seed: 1, onWarning: (message) => warnings.push(message) };
  await generateMap(options);
  await generateMap({ ...options, landPercentage: 95, mapBorderX: 10, mapBorderZ: 10, riverPercentage: 0 });
  await generateMap({ ...options, riverPercentage: 20, erosionPercentage: 100 });
  await generateMap({
    ...options,
    highTemperature: 0,
    temperatureJitter: 0,
    landPercentage: 5,
    riverPercentage: 0,
    settlements: true,
  });
  expect(warnings).toEqual([
    expect.stringMatching(/^Only \d+ of 4560 land cells/),
    expect.stringMatching(/^Only \d+ of \d+ river cells/),
    expect.stringMatching(/no land fit to settle/),
  ]);
});
