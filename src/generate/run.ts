// Carries out a recipe: on several workers where they can share memory, else on one, else on this thread.
import source from '../../workers/generate.ts?worker-source';
import { HexscapeError } from '../core/error';
import { type Task, abortError, throwIfAborted } from '../core/task';
import { type CellGrid, canShareMemory } from '../map/grid';
import { nodeThreads } from '../pool/protocol';
import { WorkerPool, coreCount } from '../pool/worker-pool';
import type { generatorJobs } from './jobs';
import { overallProgress, runSteps, stepsOf } from './steps';
import { type Recipe, createWorld } from './world';

/** A worker takes about as long to start and warm up as it takes to make this many cells. */
const CELLS_PER_WORKER = 250_000;
/** Outside a page, a map this small is done sooner than a worker could start. */
const MAX_INLINE_CELLS = 30_000;
/** How long work on the calling thread runs before it lets other things happen. */
const SLICE_MS = 12;

type Pool = WorkerPool<typeof generatorJobs>;

export interface RunOptions extends Task {
  workers?: number;
  workerUrl?: string | URL;
}

interface Order {
  recipe: Recipe;
  givenWords?: Int32Array;
  report(fraction: number, stage: string): void;
  warn(message: string): void;
}

async function runHere({ recipe, givenWords, report, warn }: Order, signal?: AbortSignal): Promise<Int32Array> {
  const world = createWorld(recipe, givenWords);
  let sliceEnd = performance.now() + SLICE_MS;
  for (const [fraction, stage] of runSteps(world, warn)) {
    report(fraction, stage);
    if (performance.now() > sliceEnd) {
      await new Promise((resolve) => setTimeout(resolve));
      sliceEnd = performance.now() + SLICE_MS;
    }
    throwIfAborted(signal);
  }
  return world.words;
}

/** A job that was cut short may have left shared cells half changed, so it must not be tried again. */
function onlyOnce<Input>(input: Input): () => Input {
  let isSent = false;
  return () => {
    if (isSent) throw new HexscapeError('worker-failed', 'A worker stopped while generating. Try a smaller map.');
    isSent = true;
    return input;
  };
}

async function runWhole(pool: Pool, { recipe, givenWords, report, warn }: Order): Promise<Int32Array> {
  const { words, warnings } = await pool.run('whole', onlyOnce({ recipe, givenWords }), { onProgress: report });
  warnings.forEach(warn);
  return words;
}

async function runShared(pool: Pool, { recipe, givenWords, report, warn }: Order): Promise<Int32Array> {
  const world = createWorld(recipe, givenWords);
  const steps = stepsOf(recipe);
  for (const [stepIndex, { stage, parts }] of steps.entries()) {
    let partsDone = 0;
    report(overallProgress(steps, stepIndex, 0), stage);
    const runPart = (part: number) => {
      let partDone = 0;
      const onProgress = (fraction: number) => {
        partsDone += fraction - partDone;
        partDone = fraction;
        report(overallProgress(steps, stepIndex, Math.min(partsDone / parts, 1)), stage);
      };
      return pool.run('part', onlyOnce({ world, stepIndex, part }), { onProgress });
    };
    (await Promise.all(Array.from({ length: parts }, (_, part) => runPart(part)))).flat().forEach(warn);
  }
  return world.words;
}

async function runOnWorkers(order: Order, size: number, { signal, workerUrl }: RunOptions): Promise<Int32Array> {
  const pool: Pool = new WorkerPool({ script: { source, url: workerUrl }, size, depth: 2 });
  const abort = () => pool.dispose(abortError(signal!));
  signal?.addEventListener('abort', abort);
  const report = (fraction: number, stage: string) => {
    // Thrown from a worker's message, the caller's own error would reach nobody.
    try {
      order.report(fraction, stage);
    } catch (error) {
      pool.dispose(error as HexscapeError);
    }
  };
  try {
    return await (size > 1 ? runShared : runWhole)(pool, { ...order, report });
  } finally {
    signal?.removeEventListener('abort', abort);
    pool.dispose();
  }
}

function workerCount({ recipe, givenWords }: Order, asked: number | undefined): number {
  const cellCount = recipe.columns * recipe.rows;
  if (asked === undefined && nodeThreads() && cellCount <= MAX_INLINE_CELLS) return 0;
  const wanted = asked ?? Math.min(coreCount(), Math.ceil(cellCount / CELLS_PER_WORKER));
  const canShare = canShareMemory() && !(givenWords?.buffer instanceof ArrayBuffer);
  return recipe.kind !== 'small' && canShare ? wanted : Math.min(wanted, 1);
}

/** `givenWords` are cells to work on: in place, unless they have to be posted to a worker. */
export async function runRecipe(recipe: Recipe, options: RunOptions, givenWords?: Int32Array): Promise<CellGrid> {
  const { signal, onProgress, onWarning } = options;
  let latest = { fraction: -1, stage: '' };
  const order: Order = {
    recipe,
    givenWords,
    warn: (message) => onWarning?.(message),
    report(fraction, stage) {
      if (fraction < latest.fraction || (fraction === latest.fraction && stage === latest.stage)) return;
      latest = { fraction, stage };
      onProgress?.(fraction, stage);
    },
  };

  throwIfAborted(signal);
  const size = workerCount(order, options.workers);
  const fallBack = (error: unknown) => {
    if (!(error instanceof HexscapeError) || error.code !== 'worker-unavailable') throw error;
    order.warn(
      `${error.message} The map is made on the calling thread instead. Allow blob: workers, or pass workerUrl.`,
    );
    return runHere(order, signal);
  };
  const words = await (size > 0 ? runOnWorkers(order, size, options).catch(fallBack) : runHere(order, signal));
  throwIfAborted(signal);
  order.report(1, latest.stage);
  return { columns: recipe.columns, rows: recipe.rows, wrap: recipe.wrap, words };
}
