// Flies the route over one map, in the page, and records every frame.
import { cellCenter, createView, generateMap } from 'hexscape';
import { gridOf } from '../../src/map/hex-map';
import { MARKS, frameCost } from './frame-cost.js';
import { meterGpu } from './meter.js';
import { busiestPlaces, route } from './route.js';

const [WIDTH, HEIGHT] = [1920, 1080];
const FRAMES_PER_LEG = 120;
/** Every so many poses the flight waits for all the detail, so that the counts include the dearest frames. */
const SETTLE_EVERY = 15;

/** Times every timer's callback, which is where streaming happens between frames. */
function timeTimers(onTime) {
  const original = globalThis.setTimeout;
  globalThis.setTimeout = (callback, delay) =>
    original(() => {
      const start = performance.now();
      callback();
      onTime(performance.now() - start);
    }, delay);
  return () => (globalThis.setTimeout = original);
}

/** The browser counts the shared cells again in each worker that has seen them. Here they count once. */
async function measureMemory(map) {
  const cellBytes = gridOf(map).words.byteLength;
  const { bytes, breakdown } = await performance.measureUserAgentSpecificMemory();
  const isSharer = (part) => part.attribution[0]?.scope === 'DedicatedWorkerGlobalScope' && part.bytes >= cellBytes;
  return bytes - cellBytes * breakdown.filter(isSharer).length;
}

async function framesFromEdit(view, place) {
  view.camera.set({ ...cellCenter(place), distance: 400, tilt: 50 });
  await view.settled();
  let most = 0;
  for (let stroke = 0; stroke < 5; stroke++) {
    const before = view.stats().frames;
    view.map.apply({ type: 'set', ...place, radius: 4, elevation: 9 + stroke });
    await view.settled();
    most = Math.max(most, view.stats().frames - before);
  }
  return most;
}

export async function fly({ side, backend, overlays }) {
  const map = await generateMap({ columns: side, rows: side, seed: 1, settlements: true, mountainHeight: 12 });
  const places = busiestPlaces(map);
  const { info } = await navigator.gpu.requestAdapter();
  const meter = meterGpu({ hollow: info.isFallbackAdapter });
  let [betweenFramesMs, longestTaskMs] = [0, 0];
  const stopTimers = timeTimers((ms) => {
    betweenFramesMs += ms;
    longestTaskMs = Math.max(longestTaskMs, ms);
  });
  // Any task of 50 ms or more, whatever started it.
  const longTasks = new PerformanceObserver((list) => {
    for (const { duration } of list.getEntries()) longestTaskMs = Math.max(longestTaskMs, duration);
  });
  await new Promise(requestAnimationFrame);
  longTasks.observe({ type: 'longtask' });
  performance.mark(MARKS.start);

  const canvas = document.body.appendChild(
    Object.assign(document.createElement('canvas'), { width: WIDTH, height: HEIGHT }),
  );
  const view = await createView(canvas, { map, backend, quality: 'high', animate: false, controls: false });
  const frames = [];
  let leg = 'open';
  let last = performance.now();
  view.on('frame', ({ frameMs }) => {
    performance.mark(MARKS.frame);
    const mainMs = frameCost(frameMs, betweenFramesMs, performance.now() - last);
    const counts = meter.take();
    frames.push({ leg, ...counts, gpuBytes: counts.gpuBytes + 4 * WIDTH * HEIGHT, mainMs });
    longestTaskMs = Math.max(longestTaskMs, frameMs);
    [betweenFramesMs, last] = [0, performance.now()];
  });
  await view.settled();
  if (overlays) await (await import('./overlays.js')).addOverlays(view);

  for (const [step, next] of route(places, view.camera.get(), FRAMES_PER_LEG).entries()) {
    leg = next.leg;
    view.camera.set(next.pose);
    if (step % SETTLE_EVERY === SETTLE_EVERY - 1) await view.settled();
    else
      await new Promise((resolve) => {
        const stop = view.on('frame', () => resolve(stop()));
      });
  }
  leg = 'edit';
  const editFrames = await framesFromEdit(view, places[0]);
  performance.mark(MARKS.end);
  stopTimers();
  longTasks.disconnect();

  const cpuBytes = await measureMemory(map);
  const { adapter, software, backend: backendUsed } = view.stats();
  view.dispose();
  meter.stop();
  return { side, frames, longestTaskMs, editFrames, cpuBytes, adapter, software, backend: backendUsed };
}
