import { deflateSync } from 'node:zlib';
import { encode } from 'fast-png';
import fc from 'fast-check';
import { HexMap, loadMap } from 'hexscape';
import { describe, expect, test } from 'vitest';
import { Pacer } from '../../src/formats/pacer';
import { readSamples } from '../../src/formats/heightmap/samples';
import { readPng } from '../../src/formats/png/header';
import { pngFile, pngHeader, pngOfChunks } from './builders';
import { cellsOf, expectRefusal, expectSameMap, loadWithWarnings, refusalOf } from './support';

const load = (file, heightmap) => loadMap(file, { heightmap: { biomes: false, ...heightmap } });
const elevationsOf = (map) => cellsOf(map).map(({ elevation }) => elevation);
const isSea = ({ elevation, waterLevel }) => waterLevel > elevation;
const seaShareOf = (map) => cellsOf(map).filter(isSea).length / (map.columns * map.rows);
const rampOf = (valueAt, fields) => pngFile({ width: 64, height: 16, pixel: (x) => valueAt(x / 63), ...fields });
const channelsOf = (color) => [color >> 16, (color >> 8) & 255, color & 255];

async function samplesOf(file) {
  const pacer = new Pacer({});
  return [...(await readSamples(await readPng(file, pacer), false, pacer)).values];
}

describe.each([false, true])('with interlacing %s, every pixel is read', (interlaced) => {
  const KINDS = [
    [0, [1, 2, 4, 8, 16]],
    [2, [8, 16]],
    [3, [1, 2, 4, 8]],
    [4, [8, 16]],
    [6, [8, 16]],
  ];
  test.each(KINDS.flatMap(([type, depths]) => depths.map((depth) => [type, depth])))(
    'in colour type %i at %i bits',
    async (colorType, depth) => {
      for (const [width, height] of [
        [13, 11],
        [1, 1],
        [3, 2],
      ]) {
        const valueAt = (place) => (place * place * 7919 + 1) % 2 ** depth;
        const channels = (value) =>
          ({ 2: [value, value, value], 4: [value, 1], 6: [value, value, value, 1] })[colorType] ?? [value];
        const chunks =
          colorType === 3 ? [['PLTE', Array.from({ length: 3 * 2 ** depth }, (_, at) => Math.floor(at / 3))]] : [];
        const file = pngFile({
          width,
          height,
          depth,
          colorType,
          interlaced,
          chunks,
          pixel: (x, y) => channels(valueAt(y * width + x)),
        });
        const scale = colorType === 3 || (colorType & 2 && depth === 8) ? 0x010101 : 1;
        expect(await samplesOf(file)).toEqual(
          Array.from({ length: width * height }, (_, place) => scale * valueAt(place)),
        );
      }
    },
  );
});

test("another encoder's picture, of many inflated pieces, is read", async () => {
  const data = Uint16Array.from({ length: 300 * 200 }, (_, place) => place * 31);
  expect(await samplesOf(encode({ width: 300, height: 200, depth: 16, channels: 1, data }))).toEqual([...data]);
});

test('all 16 bits are kept', async () => {
  const map = await load(
    rampOf((east) => [30_000 + Math.round(63 * east)], { depth: 16 }),
    { elevationMinimum: 0, elevationMaximum: 63, seaLevel: null },
  );
  expect(new Set(elevationsOf(map)).size).toBe(64);
});

test('north is up, east is right, and a circle stays round', async () => {
  const file = pngFile({ width: 120, height: 80, pixel: (x, y) => [Math.hypot(x - 90, y - 20) < 15 ? 255 : 0] });
  const map = await load(file);
  const land = cellsOf(map).flatMap((cell, cellIndex) =>
    isSea(cell) ? [] : [[cellIndex % map.columns, Math.floor(cellIndex / map.columns)]],
  );
  const [columns, rows] = [0, 1].map((axis) => land.map((place) => place[axis]));
  const [across, along] = [columns, rows].map((values) => Math.max(...values) - Math.min(...values) + 1);
  expect([map.columns, map.rows]).toEqual([120, 92]);
  expect(Math.min(...columns)).toBeGreaterThan(70);
  expect(Math.min(...rows)).toBeGreaterThan(48);
  expect((across * Math.sqrt(3)) / (along * 1.5)).toBeCloseTo(1, 1);
});

