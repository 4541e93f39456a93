// Flies one route over maps of several sizes, at 1920×1080 and high quality.
import { parseArgs } from 'node:util';
import { openStage } from '../../scripts/stage.mjs';
import { traceThreadTime } from '../flight/thread-time.mjs';

const OPTIONS = {
  sizes: { type: 'string', default: '256,4096,8192' },
  backend: { type: 'string', default: 'auto' },
  overlays: { type: 'boolean', default: false },
};
/** Without this, measuring memory waits for the next garbage collection. */
const EAGER_MEMORY = '--enable-blink-features=ForceEagerMeasureMemory';

function percentiles(frames, figure) {
  const sorted = frames.map((frame) => frame[figure]).sort((a, b) => a - b);
  const at = (share) => sorted[Math.min(sorted.length - 1, Math.floor(share * sorted.length))];
  return { p50: at(0.5), p95: at(0.95), max: at(1) };
}

function printTable(log, results) {
  const spread = (figure, unit, digits) => (result) =>
    Object.values(result[figure])
      .map((value) => (value / unit).toFixed(digits))
      .join(' / ');
  const [smallest] = results;
  const rows = {
    '': ({ side }) => `${side}×${side}`,
    'triangles, millions': spread('triangles', 1e6, 2),
    'draw calls': spread('drawCalls', 1, 0),
    'GPU memory, MiB': spread('gpuBytes', 2 ** 20, 0),
    'main thread, ms': spread('threadMs', 1, 1),
    '  95th ÷ first map': ({ threadMs }) => (threadMs.p95 / smallest.threadMs.p95).toFixed(2),
    '  by the clock': spread('mainMs', 1, 1),
    'longest task, ms': ({ longestTaskThreadMs }) => longestTaskThreadMs.toFixed(0),
    '  by the clock, ms': ({ longestTaskMs }) => longestTaskMs.toFixed(0),
    'CPU memory, MiB': ({ cpuBytes }) => (cpuBytes / 2 ** 20).toFixed(0),
    '  bytes a further cell': ({ side, cpuBytes }) =>
      side === smallest.side ? '' : ((cpuBytes - smallest.cpuBytes) / (side ** 2 - smallest.side ** 2)).toFixed(1),
    'frames after an edit': ({ editFrames }) => String(editFrames),
  };
  for (const [name, cellOf] of Object.entries(rows)) {
    log(name.padEnd(24) + results.map((result) => cellOf(result).padStart(22)).join(''));
  }
  log(`Spreads are median / 95th percentile / greatest. Back end: ${smallest.backend}. Adapter: ${smallest.adapter}.`);
  log('Times are processor time, unless by the clock, which also counts waiting for a core.');
  if (smallest.software) log('The adapter is software, so draws were issued and counted, but not rasterised.');
}

export default async function flight({ args, log }) {
  const { sizes, ...options } = parseArgs({ args, options: OPTIONS }).values;
  const results = [];
  for (const side of sizes.split(',').map(Number)) {
    log(`Flying over ${side}×${side}…`);
    // A browser for each, so that one map's memory is not counted against the next.
    const { page, close } = await openStage([EAGER_MEMORY]);
    try {
      const endTrace = await traceThreadTime(page);
      const { frames, ...whole } = await page.evaluate(
        async (settings) => (await import('/bench/flight/fly.js')).fly(settings),
        { side, ...options },
      );
      const figures = ['triangles', 'drawCalls', 'gpuBytes', 'mainMs'].map((figure) => [
        figure,
        percentiles(frames, figure),
      ]);
      const thread = await endTrace();
      results.push({
        ...whole,
        frames: frames.length,
        ...Object.fromEntries(figures),
        threadMs: percentiles(thread.frames, 'threadMs'),
        longestTaskThreadMs: thread.longestTaskMs,
      });
    } finally {
      await close();
    }
  }
  printTable(log, results);
  return results;
}
