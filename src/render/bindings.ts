// Bind group 0, as bindings.wgsl declares it.

type Kind = Omit<GPUBindGroupLayoutEntry, 'binding' | 'visibility'>;
const STORAGE: Kind = { buffer: { type: 'read-only-storage' } };
const COLORS: Kind = { texture: {} };
const CELLS: Kind = { texture: { sampleType: 'uint' } };

/** In the order of their binding numbers. */
const KINDS = {
  frame: { buffer: {} },
  styles: STORAGE,
  chunkDraws: STORAGE,
  pageTable: STORAGE,
  shownChunks: STORAGE,
  propLibrary: STORAGE,
  smoothSampler: { sampler: {} },
  shadowSampler: { sampler: { type: 'comparison' } },
  noiseTexture: COLORS,
  shadowMap: { texture: { sampleType: 'depth', viewDimension: '2d-array' } },
  windowAtlas: CELLS,
  cellPages: CELLS,
  groundPages: COLORS,
  reliefPages: COLORS,
  propPages: COLORS,
} satisfies Record<string, Kind>;

export type Resources = Record<keyof typeof KINDS, GPUBuffer | GPUTexture | GPUTextureView | GPUSampler>;

/** The shadow pass has every binding but the shadow map, which it draws into. */
function entriesFor(pass: 'picture' | 'shadow') {
  const names = Object.keys(KINDS) as (keyof Resources)[];
  return names
    .map((name, binding) => ({ name, binding }))
    .filter(({ name }) => pass === 'picture' || name !== 'shadowMap');
}

export class SceneBindings {
  readonly layout: GPUBindGroupLayout;

  constructor(
    private readonly device: GPUDevice,
    private readonly pass: 'picture' | 'shadow',
  ) {
    const visibility = GPUShaderStage.VERTEX | GPUShaderStage.FRAGMENT;
    this.layout = device.createBindGroupLayout({
      entries: entriesFor(pass).map(({ name, binding }) => ({ binding, visibility, ...KINDS[name] })),
    });
  }

  bind(resources: Resources): GPUBindGroup {
    const entries = entriesFor(this.pass).map(({ name, binding }) => {
      const resource = resources[name];
      if (resource instanceof GPUBuffer) return { binding, resource: { buffer: resource } };
      return { binding, resource: resource instanceof GPUTexture ? resource.createView() : resource };
    });
    return this.device.createBindGroup({ layout: this.layout, entries });
  }
}
