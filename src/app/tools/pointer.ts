// Mouse, pen and touch, as ways to edit. Only the primary button or a lone finger does, and only with a tool in hand.
import { computed } from '@preact/signals';
import type { CanvasPoint } from 'hexscape';
import { mode } from '../state/editor';
import { isPanning, tool } from './brush';
import type { Hand } from './hand';

/** The two fingers of a pinch do not land together, so a finger edits only once it has moved and stayed alone. */
const LONE_FINGER = { ms: 120, pixels: 10 };
/** A second finger that comes sooner than this shows that the stroke was no stroke. */
const LATE_FINGER_MS = 400;

export const isToolInHand = computed(() => mode.value === 'edit' && tool.value !== 'move');
export const dragEdits = computed(() => isToolInHand.value && !isPanning.value);

const pointOf = ({ offsetX, offsetY }: PointerEvent): CanvasPoint => ({ x: offsetX, y: offsetY });

export function followPointer(canvas: HTMLCanvasElement, hand: Hand, signal: AbortSignal): void {
  let down: PointerEvent | null = null;
  /** A finger's way so far, while it may yet prove to be half of a pinch. */
  let heldBack: CanvasPoint[] = [];

  const letThrough = () => {
    const [first, ...rest] = heldBack;
    heldBack = [];
    if (first) hand.press(first);
    for (const point of rest) hand.move(point);
  };
  const end = () => {
    down = null;
    heldBack = [];
    hand.release();
  };

  const press = (event: PointerEvent) => {
    if (down && event.timeStamp - down.timeStamp < LATE_FINGER_MS) hand.cancel();
    end();
    if (!event.isPrimary || event.button !== 0 || event.ctrlKey || !dragEdits.peek()) return;
    down = event;
    canvas.setPointerCapture(event.pointerId);
    if (event.pointerType === 'touch') heldBack = [pointOf(event)];
    else hand.press(pointOf(event), event.shiftKey);
  };

  const move = (event: PointerEvent) => {
    if (event.pointerId !== down?.pointerId) return;
    // A busy page gets a curve's points all in one event.
    const coalesced = event.getCoalescedEvents?.() ?? [];
    const points = (coalesced.length > 0 ? coalesced : [event]).map(pointOf);
    if (heldBack.length === 0) return points.forEach((point) => hand.move(point));
    heldBack.push(...points);
    const pixels = Math.hypot(event.clientX - down.clientX, event.clientY - down.clientY);
    if (pixels >= LONE_FINGER.pixels && event.timeStamp - down.timeStamp >= LONE_FINGER.ms) letThrough();
  };

  const lift = (event: PointerEvent) => {
    if (event.pointerId !== down?.pointerId) return;
    if (event.type === 'pointerup') letThrough();
    end();
  };

  canvas.addEventListener('pointerdown', press, { signal });
  canvas.addEventListener('pointermove', move, { signal });
  canvas.addEventListener('pointerup', lift, { signal });
  canvas.addEventListener('pointercancel', lift, { signal });
}
