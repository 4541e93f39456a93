import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { createGrid } from '../../src/map/grid';
import { LAYERS } from '../../src/mesh/layout';
import { SECTION_COUNT } from '../../src/mesh/kernel/sections';
import { WindowMesher, createPlainMesher } from '../../src/mesh/mesher';
import { packNoise } from '../../src/mesh/noise-table';
import { readLayout } from '../../src/mesh/read-layout';
import { meshTables } from '../../src/mesh/tables';
import { unpackFullChunk } from '../../src/mesh/unpack';
import { createPerturbation } from '../../src/noise/perturbation';
import { builtInNoise } from '../../src/noise/texture';
import { createWindowMesher } from '../../src/triangulate/inline-mesher';
import { randomGrid, seededRandom } from '../support/random-map';
import {
  CALM,
  areaFromAbove,
  expectWatertight,
  namer,
  openEdges,
  trianglesOf,
  unpackAll,
  verticesOf,
} from './validate';

const grids = fc
  .record({
    columns: fc.integer({ min: 1, max: 35 }),
    rows: fc.integer({ min: 1, max: 19 }),
    wrap: fc.boolean(),
    seed: fc.nat(),
    relief: fc.integer({ min: 1, max: 6 }),
  })
  .filter(({ columns, wrap }) => !wrap || columns >= 3);
const forAnyGrid = (numRuns, check) =>
  fc.assert(
    fc.property(grids, (settings) => void check(randomGrid(settings))),
    { seed: 7, numRuns },
  );

describe('the ground', () => {
  it('is watertight across chunks, round the seam and down to its skirt', () => forAnyGrid(16, expectWatertight));

  it.each([3, 17, 33, 63, 64, 65, 97])('is watertight round a world of %i columns', (columns) =>
    expectWatertight(randomGrid({ columns, rows: 2, wrap: true })),
  );

  it('is watertight up a map of 70 rows, and from the lowest elevation to the highest', () => {
    expectWatertight(randomGrid({ columns: 2, rows: 70 }));
    expectWatertight(randomGrid({ columns: 8, rows: 8, relief: 3, step: 127 }));
  });
});

describe('every mesh', () => {
  it('uses each of its vertices', () =>
    forAnyGrid(8, (grid) => {
      for (const { layers } of unpackAll(grid)) {
        for (const name of LAYERS)
          expect(new Set(layers[name].indices).size, name).toBe(layers[name].positions.length / 3);
      }
    }));

  it('faces up wherever it is level', () =>
    forAnyGrid(8, (grid) => {
      const meshes = unpackAll(grid, CALM);
      for (const name of LAYERS) {
        const level = trianglesOf(meshes, name).filter(([a, b, c]) => a.y === b.y && b.y === c.y);
        expect(Math.min(0, ...level.map(areaFromAbove).filter((area) => area < -1e-9)), name).toBe(0);
      }
    }));

  it('has walls that are closed, except underneath', () => {
    const grid = randomGrid({ columns: 20, rows: 20, wrap: true, relief: 1, water: 0, walls: 0.5 });
    const open = openEdges(trianglesOf(unpackAll(grid, CALM), 'walls'), namer(grid));
    const isInland = ({ z }) => z > 15 && z < 18 * 15;
    const inland = open.filter((ends) => ends.every(isInland));
    expect(inland.length).toBeGreaterThan(1000);
    expect(inland.filter((ends) => ends.some(({ y }) => y > 0))).toEqual([]);
  });

  it('has a brim that closes the water round a sea', () => {
    const grid = createGrid({ columns: 18, rows: 5 });
    grid.words.fill(2 << 8);
    const meshes = unpackAll(grid);
    const open = openEdges([...trianglesOf(meshes, 'water'), ...trianglesOf(meshes, 'brim')], namer(grid));
    const ground = new Set(trianglesOf(meshes, 'skirt').flat().map(namer(grid)));
    expect(open.length).toBeGreaterThan(0);
    expect(open.flat().filter((vertex) => !ground.has(namer(grid)(vertex)))).toEqual([]);
  });
});

describe('the mesh agrees with the perturbation in floats', () => {
  it.each([
    { columns: 40, rows: 16, wrap: false, column: 32, row: 0 },
    { columns: 75, rows: 16, wrap: true, column: 64, row: 0 },
    { columns: 8192, rows: 1, wrap: false, column: 8176, row: 0 },
    { columns: 8191, rows: 1, wrap: true, column: 8176, row: 0 },
    { columns: 4, rows: 8192, wrap: false, column: 0, row: 8176 },
  ])('%o', ({ column, row, ...shape }) => {
    const { offsetX, offsetZ, lift } = createPerturbation(shape);
    const vertices = verticesOf(unpackAll(createGrid(shape), undefined, [{ column, row }])[0].layers.terrain);
    const errors = vertices.flatMap(({ x, z, plainX, plainZ }) => [
      x - plainX - offsetX(plainX, plainZ),
      z - plainZ - offsetZ(plainX, plainZ),
    ]);
    // Half a stored step is 0.016, and the filter's fractions add a little.
    expect(Math.max(...errors.map(Math.abs))).toBeLessThan(0.022);
    expect(Math.abs(vertices[0].y - lift(column, row))).toBeLessThan(0.016);
  });
});

describe('the worst possible chunk', () => {
  const { capacities, maxChunkBytes } = meshTables();
  const expectWithinBounds = (bytes) => {
    const counts = new Uint32Array(bytes.buffer, bytes.byteOffset, SECTION_COUNT);
    expect(capacities.filter((capacity, section) => counts[section] > capacity)).toEqual([]);
    expect(readLayout(bytes).byteLength).toBeLessThanOrEqual(maxChunkBytes);
  };

  it('can be indexed with 16 bits, even if every cell had the largest of every patch', () => {
    expect(Math.max(...capacities.slice(0, LAYERS.length))).toBeLessThan(2 ** 16 - 1);
  });

  it.each([0, 0.5])('fits its buffers, with a share of %d under water', (water) => {
    const grid = randomGrid({ columns: 16, rows: 16, wrap: true, relief: 2, water, rivers: 1, roads: 1, walls: 0.5 });
    expectWithinBounds(createPlainMesher(grid).mesh(0, 0));
  });

  it('fits them even if an edit tore the window, so that it holds any bits at all', async () => {
    const shape = { columns: 16, rows: 16, wrap: true };
    const noise = packNoise(builtInNoise());
    const meshers = [
      new WindowMesher(shape, meshTables(), noise),
      await createWindowMesher(shape, meshTables(), noise),
    ];
    for (let seed = 0; seed < 30; seed++) {
      const random = seededRandom(seed);
      const cells = meshers[0].cells.map(() => (random() * 2 ** 31) & (seed % 2 ? -1 : ~0xfcfc));
      const [plain, simd] = meshers.map((mesher) => (mesher.cells.set(cells), mesher.mesh(0, 0)));
      expectWithinBounds(plain);
      expect(Buffer.compare(plain, simd)).toBe(0);
      expect(meshers[1].measure(0, 0)).toEqual(readLayout(plain));
      expect(() => unpackFullChunk({ column: 0, row: 0, bytes: plain })).not.toThrow();
    }
  });
});
