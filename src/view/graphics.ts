// Keeps a device and a renderer behind a canvas, and replaces them when they fail.
import { HexscapeError, messageOf } from '../core/error';
import type { HexMap } from '../map/hex-map';
import { type Backend, DEFAULT_MEMORY_BUDGET, MIN_MEMORY_BUDGET } from '../render/contract';
import { type Renderer, createRenderer } from '../render/renderer';
import { type Gpu, requestGpu } from '../triangulate/gpu';
import type { ViewOptions, ViewStats } from './types';

/** The wait before each attempt at a new device. A driver that has just been reset may need a while. */
const RETRY_DELAYS_MS = [0, 50, 100, 200, 400, 800, 1600, 3200];
/** A device that lasts this long has earned its successor a fresh round of attempts. */
const PROVEN_MS = 2000;
/** A renderer whose streaming fails is replaced, this many times for one map. */
const MOST_RESTARTS = 2;

export interface GraphicsListener {
  /** There is a new renderer, or the old one has something new to show. */
  onNeedsFrame(): void;
  onError(error: HexscapeError): void;
  onLost(message: string): void;
  onRestored(device: GPUDevice): void;
  /** Nothing more can be drawn. */
  onFailure(error: HexscapeError): void;
}

/** All that a frame needs. It is replaced as a whole. */
export interface Session {
  device: GPUDevice;
  renderer: Renderer;
  format: GPUTextureFormat;
}

interface Connection extends Gpu {
  isBorrowed: boolean;
  sinceMs: number;
  /** Cleared on release, so that a host's device does not keep the view alive. */
  watch: { onLost?: (info: GPUDeviceLostInfo) => void };
}

export function renderError(error: unknown): HexscapeError {
  if (error instanceof HexscapeError) return error;
  return new HexscapeError('render-failed', `The map could not be drawn: ${messageOf(error)}`, { cause: error });
}

/** Some browsers reject this when the device is lost, which is heard of in another way. */
export function workDone(device: GPUDevice): Promise<void> {
  return device.queue.onSubmittedWorkDone().catch(() => {});
}

function borrow(device: GPUDevice): Gpu {
  const { vendor, architecture, isFallbackAdapter }: Partial<GPUAdapterInfo> = device.adapterInfo ?? {};
  const description = `${vendor ?? ''} ${architecture ?? ''}`.trim() || "the host's adapter";
  return { device, description, isSoftware: Boolean(isFallbackAdapter) };
}

function watchLoss(device: GPUDevice, watch: Connection['watch']): void {
  void device.lost.then((info) => watch.onLost?.(info));
}

export class Graphics {
  /** Null while a device or a renderer is on its way. */
  session: Session | null = null;
  /** What the latest session ran on. */
  about: Pick<ViewStats, 'backend' | 'adapter' | 'software'> = { backend: 'inline', adapter: '', software: false };
  listener: GraphicsListener | null = null;
  #connection: Connection | null = null;
  #hostDevice: GPUDevice | undefined;
  #map: HexMap;
  #memoryBudget: number;
  readonly #workerUrl: ViewOptions['workerUrl'];
  #opening: Promise<void> | null = null;
  #isLost = false;
  #isDisposed = false;
  #attempts = 0;
  #restarts = 0;
  #hasComputeFailed = false;
  #endWait = () => {};

  constructor(
    options: ViewOptions,
    private backend: Backend | 'auto',
    private readonly warn: (message: string) => void,
  ) {
    this.#map = options.map;
    this.#hostDevice = options.device;
    this.#memoryBudget = options.memoryBudget ?? DEFAULT_MEMORY_BUDGET;
    this.#workerUrl = options.workerUrl;
  }