test('one side follows from the other, and two that do not fit crop the picture', async () => {
  const file = rampOf((east) => [Math.round(255 * east)]);
  const sizeOf = async (options) => load(file, options).then(({ columns, rows, wrap }) => [columns, rows, wrap]);
  expect(await sizeOf({ columns: 200, wrap: true })).toEqual([200, 58, true]);
  expect(await sizeOf({ rows: 29 })).toEqual([100, 29, false]);
  const { map, warnings } = await loadWithWarnings(file, { heightmap: { columns: 20, rows: 23, biomes: false } });
  expect([map.columns, map.rows, warnings]).toEqual([
    20,
    23,
    [expect.stringMatching(/^75% of the picture was cropped/)],
  ]);
});

test.each([
  [{ elevationMinimum: -10, elevationMaximum: 30 }, -10, 30],
  [{ elevationMinimum: 0, elevationMaximum: 1, seaLevel: 0.5 }, 0, 1],
  [{ elevationMinimum: 126 }, 126, 127],
  [{ elevationMaximum: -126 }, -127, -126],
])('the elevations span the range %j', async (options, lowest, highest) => {
  const elevations = elevationsOf(
    await load(
      rampOf((east) => [Math.round(255 * east)]),
      options,
    ),
  );
  expect([Math.min(...elevations), Math.max(...elevations)]).toEqual([lowest, highest]);
});

describe('the sea', () => {
  const ramp = rampOf((east) => [Math.round(255 * east)]);
  test.each([
    [0.25, 0.25],
    [null, 0],
    [1, 1],
    [undefined, 0.15],
  ])('at level %s covers %d of a ramp', async (seaLevel, share) => {
    expect(Math.abs(seaShareOf(await load(ramp, { seaLevel })) - share)).toBeLessThan(0.02);
  });

  test('is by default a flat floor, even one that is not black', async () => {
    const shelf = rampOf((east) => [Math.round(east < 0.6 ? 30 + 8 * east : 45 + 500 * (east - 0.6))]);
    expect(seaShareOf(await load(shelf))).toBeCloseTo(0.6, 1);
  });

  test.each([
    { colorType: 4, pixel: (x) => [100 + x, x < 16 ? 0 : 255] },
    { chunks: [['tRNS', [0, 255]]], pixel: (x) => [x < 16 ? 255 : x] },
    {
      colorType: 3,
      chunks: [
        ['PLTE', [9, 9, 9, 5, 5, 5]],
        ['tRNS', [0]],
      ],
      pixel: (x) => [x < 16 ? 0 : 1],
    },
  ])('is whatever is transparent (%#)', async (picture) => {
    expect(seaShareOf(await load(pngFile({ width: 64, height: 16, ...picture })))).toBeCloseTo(0.25, 2);
  });
});

describe.each([
  ['terrarium', (metres) => Math.round((metres + 32_768) * 256)],
  ['mapbox', (metres) => Math.round((metres + 10_000) * 10)],
])('a %s tile', (encoding, colorOf) => {
  const tile = rampOf((east) => channelsOf(colorOf(-1000 + 4000 * east)), { colorType: 2 });

  test('is recognised, and has its coast at 0 metres', async () => {
    const { map, warnings } = await loadWithWarnings(tile, { heightmap: { biomes: false } });
    expectSameMap(map, await load(tile, { encoding }));
    expect(warnings).toEqual([]);
    expect(seaShareOf(map)).toBeCloseTo(0.25, 1);
    const southRow = elevationsOf(map).slice(0, map.columns);
    expect(southRow).toEqual(southRow.toSorted((a, b) => a - b));
  });

  test('takes its sea level in metres', async () => {
    expect(seaShareOf(await load(tile, { seaLevel: 2000 }))).toBeCloseTo(0.75, 1);
  });

  test('can be read as brightness instead', async () => {
    expect(elevationsOf(await load(tile, { encoding: 'grey' }))).not.toEqual(elevationsOf(await load(tile)));
  });
});

test('mid greys stored as colour are not taken for Terrarium, and other colours are warned of', async () => {
  const greyAt = (east) => 100 + Math.round(50 * east);
  expectSameMap(
    await load(rampOf((east) => Array(3).fill(greyAt(east)), { colorType: 2 })),
    await load(rampOf((east) => [greyAt(east)])),
  );
  const { warnings } = await loadWithWarnings(
    rampOf((east) => [Math.round(255 * east), 90, 0], { colorType: 2 }),
    { heightmap: { biomes: false } },
  );
  expect(warnings).toEqual([expect.stringMatching(/brightness was taken for height/)]);
});

