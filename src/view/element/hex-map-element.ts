import { messageOf } from '../../core/error';
import { loadMap } from '../../formats/public';
import { type HexMap, gridOf } from '../../map/hex-map';
import { createView } from '../create-view';
import type { Pose, View } from '../types';
import { SETTING_ATTRIBUTES } from './attributes';
import { fillShadow } from './shadow';

/** A server has no elements, and must still be able to import this. */
const Base = globalThis.HTMLElement ?? Object;

/**
 * `<hex-map src="island.hexmap">` shows a map file. It sends `load` when it has a view of a new map,
 * `error` (an `ErrorEvent`) when something fails, and `cellclick` and `cellhover` with a `ViewPointerEvent` as their `detail`.
 */
export class HexMapElement extends Base {
  /** The attributes that take effect whenever they change. */
  static readonly observedAttributes = ['src', ...Object.keys(SETTING_ATTRIBUTES)];

  readonly #parts = fillShadow(this);
  #map: HexMap | null = null;
  #view: View | null = null;
  /** A file that is still to be loaded. */
  #source: string | null = null;
  /** Where the camera was when the element left the page. */
  #pose: Pose | undefined;
  /** The work of showing the present map, from when it starts until the element leaves the page. */
  #showing: AbortController | null = null;

  /** The address of the map file, as in the attribute. */
  get src(): string {
    return this.getAttribute('src') ?? '';
  }

  set src(address: string) {
    this.setAttribute('src', address ?? '');
  }

  /** The map shown, or null. Assign one to show it in place of `src`. */
  get map(): HexMap | null {
    return this.#map;
  }

  set map(map: HexMap | null) {
    if (map !== null) gridOf(map);
    if (map !== this.#map || this.#source !== null) this.#replace(map, null);
  }

  /** The view, from the `load` event until the element leaves the page. */
  get view(): View | null {
    return this.#view;
  }

  /** Called by the browser. */
  connectedCallback(): void {
    // What was assigned before the element was defined hides the accessor.
    for (const name of ['src', 'map'] as const) {
      const early = Object.getOwnPropertyDescriptor(this, name);
      if (early && Reflect.deleteProperty(this, name)) this[name] = early.value;
    }
    this.#syncSoon();
  }

  /** Called by the browser. */
  disconnectedCallback(): void {
    this.#syncSoon();
  }

  /** Called by the browser. */
  attributeChangedCallback(name: string, before: string | null, text: string | null): void {
    if (name !== 'src') this.#applyAttribute(name);
    else if (text !== before || !this.#view) this.#replace(null, text || null);
  }

  #replace(map: HexMap | null, source: string | null): void {
    [this.#map, this.#source, this.#pose] = [map, source, undefined];
    this.#stopShowing();
    this.#syncSoon();
  }

  /** Waits a moment, so that several changes, or a move within the page, count as one. */
  #syncSoon(): void {
    queueMicrotask(() => {
      if (this.isConnected && (this.#map || this.#source !== null)) return void (this.#showing ?? this.#show());
      if (this.#map) this.#pose = this.#view?.camera.get() ?? this.#pose;
      this.#stopShowing();
      this.#closeView();
    });
  }

  #stopShowing(): void {
    this.#showing?.abort();
    this.#showing = null;
    this.#parts.message.textContent = '';
  }

  #closeView(): void {
    this.#view?.dispose();
    this.#view = null;
  }

  async #show(): Promise<void> {
    const { signal } = (this.#showing = new AbortController());
    try {
      const map = this.#map ?? (await loadMap(new URL(this.#source!, this.baseURI), { signal }));
      if (signal.aborted) return;
      [this.#map, this.#source] = [map, null];
      if (this.#view) this.#view.setMap(map);
      else await this.#openView(map, signal);
      if (!signal.aborted) this.dispatchEvent(new Event('load'));
    } catch (error) {
      if (!signal.aborted) this.#fail(error);
    }
  }

  async #openView(map: HexMap, signal: AbortSignal): Promise<void> {
    const workerUrl = this.getAttribute('worker-url') ?? undefined;
    const view = await createView(this.#parts.canvas, { map, signal, workerUrl, camera: this.#pose });
    if (signal.aborted) return view.dispose();
    this.#view = view;
    for (const name of ['click', 'hover'] as const) {
      view.on(name, (detail) => this.dispatchEvent(new CustomEvent(`cell${name}`, { detail, bubbles: true })));
    }
    view.on('error', (error) => (view.hasFailed ? this.#fail(error) : this.#report(error)));
    for (const name of this.getAttributeNames())
      if (Object.hasOwn(SETTING_ATTRIBUTES, name)) this.#applyAttribute(name);
  }

  #applyAttribute(name: string): void {
    try {
      this.#view?.set(SETTING_ATTRIBUTES[name](this.getAttribute(name)));
    } catch (error) {
      this.#report(error);
    }
  }

  /** There is nothing to show but the reason. */
  #fail(error: unknown): void {
    this.#closeView();
    this.#parts.message.textContent = messageOf(error);
    this.#report(error);
  }

  #report(error: unknown): void {
    const event = new ErrorEvent('error', { error, message: messageOf(error), cancelable: true });
    if (this.dispatchEvent(event)) console.error(error);
  }
}
