import { NodeIO, getBounds } from '@gltf-transform/core';
import fc from 'fast-check';
import { validateBytes } from 'gltf-validator';
import { HexMap, cellCenter, createTriangulator, exportGltf, unpackChunk } from 'hexscape';
import { quat, vec3 } from 'wgpu-matrix';
import { expect, test } from 'vitest';
import { arbitraryMap, expectRefusal, sampleMap } from '../formats/support';

const io = new NodeIO();
const nodesOf = async (map, options) =>
  (await io.readBinary(await exportGltf(map, { props: 'nodes', ...options }))).getRoot().listScenes()[0].listChildren();
const named = (nodes, name) => nodes.find((node) => node.getName().startsWith(name));

function trianglesOf(node) {
  const [primitive] = node.getMesh().listPrimitives();
  const indices = [...primitive.getIndices().getArray()];
  const corners = indices.map((vertex) => primitive.getAttribute('POSITION').getElement(vertex, []));
  return Array.from({ length: indices.length / 3 }, (_, place) => corners.slice(3 * place, 3 * place + 3));
}

async function chunksOf(map) {
  const triangulator = await createTriangulator(map, { backend: 'inline' });
  const chunks = [];
  for await (const chunk of triangulator.chunks()) chunks.push(unpackChunk(chunk));
  triangulator.dispose();
  return chunks;
}

function townMap() {
  const map = HexMap.create({ columns: 40, rows: 24 });
  map.apply([
    { type: 'set', column: 20, row: 12, radius: 9, elevation: 1, terrain: 1, plant: 2 },
    { type: 'set', column: 20, row: 12, radius: 2, urban: 2, walled: true },
    { type: 'set', column: 9, row: 12, radius: 1, waterLevel: 1 },
    ...[23, 24, 25, 26].map((column) => ({ type: 'addRiver', column, row: 12, direction: 1 })),
    ...[0, 3].map((direction) => ({ type: 'addRoad', column: 25, row: 12, direction })),
  ]);
  return map;
}

test('random regions of random maps pass the validator, however their props are placed', () =>
  fc.assert(
    fc.asyncProperty(
      arbitraryMap(),
      fc.constantFrom('instanced', 'nodes', 'none'),
      fc.nat(),
      fc.nat(),
      async (map, props, east, north) => {
        const [column, row] = [east % map.columns, north % map.rows];
        const region = { column, row, columns: map.columns - (map.wrap ? 0 : column), rows: map.rows - row };
        const { issues } = await validateBytes(await exportGltf(map, { region, props }));
        expect(issues.messages.filter(({ severity }) => severity < 2)).toEqual([]);
      },
    ),
    { seed: 7, numRuns: 25 },
  ));

test('it has a mesh for each kind of surface, and water that can be seen through', async () => {
  const nodes = await nodesOf(townMap(), { props: 'none' });
  expect(
    nodes.map((node) => [node.getName(), node.getMesh().listPrimitives()[0].getMaterial().getAlphaMode()]),
  ).toEqual([
    ['ground', 'OPAQUE'],
    ['walls', 'OPAQUE'],
    ['roads', 'MASK'],
    ['water', 'BLEND'],
    ['rivers', 'BLEND'],
  ]);
});

test('north is along −z, nothing is mirrored, the ground faces up, and colours are linear', async () => {
  const map = HexMap.create({ columns: 6, rows: 6 });
  map.apply({ type: 'set', column: 4, row: 5, waterLevel: 1 });
  const nodes = await nodesOf(map, { terrains: { 0: { color: '#ff8000', highColor: '#ff8000' } } });
  const { min, max } = getBounds(named(nodes, 'water'));
  const { x, z } = cellCenter({ column: 4, row: 5 });
  expect(Math.hypot((min[0] + max[0]) / 2 - x, (min[2] + max[2]) / 2 + z)).toBeLessThan(5);

  const upness = trianglesOf(named(nodes, 'ground')).map(([a, b, c]) => vec3.cross(vec3.sub(b, a), vec3.sub(c, a))[1]);
  // A hexagon's area is 260, and those on the edge lack their outer strips.
  expect(upness.reduce((sum, area) => sum + area / 2, 0) / 36).toBeGreaterThan(0.8 * 260);
  const color = named(nodes, 'ground').getMesh().listPrimitives()[0].getAttribute('COLOR_0').getElement(0, []);
  expect(color).toEqual([1, expect.closeTo(0.216, 3), 0, 1]);
});