  /** Resolves once there is a session, or once disposed. */
  open(): Promise<void> {
    return (this.#opening ??= this.#open());
  }

  setMap(map: HexMap): void {
    this.#map = map;
    this.#restarts = 0;
    this.session?.renderer.setMap(map);
  }

  setBackend(backend: Backend | 'auto'): void {
    this.backend = backend;
    if (!this.session || this.about.backend === this.#backendFor(this.#connection!)) return;
    this.#closeSession();
    this.#reopen();
  }

  /** The GPU ran out of memory while `session` was in use. */
  shrink(session: Session): void {
    if (session !== this.session) return;
    this.#memoryBudget = Math.max(this.#memoryBudget / 2, MIN_MEMORY_BUDGET);
    if (session.renderer.shrink()) {
      // A new session, so that what else went wrong in the old one counts for nothing.
      this.session = { ...session };
      this.warn('The GPU is short of memory, so the map is drawn with less detail.');
      return this.listener?.onNeedsFrame();
    }
    const remedy = 'Use a smaller canvas, or close other tabs that use the GPU.';
    this.fail(
      new HexscapeError('out-of-memory', `The GPU has no room for the map, even at the least detail. ${remedy}`),
    );
  }

  fail(error: HexscapeError): void {
    if (this.#isDisposed) return;
    this.dispose();
    this.listener?.onFailure(error);
  }

  dispose(): void {
    this.#isDisposed = true;
    this.#endWait();
    this.#release();
  }

  #backendFor({ isSoftware }: Gpu): Backend {
    const wanted = this.backend === 'auto' && !isSoftware ? 'compute' : this.backend;
    return wanted === 'auto' || (wanted === 'compute' && this.#hasComputeFailed) ? 'workers' : wanted;
  }

  /** Streaming has failed, so this renderer's picture would never be whole. */
  #restart(error: HexscapeError): void {
    if (this.#restarts++ === MOST_RESTARTS) return this.fail(error);
    const wasComputing = this.about.backend === 'compute';
    this.#hasComputeFailed ||= wasComputing;
    this.#closeSession();
    this.#reopen();
    if (wasComputing)
      this.warn(`The compute back end failed, so workers take over: ${messageOf(error.cause ?? error)}`);
    else this.listener?.onError(error);
  }

  #reopen(): void {
    this.open().catch((error) => this.fail(error));
  }

  /** Takes one step at a time, and looks again after each: the device or the back end may have changed meanwhile. */
  async #open(): Promise<void> {
    try {
      do {
        if (this.#connection) await this.#startRenderer(this.#connection);
        else await (this.#isLost ? this.#reconnect() : this.#connect());
      } while (!this.session && !this.#isDisposed);
    } catch (error) {
      throw renderError(error);
    } finally {
      this.#opening = null;
    }
  }

  async #connect(): Promise<void> {
    const hostDevice = this.#hostDevice;
    this.#hostDevice = undefined;
    const gpu = hostDevice ? borrow(hostDevice) : await requestGpu();
    const watch = { onLost: ({ message }: GPUDeviceLostInfo) => this.#lose(message) };
    this.#connection = { ...gpu, watch, isBorrowed: Boolean(hostDevice), sinceMs: performance.now() };
    if (this.#isDisposed) return this.#release();
    watchLoss(gpu.device, watch);
    // On a host's device, errors outside the view's own frames may be the host's.
    if (!hostDevice)
      gpu.device.addEventListener('uncapturederror', ({ error }) => void this.#hearError(gpu.device, error));
  }

  async #reconnect(): Promise<void> {
    let cause: unknown;
    while (this.#attempts < RETRY_DELAYS_MS.length) {
      await this.#wait(RETRY_DELAYS_MS[this.#attempts++]);
      if (this.#isDisposed) return;
      try {
        return await this.#connect();
      } catch (error) {
        cause = error;
        if (this.#isDisposed) return;
      }
    }
    const message = 'The GPU device was lost, and no lasting one could be had in its place. Reload the page.';
    throw new HexscapeError('device-lost', message, { cause });
  }

  #wait(ms: number): Promise<void> {
    return new Promise((resolve) => {
      const timer = setTimeout(resolve, ms);
      this.#endWait = () => resolve(clearTimeout(timer));
    });
  }

  async #startRenderer(connection: Connection): Promise<void> {
    const { device, isSoftware, description } = connection;
    const [map, backend, format] = [this.#map, this.#backendFor(connection), navigator.gpu.getPreferredCanvasFormat()];
    // A renderer that is being replaced may fail in any way, and none of it matters.
    const isCurrent = () => connection === this.#connection && backend === this.#backendFor(connection);
    const renderer: Renderer | undefined = await createRenderer({
      device,
      format,
      map,
      backend,
      memoryBudget: this.#memoryBudget,
      workerUrl: this.#workerUrl,
      onNeedsFrame: () => this.listener?.onNeedsFrame(),
      onWarning: this.warn,
      onError: (error) => renderer === this.session?.renderer && this.#restart(renderError(error)),
    }).catch((error) => {
      if (isCurrent()) throw error;
      return undefined;
    });
    if (!renderer || !isCurrent()) return renderer?.dispose();

    if (map !== this.#map) renderer.setMap(this.#map);
    this.session = { device, renderer, format };
    this.about = { backend, adapter: description, software: isSoftware };
    this.listener?.onNeedsFrame();
    if (!this.#isLost) return;
    this.#isLost = false;
    this.listener?.onRestored(device);
  }

  async #hearError(device: GPUDevice, error: GPUError): Promise<void> {
    const { session } = this;
    if (device !== session?.device) return;
    // One failed allocation brings a train of other errors, which have all come by then.
    await workDone(device);
    if (error instanceof GPUOutOfMemoryError) return this.shrink(session);
    if (session === this.session) this.listener?.onError(renderError(error.message));
  }

  #lose(message: string): void {
    if (performance.now() - this.#connection!.sinceMs > PROVEN_MS) this.#attempts = 0;
    this.#release();
    const wasLost = this.#isLost;
    this.#isLost = true;
    this.#reopen();
    if (!wasLost) this.listener?.onLost(message);
  }

  #closeSession(): void {
    this.session?.renderer.dispose();
    this.session = null;
  }

  #release(): void {
    const connection = this.#connection;
    this.#connection = null;
    this.#closeSession();
    if (!connection) return;
    connection.watch.onLost = undefined;
    if (!connection.isBorrowed) connection.device.destroy();
  }
}
