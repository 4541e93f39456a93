// Draws a map into any texture. It owns what outlives one map; the scene owns the rest.
import { nextTurn } from '../core/turns';
import type { HexMap } from '../map/hex-map';
import { builtInNoise } from '../noise/texture';
import type { TerrainLook } from '../props/terrains';
import { type Resources, SceneBindings } from './bindings';
import { type Frame, type FrameReport, MIN_MEMORY_BUDGET, type RendererOptions } from './contract';
import { FRAME_STRUCT, packFrame } from './frame-uniforms';
import { GpuMemory } from './gpu-memory';
import { uploadNoise } from './noise-texture';
import { createOverlayLayout } from './overlay/overlay-renderer';
import { packPalette } from './palette';
import { PALETTE_WORDS } from './palette-layout';
import { drawPicture, drawShadowMaps } from './passes';
import { PipelineFactory, Pipelines } from './pipelines';
import { propLibrary, propLibrarySoon } from './prop-library';
import { Pump } from './pump';
import { QUALITIES } from './quality';
import { BUDGET_SHARES, Scene } from './scene';
import type { Services } from './services';
import { shaderSource } from './shaders';
import { Targets } from './targets';

export class Renderer {
  readonly #services: Services;
  readonly #memory: GpuMemory;
  readonly #bindings: Record<'picture' | 'shadow', SceneBindings>;
  readonly #overlayLayout: GPUBindGroupLayout;
  readonly #resources: Pick<Resources, 'smoothSampler' | 'shadowSampler' | 'noiseTexture' | 'propLibrary'> &
    Record<'frame' | 'styles', GPUBuffer>;
  readonly #pipelines = new Map<string, Pipelines>();
  #map: HexMap;
  #memoryBudget: number;
  #style: { terrains: readonly TerrainLook[]; palette: Float32Array } | undefined;
  #scene: Scene | undefined;
  #targets: Targets | undefined;
  #bindGroups: Record<'picture' | 'shadow', GPUBindGroup> | undefined;
  #chunksBuilt = 0;

  constructor(private readonly options: RendererOptions) {
    const { device, onNeedsFrame, onWarning, onError } = options;
    const start = performance.now();
    const clock = () => (performance.now() - start) / 1000;
    this.#services = { device, pump: new Pump(onError), clock, onNeedsFrame, onWarning, onError };
    this.#map = options.map;
    this.#memoryBudget = options.memoryBudget;
    this.#bindings = { picture: new SceneBindings(device, 'picture'), shadow: new SceneBindings(device, 'shadow') };
    this.#overlayLayout = createOverlayLayout(device);

    const memory = (this.#memory = new GpuMemory(device));
    const smooth = { magFilter: 'linear', minFilter: 'linear' } as const;
    this.#resources = {
      frame: memory.buffer('frame', FRAME_STRUCT.byteLength, GPUBufferUsage.UNIFORM),
      styles: memory.buffer('styles', 4 * PALETTE_WORDS, GPUBufferUsage.STORAGE),
      propLibrary: memory.filledBuffer('props', propLibrary().words, GPUBufferUsage.STORAGE),
      noiseTexture: uploadNoise(memory),
      smoothSampler: device.createSampler({
        ...smooth,
        mipmapFilter: 'linear',
        addressModeU: 'repeat',
        addressModeV: 'repeat',
      }),
      shadowSampler: device.createSampler({ ...smooth, compare: 'less-equal' }),
    };
  }

  setMap(map: HexMap): void {
    this.#map = map;
    this.#dropScene();
  }

