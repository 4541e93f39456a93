// The soak's rounds, in the page. Each ends on the same map, size and back end, so that their memory can be compared.
import { HexMap, createView, generateMap } from 'hexscape';
import { meterGpu } from '../flight/meter.js';
import { EXTREMES, createActions } from './actions.js';
import { installFaults } from './faults.js';

/** The first is large enough to be surveyed on workers. */
const SIZES = [
  { columns: 320, rows: 240, wrap: true },
  { columns: 100, rows: 70 },
  { columns: 37, rows: 21, wrap: true },
];
const HISTORY_BYTES = 2 ** 20;
const HOME = { backend: 'workers', quality: 'low' };
const ACTIONS_PER_ROUND = { any: 30, gentle: 20 };
const HANG_MS = 180_000;

async function makeMap(size, seed) {
  const map = await generateMap({ ...size, seed, settlements: true });
  if (size === SIZES[0]) map.apply(EXTREMES);
  const whole = { column: 0, row: 0, columns: map.columns, rows: map.rows };
  const regions = [{ ...whole, bytes: map.readRegion(whole) }];
  return HexMap.fromRegions({ ...size, regions, historyBytes: HISTORY_BYTES });
}

const addCanvas = () => document.body.appendChild(document.createElement('canvas'));

function unlessHung(name, work) {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => reject(new Error(`One of the ${name} hung.`)), HANG_MS);
    Promise.resolve(work)
      .then(resolve, reject)
      .finally(() => clearTimeout(timer));
  });
}

async function pixelsOf(view) {
  await view.settled();
  return new Uint32Array((await view.snapshot()).data.buffer);
}

/** How many of the view's pixels a new view of the same map would draw otherwise. */
async function compareWithFresh(view, options) {
  const [pixels, canvas] = [await pixelsOf(view), addCanvas()];
  const fresh = await createView(canvas, { ...options, map: view.map, camera: view.camera.get() });
  const expected = await pixelsOf(fresh);
  fresh.dispose();
  canvas.remove();
  return expected.filter((pixel, at) => pixel !== pixels[at]).length;
}

export async function startSoak(seed) {
  const maps = [];
  for (const size of SIZES) maps.push(await makeMap(size, seed));
  maps.push(HexMap.create({ columns: 1, rows: 1, historyBytes: HISTORY_BYTES }));
  // The fresh views' device, which no fault reaches.
  const device = await (await navigator.gpu.requestAdapter()).requestDevice();
  const [faults, meter, canvas] = [installFaults(), meterGpu({ hollow: false }), addCanvas()];

  const [errors, warnings, counts] = [[], [], {}];
  const count = (name) => (counts[name] = (counts[name] ?? 0) + 1);
  const look = { animate: false, grid: false };
  const view = await createView(canvas, { ...HOME, ...look, map: maps[0], onWarning: (text) => warnings.push(text) });
  view.on('error', ({ message }) => errors.push(message));
  view.on('restored', () => count('restored devices'));
  const actions = createActions({ view, canvas, maps, look, faults, seed });
  // Once only: each time halves the budget for good.
  faults.exhaustMemory();
  await view.settled();
  count('memory faults');

  async function perform(kind) {
    for (let done = 0; done < ACTIONS_PER_ROUND[kind]; done++) {
      const { name, run } = actions[kind]();
      count(name);
      await unlessHung(name, run());
    }
  }

  const holdings = () => ({ gpuBytes: meter.take().gpuBytes, workers: faults.countWorkers() });
  return {
    async round() {
      await perform('any');
      view.setMap(maps[0]);
      view.set(HOME);
      canvas.style.width = '';
      await perform('gentle');
      await unlessHung('close-ups', actions.closeUp());
      const wrongPixels = await unlessHung('comparisons', compareWithFresh(view, { ...HOME, ...look, device }));
      const { bytes: cpuBytes } = await performance.measureUserAgentSpecificMemory();
      return { frames: view.stats().frames, wrongPixels, cpuBytes, ...holdings() };
    },
    end() {
      view.dispose();
      return { adapter: view.stats().adapter, counts, errors, warnings, leftBehind: holdings() };
    },
  };
}
