// The address says which map is open and how it is seen, so that a reload or a link shows the same.
import { effect } from '@preact/signals';
import { displayFields } from '../state/display';
import { openMap, pose } from '../state/editor';
import { afterPause } from '../state/follow';
import { notify, reportProblem } from '../state/notices';
import { listMaps } from '../storage/library';
import { poseOfText, sourceOfQuery, textOfPose, writeQuery } from './query';
import { FIRST_WORLD, type Source } from './source';
import { openSource, openStored } from './workspace';

/** Browsers limit how often the address may change. */
const CAMERA_PAUSE_MS = 300;

function linkedSource(query: URLSearchParams): Source | null {
  try {
    return sourceOfQuery(query);
  } catch (error) {
    reportProblem('The link could not be followed.', error);
    return null;
  }
}

/** Opens what the address names, or else the map opened last, or else the first world. */
export async function openFirstMap(): Promise<void> {
  const query = new URLSearchParams(location.search);
  const camera = poseOfText(query.get('camera'));
  const source = linkedSource(query);
  // A storage that fails is reported when there is something to store.
  const records = await listMaps().catch(() => []);
  const named = records.find(({ id }) => id === query.get('id'));
  if (query.has('id') && !named) {
    const shown = source ? 'This is the map as it was before them.' : 'Ask for it as a file.';
    notify({ text: `The edits behind this link are not in this browser's library. ${shown}`, isProblem: true });
  }

  const record = named ?? (source ? undefined : records[0]);
  if (record) await openStored(record, named && camera);
  else await openSource(source ?? FIRST_WORLD, camera);
  // That failed or was cancelled. The showcase is there at once.
  if (!openMap.peek()) await openSource({ kind: 'showcase' });
}

/** With `id` the link opens the stored map, which only this browser has. */
export function currentLink({ withId }: { withId: boolean }): string {
  const { origin, id } = openMap.value!;
  const rest = writeQuery({ id: withId && id.value, camera: textOfPose(pose.peek()), ...displayFields() });
  return new URL(`?${[origin, rest].filter(Boolean).join('&')}`, location.href).href;
}

export function followAddress(): void {
  const write = () => openMap.value && history.replaceState(null, '', currentLink({ withId: true }));
  // A new map or id is written at once: a reload must never come back to the map before it.
  effect(() => {
    const kept = openMap.value;
    if (kept) return kept.id.subscribe(write);
  });
  afterPause(CAMERA_PAUSE_MS, () => {
    const [kept, camera] = [openMap.value, pose.value];
    displayFields();
    if (kept?.id.value) return () => (write(), kept.remember({ camera }));
    return write;
  });
  effect(() => {
    document.title = openMap.value ? `${openMap.value.name.value} – Hexscape` : 'Hexscape';
  });
}
