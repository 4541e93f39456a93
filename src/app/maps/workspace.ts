// Changing the open map. The old one goes only once the new one is whole and the old one's edits are safe.
import { batch, signal } from '@preact/signals';
import type { HexMap, Pose, Task, View } from 'hexscape';
import { aimedCell, dialog, mode, openMap, view } from '../state/editor';
import { runJob } from '../state/job';
import { notify } from '../state/notices';
import type { MapRecord } from '../storage/database';
import { type Beginning, KeptMap } from '../storage/kept-map';
import { readMap, rebuildMap } from '../storage/library';
import { fitPaintTo } from '../tools/brush';
import { queryOfSource } from './query';
import { SHOWCASE_POSE, scenicPose } from './scenic-pose';
import { type Source, buildMap, nameOf } from './source';

/** The share of the progress bar that making the map takes; the rest is its first picture. */
const MAKING_SHARE = 0.85;
/** After this long, a coarse picture is better than none. */
const LONGEST_WAIT_FOR_DETAIL_MS = 5000;
const FITTED_ANGLES = { heading: 0, tilt: 50 };

/** Set while the user is asked whether to give up edits that could not be stored. */
export const discardQuestion = signal<{ answer(discard: boolean): void } | null>(null);

async function mayLeave(): Promise<boolean> {
  const kept = openMap.peek();
  if (!kept?.hasUnsavedWork || (await kept.save())) return true;
  discardQuestion.peek()?.answer(false);
  const discard = await new Promise<boolean>((answer) => (discardQuestion.value = { answer }));
  discardQuestion.value = null;
  return discard;
}

export function showWholeMap({ camera }: View): void {
  camera.set(FITTED_ANGLES);
  camera.fit();
}

/** A small map fills the window, even if that cuts off its sides on an upright screen. */
function frameFirstSight(shown: View, source: Source): void {
  const scenic = source.kind === 'showcase' ? SHOWCASE_POSE : scenicPose(shown.map);
  if (scenic) return shown.camera.set(scenic);
  showWholeMap(shown);
  shown.camera.set({ distance: shown.camera.get().distance * Math.min(1, innerWidth / innerHeight) });
}

function show(map: HexMap, beginning: Beginning, camera: Pose | undefined): KeptMap {
  const kept = new KeptMap(map, beginning);
  kept.onFork = () =>
    notify({
      text: `Another tab changed this map, so your edits go on in “${kept.name.peek()}”. Both are in the library.`,
      isProblem: true,
    });
  const shown = view.peek()!;
  // Whatever follows the old map lets go of it before the view does.
  batch(() => {
    openMap.peek()?.close();
    openMap.value = null;
    aimedCell.value = null;
    mode.value = 'edit';
  });
  shown.setMap(map);
  const { source, stored } = beginning;
  if (camera) shown.camera.set(camera);
  else frameFirstSight(shown, source);
  fitPaintTo(map, { isEmptySea: !stored && source.kind === 'blank' && source.ground === 'sea' });
  openMap.value = kept;
  return kept;
}

async function firstPicture({ signal, onProgress }: Required<Task>): Promise<void> {
  onProgress(MAKING_SHARE, 'drawing');
  const shown = view.peek()!;
  await new Promise<unknown>((resolve, reject) => {
    const stop = shown.on('frame', () => {
      stop();
      setTimeout(resolve, LONGEST_WAIT_FOR_DETAIL_MS);
    });
    signal.addEventListener('abort', resolve);
    shown.settled().then(resolve, reject);
  });
}

interface Opening {
  title: string;
  name: string;
  make(task: Task): Promise<{ map: HexMap; beginning: Beginning; camera?: Pose }>;
}

async function open({ title, name, make }: Opening): Promise<boolean> {
  dialog.value = null;
  if (!(await mayLeave())) return false;
  return runJob({ title, failure: `“${name}” could not be opened.` }, async (task) => {
    const onProgress = (fraction: number, stage: string) => task.onProgress(fraction * MAKING_SHARE, stage);
    const { map, beginning, camera } = await make({ ...task, onProgress });
    task.signal.throwIfAborted();
    const kept = show(map, beginning, camera);
    // No address brings a file back, so a reload needs it in the library.
    if (beginning.stored) void kept.remember({ openedAt: Date.now() });
    else if (!beginning.origin) void kept.save();
    await firstPicture(task);
  });
}

export function openSource(source: Source, camera?: Pose): Promise<boolean> {
  const name = nameOf(source);
  return open({
    name,
    title: source.kind === 'generated' ? 'Making a world' : `Opening ${name}`,
    make: async (task) => ({
      map: await buildMap(source, task),
      beginning: { name, source, origin: queryOfSource(source) },
      camera,
    }),
  });
}

export function openStored({ id, name }: Pick<MapRecord, 'id' | 'name'>, camera?: Pose): Promise<boolean> {
  return open({
    name,
    title: `Opening ${name}`,
    async make(task) {
      const stored = await readMap(id);
      const { record, source } = stored;
      return {
        map: await rebuildMap(stored, task),
        beginning: { name: record.name, source, origin: record.origin, stored },
        camera: camera ?? record.camera,
      };
    },
  });
}
