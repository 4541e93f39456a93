import { HexMap, loadMap, saveMap } from 'hexscape';
import { expect, test } from 'vitest';
import { little32, tutorialFile } from './builders';
import { cellsOf, expectRefusal, expectSameBytes, loadWithWarnings, refusalOf, sampleMap } from './support';

test.each([0, 1, 2, 3, 4, 5])('reads every field under header %i', async (header) => {
  const offset = header >= 4 ? 127 : 0;
  const cells = {
    1: [3, 2 + offset, 1, 1, 2, 3, 0, 7, 0, 128 + 1, 1 << 4, 1],
    2: [0, offset, 0, 0, 0, 0, 0, 0, 128 + 4],
    0: [0, 1 + offset, 0, 0, 0, 0, 0, 0, 0, 0, 1 << 1],
    20: [0, offset, 0, 0, 0, 0, 2],
  };
  const units = header >= 2 ? [[-2, 5, 270]] : [];
  const { map, warnings } = await loadWithWarnings(
    tutorialFile({ header, columns: 20, rows: 15, wrap: true, cells, units }),
  );
  expect([map.columns, map.rows, map.wrap, warnings]).toEqual([20, 15, header === 5, []]);
  expect(map.cell({ column: 1, row: 0 })).toEqual({
    ...{ terrain: 3, elevation: 2, waterLevel: 1, urban: 1, farm: 2, plant: 3, special: 0, walled: true },
    ...{ riverIn: null, riverOut: 1, roads: [4], explored: header >= 3 },
  });
  expect(map.cell({ column: 2, row: 0 }).riverIn).toBe(4);
  expect(map.cell({ column: 0, row: 1 }).special).toBe(2);
  expect(map.units).toEqual(header >= 2 ? [{ column: 0, row: 5, heading: 270 }] : []);
});

test('a header-5 file comes back byte for byte', async () => {
  const cells = { 7: [4, 120, 9, 3, 0, 1, 3, 1, 0, 0, 0, 1] };
  const file = tutorialFile({
    wrap: true,
    cells,
    units: [
      [-1, 3, 359.99],
      [2, 0, -0],
    ],
  });
  expectSameBytes(await saveMap(await loadMap(file), { format: 'tutorial' }), file);
});

test('rivers and roads that break the rules are removed, with a warning', async () => {
  const cells = {
    0: { 9: 128 + 1 },
    1: { 1: 130, 8: 128 + 4 },
    7: { 10: 1 << 1 },
    12: { 8: 200 },
    24: { 10: 1 << 0 },
  };
  const { map, warnings } = await loadWithWarnings(
    tutorialFile({
      cells,
      units: [
        [9, 0, 0],
        [1, 1, 0],
      ],
    }),
  );
  expect(
    cellsOf(map).filter(({ riverIn, riverOut, roads }) => riverIn !== null || riverOut !== null || roads.length),
  ).toEqual([]);
  expect(map.units).toEqual([{ column: 1, row: 1, heading: 0 }]);
  expect(warnings).toEqual([
    "Mended 5 faults against the terrain rules. The first: at column 0, row 0, rivers can't flow uphill.",
    'Left out 1 unit that stood off the map.',
  ]);
});

test.each([
  ['a later header', tutorialFile({ header: 7 }), /its header is 7/],
  [
    'longer units',
    Buffer.concat([tutorialFile({ header: 2, units: [[0, 0, 0]] }), little32(0)]),
    /leaves 4 bytes over/,
  ],
  [
    'offset elevations under header 3',
    tutorialFile({ header: 3, columns: 1, rows: 1, cells: [{ 1: 127 }] }),
    /every elevation/,
  ],
  ['a fourth plant level', tutorialFile({ cells: { 6: { 5: 4 } } }), /plant level at column 1, row 1 is 4/],
  ['water too high', tutorialFile({ cells: [{ 2: 255 }] }), /water level at column 0, row 0 is 255/],
])('a fork with %s is refused', (_, file, message) => expectRefusal(loadMap(file), 'unsupported-file', message));

test('a file that is cut anywhere is refused', async () => {
  const file = await saveMap(sampleMap(), { format: 'tutorial' });
  for (let length = 0; length < file.length; length++) await refusalOf(loadMap(file.subarray(0, length)));
  await expectRefusal(loadMap(file.subarray(0, 100)), 'damaged-file', /needs 317 bytes, and the file has 100/);
});

test('a map that the format cannot hold is refused with the reason', async () => {
  const map = HexMap.create({ columns: 5, rows: 5, units: [{ column: 0, row: 0, heading: 1e300 }] });
  await expectRefusal(saveMap(map, { format: 'tutorial' }), 'cannot-hold', /heading of 1e\+300/);
  map.units = [];
  map.apply({ type: 'set', column: 3, row: 2, waterLevel: -1 });
  await expectRefusal(saveMap(map, { format: 'tutorial' }), 'cannot-hold', /column 3, row 2 has -1/);
});

test("saving warns of what the tutorial's project would lose or refuse, and of nothing else", async () => {
  async function warningsOf(map) {
    const warnings = [];
    await saveMap(map, { format: 'tutorial', onWarning: (message) => warnings.push(message) });
    return warnings.join('\n');
  }
  expect(await warningsOf(HexMap.create({ columns: 20, rows: 15 }))).toBe('');
  const map = sampleMap({ columns: 7 });
  map.apply({ type: 'set', column: 6, row: 3, elevation: 17 });
  expect(await warningsOf(map)).toMatch(/multiples of 5.*7 × 5.*\n.*elevations outside -15 to 16.*\n.*metadata/);
});
