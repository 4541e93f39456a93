// A canvas's size, and whether anyone can see it.
import { checkNumber } from '../core/check';
import type { Size } from './pose';

export type Canvas = HTMLCanvasElement | OffscreenCanvas;

/** Past every GPU's largest texture. */
const MAX_SIDE_PIXELS = 65_536;
const [MIN_PIXEL_RATIO, MAX_PIXEL_RATIO] = [0.1, 16];

export interface SurfaceEvents {
  /** The picture must be drawn again. */
  onChange(): void;
  /** The canvas came into sight, or left it. */
  onVisibility(): void;
  /** A canvas that had no layout has one, and so a true size. */
  onFirstLayout(): void;
}

const sizeOf = ({ width, height }: Size): Size => ({ width: Math.max(width, 1), height: Math.max(height, 1) });

/** An `OffscreenCanvas`, which has no layout and always counts as seen. A canvas element builds on it. */
export class Surface {
  /** In CSS pixels. */
  size: Size;
  /** In device pixels. */
  pixels: Size;
  /** The canvas's `width` and `height` as its owner last set them. */
  protected readonly given: Size;
  /** The same as they were last seen, to tell the owner's changes from the view's. */
  readonly #known: Size;
  #pixelRatio = 1;
  #ownsSize = false;

  constructor(
    readonly canvas: Canvas,
    protected readonly events: SurfaceEvents,
  ) {
    this.given = { width: canvas.width, height: canvas.height };
    this.#known = { ...this.given };
    this.size = this.pixels = sizeOf(canvas);
  }

  /** Starts to follow the canvas. Until then there are no events. */
  watch(): void {}

  /** Whether the picture may have fewer pixels than it fills. Until it is told a size, the canvas's own is all there is. */
  get canScale(): boolean {
    return this.#ownsSize;
  }

  /** False while the canvas is known to be out of sight. `onVisibility` is called when that ends. */
  isShown(): boolean {
    return true;
  }

  /** True while it is out of sight in a way that ends with no notice. */
  isConcealed(): boolean {
    return false;
  }

  /** Takes in changes of size that have not been announced yet. */
  measure(): void {
    this.followGivenSize();
  }

  /** Takes in a `width` or `height` that the canvas's owner has set. */
  followGivenSize(): void {
    if (!this.takeGivenSize()) return;
    const pixels = sizeOf(this.given);
    this.#ownsSize = false;
    this.adopt({ width: pixels.width / this.#pixelRatio, height: pixels.height / this.#pixelRatio }, pixels);
  }

  resize(width: number, height: number, pixelRatio = this.#pixelRatio): void {
    checkNumber('width', width, 0, MAX_SIDE_PIXELS);
    checkNumber('height', height, 0, MAX_SIDE_PIXELS);
    this.#pixelRatio = checkNumber('pixelRatio', pixelRatio, MIN_PIXEL_RATIO, MAX_PIXEL_RATIO);
    this.#ownsSize = true;
    this.takeGivenSize();
    this.adopt({ width, height }, { width: width * pixelRatio, height: height * pixelRatio });
  }

  /** Gives the canvas the pixels for a frame. That clears it, so it is done only just before drawing. */
  allot(resolution: number, maxSide: number): void {
    const scale = Math.min(resolution, maxSide / Math.max(this.pixels.width, this.pixels.height));
    for (const side of ['width', 'height'] as const) {
      this.#known[side] = Math.max(Math.round(this.pixels[side] * scale), 1);
      if (this.canvas[side] !== this.#known[side]) this.canvas[side] = this.#known[side];
    }
  }

  dispose(): void {
    this.takeGivenSize();
    for (const side of ['width', 'height'] as const) {
      if (this.canvas[side] !== this.given[side]) this.canvas[side] = this.given[side];
    }
  }

  /** Whether the owner has set the canvas's `width` or `height` since this was last asked. */
  protected takeGivenSize(): boolean {
    const sides = (['width', 'height'] as const).filter((side) => this.canvas[side] !== this.#known[side]);
    for (const side of sides) this.given[side] = this.#known[side] = this.canvas[side];
    return sides.length > 0;
  }

  protected adopt(size: Size, pixels: Size): void {
    const before = [this.size, this.pixels];
    this.size = sizeOf(size);
    this.pixels = sizeOf({ width: Math.round(pixels.width), height: Math.round(pixels.height) });
    const differs = ({ width, height }: Size, at: number) => width !== before[at].width || height !== before[at].height;
    if ([this.size, this.pixels].some(differs)) this.events.onChange();
  }
}
