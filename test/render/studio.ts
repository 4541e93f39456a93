// Drives the renderer frame by frame, with no view and no canvas. Compiling shaders is slow, so a file shares one device.
import { afterAll, onTestFinished } from 'vitest';
import { cellCenter } from '../../src/hex/coordinates';
import { createGrid } from '../../src/map/grid';
import { mapFromGrid } from '../../src/map/hex-map';
import { terrainLooks } from '../../src/props/terrains';
import { DEFAULT_MEMORY_BUDGET, DEFAULT_SUN } from '../../src/render/contract';
import { eyeLookingAt } from '../../src/render/eye';
import { createRenderer } from '../../src/render/renderer';

const terrains = terrainLooks();
let sharedDevice;
afterAll(async () => (await sharedDevice)?.destroy());

async function readPixels(device, texture) {
  const { width, height } = texture;
  const bytesPerRow = Math.ceil(width / 64) * 256;
  const buffer = device.createBuffer({
    size: bytesPerRow * height,
    usage: GPUBufferUsage.COPY_DST | GPUBufferUsage.MAP_READ,
  });
  const encoder = device.createCommandEncoder();
  encoder.copyTextureToBuffer({ texture }, { buffer, bytesPerRow }, [width, height]);
  device.queue.submit([encoder.finish()]);
  await buffer.mapAsync(GPUMapMode.READ);
  const [padded, data] = [new Uint8Array(buffer.getMappedRange()), new Uint8ClampedArray(4 * width * height)];
  for (let row = 0; row < height; row++)
    data.set(padded.subarray(row * bytesPerRow, row * bytesPerRow + 4 * width), 4 * row * width);
  buffer.destroy();
  return { width, height, data };
}

/** A pose names its target by `x` and `z`, or by `column` and `row`. */
export function eyeOf({ distance, heading = 0, tilt = 50, y = 9, ...place }) {
  const { x, z } = 'x' in place ? place : cellCenter(place);
  return eyeLookingAt([x, y, z], distance, heading, tilt);
}

export async function openStudio(map, { width = 192, height = 128, quality = 'low', keep = false, ...options } = {}) {
  const device = await (sharedDevice ??= navigator.gpu.requestAdapter().then((adapter) => adapter.requestDevice()));
  const usage = GPUTextureUsage.RENDER_ATTACHMENT | GPUTextureUsage.COPY_SRC;
  const target = device.createTexture({ size: [width, height], format: 'rgba8unorm', usage });
  let [wake, fail, isAwake] = [() => {}, () => {}, false];
  const failure = new Promise((_, reject) => (fail = reject));
  const renderer = await createRenderer({
    device,
    format: target.format,
    map,
    backend: 'inline',
    memoryBudget: DEFAULT_MEMORY_BUDGET,
    onNeedsFrame: () => ((isAwake = true), wake()),
    onWarning: (message) => fail(new Error(message)),
    onError: fail,
    ...options,
  });
  const close = () => (renderer.dispose(), target.destroy());
  if (!keep) onTestFinished(close);

  function draw(pose, more) {
    isAwake = false;
    return renderer.draw(target, {
      eye: eyeOf(pose),
      time: 0,
      quality,
      pixelRatio: 1,
      grid: false,
      sun: DEFAULT_SUN,
      terrains,
      ...more,
    });
  }

  /** Draws, only when asked to, until a frame is complete. */
  async function settle(pose, more, onFrame = () => {}) {
    for (;;) {
      const report = draw(pose, more);
      await onFrame(report);
      if (report.complete) return report;
      await device.queue.onSubmittedWorkDone();
      if (!isAwake) await Promise.race([failure, new Promise((resolve) => (wake = resolve))]);
      // Long enough for most of what is on its way to arrive and fade in.
      await new Promise((resolve) => setTimeout(resolve, 130));
    }
  }

  const read = () => readPixels(device, target);
  return { renderer, draw, settle, read, close, picture: (pose, more) => settle(pose, more).then(read) };
}

/** A map of any size, made quickly by repeating a small one. Links across its cut edges are left as they fall. */
export function tiledMap(tile, { columns, rows, wrap = false }) {
  const grid = createGrid({ columns, rows, wrap });
  for (let row = 0; row < rows; row++) {
    const start = 2 * (row % tile.rows) * tile.columns;
    for (let column = 0; column < columns; column += tile.columns) {
      grid.words.set(
        tile.words.subarray(start, start + 2 * Math.min(tile.columns, columns - column)),
        2 * (row * columns + column),
      );
    }
  }
  return mapFromGrid(grid);
}
