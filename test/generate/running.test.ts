import { readFileSync, readdirSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { generateMap } from '../../src/index';
import { LARGE, PINNED } from './pinned';
import { hashOf } from './survey';

test.each(PINNED)('a seed gives its pinned map: $options.columns×$options.rows', async ({ hash, options }) => {
  expect(hashOf(await generateMap({ ...options, workers: 0 }))).toBe(hash);
  expect(hashOf(await generateMap({ ...options, workers: 3 }))).toBe(hash);
});

test('one worker gives the same map', async () => {
  expect(hashOf(await generateMap({ ...LARGE.options, workers: 1 }))).toBe(LARGE.hash);
});

test('the source uses no arithmetic that engines may round differently', () => {
  const exact = ['abs', 'ceil', 'floor', 'imul', 'max', 'min', 'round', 'sqrt'];
  for (const folder of ['generate', 'travel']) {
    const root = new URL(`../../src/${folder}/`, import.meta.url);
    for (const file of readdirSync(root, { recursive: true }).filter((name) => name.endsWith('.ts'))) {
      const source = readFileSync(new URL(file, root), 'utf8');
      const inexact = [...source.matchAll(/Math\.(\w+)| \*\* /g)].filter(([, name]) => !exact.includes(name));
      // The one chance of the platform's own picks a seed when none is given.
      expect(
        inexact.map(([text]) => text),
        file,
      ).toEqual(file === 'generate-map.ts' ? ['Math.random'] : []);
    }
  }
});

describe.each([0, 1, 2])('with %i workers', (workers) => {
  const options = { ...LARGE.options, workers };

  test('progress rises from 0 to 1 through the stages', async () => {
    const reports = [];
    await generateMap({ ...options, onProgress: (fraction, stage) => reports.push({ fraction, stage }) });
    const fractions = reports.map(({ fraction }) => fraction);
    expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
    expect([fractions[0], fractions.at(-1)]).toEqual([0, 1]);
    expect([...new Set(reports.map(({ stage }) => stage))].join(' ')).toBe(
      'continents land erosion climate rivers biomes settlements',
    );
  });

  test('an abort stops it within the stage', async () => {
    const controller = new AbortController();
    const stages = new Set();
    const onProgress = (_, stage) => stages.add(stage).has('land') && controller.abort();
    await expect(generateMap({ ...options, signal: controller.signal, onProgress })).rejects.toMatchObject({
      code: 'aborted',
    });
    expect([...stages]).toEqual(['continents', 'land']);
  });

  test("an error in the caller's onProgress rejects it", async () => {
    const error = new Error('mine');
    const onProgress = (fraction) => {
      if (fraction > 0) throw error;
    };
    await expect(generateMap({ ...options, onProgress })).rejects.toBe(error);
  });

  test('a river budget that cannot be met is reported once', async () => {
    const warnings = [];
    const rainless = { evaporationFactor: 0, startingMoisture: 0, seepageFactor: 0, highTemperature: 0 };
    await generateMap({ ...options, ...rainless, settlements: false, onWarning: (message) => warnings.push(message) });
    expect(warnings).toEqual([expect.stringMatching(/^Only \d+ of \d+ river cells/)]);
  });
});

test('a signal that is already aborted starts nothing', async () => {
  const onProgress = () => expect.unreachable();
  await expect(
    generateMap({ columns: 8192, rows: 8192, signal: AbortSignal.abort(), onProgress }),
  ).rejects.toMatchObject({
    code: 'aborted',
  });
});
