import { createView } from 'hexscape';
import { describe, expect, onTestFinished, test } from 'vitest';
import { requestGpu } from '../../src/triangulate/gpu';
import workerSource from '../../workers/triangulate.ts?worker-source';
import {
  addCanvas,
  differingPixels,
  nextEvent,
  openView,
  pictureOf,
  sharedDevice,
  spyOn,
  watchDevices,
} from '../support/view';
import { watchLeaks } from './leaks';
import { CLOSE, ruggedMap } from './maps';

const HILL = { type: 'set', column: 9, row: 8, radius: 1, elevation: 5 };
const { setTimeout: unwatchedTimeout } = window;
const pause = (ms) => new Promise((resolve) => unwatchedTimeout(resolve, ms));

test('running out of GPU memory lowers detail, says so once, and at the very least is an error', async () => {
  const { view, errors, warnings } = await openView(ruggedMap(), {
    width: 400,
    height: 300,
    camera: CLOSE,
    memoryBudget: 192 * 2 ** 20,
  });
  const { createCommandEncoder } = GPUDevice.prototype;
  const encoders = spyOn(GPUDevice.prototype, 'createCommandEncoder');
  function exhaust() {
    this.createTexture({ size: [8192, 8192, 256], format: 'rgba32float', usage: GPUTextureUsage.TEXTURE_BINDING });
    return createCommandEncoder.call(this);
  }
  await view.settled();
  const { gpuBytes } = view.stats();
  for (const grid of [true, false]) {
    encoders.mockImplementationOnce(exhaust);
    view.set({ grid });
    await view.settled();
  }
  expect(view.stats().gpuBytes).toBeLessThan(gpuBytes);
  expect([warnings, errors]).toEqual([[expect.stringMatching(/short of memory/)], []]);

  encoders.mockImplementationOnce(exhaust);
  view.set({ grid: true });
  await expect(view.settled()).rejects.toMatchObject({ code: 'out-of-memory' });
  expect(errors.splice(0)).toHaveLength(1);
});

test.each([
  ['crashes', 'throw 1'],
  ['falls silent', 'close()'],
])('a worker that %s is replaced, and the picture is whole', async (_, fault) => {
  const trap = `addEventListener('message', (event) => { if (!event.data) { event.stopImmediatePropagation(); ${fault}; } });`;
  const workerUrl = URL.createObjectURL(new Blob([trap, workerSource], { type: 'text/javascript' }));
  onTestFinished(() => URL.revokeObjectURL(workerUrl));
  const { view, warnings } = await openView(ruggedMap(), { camera: CLOSE, backend: 'workers', workerUrl });
  const before = await pictureOf(view);

  const { postMessage } = Worker.prototype;
  let crashes = 0;
  spyOn(Worker.prototype, 'postMessage').mockImplementation(function (request, transfer) {
    const isFatal = request.name === 'meshBatch' && crashes++ === 0;
    // The pool's next timer is its long wait for an answer.
    if (isFatal) spyOn(window, 'setTimeout').mockImplementationOnce((callback) => unwatchedTimeout(callback, 1000));
    postMessage.call(this, isFatal ? null : request, transfer);
  });
  view.setMap(ruggedMap());
  expect([differingPixels(await pictureOf(view), before), crashes > 1, warnings]).toEqual([0, true, []]);
});

describe('when streaming fails', () => {
  test('the compute back end gives way to workers, and says so', async () => {
    const { view, warnings } = await openView(ruggedMap(), { camera: CLOSE });
    const before = await pictureOf(view);
    spyOn(GPUDevice.prototype, 'createComputePipelineAsync').mockRejectedValue(new Error('the driver gave up'));
    view.set({ backend: 'compute' });
    expect([differingPixels(await pictureOf(view), before), view.stats().backend]).toEqual([0, 'workers']);
    expect(warnings).toEqual([expect.stringMatching(/workers take over: the driver gave up/)]);
  });

  test('it starts afresh; if it goes on failing, the view ends and no promise hangs', async () => {
    const { view, errors } = await openView(ruggedMap(), { camera: CLOSE, backend: 'inline' });
    const before = await pictureOf(view);
    const { writeBuffer } = GPUQueue.prototype;
    let faults = 1;
    spyOn(GPUQueue.prototype, 'writeBuffer').mockImplementation(function (buffer, ...rest) {
      if (buffer.label === 'mesh heap' && faults-- > 0) throw new Error('no upload');
      writeBuffer.call(this, buffer, ...rest);
    });
    view.setMap(ruggedMap());
    expect([differingPixels(await pictureOf(view), before), errors.splice(0).length]).toEqual([0, 1]);
    expect(view.hasFailed).toBe(false);

    faults = Infinity;
    view.setMap(ruggedMap());
    await expect(view.settled()).rejects.toThrow(/could not be drawn: no upload/);
    expect([errors.splice(0).length, view.hasFailed]).toEqual([3, true]);
  });
});

