// Size and speed of each file format and export, on a generated and settled world.
//   npm run bench -- files [--side 4096] [--runs 3]
import { cpus } from 'node:os';
import { monitorEventLoopDelay } from 'node:perf_hooks';
import { setTimeout as sleep } from 'node:timers/promises';
import { parseArgs } from 'node:util';

/** JSON holds no more than 2048 a side, and is a hundred times the size. */
const JSON_SIDE = 1024;
const MODEL_SIDE = 64;
const MINIMAP_PIXELS = 256;
/** Long enough for the monitor's timer to notice a pause at either end of a job. */
const SETTLE_MS = 5;
const TITLES = ['Job', 'Cells', 'ms', 'CPU ms', 'Longest pause, ms', 'Bytes a cell'];

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** The median time and CPU time, and the median of each run's longest stretch without a turn of the event loop. */
async function measure(runs, job) {
  const [times, cpuTimes, pauses] = [[], [], []];
  let result;
  for (let run = 0; run < runs; run++) {
    const delays = monitorEventLoopDelay({ resolution: 1 });
    delays.enable();
    await sleep(SETTLE_MS);
    const [start, startUsage] = [performance.now(), process.cpuUsage()];
    result = await job();
    times.push(performance.now() - start);
    const { user, system } = process.cpuUsage(startUsage);
    cpuTimes.push((user + system) / 1000);
    await sleep(SETTLE_MS);
    delays.disable();
    pauses.push(delays.max / 1e6);
  }
  return { result, ms: median(times), cpuMs: median(cpuTimes), longestPauseMs: median(pauses) };
}

function checkSame(loaded, original) {
  const whole = { column: 0, row: 0, columns: original.columns, rows: original.rows };
  if (Buffer.compare(loaded.readRegion(whole), original.readRegion(whole))) throw new Error('A map came back changed.');
}

export default async function files({ hexscape, args, log }) {
  const options = { side: { type: 'string', default: '4096' }, runs: { type: 'string', default: '3' } };
  const { values } = parseArgs({ args, options });
  const [side, runs] = [Number(values.side), Number(values.runs)];
  const generate = (side) => hexscape.generateMap({ columns: side, rows: side, seed: 1, settlements: true });
  const [world, smallWorld] = [await generate(side), await generate(Math.min(side, JSON_SIDE))];

  const logRow = (texts) => log(`| ${texts.join(' | ')} |`);
  const jobs = [];
  async function time(name, { columns, rows }, job) {
    const { result, ms, cpuMs, longestPauseMs } = await measure(runs, job);
    const bytesPerCell = result instanceof Uint8Array ? result.length / (columns * rows) : null;
    jobs.push({ name, columns, rows, ms, cpuMs, longestPauseMs, bytesPerCell });
    const times = [ms, cpuMs, longestPauseMs].map((figure) => figure.toFixed(0));
    logRow([name, `${columns}×${rows}`, ...times, bytesPerCell?.toFixed(2) ?? '']);
    return result;
  }

  logRow(TITLES);
  logRow(TITLES.map(() => '---'));
  for (const [format, map] of Object.entries({ hexscape: world, tutorial: world, json: smallWorld })) {
    const file = await time(`save ${format}`, map, () => hexscape.saveMap(map, { format }));
    checkSame(await time(`load ${format}`, map, () => hexscape.loadMap(file)), map);
  }
  for (const map of [smallWorld, world]) {
    await time('minimap', map, () => hexscape.renderOverview(map, { width: MINIMAP_PIXELS }));
  }
  await time('overview PNG', world, () => hexscape.exportOverview(world));
  await time('heightmap PNG', world, () => hexscape.exportHeightmap(world));
  const length = Math.min(side, MODEL_SIDE);
  const middle = (side - length) >> 1;
  const region = { column: middle, row: middle, columns: length, rows: length };
  await time('glTF', region, () => hexscape.exportGltf(world, { region }));

  const hardware = `${cpus().length} × ${cpus()[0]?.model}, Node ${process.versions.node}`;
  log(`\n${hardware}`);
  return { hardware, runs, jobs };
}
