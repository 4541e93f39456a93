// Draws what a game puts on the map. The scene calls these methods in the order in which they stand here.
import overlay from '../../../wgsl/render/overlay.wgsl';
import type { CellGrid } from '../../map/grid';
import type { AreaVisitor } from '../far/far-field';
import type { FramePlan } from '../frame-uniforms';
import type { GpuMemory } from '../gpu-memory';
import type { PipelineFactory } from '../pipelines';
import type { Services, Tally } from '../services';
import type { Sight } from '../sight';

/** What the view hands over, as `Frame.overlays`. */
export type OverlayScene = object;

/** Joins the renderer's shader module. It must define `decorate` and `veil`, and may use bind group 1. */
export const OVERLAY_WGSL = overlay;

export function createOverlayLayout(device: GPUDevice): GPUBindGroupLayout {
  return device.createBindGroupLayout({ entries: [] });
}

export interface OverlayOptions {
  services: Services;
  /** Freed with the scene. */
  memory: GpuMemory;
  /** The GPU memory that overlays may take. */
  bytes: number;
  grid: CellGrid;
  layout: GPUBindGroupLayout;
  pageTable: GPUBuffer;
  topLevel: number;
}

export interface FinishedPicture {
  encoder: GPUCommandEncoder;
  color: GPURenderPassColorAttachment;
  depth: GPUTextureView;
  factory: PipelineFactory;
  plan: FramePlan;
}

/** One for each map that a renderer shows. */
export interface OverlayRenderer {
  begin(scene: OverlayScene | undefined, sight: Sight): void;
  wantCells: AreaVisitor;
  /** Adds what it will draw to `spent`. */
  end(spent: Tally): { bindGroup: GPUBindGroup; complete: boolean; castsShadows: boolean; drawsAfter: boolean };
  drawShadows(pass: GPURenderPassEncoder, factory: PipelineFactory, cascade: 0 | 1, tally: Tally): void;
  drawOpaque(pass: GPURenderPassEncoder, factory: PipelineFactory, tally: Tally): void;
  drawTranslucent(pass: GPURenderPassEncoder, factory: PipelineFactory, tally: Tally): void;
  /** Only if `drawsAfter`: the picture's pass has ended, with its samples and depth stored. */
  drawAfter(picture: FinishedPicture): void;
  dispose(): void;
}

export function createOverlayRenderer({ services, layout }: OverlayOptions): OverlayRenderer {
  const bindGroup = services.device.createBindGroup({ layout, entries: [] });
  const nothing = () => {};
  return {
    begin: nothing,
    wantCells: nothing,
    end: () => ({ bindGroup, complete: true, castsShadows: false, drawsAfter: false }),
    drawShadows: nothing,
    drawOpaque: nothing,
    drawTranslucent: nothing,
    drawAfter: nothing,
    dispose: nothing,
  };
}
