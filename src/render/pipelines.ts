// Every render pipeline, for one canvas format, number of samples and set of overrides.
import { FEATURE_BYTES, UV_BYTES, VERTEX_BYTES } from '../mesh/format';
import { LAYERS, LAYERS_WITH_UVS, type LayerName } from '../mesh/layout';

export const DEPTH_FORMAT = 'depth32float';
const PREMULTIPLIED: GPUBlendComponent = { srcFactor: 'one', dstFactor: 'one-minus-src-alpha' };

const VERTICES: GPUVertexBufferLayout = {
  arrayStride: VERTEX_BYTES,
  attributes: [{ shaderLocation: 0, offset: 0, format: 'sint16x4' }],
};
const UVS: GPUVertexBufferLayout = {
  arrayStride: UV_BYTES,
  attributes: [{ shaderLocation: 1, offset: 0, format: 'sint8x4' }],
};
const FEATURES: GPUVertexBufferLayout = {
  arrayStride: FEATURE_BYTES,
  stepMode: 'instance',
  attributes: [...VERTICES.attributes, { shaderLocation: 1, offset: VERTEX_BYTES, format: 'uint8x4' }],
};
const NODES: GPUVertexBufferLayout = {
  arrayStride: 16,
  stepMode: 'instance',
  attributes: [{ shaderLocation: 0, offset: 0, format: 'sint32x4' }],
};

export interface PipelineRecipe {
  vertex: string;
  fragment: string;
  buffers?: GPUVertexBufferLayout[];
  /** Blends premultiplied colour, and by default leaves depth alone. */
  translucent?: boolean;
  writesDepth?: boolean;
  twoSided?: boolean;
  topology?: GPUPrimitiveTopology;
  /** Depth is reversed, so by default the greater is nearer and wins. */
  depthCompare?: GPUCompareFunction;
}

const LAYER_RECIPES: Record<LayerName, PipelineRecipe> = {
  terrain: { vertex: 'groundVertex', fragment: 'groundFragment' },
  walls: { vertex: 'wallVertex', fragment: 'wallFragment' },
  skirt: { vertex: 'skirtVertex', fragment: 'skirtFragment' },
  roads: { vertex: 'roadVertex', fragment: 'roadFragment', translucent: true },
  rivers: { vertex: 'riverVertex', fragment: 'riverFragment', translucent: true },
  water: { vertex: 'waterVertex', fragment: 'waterFragment', translucent: true },
  shore: { vertex: 'shoreVertex', fragment: 'shoreFragment', translucent: true },
  estuaries: { vertex: 'shoreVertex', fragment: 'estuaryFragment', translucent: true },
  brim: { vertex: 'riverVertex', fragment: 'brimFragment', translucent: true, twoSided: true, writesDepth: true },
};

const RECIPES = {
  ...(Object.fromEntries(
    LAYERS.map((layer): [LayerName, PipelineRecipe] => [
      layer,
      { ...LAYER_RECIPES[layer], buffers: LAYERS_WITH_UVS.includes(layer) ? [VERTICES, UVS] : [VERTICES] },
    ]),
  ) as Record<LayerName, PipelineRecipe>),
  fadingTerrain: { vertex: 'groundVertex', fragment: 'fadingGroundFragment', buffers: [VERTICES] },
  props: { vertex: 'propVertex', fragment: 'propFragment', buffers: [FEATURES] },
  far: { vertex: 'farVertex', fragment: 'farFragment', buffers: [NODES] },
  farSkirt: {
    vertex: 'farSkirtVertex',
    fragment: 'farSkirtFragment',
    buffers: [NODES],
    topology: 'triangle-strip',
    twoSided: true,
  },
  sky: { vertex: 'skyVertex', fragment: 'skyFragment', twoSided: true },
} satisfies Record<string, PipelineRecipe>;

export type PipelineName = keyof typeof RECIPES;

/** Makes pipelines from entry points of the renderer's shader module. */
export class PipelineFactory {
  constructor(
    readonly device: GPUDevice,
    private readonly module: GPUShaderModule,
    private readonly layouts: { picture: GPUPipelineLayout; shadow: GPUPipelineLayout },
    readonly format: GPUTextureFormat,
    readonly samples: number,
  ) {}

  picture(recipe: PipelineRecipe): GPURenderPipeline {
    return this.device.createRenderPipeline(this.describe(recipe));
  }

  describe(recipe: PipelineRecipe): GPURenderPipelineDescriptor {
    const { vertex, fragment, buffers, translucent, twoSided, topology, depthCompare = 'greater-equal' } = recipe;
    const { module, format } = this;
    const blend = translucent ? { color: PREMULTIPLIED, alpha: PREMULTIPLIED } : undefined;
    return {
      label: fragment,
      layout: this.layouts.picture,
      vertex: { module, entryPoint: vertex, buffers },
      fragment: {
        module,
        entryPoint: fragment,
        targets: [{ format, blend }],
      },
      // x east, y up and z north are left-handed, so a face's corners run clockwise.
      primitive: { topology, frontFace: 'cw', cullMode: twoSided ? 'none' : 'back' },
      depthStencil: { format: DEPTH_FORMAT, depthWriteEnabled: recipe.writesDepth ?? !translucent, depthCompare },
      multisample: { count: this.samples },
    };
  }

  /** One for each shadow map. */
  shadows(vertex: string, buffers: GPUVertexBufferLayout[]): GPURenderPipeline[] {
    return [0, 1].map((CASCADE) =>
      this.device.createRenderPipeline({
        label: vertex,
        layout: this.layouts.shadow,
        vertex: { module: this.module, entryPoint: vertex, buffers, constants: { CASCADE } },
        primitive: { frontFace: 'cw', cullMode: 'back' },
        depthStencil: { format: DEPTH_FORMAT, depthWriteEnabled: true, depthCompare: 'less', depthBiasSlopeScale: 1.5 },
      }),
    );
  }
}

/** Each is compiled when first drawn with, unless `warmUp` got there first. */
export class Pipelines {
  readonly #made = new Map<PipelineName, GPURenderPipeline>();
  #shadows: Record<'ground' | 'props', GPURenderPipeline[]> | undefined;

  constructor(readonly factory: PipelineFactory) {}

  get(name: PipelineName): GPURenderPipeline {
    if (!this.#made.has(name)) this.#made.set(name, this.factory.picture(RECIPES[name]));
    return this.#made.get(name)!;
  }

  shadow(caster: 'ground' | 'props', cascade: 0 | 1): GPURenderPipeline {
    this.#shadows ??= {
      ground: this.factory.shadows('shadowVertex', [VERTICES]),
      props: this.factory.shadows('propShadowVertex', [FEATURES]),
    };
    return this.#shadows[caster][cascade];
  }

  /** Compiles the rest in the background, so that the first river to come into view makes no hitch. */
  warmUp(): void {
    for (const name of Object.keys(RECIPES) as PipelineName[]) {
      if (this.#made.has(name)) continue;
      this.factory.device.createRenderPipelineAsync(this.factory.describe(RECIPES[name])).then(
        (pipeline) => this.#made.has(name) || this.#made.set(name, pipeline),
        // `get` will meet the same fault, and the device will report it.
        () => {},
      );
    }
  }
}
