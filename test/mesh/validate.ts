// One judge for every mesh.
import { expect } from 'vitest';
import { COLUMN_WIDTH } from '../../src/hex/metrics';
import { createPlainMesher } from '../../src/mesh/mesher';
import { unpackFullChunk } from '../../src/mesh/unpack';
import { chunksOf } from '../../src/triangulate/chunk-order';

/** Noise that moves nothing by more than 1/32 of a unit. */
export const CALM = { size: 1, data: new Uint8Array([128, 128, 128, 128]) };

export function unpackAll(grid, noise, chunks = chunksOf(grid)) {
  const mesher = createPlainMesher(grid, noise);
  return [...chunks].map(({ column, row }) => unpackFullChunk({ column, row, bytes: mesher.mesh(column, row) }));
}

export function verticesOf({ positions, unperturbed, uvs }) {
  return Array.from({ length: positions.length / 3 }, (_, at) => ({
    x: positions[3 * at],
    y: positions[3 * at + 1],
    z: positions[3 * at + 2],
    plainX: unperturbed[2 * at],
    plainZ: unperturbed[2 * at + 1],
    u: uvs?.[2 * at],
    v: uvs?.[2 * at + 1],
  }));
}

export function trianglesOf(meshes, name) {
  return meshes.flatMap(({ layers }) => {
    const vertices = verticesOf(layers[name]);
    const { indices } = layers[name];
    return Array.from({ length: indices.length / 3 }, (_, at) => [0, 1, 2].map((k) => vertices[indices[3 * at + k]]));
  });
}

/** Twice the area seen from above; negative if the triangle faces down. */
export const areaFromAbove = ([a, b, c]) => (b.z - a.z) * (c.x - a.x) - (b.x - a.x) * (c.z - a.z);

/** Names a vertex exactly. Round a wrapping map, floats a world apart differ in their last digits, so those are cut. */
export function namer({ columns, wrap }) {
  const width = columns * COLUMN_WIDTH;
  const xOf = ({ x, plainX }) => (wrap ? Math.round((x - Math.floor(plainX / width + 1e-9) * width) * 1e6) : x);
  return (vertex) => `${xOf(vertex)},${vertex.y},${vertex.z}`;
}

/** The edges that no triangle runs back along. */
export function openEdges(triangles, nameOf) {
  const open = new Map();
  for (const triangle of triangles) {
    const names = triangle.map(nameOf);
    names.forEach((from, place) => {
      const next = (place + 1) % 3;
      if (open.delete(`${names[next]}|${from}`)) return;
      if (open.has(`${from}|${names[next]}`)) expect.fail(`Two triangles leave ${from} the same way.`);
      open.set(`${from}|${names[next]}`, [triangle[place], triangle[next]]);
    });
  }
  return [...open.values()];
}

/** The ground and its skirt have no opening, except along the skirt's bottom. */
export function expectWatertight(grid, meshes = unpackAll(grid)) {
  const nameOf = namer(grid);
  const triangles = [...trianglesOf(meshes, 'terrain'), ...trianglesOf(meshes, 'skirt')];
  const open = openEdges(triangles, (vertex) => nameOf(vertex) + (vertex.u === 1 ? ' dropped' : ''));
  expect(open.filter((ends) => ends.some(({ u }) => u !== 1))).toEqual([]);
  expect(open.length).toBeGreaterThan(0);
}
