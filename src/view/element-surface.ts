import { HexscapeError } from '../core/error';
import { Loan } from './loan';
import type { Size } from './pose';
import { Surface, type SurfaceEvents } from './surface';
import type { CanvasPoint } from './types';

/** A canvas in a page: it follows its layout, the screen's pixel ratio, and whether it is in sight. */
export class ElementSurface extends Surface {
  declare readonly canvas: HTMLCanvasElement;
  readonly #window: Window & typeof globalThis;
  readonly #loan: Loan;
  #pin: Loan | null = null;
  #padding: CanvasPoint = { x: 0, y: 0 };
  #pixelRatio = 0;
  #isInViewport: boolean;
  /** Kept apart, since an intersection observer says nothing when an empty box grows. */
  #hasArea: boolean;
  #hasBeenLaidOut = false;

  constructor(canvas: HTMLCanvasElement, events: SurfaceEvents) {
    super(canvas, events);
    this.#window = canvas.ownerDocument.defaultView ?? window;
    this.#loan = new Loan(canvas);
    const { top, left, right, bottom } = canvas.getBoundingClientRect();
    this.#hasArea = right > left && bottom > top;
    this.#isInViewport = right > 0 && bottom > 0 && left < this.#window.innerWidth && top < this.#window.innerHeight;
  }

  override watch(): void {
    const { canvas } = this;
    const resizes = new this.#window.ResizeObserver((entries) => this.#resized(entries.at(-1)!));
    const isExact = 'devicePixelContentBoxSize' in ResizeObserverEntry.prototype;
    resizes.observe(canvas, { box: isExact ? 'device-pixel-content-box' : 'content-box' });
    const crossings = new this.#window.IntersectionObserver((entries) => {
      this.#isInViewport = entries.at(-1)!.isIntersecting;
      this.#pinLayout();
      this.events.onVisibility();
    });
    crossings.observe(canvas);
    const attributes = new this.#window.MutationObserver(() => this.followGivenSize());
    attributes.observe(canvas, { attributeFilter: ['width', 'height'] });
    this.#loan.onEnd(() => [resizes, crossings, attributes].forEach((observer) => observer.disconnect()));
    canvas.ownerDocument.addEventListener('visibilitychange', () => this.events.onVisibility(), {
      signal: this.#loan.signal,
    });
    // Now, as when the canvas comes into sight, other style rules may apply to it.
    this.#window.addEventListener('resize', () => this.#pinLayout(), { signal: this.#loan.signal });
    this.#watchPixelRatio();
    this.#pinLayout();
    this.measure();
  }

  override get canScale(): boolean {
    return true;
  }

  override isShown(): boolean {
    return this.#isInViewport && this.#hasArea && !this.canvas.ownerDocument.hidden;
  }

  override isConcealed(): boolean {
    return this.canvas.checkVisibility?.({ visibilityProperty: true }) === false;
  }

  override measure(): void {
    this.followGivenSize();
    const style = this.#window.getComputedStyle(this.canvas);
    const [left, right, top, bottom] = [
      style.paddingLeft,
      style.paddingRight,
      style.paddingTop,
      style.paddingBottom,
    ].map(parseFloat);
    const size = { width: this.canvas.clientWidth - left - right, height: this.canvas.clientHeight - top - bottom };
    // These are rounded, so the observer's figures stand unless they are out of date.
    const isKnown = Math.abs(size.width - this.size.width) < 1 && Math.abs(size.height - this.size.height) < 1;
    if (!isKnown || this.#pixelRatio !== this.#window.devicePixelRatio) this.#laidOut(size, { x: left, y: top });
  }

  override resize(): never {
    throw new HexscapeError('invalid-argument', 'resize is for an OffscreenCanvas. Size a canvas element with CSS.');
  }

  /** Offsets are in the canvas's own pixels, however it is transformed. */
  pointOf({ offsetX, offsetY }: MouseEvent): CanvasPoint {
    return { x: offsetX - this.#padding.x, y: offsetY - this.#padding.y };
  }

  override dispose(): void {
    this.#loan.end();
    super.dispose();
    this.#pin?.end();
  }

  #resized({ contentRect, devicePixelContentBoxSize }: ResizeObserverEntry): void {
    const exact = devicePixelContentBoxSize?.[0];
    this.#hasArea = contentRect.width * contentRect.height > 0;
    this.#laidOut(contentRect, contentRect, exact && { width: exact.inlineSize, height: exact.blockSize });
    this.events.onVisibility();
  }

  #laidOut({ width, height }: Size, padding: CanvasPoint, exact?: Size): void {
    if (!(width > 0 && height > 0)) return;
    this.#padding = { x: padding.x, y: padding.y };
    this.#pixelRatio = this.#window.devicePixelRatio;
    const estimate = { width: width * this.#pixelRatio, height: height * this.#pixelRatio };
    // The exact size ignores an emulated pixel ratio, and has its sides swapped in vertical writing.
    const agrees = exact && Math.abs(exact.width - estimate.width) < 2 && Math.abs(exact.height - estimate.height) < 2;
    this.adopt({ width, height }, agrees ? exact : estimate);
    if (this.#hasBeenLaidOut) return;
    this.#hasBeenLaidOut = true;
    this.events.onFirstLayout();
  }

  #watchPixelRatio(): void {
    const changed = () => {
      this.#watchPixelRatio();
      this.measure();
    };
    this.#window
      .matchMedia(`(resolution: ${this.#window.devicePixelRatio}dppx)`)
      .addEventListener('change', changed, { once: true, signal: this.#loan.signal });
  }

  override followGivenSize(): void {
    if (!this.takeGivenSize()) return;
    this.#pinLayout();
    if (!this.#hasBeenLaidOut) this.adopt(this.given, this.given);
    this.events.onChange();
  }

  /** Where CSS leaves it open, a canvas is laid out by its pixels. The view changes those, so it fixes what they stood for. */
  #pinLayout(): void {
    const { width, height } = this.given;
    this.#pin?.end();
    const { aspectRatio, contain } = this.#window.getComputedStyle(this.canvas);
    if (/size|strict/.test(contain)) return;
    this.#pin = new Loan(this.canvas);
    this.#pin.setStyle('contain', 'size');
    this.#pin.setStyle('contain-intrinsic-size', `${width}px ${height}px`);
    if (/^(auto|$)/.test(aspectRatio)) this.#pin.setStyle('aspect-ratio', `auto ${width} / ${height}`);
  }
}
