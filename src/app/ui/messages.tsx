import { signal } from '@preact/signals';
import { CircleAlert, Info, X } from 'lucide-preact';
import { mode } from '../state/editor';
import { type Notice, dismiss, hint, notices } from '../state/notices';
import { tool } from '../tools/brush';
import { IconButton } from './controls';

/** The welcome has done its work once a tool has been taken up. */
const isNewcomer = signal(true);
tool.subscribe((name) => name !== 'move' && (isNewcomer.value = false));
mode.subscribe((name) => name !== 'edit' && (isNewcomer.value = false));

function NoticeCard({ notice }: { notice: Notice }) {
  const { text, isProblem, action } = notice;
  return (
    <div class="panel notice" role={isProblem ? 'alert' : undefined}>
      {isProblem ? <CircleAlert class="problem" /> : <Info />}
      <p>{text}</p>
      {action && (
        <button type="button" class="button" onClick={action.run}>
          {action.label}
        </button>
      )}
      <IconButton command={{ label: 'Dismiss', icon: X, run: () => dismiss(notice) }} class="small" />
    </div>
  );
}

export function Notices() {
  return (
    <div class="notices" aria-live="polite">
      {notices.value.map((notice) => (
        <NoticeCard key={notice.text} notice={notice} />
      ))}
    </div>
  );
}

function Welcome() {
  return (
    <p class="panel pill">
      <span class="mouse-only">
        <b>Drag</b> to move, <b>scroll</b> to zoom, <b>right-drag</b> to turn.
      </span>
      <span class="touch-only">
        <b>Drag</b> to move, <b>pinch</b> to zoom.
      </span>{' '}
      Pick a tool to edit.
    </p>
  );
}

export function Hints() {
  return (
    <div class="hints" role="status">
      {hint.value ? <p class="panel pill hint">{hint.value}</p> : isNewcomer.value && <Welcome />}
    </div>
  );
}
