import { HEXMAP_FILE, exportFile } from '../../maps/files';
import { openMap } from '../../state/editor';
import { Dialog } from './dialog';

export function DiscardDialog({ answer }: { answer(discard: boolean): void }) {
  const { name, failure } = openMap.value!;
  return (
    <Dialog title="This map is not saved" onClose={() => answer(false)}>
      <p>
        The edits to “{name.value}” would be lost. {failure.value}
      </p>
      <footer class="actions">
        <button type="button" class="button" onClick={() => answer(false)}>
          Keep editing
        </button>
        <button type="button" class="button danger" onClick={() => answer(true)}>
          Discard them
        </button>
        <button type="button" class="button primary" onClick={async () => answer(await exportFile(HEXMAP_FILE))}>
          Download first
        </button>
      </footer>
    </Dialog>
  );
}
