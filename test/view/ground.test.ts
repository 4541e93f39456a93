import { HexMap, createTriangulator, unpackChunk } from 'hexscape';
import { expect, test } from 'vitest';
import { COLUMN_WIDTH } from '../../src/hex/metrics';
import { gridOf } from '../../src/map/hex-map';
import { Ground } from '../../src/view/ground';
import { seededRandom } from '../support/random-map';
import { ruggedMap } from './maps';

/** A random point on each triangle of some layers of the real mesh. */
async function meshPoints(map, layerNames) {
  const [points, random] = [[], seededRandom(5)];
  const triangulator = await createTriangulator(map, { backend: 'inline' });
  for await (const chunk of triangulator.chunks()) {
    const { layers } = unpackChunk(chunk);
    for (const { positions, indices } of layerNames.map((name) => layers[name])) {
      for (let first = 0; first < indices.length; first += 3) {
        const [near, far] = [random(), random()].sort();
        const shares = [near, far - near, 1 - far];
        const mix = (axis) =>
          shares.reduce((sum, share, corner) => sum + share * positions[3 * indices[first + corner] + axis], 0);
        points.push([0, 1, 2].map(mix));
      }
    }
  }
  triangulator.dispose();
  return points;
}

/** How far a height is outside those that the ground has within `reach` of a point. On a cliff, a hair sideways is a long way up. */
function miss(heightAt, [x, y, z], reach) {
  const around = Array.from({ length: 12 }, (_, turn) =>
    heightAt(x + reach * Math.cos(turn * 0.5236), z + reach * Math.sin(turn * 0.5236)),
  );
  const heights = [heightAt(x, z), ...around].filter((height) => !Number.isNaN(height));
  return Math.max(0, Math.min(...heights) - y, y - Math.max(...heights));
}

const percentile = (values, share) => values.toSorted((a, b) => a - b)[Math.floor(share * (values.length - 1))];

test.each([
  ['terraces', { levels: 2 }],
  ['terraces and cliffs', { levels: 5, seed: 2 }],
  ['a wrapping map', { levels: 4, seed: 3, wrap: true }],
])('the land lies on the real mesh: %s', async (_, options) => {
  const map = ruggedMap(options);
  const ground = new Ground(gridOf(map));
  const points = await meshPoints(map, ['terrain']);
  const landAt = ground.landAt.bind(ground);
  const errors = points.map(([x, y, z]) => Math.abs(landAt(x, z) - y));
  expect(percentile(errors, 0.9)).toBeLessThan(0.1);
  const onSteepGround = points.filter((_, place) => !(errors[place] < 0.05));
  expect(Math.max(...onSteepGround.map((point) => miss(landAt, point, 0.25)))).toBeLessThan(0.05);
});

test('the surface is the water of the real mesh, wherever that covers the land', async () => {
  const map = ruggedMap({ waterLevel: 2 });
  const ground = new Ground(gridOf(map));
  const covering = (await meshPoints(map, ['water', 'shore'])).filter(([x, y, z]) => ground.landAt(x, z) < y - 0.5);
  expect(covering.length).toBeGreaterThan(1000);
  for (const [x, y, z] of covering) expect(ground.surfaceAt(x, z)).toBeCloseTo(y, 5);
});

test("each cell's centre is at the height of the real mesh", async () => {
  const map = ruggedMap({ columns: 8, rows: 8 });
  const ground = new Ground(gridOf(map));
  const points = await meshPoints(map, ['terrain']);
  for (let cellIndex = 0; cellIndex < 64; cellIndex++) {
    const [x, y, z] = ground.centerOf({ column: cellIndex % 8, row: cellIndex >> 3 });
    expect([ground.cellAt(x, z), ground.landAt(x, z)]).toEqual([cellIndex, y]);
    const nearest = points.reduce((a, b) => (Math.hypot(a[0] - x, a[2] - z) < Math.hypot(b[0] - x, b[2] - z) ? a : b));
    expect(Math.abs(nearest[1] - y)).toBeLessThan(0.05);
  }
});

test('there is none off the map, it repeats round a wrapping one, and it follows edits', () => {
  expect(new Ground(gridOf(ruggedMap())).surfaceAt(-20, 30)).toBeNaN();
  const map = HexMap.create({ columns: 30, rows: 9, wrap: true });
  const ground = new Ground(gridOf(map));
  const before = ground.surfaceAt(0, 60);
  map.apply({ type: 'set', column: 0, row: 4, elevation: 10 });
  expect(ground.surfaceAt(0, 60)).toBeCloseTo(before + 30);
  for (let x = -12; x < 12; x++)
    expect(ground.surfaceAt(x - 3 * 30 * COLUMN_WIDTH, 60)).toBeCloseTo(ground.surfaceAt(x, 60), 6);
  expect(ground.surfaceAt(0, -20)).toBeNaN();
});
