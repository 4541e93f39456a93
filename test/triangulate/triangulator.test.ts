import fc from 'fast-check';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { HexMap, createTriangulator, unpackChunk } from '../../src/index';
import { gridOf } from '../../src/map/hex-map';
import { createWorkerMesher } from '../../src/triangulate/worker-mesher';
import { randomMap } from '../support/random-map';
import { collect, expectSameChunks, triangulate } from './support';

const map = randomMap({ columns: 40, rows: 35, wrap: true });
const expected = await triangulate(map, { simd: false });

afterEach(() => {
  vi.unstubAllGlobals();
  vi.restoreAllMocks();
});

describe.each([{ simd: false }, {}, { backend: 'workers', workers: 2 }])('a triangulator with %o', (options) => {
  it('serves several streams at once, and again afterwards', async () => {
    const triangulator = await createTriangulator(map, options);
    const held = (await triangulator.chunks()[Symbol.asyncIterator]().next()).value;
    for (const chunks of await Promise.all([collect(triangulator.chunks()), collect(triangulator.chunks())])) {
      expectSameChunks(chunks, expected);
    }
    expectSameChunks(await collect(triangulator.chunks()), expected);
    expectSameChunks([held], expected.slice(0, 1));
    triangulator.dispose();
  });

  it('throws once it is disposed of', async () => {
    const triangulator = await createTriangulator(map, options);
    const chunks = triangulator.chunks()[Symbol.asyncIterator]();
    await chunks.next();
    triangulator.dispose();
    triangulator.dispose();
    await expect(chunks.next()).rejects.toMatchObject({ code: 'disposed' });
    await expect(collect(triangulator.chunks())).rejects.toMatchObject({ code: 'disposed' });
  });
});

describe('after edits', () => {
  // Near the borders of chunks and the seam, where a change reaches a neighbour.
  const place = { column: fc.constantFrom(0, 1, 14, 15, 16, 17, 31, 32), row: fc.constantFrom(0, 14, 15, 16, 17) };
  const level = fc.integer({ min: -2, max: 2 });
  const radius = fc.nat(1);
  const edit = fc.oneof(
    fc.record(
      {
        ...place,
        type: fc.constant('set'),
        radius,
        elevation: level,
        waterLevel: level,
        walled: fc.boolean(),
        plant: fc.nat(3),
        special: fc.nat(3),
      },
      { requiredKeys: ['type', 'column', 'row'] },
    ),
    fc.record({ ...place, type: fc.constantFrom('addRiver', 'addRoad'), direction: fc.nat(5) }),
    fc.record({ ...place, type: fc.constantFrom('removeRiver', 'removeRoads'), radius }),
  );

  it('redoing the changed chunks equals a fresh triangulation, and undo restores the bytes', () =>
    fc.assert(
      fc.asyncProperty(fc.array(edit, { maxLength: 6 }), fc.boolean(), fc.nat(), async (edits, wrap, seed) => {
        const edited = randomMap({ columns: 33, rows: 18, wrap, seed });
        const triangulator = await createTriangulator(edited);
        const before = await collect(triangulator.chunks());
        const meshes = new Map(before.map((chunk) => [`${chunk.column} ${chunk.row}`, chunk]));
        const changes = [];
        edited.on('change', ({ regions }) => changes.push(...regions));
        for (const each of edits) {
          edited.apply(each);
          const redone = await collect(triangulator.chunks(changes.splice(0)));
          for (const chunk of redone) meshes.set(`${chunk.column} ${chunk.row}`, chunk);
        }
        expectSameChunks([...meshes.values()], await triangulate(edited));
        while (edited.undo());
        expectSameChunks(await collect(triangulator.chunks()), before);
      }),
      { seed: 3, numRuns: 25 },
    ));

  it('a region inside a chunk redoes that chunk alone, and one at the seam both sides', async () => {
    const places = async (column, row) =>
      (await triangulate(map, {}, [{ column, row, columns: 1, rows: 1 }])).map((chunk) => [chunk.column, chunk.row]);
    expect(await places(20, 20)).toEqual([[16, 16]]);
    expect((await places(0, 5)).map(([column]) => column)).toEqual([0, 32]);
  });

  it('painting terrain changes no byte', async () => {
    const painted = randomMap({ columns: 40, rows: 35, wrap: true });
    painted.apply({ type: 'set', column: 9, row: 9, radius: 30, terrain: 77, explored: true });
    expectSameChunks(await triangulate(painted), expected);
  });
});

describe('where the platform lacks something', () => {
  it('WebAssembly: the plain loop runs, with one warning', async () => {
    vi.spyOn(WebAssembly, 'instantiate').mockRejectedValue(new Error('forbidden'));
    const onWarning = vi.fn();
    expectSameChunks(await triangulate(map, { onWarning }), expected);
    expect(onWarning.mock.calls).toEqual([[expect.stringContaining('wasm-unsafe-eval')]]);
  });

  it('shared memory: windows are posted, and show later edits', async () => {
    vi.stubGlobal('crossOriginIsolated', false);
    const unshared = randomMap({ columns: 40, rows: 35, wrap: true });
    expect(gridOf(unshared).words.buffer).toBeInstanceOf(ArrayBuffer);
    const triangulator = await createTriangulator(unshared, { backend: 'workers', workers: 2 });
    expectSameChunks(await collect(triangulator.chunks()), expected);
    unshared.apply({ type: 'set', column: 0, row: 16, elevation: 9 });
    expectSameChunks(await collect(triangulator.chunks()), await triangulate(unshared));
    triangulator.dispose();
  });

  it('WebGPU: the compute back end says so', () =>
    expect(createTriangulator(map, { backend: 'compute' })).rejects.toMatchObject({ code: 'webgpu-unavailable' }));
});

