// The layers of chunks, coloured and gathered into a few meshes.
import { vec3 } from 'wgpu-matrix';
import { clamp } from '../../core/math';
import { cellAtPoint, cellCenter, columnStep, rowStep } from '../../hex/coordinates';
import { ELEVATION_STEP, INNER_RADIUS, SOLID_FACTOR } from '../../hex/metrics';
import * as bits from '../../map/cell-bits';
import type { CellGrid } from '../../map/grid';
import type { LayerName } from '../../mesh/layout';
import type { FullLayer } from '../../mesh/unpack';
import { type Color, parseColor, shade } from '../../props/color';
import { ROAD_COLOR, type TerrainLook, WALL_COLOR } from '../../props/terrains';
import { DEEP, groundColor, mixColors, waterColor } from '../colors';
import { SIDES, nearestCellIndex } from '../frame';
import type { Glb } from './glb';
import { Surface } from './surface';

const matte = { metallicFactor: 0, roughnessFactor: 0.95 };
export const MATERIALS = {
  solid: { name: 'solid', pbrMetallicRoughness: matte },
  // A road's alpha falls from its middle to its sides, and the cut-off sets its width.
  road: { name: 'road', pbrMetallicRoughness: matte, alphaMode: 'MASK', alphaCutoff: 0.3 },
  water: { name: 'water', pbrMetallicRoughness: { metallicFactor: 0, roughnessFactor: 0.25 }, alphaMode: 'BLEND' },
};
const MESHES = { ground: 'solid', walls: 'solid', roads: 'road', water: 'water', rivers: 'water' } as const;

/** glTF has no depth bias, so roads float this far above the ground. */
const ROAD_LIFT = 0.06;
/** How far the map's cut edge goes below its lowest ground. */
const SKIRT_DEPTH = 3 * ELEVATION_STEP;
/** A face is a cliff if it is steeper than a terrace's riser, and taller than one. */
const CLIFF = { upness: 0.6, height: 0.6 * ELEVATION_STEP };
/** These were tuned by eye. */
const FOAM = { color: parseColor('#e8f7f2'), share: 0.55 };
const ALPHAS = { shallow: 0.68, deep: 0.94, river: 0.85 };

/** Adds a layer's vertex to a surface; `isCliff` is of the triangle that asks for it. */
type Paint = (x: number, y: number, z: number, vertex: number, isCliff: boolean) => number;

function isCliffFace(positions: Float64Array, a: number, b: number, c: number): boolean {
  const riseToB = positions[3 * b + 1] - positions[3 * a + 1];
  const riseToC = positions[3 * c + 1] - positions[3 * a + 1];
  if (Math.max(0, riseToB, riseToC) - Math.min(0, riseToB, riseToC) < CLIFF.height) return false;
  const towards = (corner: number) => [0, 1, 2].map((axis) => positions[3 * corner + axis] - positions[3 * a + axis]);
  const [x, y, z] = vec3.cross(towards(b), towards(c));
  return y < CLIFF.upness * Math.hypot(x, y, z);
}

/** Copies triangles. With `splitsCliffs`, a vertex between a cliff and level ground becomes two, for a crisp edge. */
function copyLayer({ positions, indices }: FullLayer, surface: Surface, paint: Paint, splitsCliffs = false): void {
  const numbers = new Int32Array((2 * positions.length) / 3).fill(-1);
  function numberOf(vertex: number, isCliff: boolean): number {
    const slot = 2 * vertex + Number(isCliff);
    if (numbers[slot] < 0)
      numbers[slot] = paint(
        positions[3 * vertex],
        positions[3 * vertex + 1],
        positions[3 * vertex + 2],
        vertex,
        isCliff,
      );
    return numbers[slot];
  }
  for (let at = 0; at < indices.length; at += 3) {
    const [a, b, c] = [indices[at], indices[at + 1], indices[at + 2]];
    const isCliff = splitsCliffs && isCliffFace(positions, a, b, c);
    surface.triangle(numberOf(a, isCliff), numberOf(b, isCliff), numberOf(c, isCliff));
  }
}

export class TerrainMeshes {
  readonly #surfaces = Object.fromEntries(Object.keys(MESHES).map((name) => [name, new Surface()]));
  readonly #floor: number;

