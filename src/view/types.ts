import type { HexscapeError } from '../core/error';
import type { Position } from '../hex/coordinates';
import type { HexMap } from '../map/hex-map';
import type { TerrainStyles } from '../props/terrains';
import type { Sun } from '../render/contract';
import type { Overlays } from './overlays/types';

/** A point in the world: x east, y up, z north. */
export interface WorldPoint {
  /** East. */
  x: number;
  /** Up. */
  y: number;
  /** North. */
  z: number;
}

/** A point on the canvas, in CSS pixels from its top left. */
export interface CanvasPoint {
  /** Rightwards. */
  x: number;
  /** Downwards. */
  y: number;
}

/** Where the camera stands. Values out of range are brought into it. */
export interface Pose {
  /** The point that the camera looks at, eastwards. It stays on the map, or goes round one that wraps. */
  x: number;
  /** The same point, northwards. */
  z: number;
  /** From that point to the eye: from 20, where one cell fills the picture, to beyond the whole map. */
  distance: number;
  /** Degrees clockwise from north, 0..360. */
  heading: number;
  /** Degrees: 0 looks at the horizon, and 90 straight down. The eye rises where it would be inside the ground. */
  tilt: number;
}

/** Moves a view over its map. */
export interface Camera {
  /** The present pose. */
  get(): Pose;
  /** Jumps. Fields left out keep their values. */
  set(pose: Partial<Pose>): void;
  /**
   * Glides, rising on the way if it is far. Resolves on arrival, or as soon as something else moves the camera.
   * It jumps instead if the canvas is hidden or the user prefers reduced motion.
   */
  flyTo(pose: Partial<Pose>, options?: FlightOptions): Promise<void>;
  /** Jumps to show the whole map, at the present heading and tilt. */
  fit(): void;
}

/** How `Camera.flyTo` flies. */
export interface FlightOptions {
  /** How long it takes. By default from 0.4 to 3, by the length of the way. */
  seconds?: number;
}

/** Which input the view leaves to the page. */
export interface ControlsOptions {
  /** The wheel and one finger scroll the page; Ctrl or ⌘ with the wheel, or two fingers, move the map. False by default. */
  pageScroll?: boolean;
  /** False leaves drags with the primary button, a pen or one finger to you, say for painting. True by default. */
  primaryDrag?: boolean;
}

/** What `View.set` can change at any time. */
export interface ViewSettings {
  /** Where chunks are triangulated. `auto`, the default, is `compute` on a hardware adapter and `workers` on a software one. */
  backend?: 'auto' | 'inline' | 'workers' | 'compute';
  /** Mouse, touch and keyboard move the camera. True by default. `click` and `hover` are sent either way. */
  controls?: boolean | ControlsOptions;
  /**
   * Moving water and clouds. When false, time stands at 0 and frames are drawn only on change.
   * Null, the default, is true unless the user prefers reduced motion.
   */
  animate?: boolean | null;
  /** `auto`, the default, trades detail and resolution to hold the frame time. */
  quality?: 'auto' | 'low' | 'medium' | 'high';
  /** Outlines the cells. False by default. */
  grid?: boolean;
  /** Where the sun stands. Give this or `timeOfDay`: the one set last holds. */
  sun?: Partial<Sun>;
  /** Places the sun by the hour, from 6 (dawn) to 18 (dusk). */
  timeOfDay?: number;
  /** Restyles terrain types. It replaces the styles given before. */
  terrains?: TerrainStyles;
  /** A plain colour, `#rgb` or `#rrggbb`, in place of the sky. Null, the default, is the sky. */
  background?: string | null;
}

/** What `createView` accepts. */
export interface ViewOptions extends ViewSettings {
  /** The map to show. Any number of views may share one. */
  map: HexMap;
  /** The first pose. Fields left out are those that show the whole map. */
  camera?: Partial<Pose>;
  /** Bytes of GPU memory, render targets included: 320 MiB by default, and at least 48 MiB. */
  memoryBudget?: number;
  /** The address of the triangulating worker's script, for a page that forbids blob workers. */
  workerUrl?: string | URL;
  /** Your own device to draw with. The view never destroys it; if it is lost, the view goes on with one of its own. */
  device?: GPUDevice;
  /** Gives up while the view is starting: `createView` then rejects with the code `aborted`. */
  signal?: AbortSignal;
  /** Told, once each, when the view takes a slower path or shows less detail. `console.warn` by default. */
  onWarning?: (message: string) => void;
}

