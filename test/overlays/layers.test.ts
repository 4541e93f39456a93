import fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';
import { HexMap } from '../../src/map/hex-map';
import { at, eastward, openRig } from './rig';

const cellsChanged = (stage) => stage.frame().changes.reduce((sum, { columns, rows }) => sum + columns * rows, 0);

describe('every kind of overlay', () => {
  const KINDS = {
    addHighlight: [{ cells: [at(1, 1)] }, { opacity: 2 }],
    addTerritory: [{ owners: new Uint8Array(480), colors: ['#f00'] }, { owners: new Uint8Array(479) }],
    addData: [{ values: new Float32Array(480) }, { range: [1, 1] }],
    addPath: [{ cells: eastward(1, 3, 1) }, { cells: [at(1, 1), at(3, 1)] }],
    addUnit: [{ cell: at(1, 1) }, { model: { positions: new Float32Array(9).fill(NaN) } }],
    addViewer: [{ cell: at(1, 1) }, { cell: at(24, 0) }],
    addFog: [{}, { color: 'red' }],
    addDrawing: [{ draw() {} }, { draw: 'a triangle' }],
  };

  test.each(Object.entries(KINDS))('%s is added, refused, updated and removed alike', (kind, [good, bad]) => {
    const { stage, overlays } = openRig();
    const refusal = expect.objectContaining({ code: 'invalid-argument' });
    expect(() => overlays[kind]({ ...good, ...bad })).toThrow(refusal);
    expect(() => overlays[kind]({ ...good, colour: '#fff' })).toThrow(/colour/);
    expect(stage.frame()).toBeUndefined();

    const overlay = overlays[kind](good);
    stage.frame();
    expect(() => overlay.update(bad)).toThrow(refusal);
    expect(stage.frame().changes).toEqual([]);
    overlay.update(good);
    overlay.remove();
    overlay.remove();
    stage.frame();
    expect(stage.frame()).toBeUndefined();
    expect(() => overlay.update({})).toThrow(expect.objectContaining({ code: 'removed' }));

    const second = overlays[kind](good);
    stage.setMap(HexMap.create({ columns: 2, rows: 2 }));
    expect(() => second.update({})).toThrow(expect.objectContaining({ code: 'removed' }));
  });
});

test('limits are refused by name', () => {
  const { overlays } = openRig();
  for (let count = 0; count < 32; count++) overlays.addHighlight({ cells: at(1, 1) });
  expect(() => overlays.addHighlight({ cells: at(1, 1) })).toThrow(/up to 32 areas/);
  overlays.addFog();
  expect(() => overlays.addFog()).toThrow(/has a fog already/);
  expect(() => overlays.addMarker({ cell: at(1, 1), content: 'Here' })).toThrow(/OffscreenCanvas/);
  for (let count = 0; count < 65_536; count++) overlays.addUnit({ cell: at(1, 1) });
  expect(() => overlays.addUnit({ cell: at(1, 1) })).toThrow(/up to 65536 units/);
});

test('a border has just the sides that face another owner, also across the seam', () => {
  const { overlays, paint } = openRig(HexMap.create({ columns: 8, rows: 8, wrap: true }));
  overlays.addHighlight({ cells: [at(7, 2), at(0, 2)], border: true });
  const sides = (column) => paint(0).borders[2 * 8 + column] >>> 24;
  const [east, west] = [1 << 1, 1 << 4];
  expect([sides(7), sides(0), sides(1)]).toEqual([63 - east, 63 - west, 0]);
});

test('a ramp runs from its first colour to its last, and leaves NaN bare', () => {
  const { overlays, paint } = openRig(HexMap.create({ columns: 6, rows: 2 }));
  const values = Float32Array.of(-5, 10, 15, 20, Infinity, NaN, NaN, NaN, 20, NaN, NaN, NaN);
  overlays.addData({ values, range: [10, 20], colors: ['#f00', '#0f0', '#00f'], opacity: 1 });
  const strongest = (tint) => (tint ? 'rgb'[[0, 8, 16].findIndex((shift) => ((tint >> shift) & 255) > 240)] : '-');
  expect([...paint(0).tints].map(strongest).join('')).toBe('rrgbb---b---');
  expect([...paint(1).tints].map(Boolean)).toEqual([true, true, true]);
});

test('telling what changed paints the same as starting afresh, and marks every texel that differs', () => {
  const write = fc.tuple(fc.nat(20), fc.nat(12), fc.nat(2));
  const property = fc.property(fc.boolean(), fc.array(write, { minLength: 1, maxLength: 12 }), (wrap, writes) => {
    const map = HexMap.create({ columns: 21, rows: 13, wrap });
    const owners = new Uint8Array(21 * 13);
    const open = () => {
      const rig = openRig(map);
      const layers = [
        rig.overlays.addData({ values: owners }),
        rig.overlays.addTerritory({ owners, colors: ['#f00', '#00f'] }),
      ];
      return {
        ...rig,
        layers,
        pages: () => [0, 1, 2].map((level) => rig.paint(level, { ...at(0, 0), columns: 21, rows: 13 })),
      };
    };
    const kept = open();
    for (const [column, row, owner] of writes) {
      const before = kept.paint(0);
      owners[row * 21 + column] = owner;
      for (const layer of kept.layers) layer.update({ changed: { column, row, columns: 1, rows: 1 } });
      const { changes } = kept.stage.frame();
      const after = kept.paint(0);
      for (const region of changes) after.forEach(region, (texel) => (before.borders[texel] = after.borders[texel]));
      expect(before.borders).toEqual(after.borders);
    }
    expect(kept.pages()).toEqual(open().pages());
  });
  fc.assert(property, { seed: 1, numRuns: 15 });
});

describe('on a large map', () => {
  const large = () => openRig(HexMap.create({ columns: 2048, rows: 1100 }));

  test('a change marks only its own cells', () => {
    const { stage, overlays } = large();
    const territory = overlays.addTerritory({ owners: new Uint8Array(2048 * 1100), colors: ['#f00'] });
    const [list, area] = [[at(5, 5)], at(5, 5)].map((cells) => overlays.addHighlight({ cells }));
    overlays.addFog();
    const viewer = overlays.addViewer({ cell: at(100, 100), range: 2 });
    stage.skipMotion();
    stage.frame();

    list.update({ cells: [at(9, 9), at(2000, 1000)] });
    expect(cellsChanged(stage)).toBe(3);
    area.update({ cells: { ...at(900, 900), radius: 500 } });
    expect(cellsChanged(stage)).toBe(0);
    territory.update({ changed: { ...at(50, 50), columns: 2, rows: 2 } });
    expect(cellsChanged(stage)).toBe(16);
    viewer.update({ cell: at(101, 100) });
    stage.skipMotion();
    expect(cellsChanged(stage)).toBe(30);
  });

  test('a whole layer is summed up between frames, and is bare from afar until then', async () => {
    const { stage, overlays, host, paint } = large();
    overlays.addData({ values: new Float32Array(2048 * 1100).fill(1) });
    const painted = () => paint(5).tints.filter(Boolean).length;
    expect([stage.frame().complete, painted()]).toEqual([false, 0]);
    host.invalidate = vi.fn();
    await vi.waitUntil(() => stage.frame().complete, 60_000);
    expect(host.invalidate).toHaveBeenCalled();
    expect(painted()).toBe(64 * 34);
  });
});