test('by default the land gets terrain types, plants and lawful rivers, the same each time', async () => {
  const island = pngFile({
    width: 64,
    height: 64,
    pixel: (x, y) => [Math.max(0, Math.round(255 - 9 * Math.hypot(x - 32, y - 32)))],
  });
  const map = await loadMap(island);
  const land = cellsOf(map).filter((cell) => !isSea(cell));
  expect(new Set(land.map(({ terrain }) => terrain)).size).toBeGreaterThan(1);
  expect([land.some(({ plant }) => plant), land.some(({ riverOut }) => riverOut !== null)]).toEqual([true, true]);
  expectSameMap(await loadMap(island), HexMap.fromCells({ columns: map.columns, rows: map.rows, cells: cellsOf(map) }));

  const controller = new AbortController();
  const onProgress = (fraction) => fraction > 0.8 && controller.abort();
  await expectRefusal(loadMap(island, { signal: controller.signal, onProgress }), 'aborted', /aborted/);
});

test('any range, sea level and size gives a lawful map', () => {
  const between = (min, max) => fc.integer({ min, max });
  const options = fc.record(
    {
      columns: between(3, 20),
      rows: between(1, 20),
      wrap: fc.boolean(),
      elevationMinimum: between(-127, -1),
      elevationMaximum: between(0, 127),
      seaLevel: fc.constantFrom(null, 0, 0.3, 1),
    },
    { requiredKeys: ['columns'] },
  );
  return fc.assert(
    fc.asyncProperty(options, between(0, 255), async (heightmap, roughness) => {
      const map = await loadMap(pngFile({ width: 9, height: 7, pixel: (x, y) => [(x * y * roughness) % 256] }), {
        heightmap,
      });
      expectSameMap(
        HexMap.fromCells({ columns: map.columns, rows: map.rows, wrap: map.wrap, cells: cellsOf(map) }),
        map,
      );
    }),
    { seed: 7, numRuns: 60 },
  );
});

test('a picture of one value is level land', async () => {
  const map = await load(pngFile({ width: 1, height: 1, pixel: () => [77] }));
  expect([new Set(elevationsOf(map)).size, seaShareOf(map)]).toEqual([1, 0]);
});

const small = pngFile({ width: 4, height: 4, pixel: (x, y) => [x * y] });
const withLines = (lines, header = pngHeader(2, 1, 8, 0)) =>
  pngOfChunks([header, ['IDAT', deflateSync(Buffer.from(lines))], ['IEND', []]]);

test('a picture that is cut anywhere is refused', async () => {
  for (let length = 0; length < small.length; length++) await refusalOf(load(small.subarray(0, length)));
});

test.each([
  [small.with(45, small[45] ^ 1), {}, 'damaged-file', /"IDAT" fails its checksum/],
  [withLines([0, 1]), {}, 'damaged-file', /fewer than its 3 bytes/],
  [withLines(Array(99_999).fill(0)), {}, 'damaged-file', /more than its 3 bytes/],
  [withLines([9, 1, 1]), {}, 'damaged-file', /unknown filter 9/],
  [withLines([0, 1, 1], pngHeader(2, 1, 8, 3)), {}, 'damaged-file', /palette lacks/],
  [withLines([0, 1, 1], pngHeader(2, 1, 4, 2)), {}, 'damaged-file', /describes no picture/],
  [withLines([0, 1, 0], pngHeader(1, 1, 8, 4)), {}, 'unsupported-file', /no heights/],
  [small, { encoding: 'mapbox' }, 'invalid-argument', /needs a picture in colour/],
  [small, { seaLevel: 40 }, 'invalid-argument', /for a grey picture, must be a number from 0 to 1/],
  [small, { columns: 8192 }, 'invalid-argument', /8192 × 9459 cells/],
  [small, { elevationMinimum: 5, elevationMaximum: 5 }, 'invalid-argument', /from 6 to 127/],
  [small, { size: 5 }, 'invalid-argument', /unknown field "size"/],
])('a bad picture or option is refused with the reason (%#)', (file, options, code, message) =>
  expectRefusal(load(file, options), code, message),
);
