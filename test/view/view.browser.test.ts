import { HexMap, cellCenter, createView } from 'hexscape';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import {
  addCanvas,
  colorAt,
  differingPixels,
  displayFrames,
  nextEvent,
  openView,
  pictureOf,
  sharedDevice,
  spyOn,
} from '../support/view';
import { CLOSE, ruggedMap } from './maps';

const BRIGHT = { 5: { color: '#f00' }, 6: { color: '#0f0' }, 7: { color: '#00f' } };
const strongest = (color) => color.indexOf(Math.max(...color));

test('cells are drawn where they are projected and picked, near and far, with nothing mirrored', async () => {
  const map = HexMap.create({ columns: 200, rows: 200, wrap: true });
  const { view } = await openView(map, { terrains: BRIGHT, width: 240, height: 180 });
  for (const [reach, radius, distance] of [
    [2, 0, 260],
    [50, 18, 6000],
  ]) {
    // Red to the north, green to the east, and blue to the west, across the seam.
    const cells = [
      { column: 0, row: 100 + reach },
      { column: reach, row: 100 },
      { column: 200 - reach, row: 100 - reach },
    ];
    map.apply(cells.map((cell, place) => ({ type: 'set', ...cell, radius, terrain: 5 + place, elevation: 2 * place })));
    view.camera.set({ ...cellCenter({ column: 0, row: 100 }), distance, tilt: 65 });
    const [picture, points] = [await pictureOf(view), cells.map((cell) => view.project(cell))];
    expect(points.map((point) => strongest(colorAt(picture, point)))).toEqual([0, 1, 2]);
    expect(points.map(({ x, y }) => view.pick(x, y))).toEqual(cells);
    expect([points[0].y < 70, points[1].x > 150, points[2].x < 90]).toEqual([true, true, true]);
    const { x, y, z } = view.pickPoint(points[2].x, points[2].y);
    expect([x < 0, view.groundHeight(x, z)]).toEqual([true, expect.closeTo(y)]);
    expect(view.stats().chunksBuilt).toBeGreaterThan(0);
    map.undo();
  }
  expect([view.groundHeight(0, -50), view.pickPoint(0, 1e5)]).toEqual([null, null]);
  expect(view.pickPoint(0, 1e5, { beyondMap: true }).z).toBeLessThan(0);
  expect(() => view.pick(NaN, 0)).toThrow(/x must be a finite number/);
  expect(() => view.project({ column: 200, row: 0 })).toThrow(/column/);
});

test('each setting changes the picture, and taking it back restores the picture', async () => {
  const { view } = await openView(ruggedMap(), { camera: { ...CLOSE, tilt: 12 }, timeOfDay: 10 });
  const first = await pictureOf(view);
  for (const [change, back] of [
    [{ grid: true }, { grid: false }],
    [{ timeOfDay: 18 }, { timeOfDay: 10 }],
    [{ sun: { heading: 0 } }, { timeOfDay: 10 }],
    [{ terrains: { 1: { color: '#f0f' } } }, { terrains: {} }],
    [{ background: '#f0f' }, { background: null }],
  ]) {
    view.set(change);
    expect(differingPixels(await pictureOf(view), first), JSON.stringify(change)).toBeGreaterThan(20);
    view.set(back);
  }
  expect(() => view.set({ grid: true, quality: 'best' })).toThrow(/quality/);
  expect(differingPixels(await pictureOf(view), first)).toBe(0);

  for (const backend of ['inline', 'compute']) {
    view.set({ backend });
    expect([differingPixels(await pictureOf(view), first), view.stats().backend]).toEqual([0, backend]);
  }
});

test("views share a map and the host's device, and follow its edits", async () => {
  const [map, device] = [ruggedMap(), await sharedDevice()];
  const requests = spyOn(GPUAdapter.prototype, 'requestDevice');
  const { view: first } = await openView(map, { device, camera: CLOSE });
  const { view: second } = await openView(ruggedMap({ columns: 5 }), { device });
  const before = await pictureOf(first);

  second.setMap(map);
  expect([second.map, second.camera.get().x]).toEqual([map, cellCenter({ column: 19, row: 1 }).x / 2]);
  second.camera.set(CLOSE);
  await second.settled();
  map.apply({ type: 'set', column: 9, row: 8, radius: 1, elevation: 5, plant: 3 });
  const after = await pictureOf(first);
  expect(differingPixels(after, before)).toBeGreaterThan(500);
  first.dispose();
  expect(differingPixels(await pictureOf(second), after)).toBe(0);

  second.setMap(ruggedMap());
  expect([second.camera.get(), differingPixels(await pictureOf(second), before)]).toEqual([CLOSE, 0]);
  expect(requests).not.toHaveBeenCalled();
});

