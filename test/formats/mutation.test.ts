// Whatever is done to a file, it loads as a lawful map or is refused with a HexscapeError.
import { deflateSync } from 'node:zlib';
import fc from 'fast-check';
import { HexMap, HexscapeError, loadMap, saveMap } from 'hexscape';
import { expect, test } from 'vitest';
import * as build from './builders';
import { sampleMap, wholeOf } from './support';
import { SMALL_TILES, SMALL_ZSTD } from './zstd-samples';

const RUNS = Number(process.env.MUTATIONS ?? 400);
const TOKENS = [
  '-1',
  '0',
  '1e9',
  '4294967296',
  '0.5',
  'null',
  '"',
  '[',
  ']',
  '{',
  '}',
  ',',
  '<',
  '>',
  '\\',
  '[]',
  '{}',
  '""',
];
const place = fc.noBias(fc.nat());
const mutations = fc.array(
  fc.oneof(
    fc.record({ place, removed: fc.constant(1), inserted: fc.noBias(fc.uint8Array({ minLength: 1, maxLength: 1 })) }),
    fc.record({ place, removed: fc.constant(1), inserted: fc.constantFrom([0], [1], [2], [127], [128], [255]) }),
    fc.record({ place, removed: fc.nat(8), inserted: fc.constantFrom('', ...TOKENS) }),
  ),
  { minLength: 1, maxLength: 3 },
);

function mutate(original, changes) {
  return changes.reduce((bytes, { place, removed, inserted }) => {
    const at = place % (bytes.length + 1);
    return Buffer.concat([bytes.subarray(0, at), Buffer.from(inserted), bytes.subarray(at + removed)]);
  }, Buffer.from(original));
}

/** Puts another JSON value in the place of one, so that the syntax holds and the reader behind it is reached. */
function swapValues(original, changes) {
  const VALUES = [null, -1, 0, 3, 1e9, 0.5, '', 'x', true, [], [0], [null], {}, [[]], undefined];
  const slots = [];
  const root = JSON.parse(Buffer.from(original), function (key, value) {
    slots.push([this, key]);
    return value;
  });
  for (const { place } of changes) {
    const [holder, key] = slots[place % slots.length];
    holder[key] = structuredClone(VALUES[(place >> 12) % VALUES.length]);
  }
  return build.jsonFile(root);
}

const size = { width: 4, height: 3 };
const tiledData = (compression, bytes) =>
  build.tmxFile(
    size,
    build.element('layer', size, build.element('data', { encoding: 'base64', compression }, bytes.toString('base64'))),
  );
const chunk = { x: -4, y: 2, ...size };
const infiniteTmx = build.tmxFile(
  { staggeraxis: 'x', infinite: 1 },
  `<group name="g"><layer><data encoding="csv">${build.element('chunk', chunk, SMALL_TILES.join())}</data></layer></group>`,
);
const tiledJson = build.jsonFile({
  orientation: 'hexagonal',
  layers: [
    { type: 'group', layers: [{ type: 'tilelayer', chunks: [{ ...chunk, data: [1, 2], width: 2, height: 1 }] }] },
    { type: 'tilelayer', ...size, encoding: 'base64', data: build.base64Tiles(SMALL_TILES) },
  ],
});
const [hexmap, tutorial, json] = await Promise.all(
  ['hexscape', 'tutorial', 'json'].map((format) => saveMap(sampleMap(), { format })),
);
const smallJson = build.jsonFile({
  columns: 2,
  rows: 1,
  wrap: false,
  units: [{ column: 0, row: 0 }],
  generator: {},
  cells: [{ roads: [1] }, { roads: [4] }],
});
const parts = build.hexmapParts(hexmap);
const picture = { width: 7, height: 5, depth: 4, interlaced: true, pixel: (x, y) => [x + y] };
const pngParts = [
  build.pngHeader(picture.width, picture.height, picture.depth, 3, true),
  ['PLTE', Buffer.from(Array.from({ length: 48 }, (_, at) => 5 * at))],
  ['tRNS', Buffer.from([0])],
  ['IDAT', build.pngLines(picture)],
  ['IEND', Buffer.alloc(0)],
];
const png = (chunks) =>
  build.pngOfChunks(chunks.map(([type, data]) => [type, type === 'IDAT' ? deflateSync(data) : data]));
const inOne = (list, changes, change) =>
  list.map((item, place) => (place === changes[0].place % list.length ? change(item) : item));

// Checksums would stop nearly every change at the door, so some subjects are changed within and then sealed anew.
const SUBJECTS = {
  '.hexmap': (changes) => mutate(hexmap, changes),
  '.hexmap blocks': (changes) =>
    build.hexmapFile({
      ...parts,
      blocks: inOne(parts.blocks, changes, ({ tag, bytes }) => ({ tag, bytes: mutate(bytes, changes) })),
    }),
  '.hexmap streams': (changes) =>
    build.hexmapFile({
      ...parts,
      blocks: inOne(parts.blocks, changes, (block) => ({
        ...block,
        stored: mutate(deflateSync(block.bytes), changes),
      })),
    }),
  '.map': (changes) => mutate(tutorial, changes),
  JSON: (changes) => mutate(json, changes),
  'JSON values': (changes) => swapValues(smallJson, changes),
  'Tiled XML': (changes) => mutate(infiniteTmx, changes),
  'Tiled JSON': (changes) => mutate(tiledJson, changes),
  'Tiled JSON values': (changes) => swapValues(tiledJson, changes),
  'Tiled gzip': (changes) =>
    tiledData('gzip', mutate(Buffer.from(build.base64Tiles(SMALL_TILES, 'gzip'), 'base64'), changes)),
  'Tiled zstd': (changes) => tiledData('zstd', mutate(Buffer.from(SMALL_ZSTD, 'base64'), changes)),
  PNG: (changes) => mutate(png(pngParts), changes),
  'PNG chunks': (changes) => png(inOne(pngParts, changes, ([type, data]) => [type, mutate(data, changes)])),
};
const options = { heightmap: { columns: 8, biomes: false } };

test.each(Object.keys(SUBJECTS))('%s', async (name) => {
  let refused = 0;
  await fc.assert(
    fc.asyncProperty(mutations, async (changes) => {
      const map = await loadMap(SUBJECTS[name](changes), options).catch((error) => {
        if (!(error instanceof HexscapeError)) throw error;
        refused++;
      });
      // This throws if a cell breaks a rule.
      if (map)
        HexMap.fromRegions({
          ...wholeOf(map),
          wrap: map.wrap,
          regions: [{ ...wholeOf(map), bytes: map.readRegion(wholeOf(map)) }],
        });
    }),
    { seed: 7, numRuns: RUNS },
  );
  expect(refused).toBeGreaterThan(0);
  await loadMap(
    SUBJECTS[name]([{ place: 0, removed: 0, inserted: '' }].slice(name.endsWith('values') ? 1 : 0)),
    options,
  );
});
