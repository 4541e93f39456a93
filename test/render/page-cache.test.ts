import fc from 'fast-check';
import { expect, test } from 'vitest';
import { gridOf } from '../../src/map/hex-map';
import { terrainLooks } from '../../src/props/terrains';
import { PageCache } from '../../src/render/far/page-cache';
import { SLOT_SIDE, topLevelOf } from '../../src/render/far/page-format';
import { SURVEY_FORMATS, survey } from '../../src/render/far/survey';
import { packPalette } from '../../src/render/palette';
import { randomMap } from '../support/random-map';

const palette = packPalette(terrainLooks());

/** A cache of the survey's relief, over an atlas in plain memory. */
function openCache(map, slots = 40) {
  const texels = new Map();
  const table = new Map();
  const chores = new Set();
  const atlas = {
    slots,
    point: (entry, slot) => (slot < 0 ? table.delete(entry) : table.set(entry, slot)),
    write(slot, column, row, columns, rows, [, relief]) {
      if (!texels.has(slot) || (column === 0 && row === 0 && [...table.values()].every((used) => used !== slot))) {
        texels.set(slot, new Uint16Array(4 * SLOT_SIDE ** 2));
      }
      for (let line = 0; line < rows; line++) {
        texels
          .get(slot)
          .set(relief.subarray(4 * line * columns, 4 * (line + 1) * columns), 4 * ((row + line) * SLOT_SIDE + column));
      }
    },
  };
  let [clock, built] = [0, 0];
  const services = { pump: { wake: (chore) => chores.add(chore) }, clock: () => clock++, onNeedsFrame() {} };
  const build = (box) => ((built += box.columns * box.rows), survey(gridOf(map), palette, box).planes);
  const cache = new PageCache(services, map, atlas, { formats: SURVEY_FORMATS, build }, topLevelOf(map), true);
  map.on('change', ({ regions }) => regions.forEach((region) => cache.invalidate(region)));
  return {
    texelsBuilt: () => built,
    pages: () => new Map([...table].map(([entry, slot]) => [entry, texels.get(slot).join()])),
    show(west = 0, south = 0, east = map.columns, north = map.rows) {
      for (let isComplete = false; !isComplete;) {
        cache.begin();
        cache.wantCells(0, west, south, east, north);
        isComplete = cache.end();
        for (const chore of chores) while (chore());
      }
    },
  };
}

test('after any edits, every page is what a fresh survey gives, borders and the wrap seam included', () => {
  const side = fc.oneof(
    fc.integer({ min: 3, max: 9 }),
    fc.integer({ min: 62, max: 67 }),
    fc.integer({ min: 127, max: 131 }),
  );
  const place = fc.oneof(fc.constantFrom(0, -1, 63, 64), fc.nat(200));
  const edit = fc.record({ column: place, row: place, radius: fc.nat(3), elevation: fc.integer({ min: 5, max: 40 }) });
  fc.assert(
    fc.property(
      side,
      side,
      fc.boolean(),
      fc.array(edit, { minLength: 1, maxLength: 4 }),
      (columns, rows, wrap, edits) => {
        const map = randomMap({ columns, rows, wrap });
        const kept = openCache(map);
        kept.show();
        for (const { column, row, ...fields } of edits) {
          map.apply({ type: 'set', column: (column + columns) % columns, row: (row + rows) % rows, ...fields });
        }
        kept.show();
        const fresh = openCache(map);
        fresh.show();
        const pages = kept.pages();
        expect(pages.size).toBe(fresh.pages().size);
        for (const [entry, texels] of fresh.pages()) expect(pages.get(entry) === texels, `page ${entry}`).toBe(true);
      },
    ),
    { seed: 4, numRuns: 40 },
  );
});

test('an edit rebuilds only the texels above it', () => {
  const map = randomMap({ columns: 300, rows: 300 });
  const cache = openCache(map);
  cache.show();
  const before = cache.texelsBuilt();
  map.apply({ type: 'set', column: 100, row: 100, terrain: 9 });
  cache.show();
  expect(cache.texelsBuilt() - before).toBe(topLevelOf(map) + 1);
});

test('an atlas that is too small keeps the coarse pages, and still settles', () => {
  const cache = openCache(randomMap({ columns: 256, rows: 256 }), 6);
  cache.show();
  expect(cache.pages().size).toBe(6);
  expect(new Set([...cache.pages().keys()].filter((entry) => entry >= 128 ** 2)).size).toBe(5);
});
