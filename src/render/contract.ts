// What a view gives the renderer, and gets back.
import type { HexMap } from '../map/hex-map';
import type { Color } from '../props/color';
import type { TerrainLook } from '../props/terrains';
import type { Eye } from './eye';
import type { OverlayScene } from './overlay/overlay-renderer';

export type Backend = 'inline' | 'workers' | 'compute';
export type QualityLevel = 'low' | 'medium' | 'high';

/** Where the sun stands, in degrees. */
export interface Sun {
  /** Clockwise from north: 90 is east. */
  heading: number;
  /** Above the horizon, 1..90. The light reddens as it falls. */
  elevation: number;
}

export const DEFAULT_SUN: Sun = { heading: 248, elevation: 36 };
export const DEFAULT_MEMORY_BUDGET = 320 * 2 ** 20;
export const MIN_MEMORY_BUDGET = 48 * 2 ** 20;

export interface RendererOptions {
  device: GPUDevice;
  /** The format of the textures that frames are drawn into. */
  format: GPUTextureFormat;
  map: HexMap;
  backend: Backend;
  /** Bytes of GPU memory, render targets included. */
  memoryBudget: number;
  /** The triangulating worker's script, where a page forbids blob workers. */
  workerUrl?: string | URL;
  /** Something arrived or changed that the next frame would show. */
  onNeedsFrame(): void;
  /** The renderer carries on, but on a slower path or with less detail. */
  onWarning(message: string): void;
  onError(error: unknown): void;
}

export interface Frame {
  eye: Eye;
  /** Seconds of animation. */
  time: number;
  quality: QualityLevel;
  /** Device pixels to a CSS pixel, which keeps lines and detail the same size on any screen. */
  pixelRatio: number;
  grid: boolean;
  sun: Sun;
  /** Compared by identity: a new array restyles the map. */
  terrains: readonly TerrainLook[];
  /** A plain colour in place of the sky. */
  background?: Color;
  overlays?: OverlayScene;
}

export interface FrameReport {
  triangles: number;
  drawCalls: number;
  gpuBytes: number;
  /** Chunks triangulated since the renderer was made. */
  chunksBuilt: number;
  /** Main-thread time spent between frames on streaming, since the renderer was made. */
  streamingMs: number;
  /** The frame shows every edit and all the detail that its eye wants. If not, `onNeedsFrame` will be called. */
  complete: boolean;
}
