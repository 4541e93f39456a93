// Starts the view, ties the editor's parts to it, and opens the first map.
import { effect } from '@preact/signals';
import { HexMap, type View, createView } from 'hexscape';
import { followAddress, openFirstMap } from './maps/address';
import { followOverview } from './maps/overview';
import { guardOpenMap } from './maps/safety';
import { Game, game } from './play/game';
import { listenForShortcuts } from './shortcuts';
import { viewSettings } from './state/display';
import { changeCount, fatalProblem, isStarted, mode, pose, view } from './state/editor';
import { forEachScene } from './state/follow';
import { type Notice, dismiss, messageOf, notify, reportProblem } from './state/notices';
import { followAim } from './tools/aim';
import { isPanning } from './tools/brush';
import { Hand } from './tools/hand';
import { showMarks } from './tools/marks';
import { dragEdits, followPointer } from './tools/pointer';

function followView(canvas: HTMLCanvasElement, shown: View): void {
  effect(() => shown.set(viewSettings(shown.stats().software)));
  effect(() => {
    shown.set({ controls: { primaryDrag: !dragEdits.value } });
    canvas.dataset.cursor = dragEdits.value ? 'tool' : mode.value === 'play' && !isPanning.value ? 'play' : 'pan';
  });
  shown.on('camera', (moved) => (pose.value = moved));
  shown.on('error', (error) => reportProblem('Drawing failed.', error));
  let lost: Notice;
  shown.on('lost', () => (lost = notify({ text: 'The graphics device was lost. Getting another…' })));
  shown.on('restored', () => dismiss(lost));
}

function followMaps(canvas: HTMLCanvasElement): void {
  forEachScene((scene) => {
    const listening = new AbortController();
    const hand = new Hand(scene);
    const playing = (game.value = new Game(scene));
    pose.value = scene.view.camera.get();
    followPointer(canvas, hand, listening.signal);
    return [
      () => listening.abort(),
      () => hand.release(),
      scene.map.on('change', () => (changeCount.value = changeCount.peek() + 1)),
      ...followAim(canvas, scene, hand, playing.choose),
      ...showMarks(scene),
      ...playing.start(),
    ];
  });
}

export async function startEditor(canvas: HTMLCanvasElement): Promise<void> {
  try {
    // A stand-in map lets the shaders compile while the first world is made.
    view.value = await createView(canvas, {
      ...viewSettings(true),
      map: HexMap.create({ columns: 1, rows: 1 }),
      onWarning: (text) => notify({ text }),
    });
  } catch (error) {
    fatalProblem.value = messageOf(error);
    return;
  }
  // For scripts in the browser's console.
  Object.assign(window, { view: view.value });
  followView(canvas, view.value);
  followMaps(canvas);
  followOverview();
  guardOpenMap();
  listenForShortcuts(canvas);
  followAddress();
  await openFirstMap();
  isStarted.value = true;
  canvas.focus();
}
