// The tutorial's measurements, on maps small enough to work out by hand.
import { describe, expect, it } from 'vitest';
import { HexMap, cellCenter } from '../../src/index';
import { gridOf } from '../../src/map/hex-map';
import * as sections from '../../src/mesh/kernel/sections';
import { FEATURE_KINDS, LAYERS } from '../../src/mesh/layout';
import { CALM, areaFromAbove, trianglesOf, unpackAll, verticesOf } from './validate';

const set = (column, row, fields) => ({ type: 'set', column, row, ...fields });
const river = (column, row, direction) => ({ type: 'addRiver', column, row, direction });
const road = (column, row, direction) => ({ type: 'addRoad', column, row, direction });

function meshOf(columns, rows, ...edits) {
  const map = HexMap.create({ columns, rows });
  expect(map.apply(edits).refused).toEqual([]);
  return unpackAll(gridOf(map), CALM);
}

const quarters = (value) => Math.round(value * 4) / 4 + 0;
const distinct = (values) => [...new Set(values)].sort((a, b) => a - b);
const heightsOf = ([{ layers }], name) => distinct(verticesOf(layers[name]).map(({ y }) => quarters(y)));
const areaOf = (meshes, name) => trianglesOf(meshes, name).reduce((sum, each) => sum + areaFromAbove(each) / 2, 0);
const featuresOf = (meshes, ...kinds) =>
  meshes.flatMap(({ features }) => features).filter(({ kind }) => kinds.includes(kind));
const HEXAGON_AREA = 150 * Math.sqrt(3);

it("the kernel's numbers are those of the layers and feature kinds", () => {
  expect([sections.LAYER_COUNT, sections.FEATURE_KIND_COUNT]).toEqual([LAYERS.length, FEATURE_KINDS.length]);
  expect(LAYERS[sections.TERRAIN_LAYER]).toBe('terrain');
  const kinds = [0, 1, 2, sections.SPECIAL_KIND, sections.TOWER_KIND, sections.BRIDGE_KIND, sections.BATTLEMENT_KIND];
  expect(kinds.map((kind) => FEATURE_KINDS[kind]).join()).toBe('urban,farm,plant,special,tower,bridge,battlement');
});

describe('ground', () => {
  it('of one cell is its solid hexagon', () => {
    expect(areaOf(meshOf(1, 1), 'terrain')).toBeCloseTo(HEXAGON_AREA * 0.8 ** 2, 5);
  });

  it('has two terraces on a slope, and none on a cliff', () => {
    expect(heightsOf(meshOf(2, 1, set(1, 0, { elevation: 1 })), 'terrain')).toEqual([0, 1, 2, 3]);
    expect(heightsOf(meshOf(2, 1, set(1, 0, { elevation: 2 })), 'terrain')).toEqual([0, 6]);
  });

  it('collapses terraces into a point one level up a cliff', () => {
    const [{ layers }] = meshOf(2, 2, set(1, 0, { elevation: 1 }), set(0, 1, { elevation: 4 }));
    const onCliff = verticesOf(layers.terrain).filter(({ plainX, y }) => plainX < 8 && y > 0.1 && y < 11.9);
    // A quarter of the way from (6.93, 4) to (8.66, 7).
    expect(onCliff.map(({ plainX, y, plainZ }) => [plainX, y, plainZ].map(quarters))).toContainEqual([7.25, 3, 4.75]);
  });
});

