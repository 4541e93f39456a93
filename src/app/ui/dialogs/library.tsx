import { useSignal } from '@preact/signals';
import { Trash2 } from 'lucide-preact';
import { useEffect, useMemo } from 'preact/hooks';
import { COMMANDS } from '../../commands';
import { openStored } from '../../maps/workspace';
import { openMap } from '../../state/editor';
import { messageOf } from '../../state/notices';
import type { MapRecord } from '../../storage/database';
import { deleteMap, libraryVersion, listMaps } from '../../storage/library';
import { TextButton, sizeText } from '../controls';
import { Dialog, closeDialog } from './dialog';

const DATE_FORMAT = new Intl.DateTimeFormat(undefined, {
  month: 'short',
  day: 'numeric',
  hour: 'numeric',
  minute: '2-digit',
});

function Thumbnail({ file }: { file: Blob }) {
  const url = useMemo(() => URL.createObjectURL(file), [file]);
  useEffect(() => () => URL.revokeObjectURL(url), [url]);
  return <img src={url} alt="" />;
}

function MapCard({ record, onDelete }: { record: MapRecord; onDelete(): void }) {
  const isAsking = useSignal(false);
  const isOpen = record.id === openMap.value!.id.value;
  return (
    <li class="map-card">
      <button
        type="button"
        class="open"
        aria-current={isOpen}
        onClick={() => (isOpen ? closeDialog() : openStored(record))}
      >
        <span class="thumbnail">{record.thumbnail && <Thumbnail file={record.thumbnail} />}</span>
        <strong>{record.name}</strong>
        <span class="about">
          {sizeText(record)} · {DATE_FORMAT.format(record.savedAt)}
        </span>
      </button>
      <button
        type="button"
        class={isAsking.value ? 'button danger delete' : 'icon-button small delete'}
        aria-label={`Delete ${record.name}${isAsking.value ? ' for good' : ''}`}
        onClick={() => (isAsking.value ? onDelete() : (isAsking.value = true))}
        onBlur={() => (isAsking.value = false)}
      >
        {isAsking.value ? 'Delete for good' : <Trash2 />}
      </button>
    </li>
  );
}

export function LibraryDialog() {
  const kept = openMap.value!;
  const records = useSignal<MapRecord[] | null>(null);
  const problem = useSignal<string | null>(null);
  const listAfter = (change?: Promise<unknown>) =>
    Promise.resolve(change)
      .then(listMaps)
      .then((listed) => (records.value = listed))
      .catch((error) => (problem.value = messageOf(error)));
  useEffect(() => void listAfter(), [libraryVersion.value]);

  const remove = async (id: string) => {
    await deleteMap(id);
    if (id === kept.id.peek()) kept.leaveLibrary();
  };
  return (
    <Dialog title="Library" class="wide">
      {problem.value && <p role="alert">{problem.value}</p>}
      {records.value?.length === 0 && <p class="empty">No maps yet. A map is kept here from its first edit.</p>}
      <ul class="map-cards">
        {records.value?.map((record) => (
          <MapCard key={record.id} record={record} onDelete={() => listAfter(remove(record.id))} />
        ))}
      </ul>
      <footer class="actions">
        <p class="grow wide-only">These maps are in this browser only. Export one to take it elsewhere.</p>
        {kept.id.value === null && <TextButton command={{ ...COMMANDS.save, label: 'Keep this map' }} />}
        <TextButton command={COMMANDS.open} />
        <TextButton command={COMMANDS.newMap} class="primary" />
      </footer>
    </Dialog>
  );
}
