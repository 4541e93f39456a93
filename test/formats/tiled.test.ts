import fc from 'fast-check';
import { cellCenter, detectFormat, loadMap } from 'hexscape';
import { describe, expect, test } from 'vitest';
import { base64Tiles, csvLayer, element, jsonFile, tmxFile } from './builders';
import { cellsOf, expectRefusal, expectSameMap, loadWithWarnings, utf8 } from './support';
import { SMALL_TILES, SMALL_ZSTD, STREAMED_ZSTD } from './zstd-samples';

const size = { width: 4, height: 3 };
const tmxWithData = (data, text, box = size) => tmxFile(box, element('layer', box, element('data', data, text)));
const jsonWithLayers = (layers, fields) => jsonFile({ ...size, orientation: 'hexagonal', layers, ...fields });
const isDry = ({ elevation, waterLevel }) => elevation >= waterLevel;
const terrainsOf = (map) =>
  cellsOf(map)
    .map((cell) => (isDry(cell) ? cell.terrain : '~'))
    .join('');

test('distinct tiles become terrain types in order, flip flags aside, and empty ones water', async () => {
  const file = tmxFile(size, csvLayer('ground', 4, SMALL_TILES));
  const { map, warnings } = await loadWithWarnings(file);
  expect([terrainsOf(map), warnings, await detectFormat(file)]).toEqual(['~~30' + '1120' + '012~', [], 'tiled']);
});

describe('every encoding gives the same map', async () => {
  const expected = await loadMap(tmxFile(size, csvLayer('ground', 4, SMALL_TILES)));
  const packed = { '': base64Tiles(SMALL_TILES), zstd: SMALL_ZSTD };
  for (const compression of ['zlib', 'gzip']) packed[compression] = base64Tiles(SMALL_TILES, compression);
  const files = {
    'XML tiles': tmxWithData({}, SMALL_TILES.map((gid) => (gid ? `<tile gid="${gid}"/>` : '<tile/>')).join('\n')),
    'XML CDATA': tmxWithData({ encoding: 'csv' }, `<![CDATA[${SMALL_TILES.join(' ,\t')}]]>`),
    'JSON array': jsonWithLayers([{ type: 'tilelayer', ...size, data: SMALL_TILES }]),
  };
  for (const [compression, data] of Object.entries(packed)) {
    files[`XML base64 ${compression}`] = tmxWithData(
      { encoding: 'base64', compression },
      data.replace(/.{7}/g, '$&\r\n '),
    );
    files[`JSON base64 ${compression}`] = jsonWithLayers([
      { type: 'tilelayer', ...size, encoding: 'base64', compression, data },
    ]);
  }
  test.each(Object.keys(files))('%s', async (name) => expectSameMap(await loadMap(files[name]), expected));
});

test('a layer of many batches is the same in CSV, elements, base64 and streamed zstd', async () => {
  const [ids, box] = [Array.from({ length: 90_000 }, (_, place) => 1 + (place % 7)), { width: 300, height: 300 }];
  const expected = await loadMap(jsonWithLayers([{ type: 'tilelayer', ...box, data: ids }]));
  expect(expected.cell({ column: 9, row: expected.rows - 1 }).terrain).toBe(2);
  for (const [data, text] of [
    [{ encoding: 'csv' }, ids.join(',')],
    [{}, ids.map((gid) => `<tile gid="${gid}"/>`).join('')],
    [{ encoding: 'base64' }, base64Tiles(ids).replace(/.{77}/g, '$&\n')],
    [{ encoding: 'base64', compression: 'zstd' }, STREAMED_ZSTD],
  ]) {
    expectSameMap(await loadMap(tmxWithData(data, text, box)), expected);
  }
});

