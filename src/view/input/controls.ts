// Mouse, touch and keyboard, as ways to move the camera.
import { clamp } from '../../core/math';
import type { Loan } from '../loan';
import type { CameraRig } from '../rig';
import type { CanvasPoint, ControlsOptions } from '../types';
import { type Gesture, orbit, pan, pinch, pinchOrTilt, pixelsBetween } from './gestures';
import { Keys } from './keys';
import { grab, hold } from './steering';

/** A press that moves less than this is a click, and leaves the camera alone. */
const CLICK_SLOP_PIXELS = { mouse: 4, touch: 10 };
const [PRIMARY, MIDDLE, SECONDARY] = [0, 1, 2];
/** By `WheelEvent.deltaMode`: pixels, lines, pages. */
const WHEEL_PIXELS = [1, 32, 400];
const WHEEL_PIXELS_PER_DOUBLING = 400;
/** A trackpad's pinch comes as a wheel with Ctrl, in far smaller steps than a notch. */
const [PINCH_GAIN, PINCH_STEP_PIXELS] = [5, 25];

export function slopOf({ pointerType }: PointerEvent): number {
  return CLICK_SLOP_PIXELS[pointerType === 'mouse' ? 'mouse' : 'touch'];
}

export interface InputSurface {
  canvas: HTMLCanvasElement;
  pointOf(event: MouseEvent): CanvasPoint;
}

/** Acts until `loan` ends. */
export class Controls {
  readonly keys: Keys;
  readonly #pointers = new Map<number, CanvasPoint>();
  #gesture: Gesture | null = null;
  /** Where a lone pointer went down, until it has moved too far for a click. */
  #pressedAt: CanvasPoint | null = null;

  constructor(
    private readonly surface: InputSurface,
    private readonly rig: CameraRig,
    private options: Required<ControlsOptions>,
    private readonly loan: Loan,
  ) {
    const { canvas } = surface;
    const { signal } = loan;
    if (!canvas.hasAttribute('tabindex')) loan.setAttribute('tabindex', '0');
    // Or a drag with Shift would select the page's text. Safari knows no other spelling.
    loan.setStyle('-webkit-user-select', 'none');
    this.setOptions(options);
    this.keys = new Keys(canvas, rig, signal);

    canvas.addEventListener('pointerdown', (event) => this.#press(event), { signal });
    canvas.addEventListener('pointermove', (event) => this.#move(event), { signal });
    canvas.addEventListener('pointerup', (event) => this.#lift(event), { signal });
    canvas.addEventListener('pointercancel', (event) => this.#lift(event), { signal });
    canvas.addEventListener('wheel', (event) => this.#wheel(event), { signal, passive: false });
    canvas.addEventListener('contextmenu', (event) => event.preventDefault(), { signal });
    // The middle button would start the browser's own scrolling.
    canvas.addEventListener('mousedown', (event) => event.button === MIDDLE && event.preventDefault(), { signal });
    canvas.addEventListener('touchmove', (event) => this.#claimTouch(event), { signal, passive: false });
  }

  /** A drag that is under way carries on as it began. */
  setOptions(options: Required<ControlsOptions>): void {
    this.options = options;
    this.loan.setStyle('touch-action', this.#fingerScrollsPage() ? 'pan-x pan-y' : 'none');
  }

  #fingerScrollsPage(): boolean {
    return this.options.pageScroll && this.options.primaryDrag;
  }

  /** Even where nothing scrolls, Chrome takes a quick swipe for a fling, and spends the next tap on stopping it. */
  #claimTouch(event: TouchEvent): void {
    if (event.cancelable && (event.targetTouches.length > 1 || !this.#fingerScrollsPage())) event.preventDefault();
  }

  #press(event: PointerEvent): void {
    // A primary pointer means that no other is down, whatever became of their pointerup.
    if (event.isPrimary) this.#pointers.clear();
    const point = this.surface.pointOf(event);
    this.#pointers.set(event.pointerId, point);
    this.#pressedAt = this.#pointers.size === 1 ? point : null;
    this.#begin(event);
    // Only a real pointer can be captured; one that a script made up would throw.
    if (this.#gesture && event.isTrusted) this.surface.canvas.setPointerCapture(event.pointerId);
  }

  #move(event: PointerEvent): void {
    if (!this.#pointers.has(event.pointerId)) return;
    // The release went unheard, say because a dialog opened in the middle of the drag.
    if (event.isTrusted && event.pointerType === 'mouse' && event.buttons === 0) return this.#lift(event);
    const point = this.surface.pointOf(event);
    this.#pointers.set(event.pointerId, point);
    if (this.#pressedAt && pixelsBetween(this.#pressedAt, point) < slopOf(event)) return;
    this.#pressedAt = null;
    this.#gesture?.([...this.#pointers.values()]);
  }

  #lift(event: PointerEvent): void {
    if (this.#pointers.delete(event.pointerId)) this.#begin(event);
  }

  #begin(event: PointerEvent): void {
    const gesture = this.#pointers.size > 0 ? this.#choose(event) : null;
    if (gesture && event.type === 'pointerdown' && this.#pointers.size === 1) this.rig.halt();
    this.#gesture = gesture?.(this.rig, [...this.#pointers.values()]) ?? null;
  }

  #choose({ pointerType, button, ctrlKey, shiftKey }: PointerEvent): typeof pan | null {
    const { primaryDrag, pageScroll } = this.options;
    const oneFingerPans = primaryDrag && !pageScroll;
    if (this.#pointers.size > 2) return orbit;
    if (this.#pointers.size === 2) return oneFingerPans ? pinchOrTilt : pinch;
    if (pointerType === 'touch') return oneFingerPans ? pan : null;
    if (button === MIDDLE) return pan;
    if (button === SECONDARY) return shiftKey ? pan : orbit;
    if (button === PRIMARY && primaryDrag) return ctrlKey || shiftKey ? orbit : pan;
    return null;
  }

  #wheel(event: WheelEvent): void {
    if (event.defaultPrevented || (this.options.pageScroll && !event.ctrlKey && !event.metaKey)) return;
    event.preventDefault();
    const pixels = event.deltaY * WHEEL_PIXELS[event.deltaMode];
    const gain = event.ctrlKey && Math.abs(pixels) < PINCH_STEP_PIXELS ? PINCH_GAIN : 1;
    const point = this.surface.pointOf(event);
    const zoom = 2 ** clamp((pixels * gain) / WHEEL_PIXELS_PER_DOUBLING, -2, 2);
    hold(this.rig, grab(this.rig, point), point, { zoom });
  }
}
