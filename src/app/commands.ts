// Everything that a button or a key can do, with its name, icon and keys. The help sheet is made from these lists.
import { type Position, cellCenter } from 'hexscape';
import * as icons from 'lucide-preact';
import { currentLink } from './maps/address';
import { SCREENSHOT_FILE, chooseFile, exportFile } from './maps/files';
import { openSource, showWholeMap } from './maps/workspace';
import { game } from './play/game';
import { display } from './state/display';
import { type DialogName, dialog, mode, openMap, view } from './state/editor';
import { notify, reportProblem } from './state/notices';
import { type ToolName, stepRadius, tool } from './tools/brush';
import { isDrawing } from './tools/hand';

/** From here a cell and its neighbours are plain to see. */
const CLOSE_DISTANCE = 400;
const ZOOM_FACTOR = 1.8;
const QUICK_FLIGHT = { seconds: 0.3 };

export interface Command {
  label: string;
  icon: icons.LucideIcon;
  /** As `KeyboardEvent.key` names them, in capitals. `Mod` is Ctrl or ⌘. The first is the one shown. */
  keys?: readonly string[];
  run(): unknown;
}

export interface ToolCommand extends Command {
  name: ToolName;
  /** How it is used, in a sentence. */
  about: string;
}

function toolCommand(name: ToolName, label: string, icon: icons.LucideIcon, key: string, about: string): ToolCommand {
  const run = () => {
    mode.value = 'edit';
    tool.value = name;
  };
  return { name, label, icon, keys: [key], about, run };
}

/** In the groups of the toolbar. The camera has W, A, S, D, Q and E. */
export const TOOL_GROUPS: readonly (readonly ToolCommand[])[] = [
  [toolCommand('move', 'Move', icons.Hand, 'V', 'Drag to look around. Nothing is edited.')],
  [
    toolCommand('paint', 'Paint', icons.Paintbrush, 'B', 'Drag to paint whatever is ticked.'),
    toolCommand('fill', 'Fill', icons.PaintBucket, 'F', 'Paints a whole area of like cells.'),
    toolCommand('pick', 'Eyedropper', icons.Pipette, 'I', 'Choose a cell to paint with all that it has.'),
  ],
  [
    toolCommand('raise', 'Raise', icons.ArrowUpFromLine, 'U', 'Each stroke lifts the land by one level.'),
    toolCommand('lower', 'Lower', icons.ArrowDownToLine, 'J', 'Each stroke sinks the land by one level.'),
    toolCommand('smooth', 'Smooth', icons.Spline, 'M', 'Wears cliffs down to terraces.'),
  ],
  [
    toolCommand('river', 'River', icons.Waves, 'R', 'Drag downhill, from the source to the mouth.'),
    toolCommand('road', 'Road', icons.Route, 'T', 'Drag along the way. Across a river it builds a bridge.'),
    toolCommand('erase', 'Erase', icons.Eraser, 'X', 'Drag to remove whatever is ticked.'),
  ],
];
export const TOOLS = TOOL_GROUPS.flat();

const camera = () => view.peek()!.camera;
const opener = (name: DialogName) => () => (dialog.value = name);
const toggler = (flag: { value: boolean }) => () => (flag.value = !flag.value);
const retracer = (way: 'undo' | 'redo') => () => isDrawing.peek() || openMap.peek()!.map[way]();
const zoomer = (factor: number) => () => camera().flyTo({ distance: camera().get().distance * factor }, QUICK_FLIGHT);

export function flyToCell(cell: Position): Promise<void> {
  return camera().flyTo({ ...cellCenter(cell), distance: Math.min(camera().get().distance, CLOSE_DISTANCE) });
}

async function saveToLibrary(): Promise<void> {
  const kept = openMap.peek()!;
  if (!(await kept.save())) return;
  notify({ text: `“${kept.name.peek()}” is in the library. Edits are saved as you go.` });
  // Asks the browser not to clear the library when its disk runs low. Some ask the user, so no edit does this.
  await navigator.storage?.persist?.();
}

async function saveCopy(): Promise<void> {
  const kept = openMap.peek()!;
  const original = kept.name.peek();
  if (await kept.saveCopy())
    notify({ text: `You are now editing a copy. “${original}” stays in the library as it is.` });
}