test('whatever the stagger and the origin, the map is the drawing moved or turned, and never mirrored', () => {
  const between = (min, max) => fc.integer({ min, max });
  const drawings = fc.record({
    staggeraxis: fc.constantFrom('x', 'y'),
    staggerindex: fc.constantFrom('odd', 'even'),
    box: fc.record({ width: between(1, 6), height: between(1, 6) }),
    origin: fc.option(fc.record({ x: between(-5, 5), y: between(-5, 5) })),
    asJson: fc.boolean(),
  });
  return fc.assert(
    fc.asyncProperty(drawings, async ({ box, origin, asJson, ...stagger }) => {
      const data = Array.from({ length: box.width * box.height }, (_, place) => place + 1);
      const content = origin ? element('chunk', { ...origin, ...box }, data.join()) : data.join();
      const map = await loadMap(
        asJson
          ? jsonWithLayers(
              [{ type: 'tilelayer', ...box, ...(origin ? { chunks: [{ ...origin, ...box, data }] } : { data }) }],
              stagger,
            )
          : tmxFile(stagger, element('layer', box, element('data', { encoding: 'csv' }, content))),
      );

      // Where Tiled draws each tile, in the engine's units, and where the map has it.
      const shift = (line) => (Math.abs(line % 2) === Number(stagger.staggerindex === 'odd') ? 0.5 : 0);
      const cells = cellsOf(map);
      const offsets = data.map((_, place) => {
        const [x, y] = [(origin?.x ?? 0) + (place % box.width), (origin?.y ?? 0) + Math.floor(place / box.width)];
        const [east, north] =
          stagger.staggeraxis === 'y' ? [(x + shift(y)) * 300 ** 0.5, -15 * y] : [(y + shift(x)) * 300 ** 0.5, 15 * x];
        const cellIndex = cells.findIndex((cell) => isDry(cell) && cell.terrain === place);
        const center = cellCenter({ column: cellIndex % map.columns, row: Math.floor(cellIndex / map.columns) });
        return [center.x - east, center.z - north];
      });
      for (const offset of offsets) expect(offset).toEqual(offsets[0].map((value) => expect.closeTo(value, 6)));
      expect(cells.filter(isDry)).toHaveLength(data.length);
    }),
    { seed: 7, numRuns: 150 },
  );
});

describe.each(['XML', 'JSON'])('layers in %s', (kind) => {
  const layer = (name, data) =>
    kind === 'XML' ? csvLayer(name, 2, data) : { type: 'tilelayer', name, width: 2, height: 1, data };
  const group = (name, layers) =>
    kind === 'XML' ? element('group', { name }, layers.join('')) : { type: 'group', name, layers };
  const objects = kind === 'XML' ? '<objectgroup name="towns"/>' : { type: 'objectgroup', name: 'towns' };
  const layers = [objects, group('land', [group('low', [layer('a', [1, 0])]), layer('b', [0, 1])]), layer('a', [1, 2])];
  const file = kind === 'XML' ? tmxFile({}, layers.join('')) : jsonWithLayers(layers);

  test('the first is read, even within groups, and the others are named', async () => {
    const { map, warnings } = await loadWithWarnings(file);
    expect(terrainsOf(map)).toBe('0~');
    expect(warnings).toEqual([expect.stringMatching(/0 "land\/low\/a", 1 "land\/b", 2 "a"/)]);
  });

  test.each([
    ['b', '~0'],
    [1, '~0'],
    ['a', '01'],
    ['land/low/a', '0~'],
  ])('%j can be chosen', async (choice, terrains) => {
    expect(terrainsOf(await loadMap(file, { tiled: { layer: choice } }))).toBe(terrains);
  });

  test('one that is not there is refused', () =>
    expectRefusal(
      loadMap(file, { tiled: { layer: 'towns' } }),
      'invalid-argument',
      /no tile layer "towns". Choose among/,
    ));
});

test('tiles can be mapped to cells, and the rest take the types that are left', async () => {
  const file = tmxFile({}, csvLayer('ground', 4, [0, 5, 6, 7]));
  const map = await loadMap(file, {
    tiled: { tiles: { 0: { elevation: -2 }, 6: { terrain: 0, elevation: 4 }, 7: { plant: 3 } } },
  });
  expect(terrainsOf(map)).toBe('~102');
  expect(cellsOf(map).map(({ elevation, plant }) => [elevation, plant])).toEqual([
    [-2, 0],
    [1, 0],
    [4, 0],
    [1, 3],
  ]);
  await expectRefusal(
    loadMap(file, { tiled: { tiles: { 5: { plant: 4 } } } }),
    'invalid-argument',
    /Tile 5: plant must be/,
  );
  await expectRefusal(loadMap(file, { tiled: { tiles: { grass: {} } } }), 'invalid-argument', /Each key/);
});

