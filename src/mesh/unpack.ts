// Turns a chunk's bytes into ordinary arrays in world space.
import { checkInteger, checkObject, refuse } from '../core/check';
import { modulo } from '../core/math';
import type { Position } from '../hex/coordinates';
import { COLUMN_WIDTH, PERTURB_STRENGTH, ROW_HEIGHT } from '../hex/metrics';
import { MAX_SIDE } from '../map/grid';
import * as format from './format';
import { INDEX_BYTES } from './kernel/sections';
import { VERTEX_SHIFT_X, VERTEX_SHIFT_Z, VERTEX_X, VERTEX_Y, VERTEX_Z } from './kernel/template';
import { FEATURE_KINDS, type FeatureKind, LAYERS, LAYERS_WITH_UVS, type LayerLayout, type LayerName } from './layout';
import { notAChunk, readLayout } from './read-layout';

/** The mesh of up to 16×16 cells. `column` and `row` are those of its south-west cell. */
export interface ChunkMesh extends Position {
  /** Opaque: `unpackChunk` reads it. Valid until the next chunk is asked for, so `slice()` it to keep it. */
  bytes: Uint8Array;
}

/** One layer's indexed triangles. For a triangle a, b, c, the vector (b − a) × (c − a) points out of the surface. */
export interface MeshLayer {
  /** x, y and z of each vertex, in world units. A vertex that two chunks share has the same numbers in both. */
  positions: Float64Array;
  /** Three for each triangle. */
  indices: Uint32Array;
  /** u and v of each vertex, on rivers, roads, shore and estuaries. */
  uvs?: Float32Array;
  /** The river's u and v, on estuaries. */
  uvs2?: Float32Array;
}

/** Something that stands on the terrain, to be drawn as a model. */
export interface MeshFeature {
  /** What it is. */
  kind: 'urban' | 'farm' | 'plant' | 'special' | 'tower' | 'bridge';
  /** The middle of its base, in world units. */
  position: [number, number, number];
  /** Degrees clockwise from north. A bridge points along its span, and a tower along its wall. */
  heading: number;
  /** Its size, from 1 (smallest) to 3; for a special feature, the cell's `special`. */
  level: number;
  /** A number from 0 to 255 to choose a model by, always the same for the same place. */
  variant: number;
  /** The span of a bridge, or of the wall under a tower, in world units. */
  length?: number;
}

/** What `unpackChunk` returns. */
export interface UnpackedChunk {
  /** The triangles, by layer. */
  layers: Record<'terrain' | 'rivers' | 'roads' | 'water' | 'shore' | 'estuaries' | 'walls', MeshLayer>;
  /** Buildings, fields, plants, towers and bridges. */
  features: MeshFeature[];
}

export interface FullLayer extends MeshLayer {
  /** x and z of each vertex before noise moved it. */
  unperturbed: Float64Array;
}

export interface FullFeature extends Omit<MeshFeature, 'kind'> {
  kind: FeatureKind;
  unperturbed: [x: number, z: number];
  /** How much higher a battlement's span ends than it starts. */
  rise?: number;
}

const SHIFT_UNIT = PERTURB_STRENGTH / format.PERTURB_STEPS;
const SPAN_KINDS: readonly FeatureKind[] = ['tower', 'bridge', 'battlement'];

class ChunkReader {
  readonly #view: DataView;

  constructor(private readonly chunk: ChunkMesh) {
    this.#view = new DataView(chunk.bytes.buffer, chunk.bytes.byteOffset, chunk.bytes.length);
  }

  layer(name: LayerName, { vertexOffset, uvOffset, indexOffset, vertexCount, indexCount }: LayerLayout): FullLayer {
    const layer: FullLayer = {
      positions: new Float64Array(3 * vertexCount),
      unperturbed: new Float64Array(2 * vertexCount),
      indices: new Uint32Array(indexCount),
    };
    for (let vertex = 0; vertex < vertexCount; vertex++) {
      this.#readVertex(vertexOffset + vertex * format.VERTEX_BYTES, layer.positions, layer.unperturbed, vertex);
    }
    for (let place = 0; place < indexCount; place++) {
      layer.indices[place] = this.#view.getUint16(indexOffset + place * INDEX_BYTES, true);
      if (layer.indices[place] >= vertexCount) throw notAChunk();
    }
    if (LAYERS_WITH_UVS.includes(name)) layer.uvs = this.#readUvs(uvOffset, vertexCount);
    if (name === 'estuaries') layer.uvs2 = this.#readUvs(uvOffset + 2, vertexCount);
    return layer;
  }

