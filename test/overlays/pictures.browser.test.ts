// Each picture is judged against the same view with nothing on it. The camera stands over a wrapping map's seam.
import { HexMap, cellCenter, cellsWithin, createView } from 'hexscape';
import { afterAll, afterEach, beforeAll, describe, expect, test } from 'vitest';
import { SLOT_SIDE } from '../../src/render/far/page-format';
import { colorAt, differingPixels, nextEvent, pictureOf, sharedDevice, spyOn } from '../support/view';
import { drawSlab } from './slab';

const [COLUMNS, ROWS] = [256, 256];
const [MAGENTA, BLUE] = ['#f0f', '#00f'];
/** Full meshes, the far field's cells, and its averages. Each shows a little over twice `radius` cells each way. */
const ZOOMS = {
  near: { distance: 100, radius: 1 },
  far: { distance: 1000, radius: 8 },
  'very far': { distance: 5000, radius: 40 },
};
/** Cells are counted from the seam. */
const at = (east, north = 0) => ({ column: (east + COLUMNS) % COLUMNS, row: ROWS / 2 + north });
const indexOf = ({ column, row }) => row * COLUMNS + column;
const VILLAGE = at(100, 100);

const map = HexMap.create({ columns: COLUMNS, rows: ROWS, wrap: true });
map.apply([
  { type: 'set', ...at(0), radius: 400, terrain: 1 },
  { type: 'set', ...VILLAGE, urban: 2, walled: true },
  { type: 'addRoad', ...VILLAGE, direction: 0 },
  { type: 'set', ...at(99, 100), plant: 3 },
  { type: 'set', ...at(101, 100), elevation: -2, waterLevel: 0 },
  { type: 'addRiver', ...at(100, 99), direction: 0 },
]);

const canvas = Object.assign(document.createElement('canvas'), { width: 192, height: 112 });
const [added, errors, barePictures] = [[], [], new Map()];
let view;

function add(kind, options) {
  added.push(view.overlays[`add${kind}`](options));
  return added.at(-1);
}

function clear() {
  for (const overlay of added.splice(0)) overlay.remove();
}

/** Moves the camera, and gives the picture with no overlay. */
async function lookAt(zoom, cell = at(0)) {
  const pose = { ...cellCenter(cell), distance: ZOOMS[zoom].distance, heading: 0, tilt: 80 };
  view.camera.set(pose);
  const key = JSON.stringify(pose);
  if (!barePictures.has(key)) barePictures.set(key, await pictureOf(view));
  return barePictures.get(key);
}

const isMagenta = ([red, green, blue]) => Math.min(red, blue) > green + 40;
const isBlue = ([red, green, blue]) => blue > Math.max(red, green) + 40;

function pixelsWhere(picture, holds) {
  const points = Array.from({ length: picture.width * picture.height }, (_, pixel) => ({
    x: (pixel % picture.width) + 0.5,
    y: Math.floor(pixel / picture.width) + 0.5,
  }));
  return points.filter((point) => holds(colorAt(picture, point)));
}

/** What each cell's centre looks like. */
function looksOf(picture, bare, cells) {
  return cells.map((cell) => {
    const [color, before] = [picture, bare].map((image) => colorAt(image, view.project(cell)));
    if (color.every((channel, index) => Math.abs(channel - before[index]) <= 2)) return 'bare';
    return isMagenta(color) ? 'magenta' : isBlue(color) ? 'blue' : color[1] < 0.85 * before[1] ? 'dim' : `${color}`;
  });
}

