// Which cell is meant: the one under the pointer, or without a pointer the one in the middle, where Enter acts.
import { signal } from '@preact/signals';
import type { CanvasPoint, Position } from 'hexscape';
import { isSameCell } from '../maps/geometry';
import { type Scene, aimedCell } from '../state/editor';
import type { Hand } from './hand';
import { isToolInHand } from './pointer';

/** Shows the crosshair. */
export const keyboardAims = signal(false);
/** Whether it was a tap that chose the aimed cell. */
export const fingerAims = signal(false);

/** A click, a tap or Enter, with no tool in hand. A tap is `isSure` only on the cell that the last tap chose. */
export type Choice = (cell: Position, how: { isSure: boolean; point: CanvasPoint }) => void;

function aimAt(cell: Position | null, isFinger = false): void {
  fingerAims.value = isFinger;
  if (!isSameCell(cell, aimedCell.peek())) aimedCell.value = cell;
}

export function followAim(canvas: HTMLCanvasElement, { view }: Scene, hand: Hand, choose: Choice): (() => void)[] {
  const listening = new AbortController();
  const { signal } = listening;
  const middle = () => ({ x: canvas.clientWidth / 2, y: canvas.clientHeight / 2 });
  const aimAtMiddle = () => keyboardAims.peek() && aimAt(view.pick(middle().x, middle().y));
  const takeAim = () => {
    keyboardAims.value = true;
    aimAtMiddle();
  };
  const dropAim = () => (keyboardAims.value = false);

  const pressKey = (event: KeyboardEvent) => {
    if (event.key.startsWith('Arrow') && !canvas.matches(':hover')) takeAim();
    if (event.key !== 'Enter' || event.repeat) return;
    takeAim();
    const cell = aimedCell.peek();
    if (isToolInHand.peek()) hand.press(middle(), event.shiftKey);
    else if (cell) choose(cell, { isSure: true, point: middle() });
  };
  canvas.addEventListener('keydown', pressKey, { signal });
  canvas.addEventListener('keyup', ({ key }) => key === 'Enter' && hand.release(), { signal });
  // The key that brought the focus here comes up here.
  canvas.addEventListener('keyup', ({ key }) => ['Tab', 'Enter'].includes(key) && takeAim(), { signal });
  canvas.addEventListener('pointermove', dropAim, { signal });
  canvas.addEventListener('pointerdown', dropAim, { signal });
  canvas.addEventListener('blur', () => (dropAim(), hand.release()), { signal });

  return [
    () => listening.abort(),
    view.on('camera', () => {
      aimAtMiddle();
      hand.move();
    }),
    view.on('hover', ({ cell, source }) => {
      if (!keyboardAims.peek() && (source.pointerType !== 'touch' || isToolInHand.peek())) aimAt(cell);
    }),
    view.on('click', ({ cell, source, x, y }) => {
      if (isToolInHand.peek()) return;
      const isFinger = source.pointerType === 'touch';
      const isSure = !isFinger || isSameCell(cell, aimedCell.peek());
      aimAt(cell, isFinger);
      if (cell) choose(cell, { isSure, point: { x, y } });
    }),
  ];
}