/** The cost of the last frame, and what drew it. */
export interface ViewStats {
  /** Frames drawn so far. */
  frames: number;
  /** Main-thread time, in milliseconds. */
  frameMs: number;
  /** Milliseconds until the GPU had finished it, for the last frame that it has finished. */
  gpuMs: number;
  /** In all passes. */
  triangles: number;
  /** In all passes. */
  drawCalls: number;
  /** GPU memory held, render targets included. */
  gpuBytes: number;
  /** Chunks triangulated since the back end or the device last changed. */
  chunksBuilt: number;
  /** Main-thread milliseconds spent on streaming between frames, over the same time. */
  streamingMs: number;
  /** The back end in use. */
  backend: 'inline' | 'workers' | 'compute';
  /** The quality level in use. */
  quality: 'low' | 'medium' | 'high';
  /** The share of the canvas's full width in pixels that was drawn: below 1 only while `auto` quality is saving time. */
  resolution: number;
  /** The adapter's name, as far as the browser tells it. */
  adapter: string;
  /** Whether that adapter runs on the CPU. */
  software: boolean;
}

/** A pointer over the canvas. */
export interface ViewPointerEvent extends CanvasPoint {
  /** The cell under it; null off the map. */
  cell: Position | null;
  /** The point of ground or water under it; null off the map. */
  point: WorldPoint | null;
  /** The browser's latest event from this pointer, with its buttons and modifier keys. */
  source: PointerEvent;
}

/** A view's events, by name. */
export interface ViewEvents {
  /** The primary button or one finger was pressed and released, with no drag between. */
  click: ViewPointerEvent;
  /** Another cell, or none, is under the pointer. */
  hover: ViewPointerEvent;
  /** The camera moved, to this pose. */
  camera: Pose;
  /** A frame was sent to the GPU. */
  frame: ViewStats;
  /** The GPU device was lost. The view is getting another. */
  lost: { message: string };
  /** The view has a new device, and draws again. */
  restored: { device: GPUDevice };
  /** Something failed. With no listener, it goes to `console.error`. */
  error: HexscapeError;
}

/** A map, drawn in a canvas. */
export interface View {
  /** The map shown. */
  readonly map: HexMap;
  /** Shows another map. The camera stays if the size is the same, and otherwise shows the whole map. */
  setMap(map: HexMap): void;
  /** True once an `error` has ended its drawing for good. All that is left is to dispose of it. */
  readonly hasFailed: boolean;
  /** Moves the view. */
  readonly camera: Camera;
  /** Lays highlights, paths, markers, units and fog on the map. */
  readonly overlays: Overlays;
  /** Changes settings. Fields left out keep their values; if one is refused, none changes. */
  set(settings: ViewSettings): void;
  /** Sizes an `OffscreenCanvas`, in CSS pixels. A canvas element follows its layout by itself, and refuses this. */
  resize(width: number, height: number, pixelRatio?: number): void;
  /** The cell seen at a point, in CSS pixels from the canvas's top left; null off the map. */
  pick(x: number, y: number): Position | null;
  /**
   * The ground or water seen at a point of the canvas; null off the map. With `beyondMap`, a miss gives the point
   * level with the camera's target, or a far one towards the horizon, and never null.
   * On a wrapping map, x is that of the copy seen, and may lie outside the map's width.
   */
  pickPoint(x: number, y: number, options?: { beyondMap?: boolean }): WorldPoint | null;
  /** Where a cell's centre is on the canvas; null behind the camera. On a wrapping map, its nearest copy. */
  project(position: Position): CanvasPoint | null;
  /** The height of the ground, or of the sea or lake over it; null off the map. A river counts as level with its banks. */
  groundHeight(x: number, z: number): number | null;
  /**
   * Resolves once the camera is at rest and a frame has been drawn with every edit and all the detail that its pose wants.
   * It draws even a hidden canvas. Rejects if the view is disposed or cannot draw any more.
   */
  settled(): Promise<void>;
  /** The next frame, at the canvas's full size in device pixels. Await `settled` first for all its detail. */
  snapshot(): Promise<ImageData>;
  /** Figures of the last frame. */
  stats(): ViewStats;
  /** Listens for an event, and returns the way to stop. */
  on<Name extends keyof ViewEvents>(event: Name, listener: (event: ViewEvents[Name]) => void): () => void;
  /** Frees everything, and leaves the canvas as it was found. It may be called at any moment, and more than once. */
  dispose(): void;
}
