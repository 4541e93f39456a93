// Keeps the layers and the fog on the GPU, in pages like the far field's, so that their cost follows the screen.
import type { MapShape } from '../../hex/coordinates';
import type { AreaVisitor } from '../far/far-field';
import { PageAtlas, pageBytes } from '../far/page-atlas';
import { PageCache } from '../far/page-cache';
import { OVERLAY_TABLE, SLOT_SIDE, type TexelBox, pageCountOf } from '../far/page-format';
import type { GpuMemory } from '../gpu-memory';
import type { Services } from '../services';
import type { OverlayScene } from './scene';
import { SHEET_FORMATS, Sheet, createPlanes } from './sheet';

export interface OverlayOptions {
  services: Services;
  /** Freed with the scene. */
  memory: GpuMemory;
  /** The GPU memory that the pages may take. */
  bytes: number;
  grid: MapShape;
  layout: GPUBindGroupLayout;
  pageTable: GPUBuffer;
  topLevel: number;
}

export class OverlayPages {
  readonly #cache: PageCache;

  static areNeededBy({ layers, fog }: OverlayScene): boolean {
    return layers.length > 0 || fog !== null;
  }

  constructor(
    { services, memory, bytes, grid, pageTable, topLevel }: OverlayOptions,
    private scene: OverlayScene,
  ) {
    const slots = Math.min(Math.floor(bytes / pageBytes(SHEET_FORMATS)), pageCountOf(grid, topLevel));
    const atlas = new PageAtlas(memory, SHEET_FORMATS, slots, pageTable, OVERLAY_TABLE);
    // Reused, since new planes would be a third of the cost of each page.
    const planes = createPlanes(SLOT_SIDE ** 2);
    const build = (box: TexelBox) => {
      const sheet = new Sheet(grid, box, planes);
      for (const layer of this.scene.layers) layer.paint(sheet);
      this.scene.fog?.paint(sheet);
      return [sheet.tints, sheet.borders, sheet.rings];
    };
    this.#cache = new PageCache(services, grid, atlas, { formats: SHEET_FORMATS, build }, topLevel, true);
  }

  get textures(): GPUTexture[] {
    return this.#cache.atlas.textures;
  }

  begin(scene: OverlayScene): void {
    this.scene = scene;
    for (const region of scene.changes) this.#cache.invalidate(region);
    this.#cache.begin();
  }

  readonly wantCells: AreaVisitor = (level, west, south, east, north) => {
    if (OverlayPages.areNeededBy(this.scene)) this.#cache.wantCells(level, west, south, east, north);
  };

  /** True if the frame has all its pages. */
  end(): boolean {
    return this.#cache.end();
  }

  dispose(): void {
    this.#cache.dispose();
  }
}
