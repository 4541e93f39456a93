import { HexMap, cellDistance, cellsWithin, neighborCell } from 'hexscape';
import { expect, test, vi } from 'vitest';
import { E, W, at, bytesOf, expectRefusal, smallMap } from './support';

test.each([
  [{ columns: 0, rows: 1 }, /columns must be a whole number from 1 to 8192, but is 0/],
  [{ columns: 1, rows: 8193 }, /rows .* 8193/],
  [{ columns: 1.5, rows: 1 }, /columns .* 1\.5/],
  [{ columns: '4', rows: 1 }, /columns .* "4"/],
  [{ columns: 2, rows: 1, wrap: true }, /wrapping map.* from 3/],
  [{ columns: 3, rows: 1, wrap: 1 }, /wrap must be true or false/],
  [{ columns: 3, rows: 1, historyBytes: -1 }, /historyBytes/],
  [{ columns: 3, rows: 1, units: [at(3, 0)] }, /column .* 0 to 2/],
  [undefined, /must be an object/],
])('refuses a map of %j', (size, message) => expectRefusal(() => HexMap.create(size), message));

test('the smallest and the largest map can be edited in their far corners', () => {
  for (const side of [1, 8192]) {
    const [map, corner] = [HexMap.create({ columns: side, rows: side }), at(side - 1, side - 1)];
    const fields = {
      terrain: 255,
      elevation: -127,
      waterLevel: 127,
      urban: 3,
      farm: 3,
      plant: 3,
      special: 3,
      walled: true,
      explored: true,
    };
    map.apply({ type: 'set', ...corner, radius: 2, ...fields });
    expect(map.cell(corner)).toEqual({ ...fields, riverIn: null, riverOut: null, roads: [] });
    expect([map.undo(), map.cell(corner).terrain]).toEqual([true, 0]);
  }
});

test.each([
  [{ type: 'paint' }, /type must be one of "set"/],
  [{ column: 6 }, /column must be a whole number from 0 to 5, but is 6/],
  [{ row: -1 }, /row/],
  [{ elevation: 128 }, /elevation .* -127 to 127/],
  [{ waterLevel: -128 }, /waterLevel/],
  [{ terrain: 0.5 }, /terrain/],
  [{ urban: NaN }, /urban/],
  [{ plant: null }, /plant/],
  [{ special: 4 }, /special/],
  [{ walled: 1 }, /walled must be true or false/],
  [{ radius: -1 }, /radius/],
  [{ roads: [1] }, /unknown field "roads"/],
  [{ type: 'addRiver' }, /direction/],
  [{ type: 'addRoad', direction: 6 }, /direction/],
  [{ type: 'addRoad', direction: 1, radius: 1 }, /unknown field "radius"/],
])('an edit with %j leaves its whole batch unapplied', (flaw, message) => {
  const [map, listener] = [smallMap(), vi.fn()];
  map.on('change', listener);
  const apply = () =>
    map.apply([
      { type: 'set', ...at(0, 0), elevation: 1 },
      { type: 'set', ...at(1, 1), ...flaw },
    ]);
  expectRefusal(apply, message);
  expectRefusal(apply, /^Edit 1: /);
  expect([bytesOf(map), map.canUndo, listener.mock.calls]).toEqual([bytesOf(smallMap()), false, []]);
});

test('other calls name what is wrong', () => {
  const map = smallMap();
  const raise = { type: 'set', ...at(0, 0), elevation: 1 };
  expectRefusal(() => map.apply(null), /An edit must be an object, but is null/);
  expectRefusal(() => map.apply(raise, { merge: 'yes' }), /merge must be true or false/);
  expectRefusal(() => map.apply(raise, true), /must be an object/);
  expectRefusal(() => map.cell(at(0, 6)), /row/);
  expectRefusal(() => map.on('chnage', () => {}), /one of "change"/);
  expectRefusal(() => map.on('change'), /listener must be a function/);
  expectRefusal(() => neighborCell({ columns: 6, rows: 6 }, at(0, 0), E), /must be a HexMap/);
  expectRefusal(() => cellsWithin(map, at(0, 0), 1.5), /radius/);
  expectRefusal(() => cellDistance(map, at(0, 0)), /to must be an object/);
  expect(map.canUndo).toBe(false);
});

test('fromCells wants exactly its cells, all lawful, and says where one is not', () => {
  const from = (cells) => () => HexMap.fromCells({ columns: 2, rows: 1, cells });
  const endless = { [Symbol.iterator]: () => ({ next: () => ({ value: {} }) }) };
  expectRefusal(from([{}]), /needs 2 cells, but there are 1/);
  expectRefusal(from(endless), /there are more/);
  expectRefusal(from(7), /iterable/);
  expectRefusal(from([{}, { height: 1 }]), /^Cell 1, 0: .*"height"/);
  expectRefusal(from([{ roads: [E] }, {}]), /column 0, row 0, a road must be in both/, 'broken-rule');
  expectRefusal(from([{ riverOut: E }, { riverIn: W, elevation: 1 }]), /uphill/, 'broken-rule');
});

test('neighbours, distances and brushes go round the seam', () => {
  const [open, wrapped] = [smallMap(), smallMap({ wrap: true })];
  expect([open, wrapped].map((map) => neighborCell(map, at(5, 0), E))).toEqual([null, at(0, 0)]);
  expect([open, wrapped].map((map) => cellDistance(map, at(5, 0), at(0, 0)))).toEqual([5, 1]);
  expect([open, wrapped].map((map) => cellsWithin(map, at(0, 2), 1).length)).toEqual([4, 7]);
});

test('units change only by assignment, which is announced', () => {
  const [map, listener, units] = [smallMap(), vi.fn(), [{ ...at(1, 2), heading: 90 }]];
  map.on('units', listener);
  map.units = units;
  units[0].column = 4;
  expectRefusal(() => (map.units = [{ ...at(1, 2), heading: NaN }]), /heading/);
  expect(() => map.units.pop()).toThrow(TypeError);
  expect(map.units).toEqual([{ ...at(1, 2), heading: 90 }]);
  expect(listener.mock.calls).toEqual([[{ units: map.units }]]);
});
