import { readFileSync } from 'node:fs';
import { deflateSync } from 'node:zlib';
import { loadMap, saveMap } from 'hexscape';
import { expect, test } from 'vitest';
import { hexmapFile, hexmapParts, little32 } from './builders';
import {
  expectRefusal,
  expectSameBytes,
  expectSameMap,
  loadWithWarnings,
  refusalOf,
  sampleMap,
  speckledMap,
} from './support';

const fixture = (name) => readFileSync(new URL(`../fixtures/${name}`, import.meta.url));
const sample = hexmapParts(await saveMap(sampleMap()));
const withBlock = (block) => hexmapFile({ ...sample, blocks: [...sample.blocks, block] });
const oneCell = (tile) => hexmapFile({ columns: 1, rows: 1, blocks: [{ tag: 'TILE', ...tile }] });
const tileOf = (form, cover, place = 0) => ({ bytes: Buffer.concat([little32(1, form, cover), Buffer.from([place])]) });

test.each(['version-1.hexmap', 'version-1.json'])('%s opens for good', async (name) => {
  expectSameMap(await loadMap(fixture(name)), sampleMap());
});

test('version-1-tiles.hexmap, with four tiles and places of two bytes, opens for good', async () => {
  expectSameMap(await loadMap(fixture('version-1-tiles.hexmap')), speckledMap(260, 258, 300));
});

test('the cell layout is as documented, in a tile and in readRegion', async () => {
  const form = (-2 & 255) | (5 << 8) | (1 << 28) | (3 << 29);
  const cover = 200 | (1 << 8) | (2 << 10) | (3 << 12) | (1 << 14);
  const map = await loadMap(oneCell(tileOf(form, cover)));
  expect(map.cell({ column: 0, row: 0 })).toEqual({
    ...{ elevation: -2, waterLevel: 5, riverIn: null, riverOut: null, roads: [], walled: true, special: 3 },
    ...{ terrain: 200, urban: 1, farm: 2, plant: 3, explored: true },
  });
  expectSameBytes(map.readRegion({ column: 0, row: 0, columns: 1, rows: 1 }), little32(form, cover));
  const linked = sampleMap().readRegion({ column: 2, row: 2, columns: 1, rows: 1 });
  expectSameBytes(linked.subarray(0, 4), little32(2 | ((1 + 1) << 19) | (1 << (22 + 4)) | (1 << 28)));
});

test('any tile can be read from the index and its own bytes alone', async () => {
  const map = speckledMap(300, 260, 1000);
  const { blocks } = hexmapParts(await saveMap(map));
  const alone = await loadMap(hexmapFile({ columns: 44, rows: 256, blocks: [blocks[1]] }));
  const size = { columns: 44, rows: 256 };
  expectSameBytes(alone.readRegion({ column: 0, row: 0, ...size }), map.readRegion({ column: 256, row: 0, ...size }));
});

test.each([1, 256, 257, 65_536])('a tile of %i distinct cells comes back', async (kinds) => {
  const map = speckledMap(256, 256, kinds);
  expectSameMap(await loadMap(await saveMap(map)), map);
});

test('an unknown optional section survives a load, an edit and a save', async () => {
  const section = { tag: 'lore', bytes: Buffer.from('of a later release') };
  const file = withBlock(section);
  const map = await loadMap(file);
  file.fill(0);
  map.apply({ type: 'set', column: 1, row: 1, terrain: 9 });
  expect(hexmapParts(await saveMap(map)).blocks).toContainEqual(section);
});

test('a file that is cut anywhere, or has any one byte changed, is refused', async () => {
  const file = fixture('version-1.hexmap');
  for (let at = 0; at < file.length; at++) {
    await refusalOf(loadMap(file.subarray(0, at)));
    for (const flipped of [1, 2, 4, 8, 16, 32, 64, 128, 255]) {
      const { code } = await refusalOf(loadMap(file.with(at, file[at] ^ flipped)));
      expect(code).toBe(at < 4 ? 'unsupported-file' : 'damaged-file');
    }
  }
  await expectRefusal(loadMap(Buffer.concat([file, Buffer.from([0])])), 'damaged-file', /goes on after/);
});

test.each([
  ['version', hexmapFile({ ...sample, version: 2 }), /its version is 2.*Update Hexscape/],
  ['flag', hexmapFile({ ...sample, flags: 3 }), /flags/],
  ['required section', withBlock({ tag: 'Cave', bytes: Buffer.from('x') }), /"Cave"/],
  ['cell field', oneCell(tileOf(0, 1 << 15)), /cells have fields/],
])('a newer %s is refused as newer', (_, file, message) => expectRefusal(loadMap(file), 'newer-file', message));

test.each([
  ['a place beyond the palette', oneCell(tileOf(0, 0, 1)), /malformed/],
  [
    'a tile that inflates too far',
    oneCell({ stored: deflateSync(Buffer.alloc(1e7)), length: 13 }),
    /more than its 13 bytes/,
  ],
  ['a tile that claims gigabytes', oneCell({ ...tileOf(0, 0), length: 4e9 }), /a length that no tile has/],
  ['a section twice', withBlock(sample.blocks.at(-1)), /two "meta" sections/],
  ['a tile too many', withBlock(sample.blocks[0]), /out of place/],
  [
    'a unit off the map',
    hexmapFile({ ...sample, blocks: [sample.blocks[0], { tag: 'unit', bytes: little32(5, 0, 0) }] }),
    /unit 0/,
  ],
])('%s is refused, though the checksums hold', (_, file, message) =>
  expectRefusal(loadMap(file), 'damaged-file', message),
);

test('cells that break the rules are mended, with a warning', async () => {
  const { map, warnings } = await loadWithWarnings(oneCell(tileOf(1 << 22, 0)));
  expect(map.cell({ column: 0, row: 0 }).roads).toEqual([]);
  expect(warnings).toEqual([expect.stringMatching(/roads can't leave the map/)]);
});
