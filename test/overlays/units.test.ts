import { beforeEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import { loadMap, saveMap } from '../../src/formats/public';
import { HexMap } from '../../src/map/hex-map';
import { visibleCells } from '../../src/travel/public';
import { projectCell } from '../../src/view/sight';
import { at, eastward, openRig } from './rig';

let nowMs;
beforeEach(() => {
  nowMs = 0;
  const clock = vi.spyOn(performance, 'now').mockImplementation(() => nowMs);
  onTestFinished(() => clock.mockRestore());
});

const pass = (stage, ms) => stage.advance((nowMs += ms));
const pieceOf = (stage) => ({ ...[...stage.frame().pieces][0] });

/** Where the one unit is at each frame, until nothing moves. */
function trail(stage) {
  const points = [pieceOf(stage)];
  while (stage.isMoving) {
    pass(stage, 10);
    points.push(pieceOf(stage));
  }
  return points.slice(1).map((point, step) => ({ ...point, from: points[step] }));
}

describe('a unit', () => {
  test('stands on the ground, or on the water, through edits and undo', () => {
    const { map, stage, host, overlays } = openRig();
    overlays.addUnit({ cell: at(4, 4) });
    const { y } = pieceOf(stage);
    map.apply({ type: 'set', ...at(4, 4), elevation: 5 });
    expect(pieceOf(stage).y).toBeCloseTo(y + 15);
    map.apply({ type: 'set', ...at(4, 4), waterLevel: 8 });
    expect(pieceOf(stage).y).toBe(22.5);
    while (map.undo());
    expect(pieceOf(stage).y).toBe(host.sight.ground.centerOf(at(4, 4))[1]);
  });

  test('walks a smooth curve over the ground, facing its way, and says when it has arrived', async () => {
    const { map, stage, host, overlays } = openRig();
    map.apply({ type: 'set', ...at(6, 4), elevation: 1 });
    const unit = overlays.addUnit({ cell: at(4, 4), heading: 270 });
    const arrival = unit.travel([at(4, 4), at(5, 4), at(6, 4), at(6, 5), at(6, 6)]);
    expect(unit.cell).toEqual(at(6, 6));
    const points = trail(stage);
    for (const { x, y, z, heading, from } of points) {
      const [stride, turn] = [Math.hypot(x - from.x, z - from.z), (heading - from.heading) * (Math.PI / 180)];
      expect(stride).toBeLessThan(1);
      expect(Math.cos(turn)).toBeGreaterThan(0.99);
      expect(y).toBeCloseTo(host.sight.ground.surfaceAt(x, z), 1);
      if (stride > 0.1)
        expect(Math.cos(Math.atan2(x - from.x, z - from.z) - (heading * Math.PI) / 180)).toBeGreaterThan(0.99);
    }
    // A second to turn about, and then five cells at four a second.
    expect(Math.abs(points.length - 225)).toBeLessThan(10);
    const { x, y, z } = points.at(-1);
    expect([x, y, z]).toEqual(host.sight.ground.centerOf(at(6, 6)));
    expect(await arrival).toBe(true);
  });

  test('crosses the seam by the short way', () => {
    const { stage, overlays } = openRig(HexMap.create({ columns: 24, rows: 20, wrap: true }));
    const unit = overlays.addUnit({ cell: at(22, 4), heading: 90 });
    void unit.travel([at(22, 4), at(23, 4), at(0, 4), at(1, 4)]);
    const width = 24 * 10 * Math.sqrt(3);
    for (const { x, from } of trail(stage)) expect((x - from.x + width + 1e-6) % width).toBeLessThan(1);
    expect(Math.abs(unit.heading - 90)).toBeLessThan(25);
  });

  test('takes journeys in turn, and gives them up when it is moved or removed', async () => {
    const { stage, overlays } = openRig();
    const unit = overlays.addUnit({ cell: at(1, 1), heading: 90 });
    expect(() => unit.travel(eastward(2, 3, 1))).toThrow(/the unit's own, 1, 1/);
    const journeys = [unit.travel(eastward(1, 2, 1)), unit.travel(eastward(2, 9, 1))];
    pass(stage, 1000);
    unit.update({ cell: at(5, 5) });
    journeys.push(unit.travel(eastward(5, 6, 5)));
    unit.remove();
    expect(await Promise.all(journeys)).toEqual([true, false, false]);
    expect(stage.isMoving).toBe(false);
  });

  test('is picked by its body, the nearer first, but not in fog or behind a hill', () => {
    const { map, host, overlays } = openRig();
    const [far, near] = [10, 8].map((row) => overlays.addUnit({ cell: at(10, row), scale: row === 8 ? 0.5 : 1 }));
    const { x, y } = projectCell(host.sight, far.cell);
    expect([overlays.pickUnit(x, y - 15), overlays.pickUnit(x + 40, y), overlays.pickUnit(x, y - 60)]).toEqual([
      far,
      null,
      null,
    ]);
    near.update({ scale: 5 });
    expect(overlays.pickUnit(x, y - 15)).toBe(near);
    near.remove();
    const fog = overlays.addFog();
    expect(overlays.pickUnit(x, y - 15)).toBeNull();
    fog.remove();
    map.apply({ type: 'set', ...at(10, 7), radius: 1, elevation: 20 });
    expect(overlays.pickUnit(x, y - 15)).toBeNull();
  });
});

describe('fog', () => {
  const cellsIn = (map, fog, state) =>
    Array.from({ length: map.columns * map.rows }, (_, index) =>
      at(index % map.columns, Math.floor(index / map.columns)),
    ).filter((cell) => fog.stateOf(cell) === state);
  const sorted = (cells) => cells.toSorted((a, b) => a.row - b.row || a.column - b.column);

  test('lifts by the rule of sight, which it applies again after an edit, also across the seam', () => {
    const { map, overlays } = openRig(HexMap.create({ columns: 24, rows: 20, wrap: true }));
    overlays.addViewer({ cell: at(0, 9) });
    const fog = overlays.addFog();
    expect(cellsIn(map, fog, 'visible')).toHaveLength(37);
    for (const edit of [
      { ...at(23, 9), elevation: 5 },
      { ...at(0, 9), elevation: 2 },
      { ...at(6, 9), elevation: -1 },
    ]) {
      map.apply({ type: 'set', ...edit });
      expect(cellsIn(map, fog, 'visible')).toEqual(sorted(visibleCells(map, at(0, 9), 3)));
    }
  });

  test('counts viewers, and remembers what they saw', () => {
    const { overlays } = openRig();
    const fog = overlays.addFog();
    const viewers = [overlays.addViewer({ cell: at(5, 5) }), overlays.addUnit({ cell: at(7, 5), sight: 1 })];
    const states = viewers.map((viewer) => (viewer.remove(), fog.stateOf(at(6, 5))));
    expect([...states, fog.stateOf(at(15, 5))]).toEqual(['visible', 'explored', 'unexplored']);
  });

  test('fades by elapsed time, whatever the frame rate', () => {
    const lightsAt = (frameMs) => {
      const { stage, overlays, paint } = openRig();
      overlays.addFog({ fadeSeconds: 2 });
      overlays.addViewer({ cell: at(0, 0) });
      return [1, 2].map(() => {
        for (let ms = 0; ms < 1000; ms += frameMs) pass(stage, frameMs);
        return paint(0).rings[0] >>> 24;
      });
    };
    for (const frameMs of [2, 50, 1000]) expect(lightsAt(frameMs)).toEqual([128, 255]);
  });

  test('is lifted all along a journey, however long a frame takes, and saved with the map', async () => {
    const { map, stage, overlays } = openRig();
    const onExplore = vi.fn();
    const fog = overlays.addFog({ onExplore });
    void overlays.addUnit({ cell: at(2, 4), sight: 0 }).travel(eastward(2, 20, 4));
    pass(stage, 60_000);
    expect(cellsIn(map, fog, 'explored')).toEqual(eastward(2, 19, 4));
    expect(map.undo()).toBe(false);
    vi.restoreAllMocks();
    const loaded = await loadMap(await saveMap(map));
    expect(onExplore.mock.calls).toEqual([[[{ ...at(2, 4), columns: 19, rows: 1 }]]]);
    expect(cellsIn(loaded, openRig(loaded).overlays.addFog(), 'explored')).toEqual(eastward(2, 20, 4));
  });

  test('stays lifted when an earlier edit is undone and redone', () => {
    const { map, overlays } = openRig();
    map.apply({ type: 'set', ...at(5, 5), terrain: 2 });
    const fog = overlays.addFog();
    overlays.addViewer({ cell: at(5, 5) }).remove();
    const states = ['undo', 'redo'].map((step) => (map[step](), fog.stateOf(at(5, 5))));
    expect(states).toEqual(['explored', 'explored']);
  });

  test('lifted in one view is lifted in another of the same map', async () => {
    const first = openRig();
    const second = openRig(first.map);
    for (const { overlays } of [first, second]) overlays.addFog();
    second.stage.frame();
    first.overlays.addViewer({ cell: at(1, 1) });
    await Promise.resolve();
    expect(second.stage.frame().changes).toHaveLength(1);
    expect(second.paint(1).rings[0] >>> 24).toBe(128);
  });
});
