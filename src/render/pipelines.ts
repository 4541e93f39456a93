// Every render pipeline, for one canvas format and one number of samples.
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
  /** Blends premultiplied colour, and leaves depth alone. */
  translucent?: boolean;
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
  brim: { vertex: 'riverVertex', fragment: 'brimFragment', translucent: true, twoSided: true },
};

/** Makes pipelines from entry points of the renderer's shader module. */
export class PipelineFactory {
  constructor(
    private readonly device: GPUDevice,
    private readonly module: GPUShaderModule,
    private readonly layouts: { picture: GPUPipelineLayout; shadow: GPUPipelineLayout },
    readonly format: GPUTextureFormat,
    readonly samples: number,
  ) {}

  picture({
    vertex,
    fragment,
    buffers,
    translucent,
    twoSided,
    topology,
    depthCompare = 'greater-equal',
  }: PipelineRecipe): GPURenderPipeline {
    const blend = translucent ? { color: PREMULTIPLIED, alpha: PREMULTIPLIED } : undefined;
    return this.device.createRenderPipeline({
      label: fragment,
      layout: this.layouts.picture,
      vertex: { module: this.module, entryPoint: vertex, buffers },
      fragment: { module: this.module, entryPoint: fragment, targets: [{ format: this.format, blend }] },
      // x east, y up and z north are left-handed, so a face's corners run clockwise.
      primitive: { topology, frontFace: 'cw', cullMode: twoSided ? 'none' : 'back' },
      depthStencil: { format: DEPTH_FORMAT, depthWriteEnabled: !translucent, depthCompare },
      multisample: { count: this.samples },
    });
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

export function createPipelines(factory: PipelineFactory) {
  const forLayer = (layer: LayerName) =>
    factory.picture({
      ...LAYER_RECIPES[layer],
      buffers: LAYERS_WITH_UVS.includes(layer) ? [VERTICES, UVS] : [VERTICES],
    });
  return {
    factory,
    layers: Object.fromEntries(LAYERS.map((layer) => [layer, forLayer(layer)])) as Record<LayerName, GPURenderPipeline>,
    props: factory.picture({ vertex: 'propVertex', fragment: 'propFragment', buffers: [FEATURES] }),
    far: factory.picture({ vertex: 'farVertex', fragment: 'farFragment', buffers: [NODES] }),
    farSkirt: factory.picture({
      vertex: 'farSkirtVertex',
      fragment: 'farSkirtFragment',
      buffers: [NODES],
      topology: 'triangle-strip',
      twoSided: true,
    }),
    sky: factory.picture({ vertex: 'skyVertex', fragment: 'skyFragment', twoSided: true }),
    groundShadow: factory.shadows('shadowVertex', [VERTICES]),
    propShadow: factory.shadows('propShadowVertex', [FEATURES]),
  };
}

export type Pipelines = ReturnType<typeof createPipelines>;
