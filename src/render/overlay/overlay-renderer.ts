// Draws what a game puts on the map. The scene calls these methods in the order in which they stand here.
import overlay from '../../../wgsl/render/overlay.wgsl';
import ink from '../../../wgsl/render/overlay/ink.wgsl';
import pieces from '../../../wgsl/render/overlay/pieces.wgsl';
import ribbons from '../../../wgsl/render/overlay/ribbons.wgsl';
import { wgslConstants } from '../../triangulate/wgsl';
import type { AreaVisitor } from '../far/far-field';
import { type FramePlan, viewProjectionOf } from '../frame-uniforms';
import { DEPTH_FORMAT, type PipelineFactory } from '../pipelines';
import type { Tally } from '../services';
import type { Sight } from '../sight';
import { UniformStruct } from '../uniform-struct';
import { Copies } from './copies';
import { type OverlayOptions, OverlayPages } from './pages';
import { Pieces } from './pieces';
import { Ribbons } from './ribbons';
import { type Area, MAX_AREAS, NO_OVERLAYS, type OverlayScene, channelsOf } from './scene';
import { RING_BIT, SHEET_FORMATS } from './sheet';

export type { OverlayScene };

/** Above the bits of an area's radius. */
const [AREA_RING, AREA_BORDER] = [1 << 16, 1 << 17];
const AREA_BYTES = 16;

const OVERLAY_STRUCT = new UniformStruct('Overlay', {
  fogColor: 'vec3f',
  hasFog: 'u32',
  /** The world's origin in local space, for the first copy of the ribbons. */
  ribbonOrigin: 'vec2f',
  hasLayers: 'u32',
  areaCount: 'u32',
});

/** Joins the renderer's shader module. It defines `decorate` and `veil`, and uses bind group 1. */
export const OVERLAY_WGSL = [
  OVERLAY_STRUCT.declaration,
  wgslConstants({ MAX_AREAS, AREA_RING, AREA_BORDER, RING_BIT }),
  ...[overlay, ink, pieces, ribbons],
].join('\n');

export function createOverlayLayout(device: GPUDevice): GPUBindGroupLayout {
  const visibility = GPUShaderStage.VERTEX | GPUShaderStage.FRAGMENT;
  const kinds = [{ buffer: {} }, { buffer: {} }, ...SHEET_FORMATS.map(() => ({ texture: {} }))];
  return device.createBindGroupLayout({ entries: kinds.map((kind, binding) => ({ binding, visibility, ...kind })) });
}

export interface FinishedPicture {
  encoder: GPUCommandEncoder;
  color: GPURenderPassColorAttachment;
  depth: GPUTextureView;
  factory: PipelineFactory;
  plan: FramePlan;
}

function packArea({ column, row, radius, outline, border, color, opacity }: Area): number[] {
  const lines = (outline ? AREA_RING : 0) | (border ? AREA_BORDER : 0);
  return [column, row, radius | lines, color | (Math.round(opacity * 255) << 24)];
}

/** One for each map that a renderer shows. It takes memory only for the kinds of overlay that have been used. */
export class OverlayRenderer {
  readonly #uniforms: GPUBuffer;
  readonly #areas: GPUBuffer;
  readonly #pieces: Pieces;
  readonly #ribbons: Ribbons;
  readonly #overrides: { MAY_INK: number; MAY_FOG: number };
  #pages: OverlayPages | undefined;
  #bindGroup: GPUBindGroup;
  #scene = NO_OVERLAYS;
  #copies!: Copies;

  constructor(private readonly options: OverlayOptions) {
    const { memory } = options;
    // A software adapter pays for code that it skips, so there inks and fog are compiled in only once they are used.
    const fromStart = memory.device.adapterInfo?.isFallbackAdapter ? 0 : 1;
    this.#overrides = { MAY_INK: fromStart, MAY_FOG: fromStart };
    this.#uniforms = memory.buffer('overlay', OVERLAY_STRUCT.byteLength, GPUBufferUsage.UNIFORM);
    this.#areas = memory.buffer('areas', MAX_AREAS * AREA_BYTES, GPUBufferUsage.UNIFORM);
    this.#pieces = new Pieces(memory);
    this.#ribbons = new Ribbons(memory);
    const usage = GPUTextureUsage.TEXTURE_BINDING;
    const blank = memory.texture({ label: 'no pages', size: [1, 1], format: SHEET_FORMATS[0], usage });
    this.#bindGroup = this.#bind(SHEET_FORMATS.map(() => blank));
  }

