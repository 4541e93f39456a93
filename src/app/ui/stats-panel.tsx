import { useSignal } from '@preact/signals';
import type { View } from 'hexscape';
import { ExternalLink, X } from 'lucide-preact';
import { useEffect } from 'preact/hooks';
import { BACKENDS, display } from '../state/display';
import { Facts, IconButton, Segmented, bound, figure, optionsOf } from './controls';

const REFRESH_MS = 500;
const CLOSE = { label: 'Close statistics', icon: X, run: () => (display.stats.value = false) };

export function StatsPanel({ view }: { view: View }) {
  const latest = useSignal({ ...view.stats(), perSecond: 0 });
  useEffect(() => {
    let lastMs = performance.now();
    const timer = setInterval(() => {
      const [stats, nowMs] = [view.stats(), performance.now()];
      latest.value = { ...stats, perSecond: (1000 * (stats.frames - latest.peek().frames)) / (nowMs - lastMs) };
      lastMs = nowMs;
    }, REFRESH_MS);
    return () => clearInterval(timer);
  }, [view]);

  const stats = latest.value;
  return (
    <section class="panel card stats" aria-label="Statistics">
      <header>
        <h2>Statistics</h2>
        <IconButton command={CLOSE} class="small" />
      </header>
      <Facts
        facts={[
          ['Frames a second', stats.perSecond > 0 ? stats.perSecond.toFixed(0) : 'at rest'],
          ['Main thread', `${stats.frameMs.toFixed(1)} ms`],
          ['GPU', `${stats.gpuMs.toFixed(1)} ms`],
          ['Triangles', figure(stats.triangles)],
          ['Draw calls', figure(stats.drawCalls)],
          ['GPU memory', `${Math.round(stats.gpuBytes / 2 ** 20)} MiB`],
          ['Chunks built', figure(stats.chunksBuilt)],
          ['Quality', `${stats.quality}, ${Math.round(100 * stats.resolution)}%`],
          ['Adapter', stats.software ? 'software, no GPU' : stats.adapter],
          ['Back end', stats.backend],
        ]}
      />
      <Segmented label="Back end" options={optionsOf(BACKENDS)} {...bound(display.backend)} />
      <a href="benchmark.html" target="_blank">
        Run the benchmark <ExternalLink />
      </a>
    </section>
  );
}
