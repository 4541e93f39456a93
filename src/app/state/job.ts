// Long work, shown with a progress bar and a way to cancel.
import { signal } from '@preact/signals';
import type { Task } from 'hexscape';
import { notify, reportProblem } from './notices';

export interface Job {
  title: string;
  fraction: number;
  stage: string;
  cancel(): void;
}

export const job = signal<Job | null>(null);

/** One job runs at a time: a new one cancels the last. False if it failed or was cancelled; a failure is reported. */
export async function runJob(
  { title, failure }: { title: string; failure: string },
  work: (task: Required<Task>) => Promise<unknown>,
): Promise<boolean> {
  job.peek()?.cancel();
  const controller = new AbortController();
  const cancel = () => controller.abort();
  const isShown = () => job.peek()?.cancel === cancel;
  job.value = { title, fraction: 0, stage: '', cancel };
  try {
    await work({
      signal: controller.signal,
      onProgress: (fraction, stage) => isShown() && (job.value = { title, fraction, stage, cancel }),
      onWarning: (text) => notify({ text }),
    });
    return true;
  } catch (error) {
    if (!controller.signal.aborted) reportProblem(failure, error);
    return false;
  } finally {
    if (isShown()) job.value = null;
  }
}
