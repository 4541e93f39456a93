// The element that lies over a canvas and holds its markers. It is in the page only while there are any.
import { refuse } from '../../core/check';
import type { OverlayHost } from './host';

const BOARD_STYLE = 'position:absolute;left:0;top:0;margin:0;overflow:clip;pointer-events:none';
/** Labels inherit this, so any rule of the page's for their class wins. */
const TEXT_STYLE =
  'font:600 12px/1 system-ui,sans-serif;color:#fff;text-shadow:0 0 2px #000,0 1px 3px #000;' +
  'text-align:center;white-space:pre;user-select:none';
const PIN_STYLE = 'position:absolute;left:0;top:0;width:max-content;';

/** Puts its elements where they belong for the present frame. */
export interface Pinned {
  place(): void;
}

/** An element on the board, which the page hears of only when something about it changes. */
export class Pin {
  readonly element: HTMLElement;
  #transform = '';

  constructor(parent: HTMLElement, style: string) {
    this.element = parent.appendChild(parent.ownerDocument.createElement('div'));
    this.element.style.cssText = `${PIN_STYLE}display:none;${style}`;
  }

  /** Null hides it. */
  moveTo(point: { x: number; y: number } | null): void {
    const transform = point ? `translate(${point.x.toFixed(1)}px,${point.y.toFixed(1)}px) translate(-50%,-50%)` : '';
    if (transform === this.#transform) return;
    this.#transform = transform;
    Object.assign(this.element.style, { transform, display: point ? '' : 'none' });
  }
}

export class Board {
  readonly #pinned = new Set<Pinned>();
  #parts: { root: HTMLElement; texts: HTMLElement; listening: AbortController } | null = null;
  #corner = { left: 0, top: 0 };

  constructor(private readonly host: OverlayHost) {}

  get isPossible(): boolean {
    return 'style' in this.host.canvas;
  }

  add(pinned: Pinned): void {
    if (!this.isPossible) refuse("The view's canvas", 'an element to show markers or labels', 'OffscreenCanvas');
    this.#pinned.add(pinned);
    this.#parts ??= this.#create();
  }

  delete(pinned: Pinned): void {
    this.#pinned.delete(pinned);
    if (this.#pinned.size > 0) return;
    this.#parts?.root.remove();
    this.#parts?.listening.abort();
    this.#parts = null;
  }

  /** For something that has been added. Text lets the pointer through; a caller's element does not. */
  createPin(isText: boolean, style = ''): Pin {
    const pin = isText ? new Pin(this.#parts!.texts, style) : new Pin(this.#parts!.root, 'pointer-events:auto');
    if (isText) pin.element.className = 'hexscape-label';
    return pin;
  }

  place(): void {
    this.#align();
    for (const pinned of this.#pinned) pinned.place();
  }

  #create() {
    const { ownerDocument } = this.host.canvas as HTMLCanvasElement;
    const root = ownerDocument.createElement('div');
    const texts = root.appendChild(ownerDocument.createElement('div'));
    [root.style.cssText, texts.style.cssText] = [BOARD_STYLE, TEXT_STYLE];
    this.#corner = { left: 0, top: 0 };
    // Either can move the canvas without a new frame.
    const listening = new AbortController();
    for (const name of ['scroll', 'resize'])
      ownerDocument.defaultView?.addEventListener(name, () => this.#align(), {
        capture: true,
        signal: listening.signal,
      });
    return { root, texts, listening };
  }

  /** Measures how far off it is and makes that up, which holds whatever lays the canvas out. */
  #align(): void {
    if (!this.#parts) return;
    const { root } = this.#parts;
    const canvas = this.host.canvas as HTMLCanvasElement;
    if (root.parentNode !== canvas.parentNode) canvas.after(root);
    const { paddingLeft, paddingTop, zIndex } = getComputedStyle(canvas);
    const [goal, actual] = [canvas.getBoundingClientRect(), root.getBoundingClientRect()];
    const zoom = goal.width / canvas.offsetWidth;
    if (!(zoom > 0)) return;
    const left = (this.#corner.left += (goal.left - actual.left) / zoom + canvas.clientLeft + parseFloat(paddingLeft));
    const top = (this.#corner.top += (goal.top - actual.top) / zoom + canvas.clientTop + parseFloat(paddingTop));
    const { width, height } = this.host.sight.size;
    Object.assign(root.style, {
      zIndex,
      left: `${left}px`,
      top: `${top}px`,
      width: `${width}px`,
      height: `${height}px`,
    });
  }
}
