import { beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { meterGpu } from '../../bench/flight/meter';
import { busiestPlaces, route } from '../../bench/flight/route';
import { generateMap } from '../../src/generate/public';
import { cellCenter } from '../../src/hex/coordinates';
import { gridOf } from '../../src/map/hex-map';
import { terrainLooks } from '../../src/props/terrains';
import { MIN_MEMORY_BUDGET } from '../../src/render/contract';
import { rayThrough } from '../../src/render/eye';
import { randomGrid } from '../support/random-map';
import { differingPixels } from '../support/view';
import { eyeOf, openStudio, tiledMap } from './studio';

const MAGENTA = { background: [1, 0, 1] };
const FULL_HD = { width: 1920, height: 1080, quality: 'high', backend: 'workers' };
let world;
let huge;

beforeAll(async () => {
  const settings = { columns: 256, rows: 256, seed: 2, wrap: true, landPercentage: 75, settlements: true };
  world = gridOf(await generateMap(settings));
  huge = tiledMap(world, { columns: 8192, rows: 8192 });
});

function wholeOf(map) {
  const { x, z } = cellCenter({ column: map.columns / 2, row: map.rows / 2 });
  return { x, z, distance: 4.4 * z };
}

function openMeter() {
  const meter = meterGpu({ hollow: true });
  onTestFinished(meter.stop);
  return meter;
}

describe('at 1920×1080 and high quality, every frame keeps to the budgets', () => {
  test.each([
    ['256×256', () => tiledMap(world, world)],
    ['8192×8192', () => huge],
    [
      'the roughest map there is',
      () => tiledMap(randomGrid({ columns: 128, rows: 128, relief: 3 }), { columns: 1024, rows: 1024 }),
    ],
    [
      'a world 3 cells round',
      () => tiledMap(randomGrid({ columns: 3, rows: 64, wrap: true }), { columns: 3, rows: 512, wrap: true }),
    ],
  ])('%s', async (_, makeMap) => {
    const [map, meter] = [makeMap(), openMeter()];
    const studio = await openStudio(map, FULL_HD);
    let mostTriangles = 0;
    for (const { pose } of route(busiestPlaces(map), wholeOf(map), 2)) {
      await studio.settle(pose, {}, (report) => {
        const counted = meter.take();
        expect(report).toMatchObject({ triangles: counted.triangles, drawCalls: counted.drawCalls });
        expect(Math.abs(report.gpuBytes - counted.gpuBytes)).toBeLessThan(1024);
        expect(counted.triangles).toBeLessThanOrEqual(4e6);
        expect(counted.drawCalls).toBeLessThanOrEqual(1000);
        expect(counted.gpuBytes).toBeLessThanOrEqual(384 * 2 ** 20);
        mostTriangles = Math.max(mostTriangles, counted.triangles);
      });
    }
    expect(mostTriangles).toBeGreaterThan(1e6);
  });
});

test('memory is level, and within the least budget, after a flight that turns the heap over many times', async () => {
  const meter = openMeter();
  const studio = await openStudio(huge, { width: 800, height: 600, quality: 'high', memoryBudget: MIN_MEMORY_BUDGET });
  const home = { column: 100, row: 100, distance: 500 };
  const first = await studio.settle(home);
  const { gpuBytes } = meter.take();
  for (let stop = 1; stop <= 16; stop++)
    await studio.settle({ ...home, column: 500 * stop, row: (3100 * stop) % 8192 });
  const last = await studio.settle(home);
  expect(last.chunksBuilt).toBeGreaterThan(10 * first.chunksBuilt);
  expect(last.triangles).toBe(first.triangles);
  expect(meter.take().gpuBytes).toBe(gpuBytes);
  expect(gpuBytes).toBeLessThanOrEqual(MIN_MEMORY_BUDGET);
});

test('a large edit is shown all at once', async () => {
  openMeter();
  const map = tiledMap(world, { columns: 512, rows: 512 });
  const studio = await openStudio(map, FULL_HD);
  const pose = { column: 256, row: 256, distance: 1300, tilt: 90 };
  const before = await studio.settle(pose);
  map.apply({ type: 'set', column: 256, row: 256, radius: 64, elevation: 4, waterLevel: 0, plant: 0 });
  const seen = new Set();
  const first = studio.draw(pose);
  const after = await studio.settle(pose, {}, ({ triangles }) => seen.add(triangles));
  expect(first).toMatchObject({ complete: false, triangles: before.triangles });
  expect(after.triangles).toBeLessThan(before.triangles);
  expect([...seen].filter((triangles) => triangles !== before.triangles)).toEqual([after.triangles]);
});

test('pages that workers survey after a change of style have the new style', async () => {
  const map = tiledMap(world, { columns: 1024, rows: 1024 });
  const [near, red] = [{ column: 600, row: 600, distance: 6000 }, { terrains: terrainLooks({ 1: { color: '#f00' } }) }];
  const [restyled, fresh] = [
    await openStudio(map, { backend: 'workers' }),
    await openStudio(map, { backend: 'workers' }),
  ];
  for (const [studio, first] of [
    [restyled, {}],
    [fresh, red],
  ])
    await studio.settle(wholeOf(map), first);
  const picture = await restyled.picture(near, red);
  expect(differingPixels(picture, await fresh.picture(near, red))).toBe(0);
  expect(differingPixels(picture, await fresh.picture(near), 24)).toBeGreaterThan(500);
});

/** Drawn beside the picture that is judged: the software GPU can drop a pixel of a sliver that it clips at the frame's side. */
const MARGIN = 2;

/** Pixels that show the background although their ray comes down well inside the map. */
function holesIn({ width, height, data }, pose, map) {
  const eye = eyeOf(pose);
  const far = cellCenter({ column: map.columns - 3, row: map.rows - 3 });
  let [inside, holes] = [0, 0];
  for (let pixel = 0; pixel < width * height; pixel++) {
    if (pixel % width < MARGIN || pixel % width >= width - MARGIN) continue;
    const ray = rayThrough(eye, width, height, (pixel % width) + 0.5, Math.floor(pixel / width) + 0.5);
    const depth = (-12 - eye.position[1]) / ray[1];
    const [x, z] = [eye.position[0] + ray[0] * depth, eye.position[2] + ray[2] * depth];
    if (depth < 0 || z < 45 || z > far.z || (map.wrap ? depth > 25_000 : x < 45 || x > far.x)) continue;
    inside++;
    if (data[4 * pixel] > 200 && data[4 * pixel + 1] < 90 && data[4 * pixel + 2] > 200) holes++;
  }
  return { inside, holes };
}

test.each([
  ['8192×8192', () => huge],
  ['a wrapping map of odd size', () => tiledMap(world, { columns: 301, rows: 203, wrap: true })],
])('no frame of a flight over %s has a hole, not even the first after a jump', async (_, makeMap) => {
  const map = makeMap();
  const studio = await openStudio(map, { backend: 'workers', width: 128 + 2 * MARGIN, height: 160 });
  const seam = [90, 270].map((heading) => ({ pose: { column: 0, row: 100, distance: 150, heading, tilt: 15 } }));
  let checked = 0;
  for (const { pose } of [...route(busiestPlaces(map), wholeOf(map), 2), ...seam]) {
    await studio.settle(pose, MAGENTA, async () => {
      const { inside, holes } = holesIn(await studio.read(), pose, map);
      expect(holes, JSON.stringify(pose)).toBe(0);
      checked += inside;
    });
  }
  expect(checked).toBeGreaterThan(200_000);
  const beyond = await studio.picture({ column: 0, row: 0, distance: 100, heading: 180, tilt: 5 }, MAGENTA);
  expect([...beyond.data.subarray(0, 3)]).toEqual([255, 0, 255]);
});

test('the far corner of 8192×8192 holds as still as the first', async () => {
  const studio = await openStudio(huge);
  huge.apply({ type: 'set', column: 8185, row: 8185, radius: 9, elevation: 3, waterLevel: 0, terrain: 1, plant: 2 });
  huge.apply([0, 1, 3].map((direction) => ({ type: 'addRoad', column: 8185, row: 8185, direction })));
  const pose = { ...cellCenter({ column: 8185, row: 8185 }), distance: 40 };
  const pictures = [];
  // Together these steps are one f32 step at this distance from the origin, and a twentieth of a pixel.
  for (let step = 0; step <= 4; step++) pictures.push(await studio.picture({ ...pose, x: pose.x + step / 256 }));
  const changes = pictures.slice(1).map((picture, step) => differingPixels(picture, pictures[step]));
  expect(Math.min(...changes)).toBeGreaterThan(0.6 * Math.max(...changes));
  expect(differingPixels(pictures[0], pictures[4], 24)).toBeLessThan(150);
});