describe('water', () => {
  it('of a river lies above its bed, and its v grows downstream', () => {
    const meshes = meshOf(3, 1, river(0, 0, 1), river(1, 0, 1));
    expect(heightsOf(meshes, 'terrain')).toEqual([-5.25, 0]);
    expect(heightsOf(meshes, 'rivers')).toEqual([-1.5]);
    for (const triangle of trianglesOf(meshes, 'rivers')) {
      const [upstream, , downstream] = triangle.toSorted((a, b) => a.x - b.x);
      expect(downstream.v - upstream.v).toBeCloseTo(0.2);
    }
  });

  it('of a pond reaches the land all round, where v is 1', () => {
    const meshes = meshOf(3, 3, set(1, 1, { waterLevel: 1 }));
    expect(areaOf(meshes, 'water')).toBeCloseTo(HEXAGON_AREA * 0.6 ** 2, 5);
    expect(heightsOf(meshes, 'shore')).toEqual([1.5]);
    const center = cellCenter({ column: 1, row: 1 });
    for (const { x, z, v } of verticesOf(meshes[0].layers.shore)) {
      expect(v).toBe(Math.hypot(x - center.x, z - center.z) > 8 ? 1 : 0);
    }
  });

  it.each([0, 1])('falls from cell %i to the surface of a lake, where it makes an estuary', (top) => {
    const meshes = meshOf(
      2,
      1,
      set(top, 0, { elevation: 4 }),
      set(1 - top, 0, { waterLevel: 2 }),
      river(top, 0, 1 + 3 * top),
    );
    expect(heightsOf(meshes, 'rivers')).toEqual([4.5, 10.5]);
    expect(heightsOf(meshes, 'estuaries')).toEqual([4.5]);
    const feet = verticesOf(meshes[0].layers.rivers).filter(({ y }) => y < 5);
    expect(feet.map(({ plainX }) => quarters(plainX))).toEqual([8.75, 8.75]);
  });
});

describe('roads and walls', () => {
  it('a bridge joins roads over a straight river', () => {
    const rivers = [river(0, 1, 1), river(1, 1, 1)];
    expect(featuresOf(meshOf(3, 3, ...rivers, road(1, 1, 0)), 'bridge')).toEqual([]);
    const [bridge, ...others] = featuresOf(meshOf(3, 3, ...rivers, road(1, 1, 0), road(1, 1, 3)), 'bridge');
    expect(others).toEqual([]);
    expect([bridge.length, bridge.heading % 180, ...bridge.position.map(quarters)]).toEqual([8, 0, 26, 0, 15]);
  });

  it('a wall is 4 high and 0.75 thick, and a road makes a gate in it', () => {
    const meshes = meshOf(2, 1, set(0, 0, { walled: true }));
    expect(heightsOf(meshes, 'walls')).toEqual([-1, 3]);
    expect(areaOf(meshes, 'walls')).toBeCloseTo(8 * 0.75, 1);
    const battlements = featuresOf(meshes, 'battlement');
    expect(battlements.map(({ position, length }) => [quarters(position[1]), length])).toEqual(Array(4).fill([3, 2]));
    expect(areaOf(meshOf(2, 1, set(0, 0, { walled: true }), road(0, 0, 1)), 'walls')).toBeCloseTo(4 * 0.75, 1);
  });

  it('about half of level corners have a tower', () => {
    const keeps = Array.from({ length: 100 }, (_, at) =>
      set(1 + 3 * (at % 10), 1 + 3 * Math.floor(at / 10), { walled: true }),
    );
    expect(featuresOf(meshOf(31, 31, ...keeps), 'tower').length / 600).toBeCloseTo(0.5, 1);
  });
});

describe('features', () => {
  const everywhere = (fields) => meshOf(32, 32, set(0, 0, { radius: 64, ...fields }));
  const SLOTS = 7 * 32 * 32;

  it.each([
    [1, [0.4, 0, 0]],
    [2, [0.2, 0.4, 0]],
    [3, [0.2, 0.2, 0.4]],
  ])('of level %i fill their slots in the shares %o, by size', (farm, shares) => {
    const farms = featuresOf(everywhere({ farm }), 'farm');
    shares.forEach((share, size) => {
      expect(Math.abs(farms.filter(({ level }) => level === size + 1).length / SLOTS - share)).toBeLessThan(0.02);
    });
    expect(distinct(farms.map(({ variant }) => variant)).length).toBeGreaterThan(250);
    expect(distinct(farms.map(({ heading }) => Math.floor(heading / 10)))).toHaveLength(36);
  });

  it('compete for a slot on equal terms', () => {
    const meshes = everywhere({ urban: 2, farm: 2, plant: 2 });
    for (const kind of ['urban', 'farm', 'plant']) {
      expect(Math.abs(featuresOf(meshes, kind).length / SLOTS - (1 - 0.4 ** 3) / 3)).toBeLessThan(0.02);
    }
  });

  it('give way to a special one, and none stands under water', () => {
    const [{ features }] = meshOf(1, 1, set(0, 0, { plant: 3, special: 2 }));
    expect(features).toMatchObject([{ kind: 'special', level: 2 }]);
    expect(meshOf(1, 1, set(0, 0, { plant: 3, special: 2, waterLevel: 1 }))[0].features).toEqual([]);
  });
});
