// The textures that a frame draws into, remade when its size or quality changes.
import { GpuMemory } from './gpu-memory';
import { DEPTH_FORMAT } from './pipelines';
import type { Quality } from './quality';

const SAMPLE_BYTES = 8;
const SHADOW_TEXEL_BYTES = 2 * 4;
/** Of the targets' memory, at most. */
const SHADOW_SHARE = 0.3;
/** A small canvas could show no more. */
const SHADOW_TEXELS_PER_PIXEL = 3;

export class Targets {
  readonly memory: GpuMemory;
  /** Null without multisampling, when a frame draws straight into its target. */
  readonly color: GPUTextureView | null;
  readonly depth: GPUTextureView;
  readonly shadowMaps: GPUTextureView;
  readonly shadowLayers: GPUTextureView[];

  /** Multisampling and shadow resolution give way where `bytes` is too little for them. */
  static specify(target: GPUTexture, quality: Quality, bytes: number) {
    const { width, height, format } = target;
    const affordableSide = Math.floor(Math.sqrt((bytes * SHADOW_SHARE) / SHADOW_TEXEL_BYTES) / 256) * 256;
    const usefulSide = 2 ** Math.ceil(Math.log2(SHADOW_TEXELS_PER_PIXEL * Math.max(width, height)));
    const shadowMapSide = Math.min(quality.shadowMapSide, usefulSide, Math.max(affordableSide, 256));
    const fits = width * height * quality.samples * SAMPLE_BYTES + shadowMapSide ** 2 * SHADOW_TEXEL_BYTES <= bytes;
    return { width, height, format, shadowMapSide, samples: fits ? quality.samples : 1 };
  }

  constructor(
    device: GPUDevice,
    readonly specification: ReturnType<typeof Targets.specify>,
  ) {
    const { width, height, format, samples: sampleCount, shadowMapSide } = specification;
    const memory = (this.memory = new GpuMemory(device));
    const [size, usage] = [[width, height], GPUTextureUsage.RENDER_ATTACHMENT];
    this.color =
      sampleCount > 1 ? memory.texture({ label: 'samples', size, format, sampleCount, usage }).createView() : null;
    const readable = { format: DEPTH_FORMAT, usage: usage | GPUTextureUsage.TEXTURE_BINDING } as const;
    this.depth = memory.texture({ label: 'depth', size, sampleCount, ...readable }).createView();
    const shadows = memory.texture({ label: 'shadows', size: [shadowMapSide, shadowMapSide, 2], ...readable });
    this.shadowMaps = shadows.createView();
    this.shadowLayers = [0, 1].map((baseArrayLayer) => shadows.createView({ dimension: '2d', baseArrayLayer }));
  }

  meets(other: Targets['specification']): boolean {
    return (Object.keys(other) as (keyof typeof other)[]).every((name) => other[name] === this.specification[name]);
  }
}
