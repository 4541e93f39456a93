// The generator's speed and memory, from the call to the finished map, workers' start included.
//   npm run bench -- generate [--sides 1024,4096] [--runs 3] [--workers 2] [--wild]
import { cpus } from 'node:os';
import { parseArgs } from 'node:util';

const TITLES = ['Size', 'Seconds', 'CPU seconds', 'Million cells a second', 'Share of the time'];

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

async function timeRun(hexscape, options) {
  const stages = {};
  const [start, startUsage] = [performance.now(), process.cpuUsage()];
  let [since, current] = [start, null];
  const onProgress = (_, stage) => {
    const now = performance.now();
    stages[current ?? stage] = (stages[current ?? stage] ?? 0) + now - since;
    [since, current] = [now, stage];
  };
  await hexscape.generateMap({ ...options, onProgress });
  const { user, system } = process.cpuUsage(startUsage);
  return { ms: performance.now() - start, cpuMs: (user + system) / 1000, stages };
}

export default async function generate({ hexscape, args, log }) {
  const text = (value) => ({ type: 'string', default: value });
  const options = { sides: text('1024,4096'), runs: text('3'), workers: { type: 'string' }, wild: { type: 'boolean' } };
  const { values } = parseArgs({ args, options });
  const workers = values.workers === undefined ? undefined : Number(values.workers);
  const optionsFor = (side, seed) => ({
    columns: side,
    rows: side,
    seed,
    workers,
    mountainHeight: 12,
    settlements: !values.wild,
  });
  const sides = values.sides.split(',').map(Number);

  // The process's high-water mark cannot be reset, so memory is taken from its first map alone.
  const largest = Math.max(...sides);
  const idleBytes = process.memoryUsage.rss();
  const first = await timeRun(hexscape, optionsFor(largest, 1));
  const peakBytesPerCell = (process.resourceUsage().maxRSS * 1024 - idleBytes) / largest ** 2;

  log(`${cpus()[0].model}, ${cpus().length} cores, Node ${process.versions.node}\n`);
  const logRow = (texts) => log(`| ${texts.join(' | ')} |`);
  logRow(TITLES);
  logRow(TITLES.map(() => '---'));
  const sizes = [];
  for (const side of sides) {
    const runs = side === largest ? [first] : [];
    while (runs.length < Number(values.runs)) runs.push(await timeRun(hexscape, optionsFor(side, runs.length + 1)));
    const ms = median(runs.map((run) => run.ms));
    const { cpuMs, stages } = runs.find((run) => run.ms === ms);
    const nsPerCell = (ms * 1e6) / side ** 2;
    const shares = Object.entries(stages).map(([stage, stageMs]) => `${stage} ${((100 * stageMs) / ms).toFixed(0)}%`);
    const figures = [ms / 1000, cpuMs / 1000, 1000 / nsPerCell].map((figure) => figure.toFixed(2));
    logRow([`${side}×${side}`, ...figures, shares.join(', ')]);
    sizes.push({ side, ms, cpuMs, nsPerCell, stages });
  }

  const scaling = sizes.at(-1).nsPerCell / sizes[0].nsPerCell;
  log(`\nTime a cell at ${sides.at(-1)} over that at ${sides[0]}: ${scaling.toFixed(2)}`);
  log(`Peak memory at ${largest}, the map and the workers included: ${peakBytesPerCell.toFixed(1)} bytes a cell`);
  return { sizes, scaling, peakBytesPerCell };
}
