// Files in and out.
import { type HexMap, type Region, type Task, exportGltf, exportHeightmap, exportOverview, saveMap } from 'hexscape';
import { type Scene, dialog, openMap, scene } from '../state/editor';
import { runJob } from '../state/job';
import { notify } from '../state/notices';
import { cellNear, clamp, modulo } from './geometry';
import { encodePicture } from './overview';
import { openSource } from './workspace';

/** Well within what `exportGltf` takes, and what a modelling program opens with ease. */
const MODEL_SIDE = 128;
/** The browser has long since begun the download. */
const DOWNLOAD_LIFE_MS = 60_000;

export interface FileKind {
  name: string;
  ending: string;
  /** Tells apart files with the same ending. */
  suffix?: string;
  about: string;
  write(scene: Scene, task: Task): Promise<Uint8Array<ArrayBuffer> | Blob>;
}

function regionAround(map: HexMap, point: { x: number; z: number }): Region {
  const center = cellNear(map, point);
  const [columns, rows] = [Math.min(map.columns, MODEL_SIDE), Math.min(map.rows, MODEL_SIDE)];
  const west = center.column - (columns >> 1);
  const crossesSeam = map.wrap && columns < map.columns;
  return {
    column: crossesSeam ? modulo(west, map.columns) : clamp(west, 0, map.columns - columns),
    row: clamp(center.row - (rows >> 1), 0, map.rows - rows),
    columns,
    rows,
  };
}

export const HEXMAP_FILE: FileKind = {
  name: 'Hexscape map',
  ending: 'hexmap',
  about: 'Everything, in the least room.',
  write: ({ map }, task) => saveMap(map, task),
};

export const SCREENSHOT_FILE: FileKind = {
  name: 'Screenshot',
  ending: 'png',
  about: 'This view, without the interface.',
  async write({ view }) {
    await view.settled();
    return encodePicture(await view.snapshot(), 'image/png');
  },
};

export const FILE_KINDS: readonly FileKind[] = [
  HEXMAP_FILE,
  {
    name: 'Tutorial map',
    ending: 'map',
    about: "For Catlike Coding's Unity project.",
    write: ({ map }, task) => saveMap(map, { ...task, format: 'tutorial' }),
  },
  {
    name: 'JSON',
    ending: 'json',
    about: 'Every cell as text, for your own tools.',
    write: ({ map }, task) => saveMap(map, { ...task, format: 'json' }),
  },
  {
    name: '3D model',
    ending: 'glb',
    about: `glTF of up to ${MODEL_SIDE} × ${MODEL_SIDE} cells around this view.`,
    write: ({ map, view }, task) => exportGltf(map, { ...task, region: regionAround(map, view.camera.get()) }),
  },
  {
    name: 'Overview',
    ending: 'png',
    suffix: ' overview',
    about: 'The whole map from above.',
    write: ({ map }, task) => exportOverview(map, task),
  },
  {
    name: 'Heightmap',
    ending: 'png',
    suffix: ' heights',
    about: 'Elevations in 16-bit grey.',
    write: ({ map }, task) => exportHeightmap(map, task),
  },
  SCREENSHOT_FILE,
];

export function exportFile({ name, ending, suffix = '', write }: FileKind): Promise<boolean> {
  dialog.value = null;
  return runJob({ title: `Writing: ${name}`, failure: 'The file could not be written.' }, async (task) => {
    const file = new Blob([await write(scene.peek()!, task)]);
    task.signal.throwIfAborted();
    const link = document.createElement('a');
    link.href = URL.createObjectURL(file);
    link.download = `${openMap.peek()!.name.peek()}${suffix}.${ending}`;
    link.click();
    setTimeout(() => URL.revokeObjectURL(link.href), DOWNLOAD_LIFE_MS);
  });
}

export function openFiles(files: FileList | null | undefined): void {
  if (!files?.length) return;
  if (files.length > 1) notify({ text: `One map opens at a time: this is “${files[0].name}”.` });
  void openSource({ kind: 'file', file: files[0] });
}

/** The chooser filters nothing, since a format is told by its content and never by its name. */
export function chooseFile(): void {
  const input = Object.assign(document.createElement('input'), { type: 'file' });
  input.addEventListener('change', () => openFiles(input.files));
  input.click();
}