describe('frames', () => {
  test('are drawn only on change, only while the canvas can be seen, and one at a time', async () => {
    const map = ruggedMap();
    const { view, canvas } = await openView(map);
    const framesDuring = async (action) => {
      await view.settled();
      await displayFrames(3);
      const { frames } = view.stats();
      await action();
      await displayFrames(8);
      return view.stats().frames - frames;
    };
    expect(await framesDuring(() => view.settled())).toBe(0);

    const turn = () => view.camera.flyTo({ heading: view.camera.get().heading + 10 });
    for (const hiding of [{ display: 'none' }, { marginTop: '5000px' }, { visibility: 'hidden' }, { height: '0' }]) {
      const before = canvas.style.cssText;
      Object.assign(canvas.style, hiding);
      expect(await framesDuring(() => (view.set({ animate: true }), turn())), JSON.stringify(hiding)).toBe(0);
      view.set({ animate: false });
      canvas.style.cssText = before;
      await nextEvent(view, 'frame');
    }

    const hidden = spyOn(document, 'hidden', 'get').mockReturnValue(true);
    expect(await framesDuring(() => (view.set({ grid: true }), turn())), 'a tab in the background').toBe(0);
    hidden.mockRestore();
    document.dispatchEvent(new Event('visibilitychange'));
    await nextEvent(view, 'frame');

    const { onSubmittedWorkDone } = GPUQueue.prototype;
    const slowGpu = Promise.withResolvers();
    spyOn(GPUQueue.prototype, 'onSubmittedWorkDone').mockImplementation(function () {
      return slowGpu.promise.then(() => onSubmittedWorkDone.call(this));
    });
    expect(await framesDuring(() => view.set({ animate: true }))).toBe(view.stats().software ? 1 : 2);
    slowGpu.resolve();
    await nextEvent(view, 'frame');
  });

  test('at auto quality lose resolution while they are slow and moving, and get it back at rest', async () => {
    const { view, canvas } = await openView(ruggedMap(), { quality: 'auto' });
    const { onSubmittedWorkDone } = GPUQueue.prototype;
    spyOn(GPUQueue.prototype, 'onSubmittedWorkDone').mockImplementation(async function () {
      await Promise.all([onSubmittedWorkDone.call(this), new Promise((resolve) => setTimeout(resolve, 200))]);
    });
    void view.camera.flyTo({ heading: 90 }, { seconds: 600 });
    while ((await nextEvent(view, 'frame')).resolution > 0.35);
    expect([canvas.width, canvas.clientWidth, view.stats().quality]).toEqual([56, 160, 'low']);
    expect(view.stats().gpuMs).toBeGreaterThan(190);
    expect((await view.snapshot()).width).toBe(160);
    await nextEvent(view, 'frame');
    view.camera.set({ heading: 0 });
    while ((await nextEvent(view, 'frame')).resolution < 1);
    expect([canvas.width, canvas.height]).toEqual([160, 120]);
  });
});

test('the canvas follows its layout, in a shadow root, and is never laid out by its own pixels', async () => {
  const host = document.body.appendChild(document.createElement('div'));
  onTestFinished(() => host.remove());
  const canvas = addCanvas({ parent: host.attachShadow({ mode: 'closed' }) });
  host.style.cssText = 'display: none; width: 60px';
  canvas.style.cssText = 'display: block; width: 100%; height: 150px';
  const { view } = await openView(HexMap.create({ columns: 8, rows: 2 }), { canvas });
  const sizeDrawn = async () => {
    const { width, height } = await pictureOf(view);
    return [width, height];
  };
  expect(await sizeDrawn()).toEqual([160, 120]);

  host.style.display = '';
  await nextEvent(view, 'frame');
  expect([canvas.width, canvas.height]).toEqual([60, 150]);
  expect(view.project({ column: 0, row: 0 }).x).toBeGreaterThan(0);
  canvas.style.height = '';
  host.style.width = '100px';
  expect(await sizeDrawn()).toEqual([100, 75]);
  canvas.style.width = '';
  expect(await sizeDrawn()).toEqual([160, 120]);
  Object.assign(canvas, { width: 90, height: 50 });
  expect(await sizeDrawn()).toEqual([90, 50]);
  expect(() => view.resize(10, 10)).toThrow(/OffscreenCanvas/);
});

