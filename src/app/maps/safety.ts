// Guards the open map against a closing tab, a failing storage and other tabs.
import { effect } from '@preact/signals';
import { openMap, pose } from '../state/editor';
import { type Notice, dismiss, notify } from '../state/notices';
import { HEXMAP_FILE, exportFile } from './files';
import { openStored } from './workspace';

export function guardOpenMap(): void {
  const saveNow = () => {
    const kept = openMap.peek();
    if (kept?.hasUnsavedWork) void kept.save();
  };
  document.addEventListener('visibilitychange', saveNow);
  addEventListener('beforeunload', (event) => {
    saveNow();
    if (openMap.peek()?.hasUnsavedWork) event.preventDefault();
  });

  effect(() => {
    const failure = openMap.value?.failure.value;
    if (!failure) return;
    const notice = notify({
      text: `Your edits are not saved. ${failure}`,
      isProblem: true,
      action: { label: 'Download the map', run: () => void exportFile(HEXMAP_FILE) },
    });
    return () => dismiss(notice);
  });

  effect(() => {
    const kept = openMap.value;
    const id = kept?.id.value;
    if (!id) return;
    let notice: Notice | undefined;
    const check = async () => {
      if (!(await kept.isOutdated()) || kept !== openMap.peek()) return;
      const run = () => void openStored({ id, name: kept.name.peek() }, pose.peek());
      notice = notify({ text: 'This map was changed in another tab.', action: { label: 'Show the latest', run } });
    };
    addEventListener('focus', check);
    return () => {
      removeEventListener('focus', check);
      if (notice) dismiss(notice);
    };
  });
}
