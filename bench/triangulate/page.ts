// The script of benchmark.html.
import { messageOf } from '../../src/core/error';
import { showReport } from './page-results';
import { runSuite } from './suite';
import type { WorkloadName } from './workloads';

const find = <Found extends HTMLElement>(selector: string) => document.querySelector<Found>(selector)!;
const form = find<HTMLFormElement>('form');
const progress = find<HTMLProgressElement>('progress');
const [run, stop, download] = ['#run', '#stop', '#download'].map(find<HTMLButtonElement>);

function say(message: string, hasFailed = false): void {
  find('#status').textContent = message;
  find('#status').classList.toggle('failed', hasFailed);
}

function setRunning(isRunning: boolean): void {
  run.disabled = find<HTMLFieldSetElement>('fieldset').disabled = isRunning;
  stop.disabled = progress.hidden = !isRunning;
  find('#stage').textContent = '';
  (isRunning ? stop : run).focus();
}

function onProgress(fraction: number, stage: string): void {
  progress.value = fraction;
  find('#stage').textContent = stage;
}

function save(json: string): void {
  const href = `data:application/json,${encodeURIComponent(json)}`;
  Object.assign(document.createElement('a'), { href, download: 'hexscape-benchmark.json' }).click();
}

form.addEventListener('submit', async (event) => {
  event.preventDefault();
  const choices = new FormData(form);
  const workloads = choices.getAll('workload') as WorkloadName[];
  const source = choices.get('file') as File;
  const file = source.name ? { name: source.name, source } : undefined;
  if (workloads.length === 0 && !file) return say('Choose a workload, or a map of your own.', true);

  const controller = new AbortController();
  stop.onclick = () => controller.abort();
  setRunning(true);
  say('Running…');
  try {
    const report = await runSuite({ workloads, file, signal: controller.signal, onProgress });
    showReport(find('#results'), report);
    download.onclick = () => save(JSON.stringify(report, null, 2));
    download.disabled = false;
    say('Finished. Every back end gave the same bytes.');
  } catch (error) {
    if (controller.signal.aborted) say('Stopped.');
    else say(messageOf(error), true);
  } finally {
    setRunning(false);
  }
});
