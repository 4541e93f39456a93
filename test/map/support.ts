import fc from 'fast-check';
import { HexMap, HexscapeError } from 'hexscape';
import { expect } from 'vitest';

export const [NE, E, W, NW] = [0, 1, 4, 5];
export const at = (column, row) => ({ column, row });
export const bytesOf = (map) => map.readRegion({ column: 0, row: 0, columns: map.columns, rows: map.rows });
export const check = (...property) => fc.assert(fc.property(...property), { seed: 1, numRuns: 150 });

export function expectRefusal(attempt, message, code = 'invalid-argument') {
  expect(attempt).toThrow(HexscapeError);
  expect(attempt).toThrow(expect.objectContaining({ code, message: expect.stringMatching(message) }));
}

function editsOn({ columns, rows }) {
  const place = { column: fc.nat(columns - 1), row: fc.nat(rows - 1) };
  const level = fc.integer({ min: -1, max: 2 });
  const fields = { radius: fc.nat(2), elevation: level, waterLevel: level, special: fc.nat(3), terrain: fc.nat(255) };
  const set = fc.record(
    { type: fc.constant('set'), ...place, ...fields, plant: fc.nat(3), walled: fc.boolean() },
    { requiredKeys: ['type', 'column', 'row'] },
  );
  const add = fc.record({ type: fc.constantFrom('addRiver', 'addRoad'), ...place, direction: fc.nat(5) });
  const remove = fc.record({ type: fc.constantFrom('removeRiver', 'removeRoads'), ...place, radius: fc.nat(1) });
  return fc.oneof({ weight: 3, arbitrary: set }, { weight: 9, arbitrary: add }, { weight: 1, arbitrary: remove });
}

/** A small, empty map, and batches of edits for it. */
export const editSessions = fc
  .record({ columns: fc.integer({ min: 3, max: 6 }), rows: fc.integer({ min: 1, max: 5 }), wrap: fc.boolean() })
  .chain((shape) =>
    fc.record({
      shape: fc.constant(shape),
      batches: fc.array(fc.array(editsOn(shape), { minLength: 1, maxLength: 6 }), { minLength: 5, maxLength: 20 }),
    }),
  );

export function cellsOf(map) {
  return Array.from({ length: map.columns * map.rows }, (_, index) =>
    map.cell(at(index % map.columns, Math.floor(index / map.columns))),
  );
}

export const smallMap = (options = {}) => HexMap.create({ columns: 6, rows: 6, ...options });
