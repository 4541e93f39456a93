// Opens views in browser tests. Everything made here is cleared away when the test ends.
import { createView } from 'hexscape';
import { onTestFinished, vi } from 'vitest';
import { requestGpu } from '../../src/triangulate/gpu';

let shared;

/** One device for all of a file's tests, since each device compiles the shaders anew. A lost one is replaced. */
export function sharedDevice() {
  return (shared ??= requestGpu().then(({ device }) => {
    void device.lost.then(() => (shared = undefined));
    // The browser reuses a pipeline only while something holds it.
    const pipelines = [];
    device.createRenderPipeline = (descriptor) => {
      pipelines.push(GPUDevice.prototype.createRenderPipeline.call(device, descriptor));
      return pipelines.at(-1);
    };
    return device;
  }));
}

export function addCanvas({ width = 160, height = 120, parent = document.body } = {}) {
  const canvas = Object.assign(document.createElement('canvas'), { width, height });
  canvas.style.display = 'block';
  parent.append(canvas);
  onTestFinished(() => canvas.remove());
  return canvas;
}

/**
 * A still view at low quality, in a small canvas, on the shared device; `device: undefined` gives it one of its own.
 * An `error` event fails the test, unless it is taken out of `errors`.
 */
export async function openView(map, { width, height, canvas = addCanvas({ width, height }), ...options } = {}) {
  const [errors, warnings] = [[], []];
  const onWarning = (message) => warnings.push(message);
  const device = 'device' in options ? options.device : await sharedDevice();
  const view = await createView(canvas, { map, device, animate: false, quality: 'low', onWarning, ...options });
  view.on('error', (error) => errors.push(error));
  onTestFinished(() => {
    view.dispose();
    if (errors.length > 0) throw errors[0];
  });
  return { view, canvas, errors, warnings };
}

/** The view's picture, with all its detail. */
export async function pictureOf(view) {
  await view.settled();
  return view.snapshot();
}

/** Red, green and blue at a point. */
export function colorAt({ data, width }, { x, y }) {
  const at = 4 * (Math.floor(y) * width + Math.floor(x));
  return [...data.subarray(at, at + 3)];
}

/** The number of pixels in which two pictures of one size differ by more than `tolerance` in some channel. */
export function differingPixels(first, second, tolerance = 0) {
  if (first.width !== second.width || first.height !== second.height) throw new Error('The pictures differ in size.');
  let count = 0;
  for (let at = 0; at < first.data.length; at += 4) {
    if ([0, 1, 2].some((channel) => Math.abs(first.data[at + channel] - second.data[at + channel]) > tolerance))
      count++;
  }
  return count;
}

export function nextEvent(view, name) {
  return new Promise((resolve) => {
    const stop = view.on(name, (event) => (stop(), resolve(event)));
  });
}

export async function displayFrames(count) {
  for (let frame = 0; frame < count; frame++) await new Promise(requestAnimationFrame);
}

/** A spy that is taken off when the test ends. */
export function spyOn(object, ...member) {
  const spy = vi.spyOn(object, ...member);
  onTestFinished(() => spy.mockRestore());
  return spy;
}

/** Gives the devices that are made from now on, so that a test can lose one by destroying it. */
export function watchDevices() {
  const { mock } = spyOn(GPUAdapter.prototype, 'requestDevice');
  return () => mock.settledResults.filter(({ type }) => type === 'fulfilled').map(({ value }) => value);
}