/** The runs of pixels that pass a test, along the line from one cell to another further east. */
function runsBetween(picture, from, to, holds) {
  const [{ x: west, y }, { x: east }] = [from, to].map((cell) => view.project(cell));
  let line = '';
  for (let x = west; x <= east; x++) line += holds(colorAt(picture, { x, y })) ? '#' : ' ';
  return line.match(/#+/g)?.length ?? 0;
}

beforeAll(async () => {
  document.body.append(canvas);
  const camera = { ...cellCenter(at(0)), distance: 5000 };
  view = await createView(canvas, { map, camera, device: await sharedDevice(), animate: false, quality: 'low' });
  view.on('error', (error) => errors.push(error));
  // Starting with inks and fog, the software adapter compiles each shader only once.
  add('Highlight', { cells: at(0) });
  add('Fog');
  await view.settled();
  clear();
});

afterEach(() => {
  clear();
  expect(errors.splice(0)).toEqual([]);
});

afterAll(() => view.dispose());

describe.each(Object.keys(ZOOMS))('%s', (zoom) => {
  const { radius } = ZOOMS[zoom];
  const half = Math.ceil(radius / 2);
  const across = [at(-2 * radius), at(-half), at(half), at(2 * radius)];
  const fill = (array, valueOf) => {
    for (const cell of cellsWithin(map, at(0), radius)) array[indexOf(cell)] = valueOf(cell.column < COLUMNS / 2);
    return array;
  };

  test('a list and an area tint the same cells, and nothing is triangulated', async () => {
    const bare = await lookAt(zoom);
    const { chunksBuilt } = view.stats();
    const highlight = add('Highlight', { cells: null, color: MAGENTA, opacity: 1 });
    const sizes = [];
    for (const cells of [cellsWithin(map, at(0), radius), { ...at(0), radius }]) {
      highlight.update({ cells });
      const picture = await pictureOf(view);
      expect(looksOf(picture, bare, across)).toEqual(['bare', 'magenta', 'magenta', 'bare']);
      sizes.push(pixelsWhere(picture, isMagenta).length);
    }
    expect(sizes[0] / sizes[1]).toBeCloseTo(1, zoom === 'very far' ? 0 : 1);
    expect(view.stats().chunksBuilt).toBe(chunksBuilt);
  });

  test('territory has a border round each owner, and none along the seam', async () => {
    const bare = await lookAt(zoom);
    const owners = fill(new Uint8Array(COLUMNS * ROWS), () => 1);
    add('Territory', { owners, colors: [MAGENTA], opacity: 0 });
    const picture = await pictureOf(view);
    expect(runsBetween(picture, across[0], across[3], isMagenta)).toBe(2);
    expect(looksOf(picture, bare, across)).toEqual(['bare', 'bare', 'bare', 'bare']);
  });

  test('data takes the colours of its ramp', async () => {
    const bare = await lookAt(zoom);
    const values = fill(new Float32Array(COLUMNS * ROWS).fill(NaN), (isEast) => (isEast ? 7 : 3));
    add('Data', { values, range: [3, 7], colors: [BLUE, MAGENTA], opacity: 1 });
    expect(looksOf(await pictureOf(view), bare, across)).toEqual(['bare', 'blue', 'magenta', 'bare']);
  });

  test('a path runs unbroken from its start to its goal, and a unit stands on its cell', async () => {
    await lookAt(zoom);
    add('Path', { cells: Array.from({ length: 3 * radius + 1 }, (_, step) => at(step - radius)), color: MAGENTA });
    add('Unit', { cell: at(-2 * radius), color: BLUE });
    const picture = await pictureOf(view);
    const [home, start, goal] = [at(-2 * radius), at(-radius), at(2 * radius)].map((cell) => view.project(cell));
    const columns = [...new Set(pixelsWhere(picture, isMagenta).map(({ x }) => x))].sort((a, b) => a - b);
    expect(columns.at(-1) - columns[0] + 1).toBe(columns.length);
    expect(Math.max(Math.abs(columns[0] - start.x), Math.abs(columns.at(-1) - goal.x))).toBeLessThan(8);
    const unit = pixelsWhere(picture, isBlue);
    expect(unit.length).toBeGreaterThan(5);
    expect(Math.max(...unit.map(({ x, y }) => Math.hypot(x - home.x, y - home.y)))).toBeLessThan(16);
  });

  test('fog hides the unexplored, dims the explored and clears the visible', async () => {
    const bare = await lookAt(zoom);
    add('Fog', { color: MAGENTA, fadeSeconds: 0 });
    const range = radius >> 2;
    add('Viewer', { cell: at(-radius), range }).update({ cell: at(0) });
    const cells = [at(-radius), at(0), at(2 * radius)];
    expect(looksOf(await pictureOf(view), bare, cells)).toEqual(['dim', 'bare', 'magenta']);
    clear();
    map.apply({ type: 'set', ...at(0), radius: 2 * radius, explored: false });
  });
});

test('outlines ring each cell, a border only the whole, and removing them leaves no trace', async () => {
  const bare = await lookAt('near');
  add('Highlight', { cells: [at(-1), at(0), at(1)], color: MAGENTA, opacity: 0, outline: true });
  add('Highlight', { cells: { ...at(0), radius: 1 }, color: BLUE, opacity: 0, border: true });
  const picture = await pictureOf(view);
  expect([isMagenta, isBlue].map((holds) => runsBetween(picture, at(-2), at(2), holds))).toEqual([6, 2]);
  clear();
  await view.settled();
  add('Highlight', { cells: [at(50)] });
  expect(differingPixels(await view.snapshot(), bare, 2)).toBe(0);
});

test('one cell shows from very far, as a list or as an area, and an area shows on the fog', async () => {
  await lookAt('very far');
  add('Highlight', { cells: [at(-20)], color: MAGENTA, border: true });
  add('Highlight', { cells: at(20), color: BLUE, border: true });
  const counts = async (...tests) => {
    const picture = await pictureOf(view);
    return tests.map((holds) => pixelsWhere(picture, holds).length > 0);
  };
  expect(await counts(isMagenta, isBlue)).toEqual([true, true]);
  add('Fog');
  expect(await counts(isMagenta, isBlue)).toEqual([false, true]);
});

test('fog covers ground, water, roads, walls, props and units', async () => {
  const bare = await lookAt('near', VILLAGE);
  add('Unit', { cell: VILLAGE, color: BLUE, scale: 2 });
  add('Fog', { color: MAGENTA });
  const picture = await pictureOf(view);
  expect(pixelsWhere(bare, isMagenta)).toEqual([]);
  expect(pixelsWhere(picture, (color) => !isMagenta(color) || color[1] > 60)).toEqual([]);
});

test("a caller's model is lit, casts a shadow and is picked", async () => {
  const bare = await lookAt('near');
  // A square roof, well off the ground.
  const positions = Float32Array.of(-4, 9, -4, -4, 9, 4, 4, 9, 4, -4, 9, -4, 4, 9, 4, 4, 9, -4);
  const unit = add('Unit', { cell: at(0), color: '#808', model: { positions } });
  const picture = await pictureOf(view);
  const roof = pixelsWhere(picture, isMagenta);
  expect(Math.sqrt(roof.length)).toBeGreaterThan(13);
  const middle = roof[roof.length >> 1];
  expect(view.overlays.pickUnit(middle.x, middle.y)).toBe(unit);
  expect(differingPixels(picture, bare, 12) - roof.length).toBeGreaterThan(roof.length / 2);

  view.set({ sun: { elevation: 5 } });
  expect(colorAt(await pictureOf(view), middle)[2]).toBeLessThan(colorAt(picture, middle)[2] - 10);
  view.set({ sun: { elevation: 36 } });
});

test('10,000 units add a few draw calls', async () => {
  await lookAt('very far');
  await view.settled();
  const before = view.stats();
  for (let count = 0; count < 10_000; count++)
    add('Unit', { cell: at((count % 100) - 50, Math.floor(count / 100) - 50), scale: count % 100 ? 1 : 40 });
  await view.settled();
  const { drawCalls, triangles } = view.stats();
  expect(drawCalls - before.drawCalls).toBeLessThanOrEqual(5);
  expect(triangles - before.triangles).toBeGreaterThan(80_000);
  expect(triangles - before.triangles).toBeLessThan(300_000);
});

test('a change sends the GPU a few texels, and a moved area none', async () => {
  await lookAt('far');
  const values = new Uint8Array(COLUMNS * ROWS);
  const [data, area] = [
    add('Data', { values, colors: [BLUE, MAGENTA], opacity: 1 }),
    add('Highlight', { cells: at(9) }),
  ];
  await view.settled();
  const { mock } = spyOn(GPUQueue.prototype, 'writeTexture');
  area.update({ cells: at(-9) });
  await view.settled();
  expect(mock.calls).toEqual([]);
  values[indexOf(at(5, 5))] = 1;
  data.update({ changed: { ...at(5, 5), columns: 1, rows: 1 } });
  expect(isMagenta(colorAt(await view.snapshot(), view.project(at(5, 5))))).toBe(true);
  expect(mock.calls.reduce((texels, [, , , [columns, rows]]) => texels + columns * rows, 0)).toBeLessThan(
    SLOT_SIDE ** 2 / 10,
  );
});

test('markers, labels and turn numbers follow their cells, as text, and hide off screen and in fog', async () => {
  await lookAt('near');
  const shown = async () => {
    await nextEvent(view, 'frame');
    return [...document.querySelectorAll('.hexscape-label, mark')].filter((element) => element.checkVisibility());
  };
  const texts = async () => (await shown()).map(({ textContent }) => textContent).sort();
  const element = Object.assign(document.createElement('mark'), { textContent: 'Mine' });
  add('Marker', { cell: at(-1), content: element, needsSight: true });
  add('Marker', { cell: at(30), content: 'Off screen' });
  add('Marker', { cell: at(1), content: '<b>Town</b>' });
  add('Labels', {
    text: ({ column, row }) => (row === at(0).row && column < 2 ? `#${column}` : null),
    minCellPixels: 20,
  });
  add('Path', { cells: [at(-1), at(0), at(1), at(2)], turns: [0, 0, 0, 1] });
  expect(await texts()).toEqual(['#0', '#1', '1', '2', '<b>Town</b>', 'Mine']);
  const [box, frame, { x, y }] = [
    element.getBoundingClientRect(),
    canvas.getBoundingClientRect(),
    view.project(at(-1)),
  ];
  expect(Math.hypot(box.x + box.width / 2 - frame.x - x, box.y + box.height / 2 - frame.y - y)).toBeLessThan(1);

  map.apply([at(-1), at(0)].map((cell) => ({ type: 'set', ...cell, explored: true })));
  add('Fog');
  expect(await texts()).toEqual(['#0', '1', '2']);
  view.camera.set({ distance: ZOOMS.far.distance });
  expect(await texts()).toEqual(['2']);
  clear();
  expect(canvas.nextElementSibling).toBeNull();
});

describe('a drawing', () => {
  test('is hidden by the ground where it lies beneath it, and can read the depth', async () => {
    const bare = await lookAt('near');
    const { x, z } = cellCenter(at(0));
    const center = [x, view.groundHeight(x, z), z];
    const drawing = add('Drawing', { draw: (frame) => drawSlab(frame, center, false) });
    const cells = [at(-2), at(-1), at(1), at(2)];
    expect(looksOf(await pictureOf(view), bare, cells)).toEqual(['bare', 'bare', 'magenta', 'bare']);
    drawing.update({ draw: (frame) => drawSlab(frame, center, true), readsDepth: true });
    expect(looksOf(await pictureOf(view), bare, cells)).toEqual(['bare', 'blue', 'magenta', 'bare']);
  });

  test('that throws is reported once and removed', async () => {
    const bare = await lookAt('very far');
    add('Drawing', { draw: () => JSON.parse('') });
    expect(differingPixels(await pictureOf(view), bare, 2)).toBe(0);
    expect(errors.splice(0)).toMatchObject([{ code: 'callback-failed', cause: { name: 'SyntaxError' } }]);
  });
});

test('all of it comes back on a new device', async () => {
  const bare = await lookAt('very far');
  const devices = new Set();
  add('Highlight', { cells: cellsWithin(map, at(0), 20), color: MAGENTA, border: true });
  add('Path', { cells: Array.from({ length: 60 }, (_, step) => at(step)) });
  add('Unit', { cell: at(-30), sight: 50 });
  add('Fog');
  add('Drawing', { draw: ({ device }) => devices.add(device) });
  const before = await pictureOf(view);
  const restored = nextEvent(view, 'restored');
  [...devices][0].destroy();
  const { device } = await restored;
  expect(differingPixels(await pictureOf(view), before)).toBe(0);
  expect(differingPixels(before, bare, 20)).toBeGreaterThan(10_000);
  expect([...devices][1]).toBe(device);
});
