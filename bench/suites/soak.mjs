// Works one view hard for a long time. It fails if the picture goes wrong, a promise hangs, or memory climbs.
import { parseArgs } from 'node:util';
import { openStage } from '../../scripts/stage.mjs';

const OPTIONS = { minutes: { type: 'string', default: '10' }, seed: { type: 'string', default: '1' } };
/** Without this, measuring memory waits for the next garbage collection. */
const EAGER_MEMORY = '--enable-blink-features=ForceEagerMeasureMemory';
/** One to warm up, and two to compare. */
const FEWEST_ROUNDS = 3;
/** Undo steps, compiled code and buffers on loan to workers come and go by this much. */
const CPU_SLACK_BYTES = 8 * 2 ** 20;
const COLUMNS = {
  round: ({ round }) => round,
  seconds: ({ seconds }) => seconds.toFixed(0),
  frames: ({ frames }) => frames,
  'wrong pixels': ({ wrongPixels }) => wrongPixels,
  'GPU MiB': ({ gpuBytes }) => (gpuBytes / 2 ** 20).toFixed(1),
  'CPU MiB': ({ cpuBytes }) => (cpuBytes / 2 ** 20).toFixed(1),
  workers: ({ workers }) => workers,
};

const line = (cells) => cells.map((cell) => String(cell).padStart(14)).join('');

function failuresOf(rounds, { errors, leftBehind }) {
  const warm = rounds.slice(1);
  const third = Math.ceil(warm.length / 3);
  // The least of each, since a leak raises the floor, and what is merely in use does not.
  const least = (some, figure) => Math.min(...some.map((round) => round[figure]));
  const growth = (figure) => least(warm.slice(-third), figure) - least(warm.slice(0, third), figure);
  return [
    ...errors,
    ...rounds
      .filter(({ wrongPixels }) => wrongPixels > 0)
      .map(({ round }) => `Round ${round} differs from a fresh view.`),
    ...Object.entries({ gpuBytes: 0, cpuBytes: CPU_SLACK_BYTES, workers: 0 })
      .filter(([figure, slack]) => growth(figure) > slack)
      .map(([figure]) => `${figure} rose by ${growth(figure)}.`),
    ...Object.entries(leftBehind)
      .filter(([, count]) => count > 0)
      .map(([figure, count]) => `${figure} is ${count} after dispose.`),
  ];
}

export default async function soak({ args, log }) {
  const { values } = parseArgs({ args, options: OPTIONS });
  const [minutes, seed] = [Number(values.minutes), Number(values.seed)];
  if (!(minutes > 0)) throw new Error(`--minutes must be a number above 0, but is "${values.minutes}".`);
  if (!Number.isInteger(seed)) throw new Error(`--seed must be a whole number, but is "${values.seed}".`);

  const { page, close } = await openStage([EAGER_MEMORY]);
  try {
    const run = await page.evaluateHandle(async (seed) => (await import('/bench/soak/run.js')).startSoak(seed), seed);
    const [rounds, startMs] = [[], performance.now()];
    const seconds = () => (performance.now() - startMs) / 1000;
    log(line(Object.keys(COLUMNS)));
    while (rounds.length < FEWEST_ROUNDS || seconds() < 60 * minutes) {
      rounds.push({ round: rounds.length + 1, ...(await run.evaluate((run) => run.round())), seconds: seconds() });
      log(line(Object.values(COLUMNS).map((cellOf) => cellOf(rounds.at(-1)))));
    }

    const summary = await run.evaluate((run) => run.end());
    const failures = failuresOf(rounds, summary);
    const counts = Object.entries(summary.counts).map(([name, count]) => `${name} ${count}`);
    log(`Seed ${seed}, on ${summary.adapter}: ${counts.join(', ')}.`);
    log(
      failures.length > 0
        ? `Failed:\n${failures.join('\n')}`
        : "Every picture was a fresh view's, and memory is level.",
    );
    if (failures.length > 0) process.exitCode = 1;
    return { seed, rounds, ...summary, failures };
  } finally {
    await close();
  }
}