async function copyLink(): Promise<void> {
  const { origin, id } = openMap.peek()!;
  if (!origin) return void notify({ text: 'A map from a file has no link. Export it, and share the file.' });
  try {
    await navigator.clipboard.writeText(currentLink({ withId: false }));
    notify({ text: id.peek() ? 'Link copied. It shows this view, without your edits.' : 'Link copied.' });
  } catch (error) {
    reportProblem('The link could not be copied: take it from the address bar.', error);
  }
}

function toggleMode(): void {
  mode.value = mode.peek() === 'edit' ? 'play' : 'edit';
}

function putDown(): void {
  const playing = game.peek()!;
  if (mode.peek() === 'edit') tool.value = 'move';
  else if (playing.isPlacing.peek()) playing.isPlacing.value = false;
  else playing.selected.value = null;
}

const inPlay = (act: (playing: NonNullable<typeof game.value>) => unknown) => () =>
  mode.peek() === 'play' && act(game.peek()!);

export const COMMANDS = {
  undo: { label: 'Undo', icon: icons.Undo2, keys: ['Mod+Z'], run: retracer('undo') },
  redo: { label: 'Redo', icon: icons.Redo2, keys: ['Mod+Shift+Z', 'Mod+Y'], run: retracer('redo') },
  smaller: { label: 'Smaller brush', icon: icons.Minus, keys: ['['], run: () => stepRadius(-1) },
  larger: { label: 'Larger brush', icon: icons.Plus, keys: [']'], run: () => stepRadius(1) },
  putDown: { label: 'Put down the tool', icon: icons.X, keys: ['ESCAPE'], run: putDown },

  newMap: { label: 'New map', icon: icons.FilePlus2, run: opener('new') },
  open: { label: 'Open a file', icon: icons.FolderOpen, keys: ['Mod+O'], run: chooseFile },
  library: { label: 'Library', icon: icons.LibraryBig, run: opener('library') },
  showcase: { label: 'Showcase island', icon: icons.TreePalm, run: () => openSource({ kind: 'showcase' }) },
  save: { label: 'Save to library', icon: icons.Save, keys: ['Mod+S'], run: saveToLibrary },
  saveCopy: { label: 'Save a copy', icon: icons.Copy, run: saveCopy },
  export: { label: 'Export', icon: icons.Download, keys: ['Mod+E'], run: opener('export') },
  screenshot: { label: 'Save a screenshot', icon: icons.Camera, run: () => exportFile(SCREENSHOT_FILE) },
  copyLink: { label: 'Copy link', icon: icons.Link, run: copyLink },
  help: { label: 'Help', icon: icons.CircleHelp, keys: ['?'], run: opener('help') },

  grid: { label: 'Grid', icon: icons.Hexagon, keys: ['G'], run: toggler(display.grid) },
  labels: { label: 'Coordinates', icon: icons.Hash, keys: ['L'], run: toggler(display.labels) },
  north: { label: 'Face north', icon: icons.Compass, keys: ['N'], run: () => camera().flyTo({ heading: 0 }) },
  fit: { label: 'Show the whole map', icon: icons.Maximize, keys: ['HOME'], run: () => showWholeMap(view.peek()!) },
  goTo: { label: 'Go to a cell', icon: icons.LocateFixed, keys: ['C'], run: opener('goTo') },
  zoomIn: { label: 'Zoom in', icon: icons.Plus, run: zoomer(1 / ZOOM_FACTOR) },
  zoomOut: { label: 'Zoom out', icon: icons.Minus, run: zoomer(ZOOM_FACTOR) },

  play: { label: 'Play or edit', icon: icons.Play, keys: ['P'], run: toggleMode },
  addUnit: { label: 'Add unit', icon: icons.UserPlus, run: inPlay(({ isPlacing }) => toggler(isPlacing)()) },
  nextUnit: {
    label: 'Next unit',
    icon: icons.ChevronsRight,
    keys: ['.'],
    run: inPlay((playing) => {
      const unit = playing.selectNext();
      if (unit) void flyToCell(unit.cell);
    }),
  },
  removeUnit: {
    label: 'Remove unit',
    icon: icons.Trash2,
    keys: ['DELETE', 'BACKSPACE'],
    run: inPlay((playing) => playing.removeSelected()),
  },
} satisfies Record<string, Command>;
