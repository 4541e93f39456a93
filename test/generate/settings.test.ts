import { describe, expect, test } from 'vitest';
import { HexscapeError, generateMap, generatorSettings, previewMap } from '../../src/index';
import { hashOf } from './survey';

const SMALL = { columns: 40, rows: 30, seed: 5 };

test('the description cannot be changed', () => {
  const parts = [generatorSettings, ...generatorSettings, ...generatorSettings.map(({ choices }) => choices)];
  expect(parts.every(Object.isFrozen)).toBe(true);
});

test.each(generatorSettings)('$name is refused outside its range, which the message gives', async (setting) => {
  const { name, min, max, choices, integer } = setting;
  const allowed = choices ? choices.join(', ') : `from ${min} to ${max}`;
  const wrong = choices ? ['up', 6] : [min - 1, max + 1, NaN, String(min), ...(integer ? [min + 0.5] : [])];
  for (const value of [...wrong, null]) {
    const error = await generateMap({ ...SMALL, [name]: value }).catch((error) => error);
    expect(error).toBeInstanceOf(HexscapeError);
    expect(error.message).toMatch(new RegExp(`^${name} must be .*${allowed}`));
  }
});

test.each([
  [{ chunkSizeMin: 120 }, /at most chunkSizeMax \(100\)/],
  [{ columns: 8193 }, /columns must be .* 1 to 8192/],
  [{ columns: 2, wrap: true }, /wrapping/],
  [{ seed: -1 }, /seed must be/],
  [{ workers: 1.5 }, /workers must be/],
  [{ settlements: 'yes' }, /settlements must be true or false/],
  [{ onProgress: true }, /onProgress must be a function/],
  [{ signal: {} }, /signal must be an AbortSignal/],
  [{ workerUrl: 3 }, /workerUrl must be/],
  [{ landPercent: 30 }, /unknown field "landPercent"/],
])('%o is refused', async (options, message) => {
  await expect(generateMap({ ...SMALL, ...options })).rejects.toThrow(message);
});

test('directions and hemispheres have several spellings', async () => {
  const spell = async (windDirection, hemisphere) =>
    (await generateMap({ ...SMALL, windDirection, hemisphere })).generator;
  expect(await spell(2, 'North')).toMatchObject({ windDirection: 'SE', hemisphere: 'north' });
  expect(await spell('se', 'north')).toEqual(await spell(2, 'North'));
});

test('a map records all that is needed to make it again, and the seed that was chosen for it', async () => {
  const size = { columns: 40, rows: 30 };
  const map = await generateMap({ ...size, landPercentage: 70, settlements: true });
  expect(Object.keys(map.generator)).toEqual(['seed', 'settlements', ...generatorSettings.map(({ name }) => name)]);
  expect(hashOf(await generateMap({ ...size, ...map.generator }))).toBe(hashOf(map));
  expect((await generateMap(size)).generator.seed).not.toBe(map.generator.seed);
});

describe.each([
  ['small', { columns: 60, rows: 45 }],
  ['large', { columns: 200, rows: 152 }],
])('on a %s map', (kind, size) => {
  const options = { ...size, seed: 1, regionCount: 2, workers: 0 };
  const usual = generateMap(options).then(hashOf);

  test.each(generatorSettings)('$name has its effect', async ({ name, choices, max, min, default: value }) => {
    let other = choices ? choices[1] : value === max ? min : max;
    if (name === 'chunkSizeMin') other = min;
    const isChanged = hashOf(await generateMap({ ...options, [name]: other })) !== (await usual);
    expect(isChanged).toBe(kind === 'large' || name !== 'mountainHeight');
  });
});

test('a preview has a size of its own', async () => {
  await expect(previewMap({ ...SMALL, size: 4 })).rejects.toThrow(/size must be/);
  expect(await previewMap({ columns: 8192, rows: 4096, size: 64 })).toMatchObject({ columns: 64, rows: 32 });
  expect(await previewMap({ columns: 8, rows: 8192, wrap: true })).toMatchObject({ columns: 3, rows: 192, wrap: true });
  expect(hashOf(await previewMap(SMALL))).toBe(hashOf(await generateMap(SMALL)));
});
