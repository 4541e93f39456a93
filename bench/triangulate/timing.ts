import type { Timing } from './report';

function quantile(values: readonly number[], share: number): number {
  const sorted = values.toSorted((a, b) => a - b);
  const place = share * (sorted.length - 1);
  return sorted[Math.floor(place)] + (sorted[Math.ceil(place)] - sorted[Math.floor(place)]) * (place % 1);
}

export function summarize(times: readonly number[]): Timing {
  const medianMs = quantile(times, 0.5);
  const halfRange = (quantile(times, 0.75) - quantile(times, 0.25)) / 2;
  return { runs: times.length, medianMs, spread: medianMs > 0 ? halfRange / medianMs : 0 };
}

export async function timed(job: () => unknown): Promise<number> {
  const start = performance.now();
  await job();
  return performance.now() - start;
}

/** Lets the page draw, and throws if the visitor has stopped the suite. */
export type Pause = (stage: string) => Promise<void>;

export interface Runner {
  name: string;
  /** Returns the milliseconds that count. */
  run(): Promise<number>;
}

const FEWEST_RUNS = 3;
/** A runner that has taken this long in all sits out the remaining rounds. */
const BUDGET_MS = 4000;

/** A browser's clock may tick only once a millisecond, so a short run is repeated for this long. */
const SHORTEST_TURN_MS = 20;

/** Returns the mean of one turn's runs. */
async function takeTurn({ run }: Runner): Promise<number> {
  const start = performance.now();
  let [sum, count] = [0, 0];
  for (; count === 0 || performance.now() - start < SHORTEST_TURN_MS; count++) sum += await run();
  return sum / count;
}

/** The runners take turns, so that whatever else the machine is doing slows them all alike. */
export async function takeTurns(runners: readonly Runner[], rounds: number, pause: Pause): Promise<Timing[]> {
  const times = runners.map((): number[] => []);
  const spent = runners.map(() => 0);
  for (let round = 0; round < rounds; round++) {
    for (const [place, runner] of runners.entries()) {
      if (round >= FEWEST_RUNS && spent[place] > BUDGET_MS) continue;
      await pause(runner.name);
      spent[place] += await timed(async () => times[place].push(await takeTurn(runner)));
    }
  }
  return times.map(summarize);
}
