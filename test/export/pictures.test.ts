import { decode } from 'fast-png';
import { HexMap, exportHeightmap, exportOverview, loadMap, renderOverview } from 'hexscape';
import { describe, expect, test } from 'vitest';
import { gridOf, mapFromGrid } from '../../src/map/hex-map';
import { cellsOf, expectRefusal, expectSameBytes, sampleMap, speckledMap } from '../formats/support';

const pixelOf = ({ data, width }, x, y) => [...data.subarray(4 * (y * width + x), 4 * (y * width + x + 1))];
const mapOf = (columns, rows, cellAt, wrap = false) =>
  HexMap.fromCells({
    columns,
    rows,
    wrap,
    cells: Array.from({ length: columns * rows }, (_, place) => cellAt(place % columns, Math.floor(place / columns))),
  });

describe('an overview', () => {
  test('has north up and east right, in the colours asked for', async () => {
    const map = mapOf(8, 8, (column, row) => ({
      terrain: Number(column >= 4) + 2 * Number(row >= 4),
      waterLevel: Number(column < 4 && row < 4),
    }));
    const terrains = { 1: { color: '#f00' }, 2: { color: '#0f0' }, 3: { color: '#ff0' } };
    const picture = await renderOverview(map, { width: 8, height: 8, terrains });
    expect([pixelOf(picture, 1, 1), pixelOf(picture, 6, 1), pixelOf(picture, 6, 6)]).toEqual([
      [0, 255, 0, 255],
      [255, 255, 0, 255],
      [255, 0, 0, 255],
    ]);
    const [red, , blue] = pixelOf(picture, 1, 6);
    expect(blue).toBeGreaterThan(red + 50);
  });

  test('lights slopes that face north-west, and shades those that face away', async () => {
    const picture = await renderOverview(
      mapOf(9, 4, (column) => ({ elevation: -Math.abs(column - 4), waterLevel: -9 })),
      { width: 9 },
    );
    expect(pixelOf(picture, 2, 1)[1]).toBeGreaterThan(pixelOf(picture, 6, 1)[1] + 20);
  });

  test.each([
    ['a river', { type: 'addRiver', direction: 1 }],
    ['a road', { type: 'addRoad', direction: 1 }],
    ...['walled', 'urban', 'farm', 'plant', 'special'].map((field) => [
      field,
      { type: 'set', [field]: field === 'walled' || 2 },
    ]),
  ])('shows %s where it is', async (_, edit) => {
    const map = HexMap.create({ columns: 5, rows: 5 });
    const before = await renderOverview(map, { width: 100, height: 100 });
    map.apply({ column: 1, row: 3, ...edit });
    const after = await renderOverview(map, { width: 100, height: 100 });
    const changed = [...Array(100 * 100).keys()].filter((pixel) => after.data[4 * pixel] !== before.data[4 * pixel]);
    expect(changed.length).toBeGreaterThan(20);
    expect(changed.filter((pixel) => pixel % 100 < 20 || pixel % 100 > 60 || pixel < 1500 || pixel > 4500)).toEqual([]);
  });

  test('of a region is that part of the whole, also across the seam', async () => {
    const map = sampleMap({ columns: 8, rows: 6 });
    const whole = await renderOverview(map, { width: 8 * 7, height: 6 * 7 });
    const part = await renderOverview(map, {
      region: { column: 6, row: 1, columns: 5, rows: 3 },
      width: 5 * 7,
      height: 3 * 7,
    });
    for (let y = 0; y < part.height; y++) {
      for (let x = 0; x < part.width; x++)
        expect(pixelOf(part, x, y)).toEqual(pixelOf(whole, (x + 6 * 7) % whole.width, y + 2 * 7));
    }
  });

  test('reads as many cells of a large map as of a small one', async () => {
    async function readsFor(side) {
      const grid = gridOf(HexMap.create({ columns: side, rows: side }));
      let reads = 0;
      const words = new Proxy(grid.words, { get: (target, key) => (reads++, target[key]) });
      await renderOverview(mapFromGrid({ ...grid, words }), { width: 16, height: 16 });
      return reads;
    }
    expect(await readsFor(4096)).toBe(await readsFor(64));
  });

  test('keeps the shape of the land unless both sides are given', async () => {
    const map = HexMap.create({ columns: 150, rows: 20 });
    const sizeOf = (options) => renderOverview(map, options).then(({ width, height }) => [width, height]);
    expect(await Promise.all([{}, { width: 260 }, { height: 15 }, { width: 3, height: 9 }].map(sizeOf))).toEqual([
      [1024, 118],
      [260, 30],
      [130, 15],
      [3, 9],
    ]);
  });

  test('is the same as a PNG', async () => {
    const map = speckledMap(90, 70, 999);
    const [png, { width, height, data }] = [
      decode(await exportOverview(map, { width: 300 }), { checkCrc: true }),
      await renderOverview(map, { width: 300 }),
    ];
    expect([png.width, png.height]).toEqual([width, height]);
    expectSameBytes(png.data, data);
  });
});

