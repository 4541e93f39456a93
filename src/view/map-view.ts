// The view's front: it checks what callers pass, and hands the work to its parts.
import { checkBoolean, checkNumber, checkObject } from '../core/check';
import { Emitter } from '../core/emitter';
import { HexscapeError } from '../core/error';
import { markOpaque } from '../core/opaque';
import type { Position } from '../hex/coordinates';
import { checkPosition } from '../map/edits';
import { type HexMap, gridOf } from '../map/hex-map';
import { ElementSurface } from './element-surface';
import { FrameLoop, type Scene } from './frame-loop';
import type { Graphics } from './graphics';
import { Ground } from './ground';
import { Input } from './input/input';
import { OverlayStage } from './overlays';
import type { Overlays } from './overlays/types';
import { CameraRig } from './rig';
import { type Settings, changeSettings } from './settings';
import { cellOfPoint, levelPointSeen, pointSeen, projectCell } from './sight';
import { type Canvas, Surface, type SurfaceEvents } from './surface';
import type { Camera, CanvasPoint, View, ViewEvents, ViewOptions, ViewSettings, ViewStats, WorldPoint } from './types';

const EVENT_NAMES = ['click', 'hover', 'camera', 'frame', 'lost', 'restored', 'error'] as const;

const checkPoint = (x: number, y: number): CanvasPoint => ({ x: checkNumber('x', x), y: checkNumber('y', y) });

export class MapView implements View {
  static {
    markOpaque(this, 'View');
  }

  readonly camera: Camera = {
    get: () => this.#rig.get(),
    set: (pose) => this.#measured().set(pose),
    flyTo: (pose, options) => this.#measured().flyTo(pose, options),
    fit: () => this.#measured().fit(),
  };

  readonly #events = new Emitter<ViewEvents>(EVENT_NAMES);
  readonly #lifetime = new AbortController();
  readonly #reducedMotion = globalThis.matchMedia?.('(prefers-reduced-motion: reduce)') as MediaQueryList | undefined;
  readonly #startMs = performance.now();
  readonly #surface: Surface;
  readonly #graphics: Graphics;
  readonly #rig: CameraRig;
  readonly #stage: OverlayStage;
  readonly #loop: FrameLoop;
  readonly #input: Input | null;
  #map: HexMap;
  #settings: Settings;
  #hasFailed = false;
  #leaveMap = () => {};