describe('the worker pool', () => {
  it('fills a released buffer again, rather than make another', async () => {
    const mesher = await createWorkerMesher(gridOf(map), { workers: 1 });
    const first = await mesher.mesh(32, 32);
    const mark = new Uint8Array(first.buffer).fill(7, -1).length - 1;
    mesher.release(first);
    mesher.release(first);
    const [second] = await Promise.all([mesher.mesh(32, 32), mesher.mesh(32, 32)]);
    expect([first.length, new Uint8Array(second.buffer)[mark]]).toEqual([0, 7]);
    mesher.dispose();
  });

  it('leaves a mesh alone until it is released, though it shares a buffer with others that are', async () => {
    const mesher = await createWorkerMesher(gridOf(map), { workers: 1 });
    const [released, held] = await Promise.all([mesher.mesh(16, 0), mesher.mesh(0, 0)]);
    mesher.release(released);
    mesher.release(released);
    await mesher.mesh(32, 0);
    expectSameChunks([{ column: 0, row: 0, bytes: held }], expected.slice(0, 1));
    mesher.dispose();
  });

  it('makes room for a batch of the heaviest chunks', async () => {
    const heavy = randomMap({ columns: 256, rows: 16, relief: 2, water: 0, roads: 1, walls: 0.5 });
    const chunks = await triangulate(heavy, { backend: 'workers', workers: 1 });
    expect(chunks.reduce((sum, { bytes }) => sum + bytes.length, 0)).toBeGreaterThan(8 << 20);
    expectSameChunks(chunks, await triangulate(heavy));
  });

  it('rejects what is unfinished when it is disposed of', async () => {
    const mesher = await createWorkerMesher(gridOf(map), { workers: 1 });
    const unfinished = mesher.mesh(0, 0);
    mesher.dispose();
    await expect(unfinished).rejects.toMatchObject({ code: 'disposed' });
  });
});

describe('bad input', () => {
  it.each([
    [{ backend: 'gpu' }, /backend must be one of "inline", "workers", "compute"/],
    [{ workers: 0 }, /workers must be a whole number from 1 to 64/],
    [{ simd: 1 }, /simd must be true or false/],
    [{ worker: 2 }, /unknown field "worker"/],
    [{ workerUrl: 3 }, /workerUrl must be a string or a URL/],
    [{ noise: { size: 3, data: new Uint8Array(36) } }, /power of two/],
    [{ noise: { size: 4096, data: new Uint8Array(4) } }, /from 1 to 2048/],
    [{ noise: { size: 2, data: new Uint8Array(4) } }, /must be 16/],
    [{ noise: { size: 1, data: [0, 0, 0, 0] } }, /must be a Uint8Array/],
  ])('%o is refused', (options, message) => expect(createTriangulator(map, options)).rejects.toThrow(message));

  it('so is something that is not a map, and a region off the map', async () => {
    await expect(createTriangulator({})).rejects.toThrow(/must be a HexMap/);
    await expect(triangulate(map, {}, [{ column: 39, row: 0, columns: 2, rows: 1 }])).rejects.toThrow(/region.columns/);
  });

  it('so are bytes that are cut short or are no mesh', async () => {
    const [chunk] = await triangulate(HexMap.create({ columns: 1, rows: 1 }));
    for (let length = 0; length < chunk.bytes.length; length++) {
      expect(() => unpackChunk({ ...chunk, bytes: chunk.bytes.subarray(0, length) })).toThrow(/not a chunk's mesh/);
    }
    expect(() => unpackChunk({ ...chunk, bytes: chunk.bytes.map(() => 255) })).toThrow(/not a chunk's mesh/);
    expect(() => unpackChunk({ column: 0, row: 0 })).toThrow(/chunk.bytes must be a Uint8Array/);
  });
});

it("unpackChunk gives the tutorial's layers and features alone, from bytes at any alignment", () => {
  const bytes = new Uint8Array([0, ...expected[0].bytes]).subarray(1);
  const { layers, features } = unpackChunk({ column: 0, row: 0, bytes });
  const fields = Object.entries(layers).map(([name, layer]) => `${name}: ${Object.keys(layer).slice(2).join(' ')}`);
  expect(fields).toEqual([
    'terrain: ',
    'rivers: uvs',
    'roads: uvs',
    'water: ',
    'shore: uvs',
    'estuaries: uvs uvs2',
    'walls: ',
  ]);
  const kinds = ['urban', 'farm', 'plant', 'special', 'tower', 'bridge'];
  expect(features.filter(({ kind }) => !kinds.includes(kind))).toEqual([]);
  expect(Object.keys(features[0]).sort()).toEqual(['heading', 'kind', 'level', 'position', 'variant']);
});
