import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { mapFromGrid } from '../../src/map/hex-map';
import { readLayout } from '../../src/mesh/read-layout';
import { WINDOW_WORDS, readWindow } from '../../src/mesh/window';
import { WindowAtlas } from '../../src/triangulate/atlas';
import { chunksOf } from '../../src/triangulate/chunk-order';
import { createBackendOn } from '../../src/triangulate/compute-backend';
import { createComputeMesher } from '../../src/triangulate/compute-mesher';
import { createInlineBackend, createWorkerBackend } from '../../src/triangulate/cpu-backends';
import { requestGpu } from '../../src/triangulate/gpu';
import { randomGrid, randomMap, seededRandom } from '../support/random-map';
import { coveringMaps } from './covering-maps';
import { collect, expectSameChunks, triangulate } from './support';

let device;
beforeAll(async () => ({ device } = await requestGpu()));
afterAll(() => device.destroy());

const BACKENDS = {
  simd: createInlineBackend,
  workers: (grid, options) => createWorkerBackend(grid, { ...options, workers: 1 }),
  compute: (grid, options) => createBackendOn(device, grid, options),
};

async function run(create, grid, chunks, options) {
  const backend = await create(grid, { ...options, onWarning: (message) => expect.fail(message) });
  return collect(backend.meshes(chunks.values())).finally(() => backend.dispose());
}

async function expectAllAlike({ grid, chunks = [...chunksOf(grid)], noise, name = '' }) {
  const plain = await run(createInlineBackend, grid, chunks, { noise, simd: false });
  expect(plain).toHaveLength(chunks.length);
  for (const [backend, create] of Object.entries(BACKENDS)) {
    expectSameChunks(await run(create, grid, chunks, { noise }), plain, `from ${backend} ${name}`);
  }
}

describe('the plain loop, SIMD, the pool and the compute shader give the same bytes', () => {
  it('on maps that between them use every template', async () => {
    const { maps, unused } = coveringMaps();
    expect(unused).toEqual([]);
    for (const map of maps) await expectAllAlike(map);
  });

  it.each([
    [1, 1, false],
    [3, 2, true],
    [17, 17, false],
    [65, 3, true],
  ])('with partial chunks, on %i×%i cells, wrapping: %s', (columns, rows, wrap) =>
    expectAllAlike({ grid: randomGrid({ columns, rows, wrap }) }),
  );

  it('from the lowest elevation to the highest', () =>
    expectAllAlike({ grid: randomGrid({ columns: 12, rows: 12, relief: 3, step: 127, rivers: 1 }) }));

  it('at the far corner of the largest map, and across its seam', () => {
    const region = { column: 8172, row: 8172, columns: 40, rows: 20 };
    const grid = randomGrid({ columns: 8192, rows: 8192, wrap: true, region });
    return expectAllAlike({ grid, chunks: [0, 8176].map((column) => ({ column, row: 8176 })) });
  });

  // With white noise, any slip in a texel's place or weight changes the bytes.
  it.each([1, 4, 1024])('when they sample white noise of size %i', (size) => {
    const random = seededRandom(size);
    const noise = { size, data: new Uint8Array(4 * size * size).map(() => random() * 256) };
    return expectAllAlike({ grid: randomGrid({ columns: 40, rows: 4, wrap: true }), noise });
  });
});

describe('the compute back end', () => {
  it('serves createTriangulator, over more chunks than one submit takes', async () => {
    const map = randomMap({ columns: 16 * 140, rows: 1 });
    expectSameChunks(await triangulate(map, { backend: 'compute' }), await triangulate(map));
  });

  it('leaves a chunk empty, and its neighbour whole, if the atlas does not hold what was measured', async () => {
    const grid = randomGrid({ columns: 4, rows: 4 });
    const atlas = new WindowAtlas(device, 1);
    const mesher = await createComputeMesher(device, grid, atlas);
    const cells = new Int32Array(WINDOW_WORDS);
    readWindow(grid, 0, 0, cells);
    const [{ bytes }] = await triangulate(mapFromGrid(grid));
    expect(mesher.measure(0, 0, cells)).toEqual(readLayout(bytes));

    atlas.write(0, cells);
    const layout = mesher.measure(0, 0, cells.fill(0));
    const size = 1 << 16;
    const heap = device.createBuffer({ size, usage: GPUBufferUsage.STORAGE | GPUBufferUsage.COPY_SRC });
    const readBack = device.createBuffer({ size, usage: GPUBufferUsage.MAP_READ | GPUBufferUsage.COPY_DST });
    const encoder = device.createCommandEncoder();
    mesher.encode(encoder, heap, [{ column: 0, row: 0, slot: 0, byteOffset: 0, layout }]);
    encoder.copyBufferToBuffer(heap, 0, readBack, 0, size);
    device.queue.submit([encoder.finish()]);
    await readBack.mapAsync(GPUMapMode.READ);
    expect(new Uint8Array(readBack.getMappedRange()).some(Boolean)).toBe(false);
  });
});