  constructor(canvas: Canvas, { map, camera }: ViewOptions, settings: Settings, graphics: Graphics) {
    this.#map = map;
    this.#settings = settings;
    this.#graphics = graphics;
    const surfaceEvents: SurfaceEvents = {
      onChange: () => this.#loop.invalidate(),
      onVisibility: () => this.#loop.wake(),
      onFirstLayout: () => this.#rig.refit(),
    };
    const surface = 'style' in canvas ? new ElementSurface(canvas, surfaceEvents) : new Surface(canvas, surfaceEvents);
    this.#surface = surface;
    this.#rig = this.#createRig(camera);
    this.#stage = new OverlayStage(map, {
      canvas,
      sight: this.#rig,
      invalidate: () => this.#loop.invalidate(),
      skipsMotion: () => this.#skipsMotion(),
      onError: (error) => this.#report(error),
    });
    this.#loop = new FrameLoop(surface, graphics, this.#createScene());
    this.#input = surface instanceof ElementSurface ? new Input(surface, this.#rig, this.#events) : null;

    graphics.listener = {
      onNeedsFrame: () => this.#loop.invalidate(),
      onError: (error) => this.#report(error),
      onLost: (message) => {
        this.#loop.invalidate();
        this.#events.emit('lost', { message });
      },
      onRestored: (device) => this.#events.emit('restored', { device }),
      onFailure: (error) => {
        this.#hasFailed = true;
        this.#loop.end(error);
        this.#report(error);
      },
    };
    this.#reducedMotion?.addEventListener('change', () => this.#loop.invalidate(), { signal: this.#lifetime.signal });
    this.#input?.setControls(settings.controls);
    surface.watch();
    this.#followMap();
  }

  get map(): HexMap {
    return this.#map;
  }

  get overlays(): Overlays {
    return this.#stage.overlays;
  }

  get hasFailed(): boolean {
    return this.#hasFailed;
  }

  /** Aborted when the view is disposed. */
  get lifetime(): AbortSignal {
    return this.#lifetime.signal;
  }

  setMap(map: HexMap): void {
    const grid = gridOf(map);
    if (map === this.#map || this.#lifetime.signal.aborted) return;
    this.#map = map;
    this.#graphics.setMap(map);
    this.#followMap();
    // Before the camera moves, since its listeners may add overlays.
    this.#stage.setMap(map);
    this.#measured().setGround(new Ground(grid));
  }

  set(changes: ViewSettings): void {
    const settings = changeSettings(this.#settings, changes);
    if (this.#lifetime.signal.aborted) return;
    this.#settings = settings;
    this.#input?.setControls(settings.controls);
    this.#graphics.setBackend(settings.backend);
    if (Object.keys(changes).some((name) => name !== 'controls')) this.#loop.invalidate();
  }

  resize(width: number, height: number, pixelRatio?: number): void {
    this.#surface.resize(width, height, pixelRatio);
  }

  pick(x: number, y: number): Position | null {
    return cellOfPoint(this.#rig.ground, pointSeen(this.#rig, checkPoint(x, y)));
  }

  pickPoint(x: number, y: number, options: { beyondMap?: boolean } = {}): WorldPoint | null {
    const at = checkPoint(x, y);
    const beyondMap = checkBoolean(
      'beyondMap',
      checkObject('The options object', options, ['beyondMap']).beyondMap ?? false,
    );
    const point = pointSeen(this.#rig, at) ?? (beyondMap ? levelPointSeen(this.#rig, at) : null);
    return point && { x: point[0], y: point[1], z: point[2] };
  }

  project(position: Position): CanvasPoint | null {
    checkPosition(this.#map, position);
    return projectCell(this.#rig, position);
  }

  groundHeight(x: number, z: number): number | null {
    const height = this.#rig.ground.surfaceAt(checkNumber('x', x), checkNumber('z', z));
    return Number.isNaN(height) ? null : height;
  }

  async settled(): Promise<void> {
    // The caller may have heard of an edit before the view has.
    await Promise.resolve();
    return this.#loop.settled();
  }

  snapshot(): Promise<ImageData> {
    return this.#loop.snapshot();
  }

  stats(): ViewStats {
    return this.#loop.stats;
  }

  on<Name extends keyof ViewEvents>(event: Name, listener: (event: ViewEvents[Name]) => void): () => void {
    return this.#events.on(event, listener);
  }

  dispose(): void {
    if (this.#lifetime.signal.aborted) return;
    this.#lifetime.abort();
    this.#events.clear();
    this.#leaveMap();
    this.#loop.end(new HexscapeError('disposed', 'The view has been disposed. Create a new one.'));
    this.#stage.dispose();
    this.#graphics.dispose();
    this.#input?.dispose();
    this.#surface.dispose();
  }

  /** The camera, once it knows the canvas's present size. */
  #measured(): CameraRig {
    if (!this.#loop.hasEnded) this.#surface.measure();
    return this.#rig;
  }

  #skipsMotion(): boolean {
    return this.#loop.hasEnded || !this.#surface.isShown() || Boolean(this.#reducedMotion?.matches);
  }

  #createRig(first: ViewOptions['camera']): CameraRig {
    const host = {
      size: () => this.#surface.size,
      skipsFlights: () => this.#skipsMotion(),
      onSetOff: () => this.#loop.stir(),
      onMove: () => {
        this.#loop.stir();
        this.#events.emit('camera', this.#rig.get());
      },
    };
    return new CameraRig(new Ground(gridOf(this.#map)), host, first);
  }

  #createScene(): Scene {
    const isAnimated = () => this.#settings.animate ?? !this.#reducedMotion?.matches;
    return {
      quality: () => this.#settings.quality,
      isAnimated,
      isMoving: () => this.#rig.isMoving || this.#stage.isMoving || Boolean(this.#input?.isKeyHeld),
      advance: (nowMs) => {
        this.#input?.advance(nowMs);
        this.#rig.advance(nowMs);
        this.#stage.advance(nowMs);
        this.#input?.pointing.refresh();
      },
      skipMotion: () => {
        this.#input?.releaseKeys();
        if (this.#rig.isMoving) this.#rig.arrive();
        this.#stage.skipMotion();
      },
      frame: (nowMs) => {
        const { grid, sun, terrains, background } = this.#settings;
        const time = isAnimated() ? (nowMs - this.#startMs) / 1000 : 0;
        return { eye: this.#rig.eye, time, grid, sun, terrains, background, overlays: this.#stage.frame() };
      },
      onFrame: (stats) => this.#events.emit('frame', stats),
    };
  }

  #followMap(): void {
    this.#leaveMap();
    this.#leaveMap = this.#map.on('change', () => {
      this.#rig.groundChanged();
      this.#loop.stir();
    });
    this.#loop.stir();
  }

  #report(error: HexscapeError): void {
    if (this.#events.isHeard('error')) this.#events.emit('error', error);
    else console.error(error);
  }
}
