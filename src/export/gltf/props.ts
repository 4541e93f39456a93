// Trees, buildings and the like: each model once, and where its instances stand.
import { cellAtPoint } from '../../hex/coordinates';
import { terrainOf } from '../../map/cell-bits';
import type { CellGrid } from '../../map/grid';
import type { FullFeature } from '../../mesh/unpack';
import { type PropModel, propModels } from '../../props/models';
import type { TerrainLook } from '../../props/terrains';
import type { Pacer } from '../../formats/pacer';
import { nearestCellIndex } from '../frame';
import type { Glb } from './glb';
import { Surface } from './surface';

export const INSTANCING = 'EXT_mesh_gpu_instancing';
const RADIANS = Math.PI / 180;
/** How much sizes vary either way, and how far fields are raised at most, so that two that overlap do not flicker. */
const SIZE_SPREAD = 0.15;
const FIELD_LIFT = 0.08;

/** In glTF's space. */
interface Pose {
  translation: number[];
  rotation: number[];
  scale: number[];
}

/** A model's extent along z, which a bridge stretches to its span. */
function lengthOf({ positions }: PropModel): number {
  return 2 * positions.reduce((most, value, place) => (place % 3 === 2 ? Math.max(most, value) : most), 0);
}

function poseOf(
  { kind, position: [x, y, z], heading, variant, length = 0, rise = 0 }: FullFeature,
  model: PropModel,
): Pose {
  // From 0 to 1, and unrelated to the choice of model, which takes the variant's remainder.
  const chance = variant / 255;
  const size = kind === 'urban' || kind === 'farm' || kind === 'plant' ? 1 + SIZE_SPREAD * (2 * chance - 1) : 1;
  const stretch =
    kind === 'bridge' ? length / lengthOf(model) : kind === 'battlement' ? Math.hypot(length, rise) : size;
  const [yaw, pitch] = [(-heading * RADIANS) / 2, Math.atan2(rise, length) / 2];
  const [sinYaw, cosYaw, sinPitch, cosPitch] = [Math.sin(yaw), Math.cos(yaw), Math.sin(pitch), Math.cos(pitch)];
  return {
    translation: [x, y + (kind === 'farm' ? FIELD_LIFT * chance : 0), -z],
    rotation: [cosYaw * sinPitch, sinYaw * cosPitch, -sinYaw * sinPitch, cosYaw * cosPitch],
    scale: [size, size, stretch],
  };
}

function surfaceOf({ positions, colors }: PropModel): Surface {
  const surface = new Surface();
  for (let vertex = 0; vertex < positions.length / 3; vertex++) {
    const [x, y, z] = positions.subarray(3 * vertex);
    const [red, green, blue] = colors.subarray(4 * vertex);
    surface.vertex(x, y, z, [red / 255, green / 255, blue / 255]);
    if (vertex % 3 === 2) surface.triangle(vertex - 2, vertex - 1, vertex);
  }
  return surface;
}

function instancingOf(glb: Glb, poses: Pose[]): object {
  function accessorOf(part: keyof Pose, type: 'VEC3' | 'VEC4'): number {
    const size = poses[0][part].length;
    const numbers = new Float32Array(size * poses.length);
    poses.forEach((pose, place) => numbers.set(pose[part], size * place));
    return glb.addAccessor({ parts: [numbers], type, use: 'instances' });
  }
  const attributes = {
    TRANSLATION: accessorOf('translation', 'VEC3'),
    ROTATION: accessorOf('rotation', 'VEC4'),
    SCALE: accessorOf('scale', 'VEC3'),
  };
  return { [INSTANCING]: { attributes } };
}

export class PropMeshes {
  readonly #placed = new Map<PropModel, { name: string; poses: Pose[] }>();

  constructor(
    private readonly grid: CellGrid,
    private readonly looks: TerrainLook[],
  ) {}

  addChunk(features: FullFeature[]): void {
    for (const feature of features) {
      const { kind, level, variant, unperturbed } = feature;
      const { column, row } = cellAtPoint(...unperturbed);
      const { plants } = this.looks[terrainOf(this.grid.words[2 * nearestCellIndex(this.grid, column, row) + 1])];
      const models = propModels(kind, level as 1 | 2 | 3, plants, 'fine');
      const model = models[variant % models.length];
      if (!this.#placed.has(model)) {
        this.#placed.set(model, {
          name: `${kind === 'plant' ? plants : kind}-${level}-${variant % models.length}`,
          poses: [],
        });
      }
      this.#placed.get(model)!.poses.push(poseOf(feature, model));
    }
  }

  /** Returns a node's index for each model. */
  async addTo(glb: Glb, material: number, isInstanced: boolean, pacer: Pacer): Promise<number[]> {
    const nodes: number[] = [];
    for (const [model, { name, poses }] of this.#placed) {
      const mesh = surfaceOf(model).addTo(glb, name, material);
      const node = isInstanced
        ? { mesh, extensions: instancingOf(glb, poses) }
        : { children: poses.map((pose) => glb.add('nodes', { mesh, ...pose })) };
      await pacer.breathe(nodes.push(glb.add('nodes', { name, ...node })) / this.#placed.size);
    }
    return nodes;
  }
}