test('256 distinct tiles fit; more are refused with a remedy that works', async () => {
  const withTiles = (count) =>
    tmxFile(
      {},
      csvLayer(
        'ground',
        count,
        Array.from({ length: count }, (_, place) => place + 1),
      ),
    );
  expect((await loadMap(withTiles(256))).cell({ column: 255, row: 0 }).terrain).toBe(255);
  await expectRefusal(loadMap(withTiles(257)), 'too-large', /257 distinct tiles.*tiled\.tiles/);
  const map = await loadMap(withTiles(257), { tiled: { tiles: (tile) => ({ terrain: tile % 5 }) } });
  expect(map.cell({ column: 256, row: 0 }).terrain).toBe(2);
});

const farApart = [0, 1e6].map((x) => element('chunk', { x, y: 0, width: 1, height: 1 }, '1')).join('');
const zstdData = (...bytes) =>
  tmxWithData({ encoding: 'base64', compression: 'zstd' }, btoa(String.fromCharCode(0x28, 0xb5, 0x2f, 0xfd, ...bytes)));
test.each([
  [tmxFile({ orientation: 'orthogonal' }, ''), 'unsupported-file', /"orthogonal".*set Orientation to Hexagonal/],
  [jsonWithLayers([], { orientation: 'isometric' }), 'unsupported-file', /not hexagonal/],
  [tmxFile({}, ''), 'unsupported-file', /no tile layer/],
  [tmxFile({ infinite: 1 }, csvLayer('blank', 1, [])), 'unsupported-file', /"blank" is empty/],
  [utf8('<tileset name="a"/>'), 'unsupported-file', /a Tiled tileset/],
  [tmxWithData({ encoding: 'base64', compression: 'lzma' }, ''), 'unsupported-file', /unknown compression "lzma"/],
  [jsonWithLayers([{ type: 'TileLayer' }]), 'damaged-file', /unknown type "TileLayer"/],
  [utf8(`{"layers":[${'{"data":[]},'.repeat(1_000_001)}`), 'too-large', /number of chunks/],
  [tmxFile({ staggeraxis: 'z' }, ''), 'damaged-file', /staggeraxis/],
  [tmxWithData({ encoding: 'csv' }, SMALL_TILES.slice(1).join()), 'damaged-file', /fewer than its 12 tiles/],
  [tmxWithData({ encoding: 'csv' }, `${SMALL_TILES},1`), 'damaged-file', /more than its 12 tiles/],
  [tmxWithData({ encoding: 'csv' }, SMALL_TILES.with(3, -1).join()), 'damaged-file', /has "-1" for a tile/],
  [tmxWithData({ encoding: 'base64' }, '%%%%'), 'damaged-file', /not base64/],
  [
    tmxWithData({ encoding: 'base64', compression: 'zlib' }, base64Tiles(Array(9999).fill(1), 'zlib')),
    'damaged-file',
    /more than its 48 bytes/,
  ],
  [
    tmxWithData({ encoding: 'base64', compression: 'zlib' }, base64Tiles(SMALL_TILES, 'gzip')),
    'damaged-file',
    /cannot be decompressed/,
  ],
  [zstdData(0, 20 << 3, 0x83, 1, 0, 1), 'damaged-file', /cannot be decompressed/],
  [zstdData(0, 0, ...Array(300).fill(0), 0x83, 1, 0, 1), 'damaged-file', /cannot be decompressed/],
  [tmxFile({}, csvLayer('a', 4, SMALL_TILES)).subarray(0, -12), 'damaged-file', /XML breaks at line/],
  [tmxWithData({ encoding: 'csv' }, farApart), 'too-large', /1000001 × 1 cells/],
  [tmxFile({}, '<group>'.repeat(200)), 'too-large', /nested more than 128/],
  [
    utf8('<!DOCTYPE map [<!ENTITY a "1,1">]><map orientation="hexagonal">&a;</map>'),
    'damaged-file',
    /undefined entity/,
  ],
])('a bad file is refused with the reason (%#)', (file, code, message) => expectRefusal(loadMap(file), code, message));