  feature(kind: FeatureKind, byteOffset: number): FullFeature {
    const details = byteOffset + format.VERTEX_BYTES;
    const feature: FullFeature = {
      kind,
      position: [0, 0, 0],
      unperturbed: [0, 0],
      heading: (this.#view.getUint16(details + 2, true) * 360) / 2 ** 16,
      level: this.#view.getUint8(details),
      variant: this.#view.getUint8(details + 1),
    };
    this.#readVertex(byteOffset, feature.position, feature.unperturbed, 0);
    if (!SPAN_KINDS.includes(kind)) return feature;
    const [rise, x, z] = [1, 2, 3].map((place) => this.#view.getInt8(details + place) / format.SPAN_STEPS);
    feature.heading = modulo((Math.atan2(x, z) * 180) / Math.PI, 360);
    feature.length = Math.hypot(x, z);
    return kind === 'battlement' ? { ...feature, variant: 0, rise } : feature;
  }

  /** Whole-map lattice positions are summed as integers, so every chunk gets the same floats. */
  #readVertex(
    at: number,
    positions: Float64Array | number[],
    unperturbed: Float64Array | number[],
    vertex: number,
  ): void {
    const { CELL_STEPS } = format;
    const x = ((this.chunk.column * CELL_STEPS + this.#view.getInt16(at + VERTEX_X, true)) * COLUMN_WIDTH) / CELL_STEPS;
    const z = ((this.chunk.row * CELL_STEPS + this.#view.getInt16(at + VERTEX_Z, true)) * ROW_HEIGHT) / CELL_STEPS;
    unperturbed[2 * vertex] = x;
    unperturbed[2 * vertex + 1] = z;
    positions[3 * vertex] = x + this.#view.getInt8(at + VERTEX_SHIFT_X) * SHIFT_UNIT;
    positions[3 * vertex + 1] = this.#view.getInt16(at + VERTEX_Y, true) / format.HEIGHT_STEPS;
    positions[3 * vertex + 2] = z + this.#view.getInt8(at + VERTEX_SHIFT_Z) * SHIFT_UNIT;
  }

  #readUvs(byteOffset: number, vertexCount: number): Float32Array {
    const uvs = new Float32Array(2 * vertexCount);
    for (let place = 0; place < uvs.length; place++) {
      uvs[place] = this.#view.getInt8(byteOffset + (place >> 1) * format.UV_BYTES + (place & 1)) / format.UV_STEPS;
    }
    return uvs;
  }
}

/** Like `unpackChunk`, with what is there for looks alone, and with positions before perturbation. */
export function unpackFullChunk(chunk: ChunkMesh): { layers: Record<LayerName, FullLayer>; features: FullFeature[] } {
  const layout = readLayout(chunk.bytes);
  const reader = new ChunkReader(chunk);
  const layers = Object.fromEntries(LAYERS.map((name) => [name, reader.layer(name, layout.layers[name])]));
  const features = FEATURE_KINDS.flatMap((kind) => {
    const { offset, count } = layout.features[kind];
    return Array.from({ length: count }, (_, place) => reader.feature(kind, offset + place * format.FEATURE_BYTES));
  });
  return { layers: layers as Record<LayerName, FullLayer>, features };
}

function without<Whole extends object, Key extends keyof Whole>(whole: Whole, ...keys: Key[]): Omit<Whole, Key> {
  return Object.fromEntries(Object.entries(whole).filter(([key]) => !keys.includes(key as Key))) as Omit<Whole, Key>;
}

/** Reads a chunk from a triangulator into arrays of world positions, which are the caller's to keep. */
export function unpackChunk(chunk: ChunkMesh): UnpackedChunk {
  checkObject('chunk', chunk);
  checkInteger('chunk.column', chunk.column, 0, MAX_SIDE - 1);
  checkInteger('chunk.row', chunk.row, 0, MAX_SIDE - 1);
  if (!(chunk.bytes instanceof Uint8Array)) refuse('chunk.bytes', 'a Uint8Array', chunk.bytes);
  const { layers, features } = unpackFullChunk(chunk);
  const tutorialLayers = Object.entries(without(layers, 'skirt', 'brim'));
  return {
    layers: Object.fromEntries(tutorialLayers.map(([name, layer]) => [name, without(layer, 'unperturbed')])),
    features: features.filter(({ kind }) => kind !== 'battlement').map((feature) => without(feature, 'unperturbed')),
  } as UnpackedChunk;
}
