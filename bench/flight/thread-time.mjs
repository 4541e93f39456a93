// How long the page's main thread really ran. On a machine with few cores the clock also counts the time for which
// workers and a software adapter had pushed it aside.
import { MARKS, frameCost } from './frame-cost.js';

const CATEGORIES = ['disabled-by-default-devtools.timeline', 'blink.user_timing'];

/** Traces the browser. The function it gives ends the trace, and returns the processor time between the flight's marks. */
export async function traceThreadTime(page) {
  const browser = page.context().browser();
  await browser.startTracing(page, { categories: CATEGORIES });
  return async () => threadTimes(JSON.parse(await browser.stopTracing()).traceEvents);
}

function threadTimes(events) {
  const [start, end] = [MARKS.start, MARKS.end].map((mark) => events.find(({ name }) => name === mark));
  const during = (wanted) =>
    events
      .filter(({ name, pid, tid }) => name === wanted && pid === start.pid && tid === start.tid)
      .filter(({ ts, dur = 0 }) => ts + dur >= start.ts && ts <= end.ts)
      .sort((a, b) => a.ts - b.ts);
  const frameEnds = during(MARKS.frame).map(({ ts }) => ts);
  const frames = [];
  let [betweenMs, longestTaskMs, last] = [0, 0, start.ts];
  for (const { ts, dur = 0, tdur = 0 } of during('RunTask')) {
    const taskMs = tdur / 1000;
    longestTaskMs = Math.max(longestTaskMs, taskMs);
    if (frameEnds[frames.length] <= ts + dur) {
      frames.push({ threadMs: frameCost(taskMs, betweenMs, (ts + dur - last) / 1000) });
      [betweenMs, last] = [0, ts + dur];
    } else {
      betweenMs += taskMs;
    }
  }
  if (!(longestTaskMs > 0)) throw new Error("This browser's trace has no processor times.");
  return { frames, longestTaskMs };
}
