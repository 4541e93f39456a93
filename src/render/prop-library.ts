// Every prop model in one buffer. A rack holds one kind at one detail; a shelf holds its variants for one level and flora.
import { madeOnce } from '../core/turns';
import { FEATURE_KINDS, type FeatureKind } from '../mesh/layout';
import { type PropDetail, type PropModel, propModels } from '../props/models';
import { FLORAS } from '../props/terrains';

const DETAILS: PropDetail[] = ['fine', 'coarse'];
export const PROP_LEVELS = [1, 2, 3] as const;
export const PROP_SHELVES = FEATURE_KINDS.length * DETAILS.length * PROP_LEVELS.length * FLORAS.length;
const VERTEX_WORDS = 4;
const SHELF_WORDS = 4;

/** An instanced draw's first instance picks its records, so the draw's number and rack travel in its first vertex instead. */
export const PROP_RACK_SHIFT = 12;
export const PROP_DRAW_SHIFT = 16;

export function rackOf(kind: FeatureKind, detail: PropDetail): number {
  return FEATURE_KINDS.indexOf(kind) * DETAILS.length + DETAILS.indexOf(detail);
}

export function propVertexBase(draw: number, rack: number): number {
  return (draw << PROP_DRAW_SHIFT) | (rack << PROP_RACK_SHIFT);
}

export interface PropLibrary {
  /** As `PropLibrary` in bindings.wgsl. */
  words: Uint32Array<ArrayBuffer>;
  /** By rack: the vertices of its largest model. */
  rackVertices: number[];
}

function* packLibrary(): Generator<void, PropLibrary> {
  const shelves: number[] = [];
  const rackVertices: number[] = [];
  const placed = new Map<readonly PropModel[], { first: number; stride: number }>();
  let vertexCount = 0;
  for (const kind of FEATURE_KINDS) {
    for (const detail of DETAILS) {
      let largest = 0;
      for (const models of PROP_LEVELS.flatMap((level) =>
        FLORAS.map((flora) => propModels(kind, level, flora, detail)),
      )) {
        const stride = Math.max(0, ...models.map(({ positions }) => positions.length / 3));
        if (!placed.has(models)) {
          placed.set(models, { first: vertexCount, stride });
          vertexCount += stride * models.length;
        }
        shelves.push(placed.get(models)!.first, stride, Math.max(models.length, 1), 0);
        largest = Math.max(largest, stride);
      }
      rackVertices.push(largest);
      yield;
    }
  }

  const words = new Uint32Array(PROP_SHELVES * SHELF_WORDS + vertexCount * VERTEX_WORDS);
  words.set(shelves);
  const floats = new Float32Array(words.buffer);
  for (const [models, { first, stride }] of placed) {
    models.forEach(({ positions, colors }, variant) => {
      const paints = new Uint32Array(colors.slice().buffer);
      for (let vertex = 0; vertex < paints.length; vertex++) {
        const at = shelves.length + (first + variant * stride + vertex) * VERTEX_WORDS;
        for (let axis = 0; axis < 3; axis++) floats[at + axis] = positions[3 * vertex + axis];
        words[at + 3] = paints[vertex];
      }
    });
  }
  return { words, rackVertices };
}

export const { now: propLibrary, soon: propLibrarySoon } = madeOnce(packLibrary());