  /** Encodes and submits one frame. */
  draw(target: GPUTexture, frame: Frame): FrameReport {
    const { device, pump } = this.#services;
    const scene = this.#sceneFor(frame.terrains);
    const targets = this.#targetsFor(target, frame);
    const prepared = scene.prepare(frame, targets.specification);
    device.queue.writeBuffer(this.#resources.frame, 0, packFrame(frame, scene.map, prepared.plan));
    if (!this.#bindGroups) {
      const resources = { ...this.#resources, ...scene.resources, shadowMap: targets.shadowMaps };
      this.#bindGroups = {
        picture: this.#bindings.picture.bind(resources),
        shadow: this.#bindings.shadow.bind(resources),
      };
    }

    const [encoder, tally] = [device.createCommandEncoder(), { triangles: 0, drawCalls: 0 }];
    const passes = {
      encoder,
      scene,
      prepared,
      targets,
      tally,
      pipelines: this.#pipelinesFor(targets.specification.samples, {
        REFINEMENT: prepared.plan.quality.refinement,
        ...prepared.overlay.overrides,
      }),
    };
    drawShadowMaps(passes, this.#bindGroups.shadow);
    drawPicture(passes, this.#bindGroups.picture, target.createView());
    device.queue.submit([encoder.finish()]);

    const gpuBytes = this.#memory.bytes + scene.bytes + targets.memory.bytes + 4 * target.width * target.height;
    return {
      ...tally,
      gpuBytes,
      chunksBuilt: this.#chunksBuilt,
      streamingMs: pump.busyMs,
      complete: prepared.complete,
    };
  }

  /** Halves the memory budget and starts afresh. False if it is at its least already. */
  shrink(): boolean {
    if (this.#memoryBudget <= MIN_MEMORY_BUDGET) return false;
    this.#memoryBudget = Math.max(this.#memoryBudget / 2, MIN_MEMORY_BUDGET);
    this.#dropScene();
    this.#dropTargets();
    return true;
  }

  /** Leaves the device alone. */
  dispose(): void {
    this.#dropScene();
    this.#dropTargets();
    this.#services.pump.stop();
    this.#memory.freeAll();
  }

  #sceneFor(terrains: readonly TerrainLook[]): Scene {
    if (this.#style?.terrains !== terrains) {
      const palette = packPalette(terrains);
      this.#style = { terrains, palette };
      this.#services.device.queue.writeBuffer(this.#resources.styles, 0, palette);
      this.#scene?.far.restyle(palette);
    }
    return (this.#scene ??= new Scene(this.#services, this.#map, {
      ...this.options,
      memoryBudget: this.#memoryBudget,
      palette: this.#style.palette,
      overlayLayout: this.#overlayLayout,
      onBuilt: () => this.#chunksBuilt++,
    }));
  }

  #targetsFor(target: GPUTexture, frame: Frame): Targets {
    const specification = Targets.specify(target, QUALITIES[frame.quality], this.#memoryBudget * BUDGET_SHARES.targets);
    if (!this.#targets?.meets(specification)) this.#dropTargets();
    return (this.#targets ??= new Targets(this.#services.device, specification));
  }

  #pipelinesFor(samples: number, constants: Record<string, number>): Pipelines {
    const key = `${samples} ${Object.values(constants)}`;
    let pipelines = this.#pipelines.get(key);
    if (!pipelines) {
      const { device, format } = this.options;
      const layoutOf = ({ layout }: SceneBindings) =>
        device.createPipelineLayout({ bindGroupLayouts: [layout, this.#overlayLayout] });
      const layouts = { picture: layoutOf(this.#bindings.picture), shadow: layoutOf(this.#bindings.shadow) };
      const module = device.createShaderModule({ label: 'hexscape', code: shaderSource(constants) });
      const made = (pipelines = new Pipelines(new PipelineFactory(device, module, layouts, format, samples)));
      this.#pipelines.set(key, made);
      // After this frame has taken its own. A software adapter would compile on the very cores that draw.
      if (!device.adapterInfo?.isFallbackAdapter) queueMicrotask(() => made.warmUp());
    }
    return pipelines;
  }

  #dropScene(): void {
    this.#scene?.dispose();
    this.#scene = this.#bindGroups = undefined;
  }

  #dropTargets(): void {
    this.#targets?.memory.freeAll();
    this.#targets = this.#bindGroups = undefined;
  }
}

/** Prepares what takes a while in tasks of its own, so that no one of them holds up the page. */
export async function createRenderer(options: RendererOptions): Promise<Renderer> {
  builtInNoise();
  await nextTurn();
  await propLibrarySoon();
  await nextTurn();
  return new Renderer(options);
}
