import { HexMap, neighborCell } from 'hexscape';
import { describe, expect, test } from 'vitest';
import { E, NE, NW, W, at, bytesOf, cellsOf, check, editSessions, smallMap } from './support';

const river = (column, row, direction) => ({ type: 'addRiver', column, row, direction });
const road = (column, row, direction) => ({ type: 'addRoad', column, row, direction });
const set = (column, row, fields) => ({ type: 'set', column, row, ...fields });

function mapAfter(...edits) {
  const map = smallMap();
  expect(map.apply(edits).refused).toEqual([]);
  return map;
}

test.each([
  ['a river uphill', [set(3, 2, { elevation: 1 })], river(2, 2, E), /uphill/],
  ['a river off the map', [], river(0, 0, W), /leave the map/],
  ['a road off the map', [], road(0, 5, NE), /leave the map/],
  ['a road up a cliff', [set(3, 2, { elevation: 2 })], road(2, 2, E), /cliffs/],
  ['a road down a cliff', [set(3, 2, { elevation: -2 })], road(2, 2, E), /cliffs/],
  ['a road along a river', [river(3, 2, W)], road(2, 2, E), /along a river/],
  ['a road into a castle', [set(3, 2, { special: 1 })], road(2, 2, E), /special/],
  ['a castle in a river', [river(2, 2, E)], set(2, 2, { special: 1 }), /in a river/],
])('refuses %s, and changes nothing', (_, before, edit, reason) => {
  const map = mapAfter(...before);
  const bytes = bytesOf(map);
  expect(map.apply(edit)).toEqual({ changed: false, refused: [{ edit, reason: expect.stringMatching(reason) }] });
  expect(bytesOf(map)).toEqual(bytes);
});

describe('a river', () => {
  test('may leave a lake over a rim as high as its surface, until the lake falls', () => {
    const map = mapAfter(set(2, 2, { waterLevel: 2 }), set(3, 2, { elevation: 2 }), river(2, 2, E));
    expect(map.cell(at(3, 2)).riverIn).toBe(W);
    map.apply(set(2, 2, { waterLevel: 1 }));
    expect([map.cell(at(2, 2)).riverOut, map.cell(at(3, 2)).riverIn]).toEqual([null, null]);
  });

  test('replaces the one that left its cell, the one that entered the next, and one the other way', () => {
    expect(mapAfter(river(2, 2, E), river(2, 2, W)).cell(at(3, 2)).riverIn).toBe(null);
    expect(mapAfter(river(2, 2, E), river(4, 2, W)).cell(at(2, 2)).riverOut).toBe(null);
    expect(mapAfter(river(2, 2, E), river(3, 2, W)).cell(at(2, 2))).toMatchObject({ riverIn: E, riverOut: null });
  });

  test('washes away a road on its edge and special features in its cells, but no other road', () => {
    expect(mapAfter(road(2, 2, E), road(2, 2, NW), river(2, 2, E)).cell(at(2, 2)).roads).toEqual([NW]);
    const map = mapAfter(set(2, 2, { special: 1 }), set(3, 2, { special: 2 }), river(2, 2, E));
    expect([map.cell(at(2, 2)).special, map.cell(at(3, 2)).special]).toEqual([0, 0]);
  });

  test('is removed from both sides of a cell', () => {
    const map = mapAfter(river(1, 2, E), river(2, 2, E), { type: 'removeRiver', ...at(2, 2) });
    expect(bytesOf(map)).toEqual(bytesOf(smallMap()));
  });
});

test('a road is broken by a new cliff or special feature, but not by a slope', () => {
  expect(mapAfter(road(2, 2, E), set(2, 2, { elevation: 1 })).cell(at(3, 2)).roads).toEqual([W]);
  expect(mapAfter(road(2, 2, E), set(2, 2, { elevation: 2 })).cell(at(3, 2)).roads).toEqual([]);
  expect(mapAfter(road(2, 2, E), set(2, 2, { special: 3 })).cell(at(3, 2)).roads).toEqual([]);
});

test('an area raised as one keeps the rivers and roads inside it', () => {
  const map = mapAfter(river(2, 2, E), road(2, 2, W), road(1, 2, W), set(2, 2, { radius: 1, elevation: 9 }));
  expect(map.cell(at(2, 2))).toMatchObject({ riverOut: E, roads: [W] });
  expect(map.cell(at(1, 2)).roads).toEqual([E]);
});

test('a brush of special features skips rivers, and is refused only if it places none', () => {
  const map = mapAfter(river(2, 2, E), set(2, 2, { radius: 1, special: 1 }));
  expect(cellsOf(map).filter(({ special }) => special)).toHaveLength(5);
});

test('rivers, roads and brushes cross the seam of a wrapping map', () => {
  const map = smallMap({ wrap: true });
  map.apply([river(5, 2, E), road(0, 4, W), set(0, 0, { radius: 1, terrain: 7 })]);
  expect([map.cell(at(0, 2)).riverIn, map.cell(at(5, 4)).roads, map.cell(at(5, 1)).terrain]).toEqual([W, [E], 7]);
});

test('no run of edits leaves a map that breaks a rule', () => {
  let links = 0;
  check(editSessions, ({ shape, batches }) => {
    const map = HexMap.create(shape);
    for (const batch of batches) map.apply(batch);
    cellsOf(map).forEach((cell, index) => {
      const toward = (side) =>
        map.cell(neighborCell(map, at(index % map.columns, Math.floor(index / map.columns)), side));
      if (cell.riverIn !== null) expect(toward(cell.riverIn).riverOut).toBe((cell.riverIn + 3) % 6);
      if (cell.riverOut !== null) {
        const next = toward(cell.riverOut);
        expect(next.riverIn).toBe((cell.riverOut + 3) % 6);
        expect(cell.elevation >= next.elevation || cell.waterLevel === next.elevation).toBe(true);
        links++;
      }
      for (const side of cell.roads) {
        expect(toward(side).roads).toContain((side + 3) % 6);
        expect(Math.abs(toward(side).elevation - cell.elevation)).toBeLessThan(2);
        expect([cell.riverIn, cell.riverOut]).not.toContain(side);
        links++;
      }
      if (cell.special) expect(cell).toMatchObject({ riverIn: null, riverOut: null, roads: [] });
    });
    expect(bytesOf(HexMap.fromCells({ ...shape, cells: cellsOf(map) }))).toEqual(bytesOf(map));
  });
  expect(links).toBeGreaterThan(500);
});
