// Triangles with vertex colours. They have no normals, which in glTF means that they are shaded flat.
//
// The engine's space has z north and is left-handed; glTF's is right-handed. So z is negated here, and with it the
// winding, which leaves the map unmirrored, with north along −z.
import { type Color, toLinear } from '../../props/color';
import type { Glb } from './glb';

const FULL = 65_535;
const LINEAR = Uint16Array.from({ length: 256 }, (_, value) => Math.round(FULL * toLinear(value / 255)));

export class Surface {
  readonly #parts = { positions: [] as Float32Array[], colors: [] as Uint16Array[], indices: [] as Uint32Array[] };
  readonly #min = [Infinity, Infinity, Infinity];
  readonly #max = [-Infinity, -Infinity, -Infinity];
  #open = { positions: [] as number[], colors: [] as number[], indices: [] as number[] };
  #vertexCount = 0;

  /** Returns the vertex's number. */
  vertex(x: number, y: number, z: number, color: Color, alpha = 1): number {
    this.#open.positions.push(x, y, 0 - z);
    for (const value of color) this.#open.colors.push(LINEAR[Math.round(255 * value)]);
    this.#open.colors.push(Math.round(FULL * alpha));
    return this.#vertexCount++;
  }

  triangle(a: number, b: number, c: number): void {
    this.#open.indices.push(a, c, b);
  }

  /** Packs what has been added since the last call. */
  pack(): void {
    if (this.#open.indices.length === 0) return;
    const positions = new Float32Array(this.#open.positions);
    positions.forEach((value, place) => {
      this.#min[place % 3] = Math.min(this.#min[place % 3], value);
      this.#max[place % 3] = Math.max(this.#max[place % 3], value);
    });
    this.#parts.positions.push(positions);
    this.#parts.colors.push(new Uint16Array(this.#open.colors));
    this.#parts.indices.push(new Uint32Array(this.#open.indices));
    this.#open = { positions: [], colors: [], indices: [] };
  }

  get isEmpty(): boolean {
    return this.#vertexCount === 0;
  }

  /** Returns the mesh's index. */
  addTo(glb: Glb, name: string, material: number): number {
    this.pack();
    const { positions, colors, indices } = this.#parts;
    const primitive = {
      attributes: {
        POSITION: glb.addAccessor({ parts: positions, type: 'VEC3', use: 'vertices', min: this.#min, max: this.#max }),
        COLOR_0: glb.addAccessor({ parts: colors, type: 'VEC4', use: 'vertices' }),
      },
      indices: glb.addAccessor({ parts: indices, type: 'SCALAR', use: 'indices' }),
      material,
    };
    return glb.add('meshes', { name, primitives: [primitive] });
  }
}
