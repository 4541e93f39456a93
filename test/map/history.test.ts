import fc from 'fast-check';
import { HexMap } from 'hexscape';
import { describe, expect, test } from 'vitest';
import { createGrid } from '../../src/map/grid';
import { History } from '../../src/map/history';
import { at, bytesOf, check, editSessions, smallMap } from './support';

const raise = (elevation, radius = 0) => ({ type: 'set', ...at(2, 2), elevation, radius });

test('undo and redo pass through the very bytes of each step, in any order with edits', () => {
  const moves = fc.infiniteStream(fc.constantFrom('apply', 'apply', 'merge', 'undo', 'undo', 'redo'));
  check(editSessions, moves, ({ shape, batches }, stream) => {
    const map = HexMap.create(shape);
    let [states, now, canMerge] = [[bytesOf(map)], 0, false];
    for (const waiting = [...batches]; waiting.length > 0;) {
      const move = stream.next().value;
      if (move === 'undo' || move === 'redo') {
        const next = now + (move === 'undo' ? -1 : 1);
        expect(map[move]()).toBe(next in states);
        if (next in states) [now, canMerge] = [next, false];
      } else if (map.apply(waiting.shift(), { merge: move === 'merge' }).changed) {
        if (move === 'apply' || !canMerge) now++;
        [states, canMerge] = [[...states.slice(0, now), bytesOf(map)], true];
      }
      expect(bytesOf(map)).toEqual(states[now]);
      expect([map.canUndo, map.canRedo]).toEqual([now > 0, now < states.length - 1]);
    }
    while (map.undo());
    expect(bytesOf(map)).toEqual(states[0]);
  });
});

test('an edit that changes nothing is no step, and keeps what can be redone', () => {
  const map = smallMap();
  map.apply(raise(1));
  map.undo();
  expect(map.apply(raise(0)).changed).toBe(false);
  expect([map.canUndo, map.canRedo]).toEqual([false, true]);
});

describe('under a memory cap', () => {
  test('the oldest steps go first, and the rest undo exactly', () => {
    const map = smallMap({ historyBytes: 3000 });
    for (let elevation = 1; elevation <= 50; elevation++) map.apply(raise(elevation));
    let undone = 0;
    while (map.undo()) expect(map.cell(at(2, 2)).elevation).toBe(50 - ++undone);
    expect(undone).toBeGreaterThan(3);
    expect(undone).toBeLessThan(20);
  });

  test('a step larger than the cap is applied whole, and nothing before it can be undone', () => {
    const map = HexMap.create({ columns: 40, rows: 40, historyBytes: 3000 });
    map.apply(raise(1));
    map.apply(raise(2, 100));
    map.apply(raise(3), { merge: true });
    expect([map.cell(at(39, 39)).elevation, map.undo()]).toEqual([2, false]);
    map.apply(raise(4));
    expect([map.undo(), map.cell(at(2, 2)).elevation]).toEqual([true, 3]);
  });

  test('of 0, nothing is kept', () => {
    const map = smallMap({ historyBytes: 0 });
    expect([map.apply(raise(1)).changed, map.undo()]).toEqual([true, false]);
  });

  test('the bytes held never pass it', () => {
    check(fc.nat(5000), fc.array(fc.integer({ min: -3, max: 300 }), { minLength: 10 }), (cap, steps) => {
      const history = new History(createGrid({ columns: 20, rows: 20 }), cap);
      for (const cells of steps) {
        if (cells < 0) history.undo(() => {});
        history.startStep();
        for (let cellIndex = 0; cellIndex < cells; cellIndex++) history.record(cellIndex);
        expect(history.bytes).toBeLessThanOrEqual(cap);
        if (history.canUndo || history.canRedo) expect(history.bytes).toBeGreaterThan(0);
      }
    });
  });

  test('undo reaches only states that the map has been in', () => {
    check(editSessions, fc.nat(2500), ({ shape, batches }, historyBytes) => {
      const map = HexMap.create({ ...shape, historyBytes });
      const states = [bytesOf(map)];
      for (const batch of batches) if (map.apply(batch).changed) states.push(bytesOf(map));
      for (let back = 2; map.undo(); back++) expect(bytesOf(map)).toEqual(states.at(-back));
      while (map.redo());
      expect(bytesOf(map)).toEqual(states.at(-1));
    });
  });
});