  constructor(
    private readonly grid: CellGrid,
    private readonly looks: TerrainLook[],
  ) {
    const lowest = grid.words.reduce(
      (least, word, at) => (at & 1 ? least : Math.min(least, bits.elevationOf(word))),
      Infinity,
    );
    this.#floor = lowest * ELEVATION_STEP - SKIRT_DEPTH;
  }

  addChunk(layers: Record<LayerName, FullLayer>): void {
    const { ground, walls, roads, water, rivers } = this.#surfaces;
    const { terrain, skirt } = layers;
    copyLayer(
      terrain,
      ground,
      (x, y, z, vertex, isCliff) => ground.vertex(x, y, z, this.#soilColor(terrain, vertex, isCliff)),
      true,
    );
    copyLayer(skirt, ground, (x, y, z, vertex) => {
      const color = this.#soilColor(skirt, vertex, true);
      return skirt.uvs![2 * vertex]
        ? ground.vertex(x, this.#floor, z, shade(color, 0.6))
        : ground.vertex(x, y, z, color);
    });
    copyLayer(layers.walls, walls, (x, y, z) => walls.vertex(x, y, z, WALL_COLOR));
    copyLayer(layers.roads, roads, (x, y, z, vertex) =>
      roads.vertex(x, y + ROAD_LIFT, z, ROAD_COLOR, layers.roads.uvs![2 * vertex]),
    );
    copyLayer(layers.rivers, rivers, (x, y, z) => rivers.vertex(x, y, z, waterColor(1), ALPHAS.river));
    for (const name of ['water', 'shore', 'estuaries', 'brim'] as const) {
      const layer = layers[name];
      copyLayer(layer, water, (x, y, z, vertex) => {
        const form = this.grid.words[2 * this.#cellIndexOf(layer, vertex)];
        const depth = clamp(bits.waterLevelOf(form) - bits.elevationOf(form), 1, DEEP);
        // On a shore v is nearness to the land, and in an estuary u is how much of the water is the river's.
        const [river, shore] = layer.uvs && name !== 'brim' ? layer.uvs.subarray(2 * vertex) : [0, 0];
        const color = mixColors(waterColor(depth), FOAM.color, FOAM.share * shore * (1 - river));
        return water.vertex(
          x,
          y,
          z,
          color,
          ALPHAS.shallow + ((ALPHAS.deep - ALPHAS.shallow) * (depth - 1)) / (DEEP - 1),
        );
      });
    }
    for (const surface of Object.values(this.#surfaces)) surface.pack();
  }

  /** Returns the nodes' indices. */
  addTo(glb: Glb, materialOf: (name: keyof typeof MATERIALS) => number): number[] {
    return Object.entries(MESHES)
      .filter(([name]) => !this.#surfaces[name].isEmpty)
      .map(([name, material]) =>
        glb.add('nodes', { name, mesh: this.#surfaces[name].addTo(glb, name, materialOf(material)) }),
      );
  }

  #cellIndexOf({ unperturbed }: FullLayer, vertex: number): number {
    const { column, row } = cellAtPoint(unperturbed[2 * vertex], unperturbed[2 * vertex + 1]);
    return nearestCellIndex(this.grid, column, row);
  }

  /** A cell's own colour on its level top, blending into its neighbours' beyond that. */
  #soilColor({ unperturbed, positions }: FullLayer, vertex: number, isCliff: boolean): Color {
    const { column, row } = cellAtPoint(unperturbed[2 * vertex], unperturbed[2 * vertex + 1]);
    const center = cellCenter({ column, row });
    const [x, z] = [unperturbed[2 * vertex] - center.x, unperturbed[2 * vertex + 1] - center.z];
    const colorOf = (column: number, row: number) => {
      const look = this.looks[bits.terrainOf(this.grid.words[2 * nearestCellIndex(this.grid, column, row) + 1])];
      return isCliff ? look.cliffColor : groundColor(look, positions[3 * vertex + 1] / ELEVATION_STEP);
    };
    let color = colorOf(column, row);
    SIDES.forEach((side, direction) => {
      const share = ((x * side.x + z * side.z) / INNER_RADIUS - SOLID_FACTOR) / (2 * (1 - SOLID_FACTOR));
      if (share > 0.01)
        color = mixColors(color, colorOf(column + columnStep(row, direction), row + rowStep(direction)), share);
    });
    return color;
  }
}