test('a canvas that starts with no height is drawn once it has some', async () => {
  const canvas = addCanvas();
  canvas.style.cssText = 'width: 80px; height: 0';
  const { view } = await openView(ruggedMap(), { canvas });
  await displayFrames(3);
  expect(view.stats().frames).toBe(0);
  canvas.style.height = '40px';
  await expect.poll(() => [canvas.width, canvas.height], { timeout: 20_000 }).toEqual([80, 40]);
});

test("the page's own styles win, and the view's come back if the page wipes them", async () => {
  const rules = document.head.appendChild(document.createElement('style'));
  onTestFinished(() => rules.remove());
  rules.textContent = '.wide { width: 200px; aspect-ratio: 4 }';
  const canvas = Object.assign(document.createElement('canvas'), { className: 'wide' });
  onTestFinished(() => canvas.remove());
  const { view } = await openView(ruggedMap(), { canvas });
  document.body.append(canvas);
  await expect.poll(() => [canvas.width, canvas.height], { timeout: 60_000 }).toEqual([200, 50]);

  canvas.className = '';
  dispatchEvent(new Event('resize'));
  canvas.setAttribute('style', 'color: red');
  await Promise.resolve();
  expect([canvas.clientWidth, canvas.clientHeight, canvas.style.touchAction]).toEqual([300, 150, 'none']);
  canvas.style.touchAction = 'pan-y';
  canvas.tabIndex = 3;
  view.dispose();
  expect([canvas.style.cssText, canvas.tabIndex]).toEqual(['color: red; touch-action: pan-y;', 3]);
});

test('settled waits for an edit, even when asked by a listener that hears of it before the view', async () => {
  const map = ruggedMap();
  const framesOnSettling = new Promise((resolve) =>
    map.on('change', () => view.settled().then(() => resolve(view.stats().frames))),
  );
  const { view } = await openView(map);
  await view.settled();
  const { frames } = view.stats();
  map.apply({ type: 'set', column: 9, row: 8, elevation: 9 });
  expect(await framesOnSettling).toBeGreaterThan(frames);
  expect([map, view].map(String), 'what keeps them out of reactive proxies').toEqual([
    '[object HexMap]',
    '[object View]',
  ]);
});

test('a listener that throws harms nothing else, and one may dispose of the view', async () => {
  const logged = spyOn(console, 'error').mockImplementation(() => {});
  const { view } = await openView(ruggedMap());
  const heard = vi.fn();
  for (const name of ['camera', 'frame']) {
    view.on(name, () => expect.fail('mine'));
    view.on(name, heard);
  }
  await view.camera.flyTo({ heading: 20 });
  await view.settled();
  expect(heard).toHaveBeenCalledWith(view.camera.get());
  expect(heard).toHaveBeenCalledWith(
    expect.objectContaining({ frames: 1, quality: 'low', drawCalls: expect.any(Number) }),
  );
  expect(logged).toHaveBeenCalledTimes(heard.mock.calls.length);

  view.on('camera', () => view.dispose());
  await view.camera.flyTo({ heading: 40 });
  await expect(view.settled()).rejects.toMatchObject({ code: 'disposed' });
});

test('of two views asked for on one canvas, as in strict mode, the later one has it', async () => {
  const canvas = addCanvas();
  const options = { map: ruggedMap(), animate: false, quality: 'low', device: await sharedDevice() };
  const [first, second] = await Promise.all([createView(canvas, options), createView(canvas, options)]);
  onTestFinished(() => second.dispose());
  await expect(first.settled()).rejects.toMatchObject({ code: 'disposed' });
  first.dispose();
  await second.settled();
  expect([canvas.tabIndex, canvas.style.touchAction, second.stats().frames > 0]).toEqual([0, 'none', true]);
});

test('a canvas or a device that is of no use is refused, and the map is left alone', async () => {
  const [map, taken] = [ruggedMap(), addCanvas()];
  const listening = spyOn(map, 'on');
  taken.getContext('2d');
  await expect(createView(taken, { map })).rejects.toThrow(/2D or WebGL context already/);

  const device = await (await navigator.gpu.requestAdapter({ featureLevel: 'compatibility' })).requestDevice();
  onTestFinished(() => device.destroy());
  await expect(createView(addCanvas(), { map, device })).rejects.toThrow(/compatibility mode/);
  spyOn(GPU.prototype, 'requestAdapter').mockResolvedValue(null);
  await expect(createView(addCanvas(), { map })).rejects.toThrow(/Turn on graphics acceleration/);
  expect(listening).not.toHaveBeenCalled();
});
