import { HexMap, loadMap, saveMap } from 'hexscape';
import { expect, test } from 'vitest';
import { jsonFile } from './builders';
import { expectRefusal, expectSameMap, loadWithWarnings, sampleMap, utf8 } from './support';

const tiny = (fields) => jsonFile({ columns: 2, rows: 1, cells: [{}, { elevation: 3 }], ...fields });

test('what is written can be given to HexMap.fromCells', async () => {
  const parsed = JSON.parse(new TextDecoder().decode(await saveMap(sampleMap(), { format: 'json' })));
  expectSameMap(HexMap.fromCells(parsed), sampleMap(), ['units', 'metadata']);
  expect(parsed.cells[12]).toEqual(sampleMap().cell({ column: 2, row: 2 }));
});

test('fields may be left out or come in any order, and metadata may look like anything', async () => {
  const metadata = { cells: [1, 2], layers: [{ data: [0] }], 'a "quoted" \\': '],"cells":[' };
  const map = await loadMap(jsonFile({ cells: [{}, { elevation: 3 }], metadata, rows: 1, columns: 2 }));
  expect([map.cell({ column: 1, row: 0 }).elevation, map.metadata]).toEqual([3, metadata]);
});

test('an unknown field and a broken rule are warned of', async () => {
  const { warnings } = await loadWithWarnings(tiny({ author: 'me', cells: [{ roads: [1] }, {}] }));
  expect(warnings).toEqual([expect.stringMatching(/Mended 1 fault/), expect.stringMatching(/"author".*"metadata"/)]);
});

test.each([
  [tiny({ cells: [{}, { elevation: 1.5 }] }), 'damaged-file', /column 1, row 0: elevation must be a whole number/],
  [tiny({ cells: [{}, { height: 1 }] }), 'damaged-file', /unknown field "height"/],
  [tiny({ cells: [{}] }), 'damaged-file', /needs 2 cells, but there are 1/],
  [tiny({ cells: 'none' }), 'damaged-file', /cells must be an array/],
  [tiny({ columns: '2' }), 'damaged-file', /columns must be a whole number/],
  [tiny({ units: [{ column: 2, row: 0 }] }), 'damaged-file', /In the units/],
  [tiny({ generator: 5 }), 'damaged-file', /generator must be an object/],
  [tiny({ version: 2 }), 'newer-file', /its version is 2/],
  [tiny().subarray(0, -9), 'damaged-file', /cut short/],
  [utf8('{"columns": 1 "rows": 1, "cells": [{}]}'), 'damaged-file', /near \{"columns": 1 "rows"/],
  [utf8(`{"columns":2,"rows":1,"cells":[{}${' '.repeat(70_000)},]}`), 'damaged-file', /a comma too many/],
  [utf8(`{"cells":[],"metadata":${'['.repeat(100_000)}`), 'too-large', /nested more than 128/],
  [Buffer.from(tiny({ metadata: 'café' }).toString(), 'latin1'), 'unsupported-file', /Save it as UTF-8/],
])('a bad file is refused with the reason (%#)', (file, code, message) => expectRefusal(loadMap(file), code, message));

test('a map too large for JSON is refused at once', () =>
  expectRefusal(
    saveMap(HexMap.create({ columns: 2049, rows: 2048 }), { format: 'json' }),
    'cannot-hold',
    /Save it as .hexmap/,
  ));
