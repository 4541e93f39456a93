// Draws the chunks that a frame has chosen, and says beforehand what that would cost.
import { FEATURE_BYTES } from '../../mesh/format';
import { type ChunkLayout, FEATURE_KINDS, LAYERS, LAYERS_WITH_UVS, type LayerName } from '../../mesh/layout';
import type { PropDetail } from '../../props/models';
import type { Pipelines } from '../pipelines';
import { propLibrary, propVertexBase, rackOf } from '../prop-library';
import { type Tally, count } from '../services';
import type { Mesh } from './chunk-store';

/** From the bottom up: a road may lie under water, and a waterfall stands in front of the water that it falls into. */
const TRANSLUCENT_LAYERS: LayerName[] = ['roads', 'brim', 'water', 'shore', 'estuaries', 'rivers'];
const SHADOW_LAYERS: LayerName[] = ['terrain', 'walls'];

/** The passes that a chunk takes part in, each with the detail of its props there; null for none. */
export interface Parts {
  picture: PropDetail | null;
  shadows: [close: PropDetail | null, wide: PropDetail | null];
}

export interface ChunkDraw extends Parts {
  mesh: Mesh;
  /** Some of it has the far field's look, which takes a dearer shader. */
  isFading: boolean;
}

function addPassCost(tally: Tally, layout: ChunkLayout, layers: readonly LayerName[], detail: PropDetail | null): void {
  if (!detail) return;
  for (const layer of layers)
    if (layout.layers[layer].indexCount > 0) count(tally, layout.layers[layer].indexCount / 3);
  for (const kind of FEATURE_KINDS) {
    const vertices = layout.features[kind].count * propLibrary().rackVertices[rackOf(kind, detail)];
    if (vertices > 0) count(tally, vertices / 3);
  }
}

export function addCost(tally: Tally, layout: ChunkLayout, { picture, shadows }: Parts): void {
  addPassCost(tally, layout, LAYERS, picture);
  for (const detail of shadows) addPassCost(tally, layout, SHADOW_LAYERS, detail);
}

/** A draw's place in `draws` is its number, under which the shaders find its `ChunkDraw`. */
export class ChunkDraws {
  constructor(
    private readonly heap: GPUBuffer,
    private readonly draws: ChunkDraw[],
  ) {}

  get isEmpty(): boolean {
    return this.draws.length === 0;
  }

  drawShadows(pass: GPURenderPassEncoder, pipelines: Pipelines, cascade: 0 | 1, tally: Tally): void {
    const detailOf = (draw: ChunkDraw) => draw.shadows[cascade];
    for (const layer of SHADOW_LAYERS)
      this.#drawLayer(pass, () => pipelines.shadow('ground', cascade), layer, detailOf, tally);
    this.#drawProps(pass, () => pipelines.shadow('props', cascade), detailOf, tally);
  }

  /** Props and walls first, since whatever they hide then need not be shaded. */
  drawOpaque(pass: GPURenderPassEncoder, pipelines: Pipelines, tally: Tally): void {
    this.#drawProps(pass, () => pipelines.get('props'), inPicture, tally);
    this.#drawLayer(pass, () => pipelines.get('walls'), 'walls', inPicture, tally);
    this.#drawLayer(
      pass,
      () => pipelines.get('terrain'),
      'terrain',
      (draw) => draw.picture && !draw.isFading,
      tally,
    );
    this.#drawLayer(
      pass,
      () => pipelines.get('fadingTerrain'),
      'terrain',
      (draw) => draw.picture && draw.isFading,
      tally,
    );
    this.#drawLayer(pass, () => pipelines.get('skirt'), 'skirt', inPicture, tally);
  }

  drawTranslucent(pass: GPURenderPassEncoder, pipelines: Pipelines, tally: Tally): void {
    for (const layer of TRANSLUCENT_LAYERS) this.#drawLayer(pass, () => pipelines.get(layer), layer, inPicture, tally);
  }

  #drawLayer(
    pass: GPURenderPassEncoder,
    pipeline: () => GPURenderPipeline,
    layer: LayerName,
    includes: (draw: ChunkDraw) => unknown,
    tally: Tally,
  ): void {
    const hasUvs = LAYERS_WITH_UVS.includes(layer);
    const drawnBefore = tally.drawCalls;
    this.draws.forEach((draw, number) => {
      const { vertexOffset, uvOffset, indexOffset, indexCount } = draw.mesh.layout.layers[layer];
      if (indexCount === 0 || !includes(draw)) return;
      if (tally.drawCalls === drawnBefore) {
        pass.setPipeline(pipeline());
        pass.setIndexBuffer(this.heap, 'uint16');
      }
      const { byteOffset } = draw.mesh.block;
      pass.setVertexBuffer(0, this.heap, byteOffset + vertexOffset);
      if (hasUvs) pass.setVertexBuffer(1, this.heap, byteOffset + uvOffset);
      pass.drawIndexed(indexCount, 1, (byteOffset + indexOffset) / 2, 0, number);
      count(tally, indexCount / 3);
    });
  }

  #drawProps(
    pass: GPURenderPassEncoder,
    pipeline: () => GPURenderPipeline,
    detailOf: typeof inPicture,
    tally: Tally,
  ): void {
    const { rackVertices } = propLibrary();
    const drawnBefore = tally.drawCalls;
    this.draws.forEach((draw, number) => {
      const detail = detailOf(draw);
      if (!detail) return;
      for (const kind of FEATURE_KINDS) {
        const { offset, count: instances } = draw.mesh.layout.features[kind];
        const rack = rackOf(kind, detail);
        if (instances === 0 || rackVertices[rack] === 0) continue;
        if (tally.drawCalls === drawnBefore) pass.setPipeline(pipeline());
        pass.setVertexBuffer(0, this.heap, draw.mesh.block.byteOffset + offset, instances * FEATURE_BYTES);
        pass.draw(rackVertices[rack], instances, propVertexBase(number, rack));
        count(tally, (instances * rackVertices[rack]) / 3);
      }
    });
  }
}

function inPicture(draw: ChunkDraw): PropDetail | null {
  return draw.picture;
}
