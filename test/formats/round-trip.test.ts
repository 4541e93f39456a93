import fc from 'fast-check';
import { HexMap, detectFormat, loadMap, saveMap } from 'hexscape';
import { describe, expect, test } from 'vitest';
import { arbitraryMap, expectRefusal, expectSameBytes, expectSameMap, loadWithWarnings, speckledMap } from './support';

const FORMATS = ['hexscape', 'json', 'tutorial'];

describe.each(FORMATS)('the %s format', (format) => {
  const isTutorial = format === 'tutorial';
  const kept = isTutorial ? ['units'] : undefined;

  test('gives random maps back, and then the same bytes', () =>
    fc.assert(
      fc.asyncProperty(arbitraryMap({ lowestWater: isTutorial ? 0 : -127 }), async (original) => {
        const file = await saveMap(original, { format });
        const { map, warnings } = await loadWithWarnings(file);
        expectSameMap(map, original, kept);
        expect(warnings).toEqual([]);
        expect(await detectFormat(file)).toBe(format);
        expectSameBytes(await saveMap(map, { format }), file);
      }),
      { seed: 7, numRuns: 60 },
    ));

  test('gives back a map of several tiles, whole and partial', async () => {
    const original = speckledMap(300, 260, 1000);
    expectSameMap(await loadMap(await saveMap(original, { format })), original, kept);
  });

  test('holds each edit that is made meanwhile wholly or not at all', async () => {
    const map = HexMap.create({ columns: 600, rows: 10 });
    const corners = [
      { column: 0, row: 0 },
      { column: map.columns - 1, row: map.rows - 1 },
    ];
    let edits = 0;
    const onProgress = () => {
      const terrain = ++edits % 256;
      map.apply(corners.map((corner) => ({ type: 'set', ...corner, terrain })));
      // Uses up the slice, so that the next tile is after another edit.
      for (const end = performance.now() + 10; performance.now() < end;);
    };
    const saved = await loadMap(await saveMap(map, { format, onProgress }));
    expect(edits).toBeGreaterThan(2);
    expect(saved.cell(corners[0]).terrain).toBe(saved.cell(corners[1]).terrain);
  });

  test('reports rising progress that ends at 1, and stops when aborted', async () => {
    const map = speckledMap(300, 260, 50);
    const file = await saveMap(map, { format });
    for (const run of [(task) => saveMap(map, { format, ...task }), (task) => loadMap(new Blob([file]), task)]) {
      const fractions = [];
      await run({ onProgress: (fraction) => fractions.push(fraction) });
      expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
      expect([fractions[0], fractions.at(-1)]).toEqual([0, 1]);

      await expectRefusal(run({ signal: AbortSignal.abort() }), 'aborted', /aborted/);
      const controller = new AbortController();
      const onProgress = (fraction) => fraction > 0 && controller.abort();
      await expectRefusal(run({ signal: controller.signal, onProgress }), 'aborted', /aborted/);
    }
  });
});

describe.each(['hexscape', 'json'])('metadata that %s would not give back', (format) => {
  const nested = (depth) => (depth ? [nested(depth - 1)] : 0);
  const circular = { name: 'loop' };
  circular.self = circular;
  const mapWith = (metadata) => HexMap.create({ columns: 1, rows: 1, metadata });

  test.each([
    [{ gold: NaN }, 'cannot-hold', /"gold" is NaN/],
    [{ id: 1n }, 'cannot-hold', /"id" is a BigInt/],
    [{ seen: new Set() }, 'cannot-hold', /"seen" is a Set/],
    [circular, 'cannot-hold', /circular/],
    [nested(128), 'too-large', /nested more than 128/],
    [{ text: 'x'.repeat(2 ** 24) }, 'too-large', /limit is 16,777,216/],
  ])('is refused (%#)', (metadata, code, message) =>
    expectRefusal(saveMap(mapWith(metadata), { format }), code, message),
  );

  test('starts just beyond the deepest that is kept', async () => {
    expect((await loadMap(await saveMap(mapWith(nested(127)), { format }))).metadata).toEqual(nested(127));
  });
});

test('saveMap refuses what is no map, format or option', async () => {
  const map = HexMap.create({ columns: 1, rows: 1 });
  await expectRefusal(saveMap({ columns: 1, rows: 1 }), 'invalid-argument', /map must be a HexMap/);
  await expectRefusal(saveMap(map, { format: 'tmx' }), 'invalid-argument', /one of "hexscape", "tutorial", "json"/);
  await expectRefusal(saveMap(map, { fromat: 'json' }), 'invalid-argument', /unknown field "fromat"/);
  await expectRefusal(saveMap(map, 'json'), 'invalid-argument', /options must be an object/);
});
