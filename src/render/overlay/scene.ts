// What a view hands the renderer to draw over the map. The view owns all of it, so it outlives any device.
import type { Region } from '../../hex/coordinates';
import type { Sheet } from './sheet';

export const MAX_AREAS = 32;
export const MAX_PIECES = 65_536;

/** Red, green and blue in sRGB, a byte each from the lowest. */
export type PackedColor = number;

/** Something with a value in each cell, which it paints onto pages as they are asked for. */
export interface Layer {
  paint(sheet: Sheet): void;
}

export interface FogLayer extends Layer {
  color: PackedColor;
  /** 1 where a cell is in full view, fading to 0 where it is only remembered. */
  visibilityOf(cellIndex: number): number;
}

export interface HighlightStyle {
  color: PackedColor;
  opacity: number;
  outline: boolean;
  border: boolean;
}

/** The cells within `radius` steps of one. Shaders work these out, so they need no pages. */
export interface Area extends HighlightStyle {
  column: number;
  row: number;
  radius: number;
}

/** As `RibbonVertex` in ribbons.wgsl. */
export const RIBBON_WORDS = 7;

/** A triangle strip in world space, which begins and ends in a point. */
export interface Ribbon {
  vertices: Float32Array<ArrayBuffer>;
  west: number;
  east: number;
}

/** x, y, z and a colour. */
export const PIECE_VERTEX_WORDS = 4;

export interface PieceModel {
  /** The model, and after it a stand-in of a few triangles. */
  vertices: Float32Array<ArrayBuffer>;
  counts: readonly [model: number, standIn: number];
  radius: number;
  height: number;
}

/** A unit as it is drawn. */
export interface Piece {
  x: number;
  y: number;
  z: number;
  heading: number;
  scale: number;
  color: PackedColor;
  model: PieceModel;
  /** The cell that it is in just now. */
  cellIndex: number;
}

export interface Drawing {
  readsDepth: boolean;
  /** Never throws. */
  draw(frame: {
    device: GPUDevice;
    pass: GPURenderPassEncoder;
    format: GPUTextureFormat;
    depthFormat: GPUTextureFormat;
    sampleCount: number;
    depth: GPUTextureView;
    viewProjection: Float32Array;
    width: number;
    height: number;
  }): void;
}

export interface OverlayScene {
  /** From the bottom up. */
  layers: readonly Layer[];
  fog: FogLayer | null;
  /** Where the layers or the fog have changed since the frame before. */
  changes: readonly Region[];
  /** False while a layer is catching up with a large change. The view asks for another frame by itself. */
  complete: boolean;
  areas: readonly Area[];
  /** Each is compared by identity. */
  ribbons: readonly Ribbon[];
  pieces: ReadonlySet<Piece>;
  drawings: readonly Drawing[];
}

export const NO_OVERLAYS: OverlayScene = {
  layers: [],
  fog: null,
  changes: [],
  complete: true,
  areas: [],
  ribbons: [],
  pieces: new Set(),
  drawings: [],
};

export function channelsOf(color: PackedColor): number[] {
  return [0, 8, 16].map((shift) => ((color >> shift) & 255) / 255);
}
