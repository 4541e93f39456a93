// One map on the GPU: its far field, its near field and its overlays, and the plan of each frame.
import { type HexMap, gridOf } from '../map/hex-map';
import type { Resources } from './bindings';
import type { Frame } from './contract';
import { FarField } from './far/far-field';
import type { FramePlan } from './frame-uniforms';
import { GpuMemory } from './gpu-memory';
import type { BuilderOptions } from './near/chunk-builder';
import type { ChunkDraws } from './near/chunk-draws';
import { NearField } from './near/near-field';
import { OverlayRenderer } from './overlay/overlay-renderer';
import { QUALITIES } from './quality';
import type { Services } from './services';
import { fitCascades } from './shadow-cascades';
import { Sight } from './sight';
import type { Targets } from './targets';

/** How the memory budget is shared out. What is left over covers the small, fixed things. */
export const BUDGET_SHARES = { meshes: 0.25, pages: 0.22, overlays: 0.12, targets: 0.33 };
/** The largest storage binding that every device allows. */
const MOST_HEAP_BYTES = 128 * 2 ** 20;

export interface SceneOptions extends BuilderOptions {
  memoryBudget: number;
  palette: Float32Array;
  overlayLayout: GPUBindGroupLayout;
}

export interface PreparedFrame {
  plan: FramePlan;
  chunks: ChunkDraws;
  overlay: ReturnType<OverlayRenderer['end']>;
  complete: boolean;
}

export class Scene {
  readonly far: FarField;
  readonly overlay: OverlayRenderer;
  readonly #near: NearField;
  readonly #memory: GpuMemory;
  readonly #stopListening: () => void;

  constructor(
    private readonly services: Services,
    readonly map: HexMap,
    options: SceneOptions,
  ) {
    const grid = gridOf(map);
    const memory = (this.#memory = new GpuMemory(services.device));
    const share = (part: keyof typeof BUDGET_SHARES) => options.memoryBudget * BUDGET_SHARES[part];
    // A page that names its worker forbids the survey's, which is made from a blob.
    const mayUseWorkers = options.backend !== 'inline' && !options.workerUrl;
    const far = (this.far = new FarField(services, memory, grid, {
      palette: options.palette,
      bytes: share('pages'),
      mayUseWorkers,
    }));
    this.#near = new NearField(services, memory, grid, {
      ...options,
      bytes: Math.min(share('meshes'), MOST_HEAP_BYTES),
    });
    const { pageTable, topLevel } = far;
    this.overlay = new OverlayRenderer({
      services,
      memory,
      grid,
      pageTable,
      topLevel,
      bytes: share('overlays'),
      layout: options.overlayLayout,
    });
    this.#stopListening = map.on('change', ({ regions }) => {
      for (const region of regions) {
        far.invalidate(region);
        this.#near.invalidate(region);
      }
      services.onNeedsFrame();
    });
  }

  get bytes(): number {
    return this.#memory.bytes + this.#near.bytes;
  }

  get resources() {
    const { store, drawBuffer } = this.#near;
    const [groundPages, reliefPages, propPages] = this.far.survey.atlas.textures;
    return {
      chunkDraws: drawBuffer,
      shownChunks: store.shownBuffer,
      windowAtlas: store.atlas.texture,
      pageTable: this.far.pageTable,
      cellPages: this.far.cells.atlas.textures[0],
      groundPages,
      reliefPages,
      propPages,
    } satisfies Partial<Resources>;
  }

  prepare(frame: Frame, { width, height, shadowMapSide }: Targets['specification']): PreparedFrame {
    const { far } = this;
    const quality = QUALITIES[frame.quality];
    // A dense screen gets sharper edges, not more triangles; a coarse one gets fewer.
    const pixelScale = Math.max(frame.pixelRatio, 1);
    const texelPixels = Math.max(quality.texelPixels * Math.sqrt(pixelScale), far.leastTexelPixels(width * height));
    const sight = new Sight(frame.eye, this.map, width, height, texelPixels);

    this.overlay.begin(frame.overlays, sight);
    const { gridReach, complete: hasPages } = far.prepare(
      sight,
      quality.quadPixels * pixelScale,
      this.overlay.wantCells,
    );
    const spent = { triangles: far.triangles + 1, drawCalls: 3 };
    const overlay = this.overlay.end(spent);
    const { heightRange, floorHeight, topLevel } = far;
    const near = this.#near.prepare({ sight, quality, sun: frame.sun, pixelScale, heightRange, floorHeight, spent });
    const cascades = fitCascades(sight, frame.sun, shadowMapSide, near.shadowReach, heightRange);
    const clock = this.services.clock();
    return {
      plan: { sight, quality, clock, nearReach: near.reach, gridReach, cascades, heightRange, floorHeight, topLevel },
      chunks: near.draws,
      overlay,
      complete: hasPages && near.complete && overlay.complete,
    };
  }

  dispose(): void {
    this.#stopListening();
    this.overlay.dispose();
    this.#near.dispose();
    this.far.dispose();
    this.#memory.freeAll();
  }
}
