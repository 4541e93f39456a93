import iconUrl from '/icon.svg?url';
import { fatalProblem } from '../state/editor';
import { job } from '../state/job';
import { capitalized } from '../state/notices';
import { Dialog } from './dialogs/dialog';

function Progress() {
  const running = job.value;
  return (
    <div class="progress">
      <progress aria-label={running?.title ?? 'Starting'} value={running?.fraction ?? 0} />
      <div class="actions">
        <p class="grow">{capitalized(running?.stage || 'starting')}…</p>
        <button type="button" class="button" disabled={!running} onClick={running?.cancel}>
          Cancel
        </button>
      </div>
    </div>
  );
}

/** Covers the page until the first map is drawn. index.html has its twin, for the time before this script runs. */
export function Splash() {
  return (
    <div class="splash">
      <img src={iconUrl} alt="" />
      <p class="wordmark">Hexscape</p>
      <div class="splash-body">{fatalProblem.value ? <p role="alert">{fatalProblem.value}</p> : <Progress />}</div>
    </div>
  );
}

export function JobDialog() {
  const running = job.value;
  return (
    running && (
      <Dialog title={running.title} class="job" onClose={running.cancel} isInsistent>
        <Progress />
      </Dialog>
    )
  );
}