describe('dispose leaves nothing behind', () => {
  const moments = {
    'at once': () => {},
    'after the first frame': (view) => nextEvent(view, 'frame'),
    'while the back end changes': (view) => view.set({ backend: 'inline' }),
    'at rest': (view) => view.settled(),
  };

  test.each(Object.keys(moments))('%s', async (moment) => {
    const [map, canvas, device] = [ruggedMap(), addCanvas(), await sharedDevice()];
    const [found, leaks] = [canvas.outerHTML, watchLeaks()];
    const listening = spyOn(map, 'on');
    const view = await createView(canvas, { map, device, camera: CLOSE, quality: 'low' });
    await moments[moment](view);
    expect(leaks()).toContain('ResizeObserver');
    const promises = Promise.allSettled([view.settled(), view.snapshot(), view.camera.flyTo({ x: 0 })]);
    view.dispose();
    view.dispose();
    expect((await promises).slice(1).map(({ reason }) => reason?.code)).toEqual(['disposed', undefined]);

    const heardBefore = listening.mock.calls.length;
    map.apply(HILL);
    view.setMap(ruggedMap());
    view.set({ controls: true, backend: 'compute' });
    await view.camera.flyTo({ x: 100 });
    await expect.poll(leaks, { timeout: 20_000 }).toEqual([]);
    expect([canvas.outerHTML, listening.mock.calls.length]).toEqual([found, heardBefore]);
    expect(await Promise.race([device.lost, pause(10)])).toBeUndefined();
  });

  test('while a lost device is being replaced', async () => {
    const [leaks, { device }] = [watchLeaks(), await requestGpu()];
    const { view } = await openView(ruggedMap(), { device });
    device.destroy();
    await nextEvent(view, 'lost');
    await pause(1);
    view.dispose();
    await expect.poll(leaks, { timeout: 20_000 }).toEqual([]);
  });

  test('and so does aborting at any point of the start', async () => {
    const [map, canvas, leaks] = [ruggedMap(), addCanvas(), watchLeaks()];
    const outcomes = [];
    for (let delayMs = 0; !outcomes.includes('started'); delayMs = 2 * delayMs + 1) {
      const controller = new AbortController();
      const starting = createView(canvas, { map, signal: controller.signal });
      void pause(delayMs).then(() => controller.abort());
      outcomes.push(
        await starting.then(
          (view) => (view.dispose(), 'started'),
          ({ code }) => code,
        ),
      );
    }
    expect(new Set(outcomes)).toEqual(new Set(['aborted', 'started']));
    await expect.poll(leaks, { timeout: 20_000 }).toEqual([]);
  });
});

// Last, since it ends the shared device.
describe('a lost device', () => {
  test("is replaced, even the host's, and the picture returns with the edits made meanwhile", async () => {
    const [map, device, devices] = [ruggedMap(), await sharedDevice(), watchDevices()];
    const { view } = await openView(map, { camera: CLOSE, device });
    const told = [];
    for (const name of ['lost', 'restored']) view.on(name, () => told.push(name));
    map.apply(HILL);
    const before = await pictureOf(view);
    map.undo();

    view.on('lost', () => map.redo());
    spyOn(GPU.prototype, 'requestAdapter').mockResolvedValueOnce(null);
    device.destroy();
    const restored = nextEvent(view, 'restored');
    await nextEvent(view, 'lost');
    const [picture, snapshot] = [pictureOf(view), view.snapshot()];
    expect((await restored).device).toBe(devices()[0]);

    // This time in the middle of a snapshot.
    await nextEvent(view, 'frame');
    devices()[0].destroy();
    expect([(await snapshot).width, differingPixels(await picture, before)]).toEqual([160, 0]);
    expect(told).toEqual(['lost', 'restored', 'lost', 'restored']);
  });

  test('that cannot be replaced ends in one error, and no promise hangs', async () => {
    const devices = watchDevices();
    const { view, errors } = await openView(ruggedMap(), { device: undefined });
    spyOn(GPU.prototype, 'requestAdapter').mockResolvedValue(null);
    // The waits between attempts pass at once.
    spyOn(window, 'setTimeout').mockImplementation((callback) => unwatchedTimeout(callback));
    devices()[0].destroy();
    const [settled, snapshot, flight] = await Promise.allSettled([
      view.settled(),
      view.snapshot(),
      view.camera.flyTo({ x: 0 }),
    ]);
    expect([settled.reason.code, snapshot.reason.code, flight.status]).toEqual([
      'device-lost',
      'device-lost',
      'fulfilled',
    ]);
    expect([errors.splice(0), view.hasFailed]).toEqual([[settled.reason], true]);
  });
});