describe('a heightmap', () => {
  const hill = mapOf(40, 30, (column, row) => ({
    elevation: Math.max(-3, 9 - Math.round(Math.hypot(column - 30, row - 22) / 2)),
  }));

  test('spans 16 bits from the lowest ground to the highest, and says so', async () => {
    const { depth, channels, width, height, data, text } = decode(await exportHeightmap(hill), { checkCrc: true });
    expect([depth, channels, width, height, text.Comment]).toEqual([
      16,
      1,
      512,
      333,
      'Black is elevation -3, and white is elevation 9.',
    ]);
    const peak = data.indexOf(data.reduce((most, value) => Math.max(most, value)));
    expect([(peak % width) / width, peak / width / height, data[peak] / 65_535]).toEqual(
      [0.75, 0.25, 1].map((share) => expect.closeTo(share, 1)),
    );
    expect(data[(height - 1) * width]).toBe(0);
  });

  test('takes a fixed range, and clips to it', async () => {
    const valueWith = async (options) =>
      decode(
        await exportHeightmap(
          mapOf(1, 1, () => ({ elevation: 2 })),
          { width: 1, ...options },
        ),
      ).data[0];
    const ranges = [
      {},
      { elevationMinimum: 0, elevationMaximum: 10 },
      { elevationMaximum: 1 },
      { elevationMinimum: 5 },
    ];
    expect(await Promise.all(ranges.map(valueWith))).toEqual([0, 13_107, 65_535, 0]);
  });

  test('loads back as the same land, but for the level that blending can cost', async () => {
    const heightmap = {
      columns: 40,
      rows: 30,
      elevationMinimum: -3,
      elevationMaximum: 9,
      seaLevel: null,
      biomes: false,
    };
    const back = await loadMap(await exportHeightmap(hill), { heightmap });
    const original = cellsOf(hill);
    const errors = cellsOf(back).map(({ elevation }, place) => Math.abs(elevation - original[place].elevation));
    expect(Math.max(...errors)).toBeLessThanOrEqual(1);
    expect(errors.filter(Boolean).length / errors.length).toBeLessThan(0.1);
  });
});

describe.each([renderOverview, exportOverview, exportHeightmap])('%o', (draw) => {
  const map = HexMap.create({ columns: 10, rows: 10 });
  test.each([
    [
      { region: { column: 5, row: 0, columns: 6, rows: 1 } },
      'invalid-argument',
      /region's columns must be a whole number from 1 to 5/,
    ],
    [{ width: 0 }, 'invalid-argument', /width must be/],
    [{ width: 20_000 }, 'too-large', /number of pixels/],
    [{ size: 9 }, 'invalid-argument', /unknown field "size"/],
    [{ signal: AbortSignal.abort() }, 'aborted', /aborted/],
  ])('refuses %j', (options, code, message) => expectRefusal(draw(map, options), code, message));
});