  begin(scene = NO_OVERLAYS, sight: Sight): void {
    this.#scene = scene;
    this.#copies = new Copies(this.options.grid, sight);
    if (!this.#pages && OverlayPages.areNeededBy(scene)) {
      this.#pages = new OverlayPages(this.options, scene);
      this.#bindGroup = this.#bind(this.#pages.textures);
    }
    this.#pages?.begin(scene);
  }

  readonly wantCells: AreaVisitor = (level, west, south, east, north) => {
    this.#copies.include(west, east);
    this.#pages?.wantCells(level, west, south, east, north);
  };

  /** Adds what it will draw to `spent`. */
  end(spent: Tally) {
    const { layers, fog, areas, ribbons, drawings } = this.#scene;
    const { queue } = this.options.services.device;
    const castsShadows = this.#pieces.prepare(this.#scene, this.#copies, spent);
    const uniforms = OVERLAY_STRUCT.pack({
      fogColor: channelsOf(fog?.color ?? 0),
      hasFog: fog ? 1 : 0,
      ribbonOrigin: this.#ribbons.prepare(ribbons, this.#copies, spent),
      hasLayers: layers.length > 0 ? 1 : 0,
      areaCount: areas.length,
    });
    queue.writeBuffer(this.#uniforms, 0, uniforms);
    if (areas.length > 0) queue.writeBuffer(this.#areas, 0, new Int32Array(areas.flatMap(packArea)));
    const complete = (this.#pages?.end() ?? true) && this.#scene.complete;
    const overrides = this.#overrides;
    if (layers.length + areas.length > 0) overrides.MAY_INK = 1;
    if (fog) overrides.MAY_FOG = 1;
    return { bindGroup: this.#bindGroup, overrides, complete, castsShadows, drawsAfter: drawings.length > 0 };
  }

  drawShadows(pass: GPURenderPassEncoder, factory: PipelineFactory, cascade: 0 | 1, tally: Tally): void {
    this.#pieces.drawShadows(pass, factory, cascade, tally);
  }

  /** After all else, since both show through what hides them, and no path should show through a unit. */
  draw(pass: GPURenderPassEncoder, factory: PipelineFactory, tally: Tally): void {
    this.#ribbons.draw(pass, factory, tally);
    this.#pieces.draw(pass, factory, tally);
  }

  /** Only if `drawsAfter`: the picture's pass has ended, with its samples and depth stored. */
  drawAfter({ encoder, color, depth, factory, plan: { sight } }: FinishedPicture): void {
    const { device, format, samples: sampleCount } = factory;
    const { width, height } = sight;
    for (const { readsDepth, draw } of this.#scene.drawings) {
      const pass = encoder.beginRenderPass({
        label: 'drawing',
        colorAttachments: [{ ...color, loadOp: 'load' }],
        depthStencilAttachment: readsDepth
          ? { view: depth, depthReadOnly: true }
          : { view: depth, depthLoadOp: 'load', depthStoreOp: 'store' },
      });
      const viewProjection = viewProjectionOf(sight);
      draw({ device, pass, format, depthFormat: DEPTH_FORMAT, sampleCount, depth, viewProjection, width, height });
      pass.end();
    }
  }

  dispose(): void {
    this.#pages?.dispose();
  }

  #bind(pages: GPUTexture[]): GPUBindGroup {
    const { services, layout } = this.options;
    const resources = [{ buffer: this.#uniforms }, { buffer: this.#areas }, ...pages.map((page) => page.createView())];
    const entries = resources.map((resource, binding) => ({ binding, resource }));
    return services.device.createBindGroup({ layout, entries });
  }
}
