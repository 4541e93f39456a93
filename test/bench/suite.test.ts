import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, describe, expect, it, vi } from 'vitest';
import { ownContenders, simdContender } from '../../bench/triangulate/contenders';
import { measureGarbage, measureScale } from '../../bench/triangulate/costs';
import { measureStroke } from '../../bench/triangulate/stroke';
import { short } from '../../bench/triangulate/tables';
import { measureThroughput } from '../../bench/triangulate/throughput';
import { summarize, takeTurns } from '../../bench/triangulate/timing';
import { HexMap, saveMap, unpackChunk } from '../../src/index';
import { gridOf } from '../../src/map/hex-map';
import { randomMap } from '../support/random-map';
import { triangulate } from '../triangulate/support';

const map = randomMap({ columns: 20, rows: 6 });
const [plain] = ownContenders(1);
const settingWith = (contender) => ({ contenders: [plain, contender], rounds: 1, pause: async () => {} });

/** The SIMD loop, with `tamper` between it and the suite. `pass` counts the streams from 0. */
const cheat = (tamper) => ({
  ...simdContender,
  name: 'cheat',
  async create(grid) {
    const backend = await simdContender.create(grid);
    let passes = 0;
    async function* meshes(positions) {
      const pass = passes++;
      for await (const mesh of backend.meshes(positions)) yield* tamper(mesh, pass);
    }
    return { ...backend, meshes };
  },
});

function flipBit(mesh) {
  mesh.bytes[mesh.bytes.length >> 1] ^= 1;
  return [mesh];
}

describe('no contender can win by', () => {
  it.each([
    ['getting one bit wrong', flipBit, 'hash'],
    ['leaving out a chunk', (mesh) => (mesh.column === 0 ? [mesh] : []), 'hash'],
    ['doing less once the clock runs', (mesh, pass) => (pass === 0 ? [mesh] : []), 'length'],
  ])('%s', (_, tamper, what) =>
    expect(measureThroughput(gridOf(map), settingWith(cheat(tamper)))).rejects.toThrow(`"cheat" gave the ${what}`),
  );

  it('getting a brush stroke wrong', () =>
    expect(measureStroke(HexMap.create({ columns: 70, rows: 40 }), settingWith(cheat(flipBit)))).rejects.toThrow(
      '"cheat" gave the hash',
    ));
});

it('a warm pool makes no new buffer', async () => {
  expect(await measureGarbage(HexMap.create({ columns: 256, rows: 128 }), 1)).toEqual({ chunks: 128, newBuffers: 0 });
});

it('the whole of a large map is timed, in slices the size of the small one', async () => {
  const large = randomMap({ columns: 40, rows: 20 });
  const bytesOf = async (world) => (await triangulate(world)).reduce((sum, { bytes }) => sum + bytes.length, 0);
  expect(await measureScale(map, large, async () => {})).toMatchObject([
    { side: 20, bytesPerCell: (await bytesOf(map)) / 120 },
    { side: 40, bytesPerCell: (await bytesOf(large)) / 800 },
  ]);
});

it('one slow run moves neither the median nor the spread', () => {
  expect(summarize([11, 500, 9, 10, 8])).toEqual({ runs: 5, medianMs: 10, spread: 0.1 });
});

it('a run too short for the clock is repeated, and counts as the mean', async () => {
  let [now, calls] = [0, 0];
  const clock = vi.spyOn(performance, 'now').mockImplementation(() => now);
  const run = async () => {
    const tick = Number(++calls % 4 === 0);
    now += tick;
    return tick;
  };
  const timings = await takeTurns([{ name: 'quick', run }], 1, async () => {}).finally(() => clock.mockRestore());
  expect(timings).toEqual([{ runs: 1, medianMs: 0.25, spread: 0 }]);
});

it('figures have three digits', () => {
  expect([0.5, 4, 999.9, 2_345_678, 1.2e10].map(short)).toEqual(['0.500', '4.00', '1.00 k', '2.35 M', '12.0 G']);
});

describe('the command', () => {
  const folder = mkdtempSync(join(tmpdir(), 'hexscape-bench-test-'));
  afterAll(() => rmSync(folder, { recursive: true }));
  const bench = (...args) => spawnSync(process.execPath, ['bench/main.mjs', ...args], { encoding: 'utf8' });
  const fileOf = (name, content) => (writeFileSync(join(folder, name), content), join(folder, name));

  it("times the user's map, beside an outside triangulator that is given its cells", async () => {
    const outside = `export const name = 'rival';
      export default ({ columns, cell }) => ({
        triangulate() {},
        count: () => ({ triangles: columns, bytes: 1000 + cell({ column: 19, row: 5 }).elevation }),
      });`;
    const files = ['--map', fileOf('own map', await saveMap(map)), '--against', fileOf('rival.mjs', outside)];
    const { stdout, stderr } = bench('--json', '--in=node', '--workloads=', '--workers=2', '--rounds=2', ...files);
    expect(stderr).toContain('own map: SIMD ÷ rival');

    const [{ results }] = JSON.parse(stdout).node.workloads;
    const [rival, ...own] = results;
    expect(rival).toMatchObject({ triangles: 20, bytes: 1000 + map.cell({ column: 19, row: 5 }).elevation, runs: 2 });
    expect(own.map(({ kind }) => kind)).toEqual(['plain', 'simd', 'workers', 'workers', 'limit']);
    const chunks = await triangulate(map);
    const bytes = chunks.reduce((sum, chunk) => sum + chunk.bytes.length, 0);
    for (const result of own) expect(result).toMatchObject({ cells: 120, bytes, runs: 2 });
    // The skirt and the brim count too, and unpackChunk leaves those out.
    const layers = chunks.flatMap((chunk) => Object.values(unpackChunk(chunk).layers));
    expect(own[0].triangles).toBeGreaterThan(layers.reduce((sum, { indices }) => sum + indices.length / 3, 0));
  });

  it.each([
    [['nonesuch'], 'There is no suite "nonesuch"'],
    [['--in', 'firefox'], '--in takes any of node, chromium'],
    [['--map', 'bench'], 'no such file'],
  ])('refuses %j, with no stack trace', (args, message) => {
    const { status, stderr } = bench(...args);
    expect(status).toBe(2);
    expect(stderr).toContain(message);
    expect(stderr).not.toMatch(/^\s+at /m);
  });
});