test("a region is a closed block of the map's own ground and props, moved to the origin", async () => {
  const map = townMap();
  const nodes = await nodesOf(map, { region: { column: 13, row: 3, columns: 21, rows: 19 } });
  const origin = cellCenter({ column: 13, row: 2 });
  const chunks = await chunksOf(map);
  const features = chunks.flatMap(({ features }) => features.map(({ position }) => position));
  const houses = nodes.filter((node) => node.getName().startsWith('urban')).flatMap((node) => node.listChildren());
  expect(houses).toHaveLength(chunks.flatMap(({ features }) => features).filter(({ kind }) => kind === 'urban').length);
  for (const [x, y, z] of houses.map((house) => house.getTranslation())) {
    expect(features.some((position) => vec3.distance(position, [x + origin.x, y, origin.z - z]) < 0.01)).toBe(true);
  }

  // Every edge has a twin, but for those round the bottom.
  const triangles = trianglesOf(named(nodes, 'ground'));
  const edges = triangles.flatMap((corners) => corners.map((corner, place) => [corner, corners[(place + 1) % 3]]));
  const keys = new Set(edges.map(String));
  const floor = getBounds(named(nodes, 'ground')).min[1];
  const open = edges.filter(([from, to]) => !keys.has(String([to, from])) && (from[1] > floor || to[1] > floor));
  expect(open).toEqual([]);
});

test('a bridge points along its span', async () => {
  const map = townMap();
  const { heading } = (await chunksOf(map)).flatMap(({ features }) => features).find(({ kind }) => kind === 'bridge');
  const [bridge] = named(await nodesOf(map), 'bridge').listChildren();
  const [east, , south] = vec3.transformQuat([0, 0, -1], quat.create(...bridge.getRotation()));
  expect([east, -south]).toEqual(
    [Math.sin, Math.cos].map((part) => expect.closeTo(part((heading * Math.PI) / 180), 4)),
  );
});

test('instances stand where the nodes would', async () => {
  const map = sampleMap();
  const { json, resources } = await io.binaryToJSON(await exportGltf(map));
  const [binary] = Object.values(resources);
  function numbersOf(accessor) {
    const { byteOffset, byteLength } = json.bufferViews[json.accessors[accessor].bufferView];
    return [...new Float32Array(binary.slice(byteOffset, byteOffset + byteLength).buffer)];
  }
  const [instanced, nodes] = [json.nodes.filter(({ extensions }) => extensions), await nodesOf(map)];
  expect([json.extensionsUsed, instanced.length > 3]).toEqual([['EXT_mesh_gpu_instancing'], true]);
  for (const { name, extensions } of instanced) {
    const { TRANSLATION, ROTATION, SCALE } = extensions.EXT_mesh_gpu_instancing.attributes;
    const expected = ['getTranslation', 'getRotation', 'getScale'].map((part) =>
      named(nodes, name)
        .listChildren()
        .flatMap((node) => node[part]()),
    );
    expect([TRANSLATION, ROTATION, SCALE].flatMap(numbersOf)).toEqual(
      expected.flat().map((value) => expect.closeTo(value, 4)),
    );
  }
});

test('too many cells, and a bad option, are refused at once', async () => {
  const map = HexMap.create({ columns: 300, rows: 300 });
  await expectRefusal(exportGltf(map), 'too-large', /90,000, and the limit is 65,536. Export a smaller region/);
  await expectRefusal(exportGltf(map, { props: true }), 'invalid-argument', /props must be one of/);
});
