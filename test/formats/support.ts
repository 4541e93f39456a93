// Maps and checks that the tests of formats share. They run in Node and in browsers.
import fc from 'fast-check';
import { HexMap, HexscapeError, loadMap } from 'hexscape';
import { expect } from 'vitest';

export const utf8 = (text) => new TextEncoder().encode(text);
export const wholeOf = (map) => ({ column: 0, row: 0, columns: map.columns, rows: map.rows });

export function cellsOf(map) {
  return Array.from({ length: map.columns * map.rows }, (_, cellIndex) =>
    map.cell({ column: cellIndex % map.columns, row: Math.floor(cellIndex / map.columns) }),
  );
}

/** `toEqual` takes seconds over a megabyte. */
export function expectSameBytes(actual, expected) {
  expect(actual.length).toBe(expected.length);
  expect(
    actual.findIndex((byte, at) => byte !== expected[at]),
    'the first byte that differs',
  ).toBe(-1);
}

export function expectSameMap(actual, expected, fields = ['units', 'metadata', 'generator']) {
  for (const field of ['columns', 'rows', 'wrap', ...fields]) expect(actual[field], field).toEqual(expected[field]);
  expectSameBytes(actual.readRegion(wholeOf(actual)), expected.readRegion(wholeOf(expected)));
}

/** The HexscapeError that a promise must reject with. */
export async function refusalOf(promise) {
  const error = await promise.then(
    () => new Error('It was accepted.'),
    (error) => error,
  );
  if (!(error instanceof HexscapeError)) throw error;
  return error;
}

export async function expectRefusal(promise, code, message) {
  const error = await refusalOf(promise);
  expect(error.message).toMatch(message);
  expect(error.code).toBe(code);
}

export async function loadWithWarnings(source, options = {}) {
  const warnings = [];
  return { map: await loadMap(source, { ...options, onWarning: (message) => warnings.push(message) }), warnings };
}

/** Every field of a cell is in use somewhere, and so is everything else that a map carries. */
export function sampleMap({ columns = 5, rows = 5 } = {}) {
  const map = HexMap.create({
    columns,
    rows,
    wrap: true,
    units: [
      { column: 0, row: 4, heading: 90 },
      { column: 3, row: 1, heading: 12.5 },
    ],
    metadata: { title: 'Île 島', turn: 7, players: ['red', null, true] },
  });
  map.generator = { seed: 42, landPercentage: 60 };
  map.apply([
    { type: 'set', column: 2, row: 2, radius: 1, elevation: 1, terrain: 1, plant: 2, explored: true },
    { type: 'set', column: 2, row: 2, elevation: 2, terrain: 200, urban: 3, farm: 1, walled: true },
    { type: 'set', column: 0, row: 0, elevation: -3, waterLevel: 1 },
    { type: 'set', column: 4, row: 4, special: 2 },
    { type: 'addRiver', column: 2, row: 2, direction: 1 },
    { type: 'addRoad', column: 2, row: 2, direction: 4 },
    { type: 'addRoad', column: columns - 1, row: 1, direction: 1 },
  ]);
  return map;
}

const between = (min, max) => fc.integer({ min, max });
/** JSON has no minus zero. */
const json = fc.jsonValue({ maxDepth: 3 }).map((value) => JSON.parse(JSON.stringify(value)));

/** Maps of up to `side` cells a side, made by random edits. */
export function arbitraryMap({ side = 12, lowestWater = -127 } = {}) {
  return fc.record({ columns: between(1, side), rows: between(1, side), wrap: fc.boolean() }).chain((size) => {
    const position = { column: between(0, size.columns - 1), row: between(0, size.rows - 1) };
    const level = (min) =>
      fc.oneof({ weight: 4, arbitrary: between(0, 2) }, { weight: 1, arbitrary: between(min, 127) });
    const set = fc.record(
      {
        type: fc.constant('set'),
        ...position,
        radius: between(0, 3),
        terrain: between(0, 255),
        elevation: level(-127),
        waterLevel: level(lowestWater),
        ...Object.fromEntries(['urban', 'farm', 'plant', 'special'].map((field) => [field, between(0, 3)])),
        walled: fc.boolean(),
        explored: fc.boolean(),
      },
      { requiredKeys: ['type', 'column', 'row'] },
    );
    const link = fc.record({ type: fc.constantFrom('addRiver', 'addRoad'), ...position, direction: between(0, 5) });
    return fc
      .record({
        edits: fc.array(fc.oneof(set, link, link), { maxLength: 80, size: 'max' }),
        units: fc.array(fc.record({ ...position, heading: between(-720, 1440).map((quarters) => quarters / 4) })),
        metadata: json,
        generator: fc.option(json.map((seed) => ({ seed }))),
      })
      .map(({ edits, units, metadata, generator }) => {
        const map = HexMap.create({ ...size, wrap: size.wrap && size.columns >= 3, units, metadata });
        map.apply(edits);
        return Object.assign(map, { generator });
      });
  });
}

/** A map on which neighbouring cells differ, with `kinds` distinct cells in all. */
export function speckledMap(columns, rows, kinds) {
  const words = new Int32Array(2 * columns * rows);
  for (let cellIndex = 0; cellIndex < columns * rows; cellIndex++) {
    const kind = cellIndex % kinds;
    words.set([(kind >> 14) & 63, kind & 0x3fff], 2 * cellIndex);
  }
  const region = { column: 0, row: 0, columns, rows, bytes: new Uint8Array(words.buffer) };
  return HexMap.fromRegions({ columns, rows, regions: [region] });
}
