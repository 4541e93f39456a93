import { once } from 'node:events';
import { chmodSync, lstatSync, readdirSync, statSync, symlinkSync } from 'node:fs';
import { get as httpGet } from 'node:http';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { deflateSync } from 'node:zlib';
import { decode } from 'fast-png';
import { HexMap, generateMap, loadMap, saveMap } from 'hexscape';
import { describe, expect, test } from 'vitest';
import * as build from '../formats/builders';
import { expectSameBytes, expectSameMap, sampleMap } from '../formats/support';
import { folder, get, manifest, put, run, start, viewerPage } from './built';

put('sample.hexmap', await saveMap(sampleMap()));
put('photo.png', Buffer.from('\xff\xd8\xff\xe0', 'latin1'));
const AS_TERMINAL = 'process.stderr.isTTY = true';

test('it has help for itself and for each command, and a version', async () => {
  expect((await run('--help')).out).toMatch(/^Usage: hexscape \[file\].*generate.*convert.*info.*bench/s);
  expect((await run('generate --nonsense -h')).out).toMatch(/--land-percentage N +land: 5 to 95; by default 50/);
  expect((await run('help info')).out).toMatch(/^Usage: hexscape info/);
  expect(await run('--version')).toMatchObject({ code: 0, out: `${manifest.version}\n` });
});

test.each([
  ['convert sample.hexmap', 2, '<output> is missing.'],
  ['convert sample.hexmap a.txt', 2, 'does not say what to write'],
  ['convert sample.hexmap a.map --width 9', 2, '--width does not apply to the format tutorial.'],
  ['convert sample.hexmap a.map --columns 9', 2, '--columns is for heightmap input'],
  ['info sample.hexmap --colour', 2, 'There is no option --colour.'],
  ['generate a.hexmap --seed many', 2, '--seed needs a number, but got "many".'],
  ['generate a.hexmap --land-percentage 100', 2, 'from 5 to 95, but is 100'],
  ['genrate a.hexmap --seed 1', 2, '"genrate" is neither a command nor a file.'],
  ['info missing.map', 1, 'Cannot read missing.map: no such file or directory.'],
  ['info .', 1, '. is a folder.'],
  ['photo.png', 1, 'photo.png: This is a JPEG picture, not a map.'],
  ['generate nowhere/a.hexmap --columns 8192 --rows 8192', 1, 'Cannot write nowhere/a.hexmap'],
])('"%s" exits with %i and says why, with no stack trace', async (line, code, message) => {
  const result = await run(line);
  expect(result).toMatchObject({ code, out: '', errors: expect.stringContaining(message) });
  expect(result.errors).toMatch(/^hexscape: .*\n(See .* --help\.\n)?$/);
});

test('generate makes what generateMap makes, and shows progress on a terminal alone', async () => {
  const line =
    'generate world.hexmap --columns 30 --rows 20 --seed 5 --wrap --elevation-minimum -4 --wind-direction se';
  expect(await run(line)).toMatchObject({
    code: 0,
    errors: expect.stringMatching(/^Wrote world.hexmap.*30 × 20 cells.\n$/),
  });
  const options = { columns: 30, rows: 20, seed: 5, wrap: true, elevationMinimum: -4, windDirection: 'SE' };
  expectSameMap(await loadMap(get('world.hexmap')), await generateMap(options));
  expect((await run(line, { preload: AS_TERMINAL })).errors).toMatch(/░ +\d+% \w+.*\r.\[KWrote/s);
  expect((await run(`${line} -q`, { preload: AS_TERMINAL })).errors).toBe('');
});

describe('convert', () => {
  test('goes by the extension, and passes warnings on', async () => {
    expect((await run('convert sample.hexmap sample.MAP')).errors).toMatch(/^warning: .*metadata/);
    expectSameBytes(get('sample.MAP'), await saveMap(sampleMap(), { format: 'tutorial' }));
  });

  test('reads standard input and writes standard output', async () => {
    const { bytes } = await run('convert - - --format json', { input: get('sample.hexmap') });
    expectSameMap(await loadMap(bytes), sampleMap());
  });

  test('exports pictures and models', async () => {
    await run('convert sample.hexmap top.png --region 0,0,2,4 --width 52');
    expect(decode(get('top.png'))).toMatchObject({ width: 52, height: 90, depth: 8 });
    await run('convert sample.hexmap heights.png --format heightmap');
    expect(decode(get('heights.png')).depth).toBe(16);
    await run('convert sample.hexmap model.glb --props nodes');
    expect(get('model.glb').toString('latin1')).toMatch(/^glTF.*"translation"/s);
  });

  test('takes the options of heightmaps and of Tiled maps', async () => {
    const png = build.pngFile({ width: 8, height: 8, pixel: (x) => [30 * x] });
    const { bytes } = await run('convert - - --format json --columns 9 --sea-level none --no-biomes', { input: png });
    expectSameMap(
      await loadMap(bytes),
      await loadMap(png, { heightmap: { columns: 9, seaLevel: null, biomes: false } }),
    );

    put('level.tmx', build.tmxFile({}, build.csvLayer('a', 1, [1]) + build.csvLayer('b', 1, [2])));
    put('tiles.json', Buffer.from('\ufeff{ "2": { "terrain": 9 } }', 'utf16le'));
    expect(JSON.parse((await run('info level.tmx --layer b --tiles tiles.json --json')).out).terrains).toEqual({
      9: 1,
    });
  });
});

describe('an existing file', () => {
  const leftovers = () => readdirSync(folder).filter((name) => name.startsWith('.'));

  test('is untouched when a write fails half way', async () => {
    put('kept.json', 'precious');
    const result = await run('convert sample.hexmap kept.json', { limits: '-f 1' });
    expect(result).toMatchObject({ code: 1, errors: 'hexscape: Cannot write kept.json: file too large.\n' });
    expect([get('kept.json').toString(), leftovers()]).toEqual(['precious', []]);
  });

  test('is untouched when the command is interrupted', async () => {
    put('kept.hexmap', 'precious');
    const child = start('generate kept.hexmap --columns 2048 --rows 2048', { preload: AS_TERMINAL });
    await once(child.stderr, 'data');
    child.kill('SIGINT');
    expect(await once(child, 'exit')).toEqual([130, null]);
    expect([get('kept.hexmap').toString(), leftovers()]).toEqual(['precious', []]);
  });

  test('keeps its permissions, and a link to it stays a link', async () => {
    put('private.hexmap', 'old');
    chmodSync(join(folder, 'private.hexmap'), 0o600);
    symlinkSync('private.hexmap', join(folder, 'link.hexmap'));
    await run('convert sample.hexmap link.hexmap');
    expectSameMap(await loadMap(get('private.hexmap')), sampleMap());
    expect(lstatSync(join(folder, 'link.hexmap')).isSymbolicLink()).toBe(true);
    expect(statSync(join(folder, 'private.hexmap')).mode & 0o777).toBe(0o600);
  });
});

test("info counts what a map holds, and a file's control characters stay text", async () => {
  const map = Object.assign(sampleMap(), { metadata: '\x1b[2J\x9b2J' });
  const input = await saveMap(map);
  const { out } = await run('info -', { input });
  expect(out).toMatch(/size +5 × 5, 25 cells, wrapping\nelevation +-3 to 2\n.*river cells +2 \(8.0%\)/s);
  expect(out).not.toMatch(/[^\P{Cc}\n]/u);
  expect(JSON.parse((await run('info - --json', { input })).out)).toEqual({
    ...{ format: 'hexscape', columns: 5, rows: 5, wrap: true, elevation: { minimum: -3, maximum: 2 } },
    cells: { land: 24, water: 1, river: 2, road: 4, walled: 1, urban: 1, farm: 1, plant: 7, special: 1, explored: 7 },
    ...{ terrains: { 0: 18, 1: 6, 200: 1 }, units: 2, generator: map.generator, metadata: map.metadata },
  });
});

test('bench times the back ends on a file, and they agree', async () => {
  const { code, out } = await run('bench sample.hexmap --runs 1 --workers 2 --json');
  const { contenders } = JSON.parse(out);
  expect([code, contenders.map(({ name }) => name)]).toEqual([0, ['plain loop', 'SIMD', '1 worker', '2 workers']]);
  expect(new Set(contenders.map(({ hash }) => hash)).size).toBe(1);
  expect(contenders.every(({ cellsPerSecond }) => cellsPerSecond > 0)).toBe(true);
});

describe('with too little memory for a large map', () => {
  // Only Linux counts mapped memory against this limit.
  const limits = process.platform === 'linux' ? '-d 250000' : undefined;
  const layer = (data) =>
    Buffer.from(`<map orientation="hexagonal"><layer width="8191" height="8191">${data}</layer></map>`);
  const claims = (side) => ({
    '.hexmap': build.hexmapFile({ columns: side, rows: side, blocks: [], blockCount: 1024 }),
    '.map': Buffer.concat([build.little32(5, side, side), Buffer.alloc(88)]),
    JSON: build.jsonFile({ columns: side, rows: side, cells: [{}] }),
    PNG: build.pngOfChunks([
      build.pngHeader(side, side, 16, 6),
      ['IDAT', deflateSync(Buffer.alloc(9999))],
      ['IEND', []],
    ]),
  });

  test.each([
    ...Object.entries(claims(8192)).map(([name, file]) => [name, file, /cut short|too short|but there are 1/]),
    ...Object.entries(claims(2e9)).map(([name, file]) => [
      `${name}, past the limit,`,
      file,
      /at most 8192|limit is 32,768/,
    ]),
    ['Tiled CSV', layer('<data>1</data>'), /fewer than/],
    [
      'Tiled zlib',
      layer(`<data encoding="base64" compression="zlib">${build.base64Tiles([1], 'zlib')}</data>`),
      /fewer than/,
    ],
  ])('a tiny %s file that claims one is refused for what it is', async (_, input, message) => {
    expect(await run('info -', { input, limits })).toMatchObject({ code: 1, errors: expect.stringMatching(message) });
  });

  test.runIf(limits)('a true one is refused for want of memory', async () => {
    const tile = {
      tag: 'TILE',
      stored: deflateSync(Buffer.concat([build.little32(1), Buffer.alloc(8 + 65_536)])),
      length: 65_548,
    };
    const input = build.hexmapFile({ columns: 8192, rows: 8192, blocks: Array(1024).fill(tile) });
    expect((await run('info -', { input, limits })).errors).toMatch(/no room for 512 MiB/);
  });
});

test('the server gives the viewer and the one file, with isolation headers, and nothing else', async () => {
  const name = 'my map #1 & 50%.hexmap';
  put(name, get('sample.hexmap'));
  const child = start([name, '--port', '0']);
  const page = new URL(String(await once(child.stdout, 'data')));
  const ask = (path, options) =>
    new Promise((resolve, reject) =>
      httpGet({ host: page.hostname, port: page.port, path, ...options }, resolve).on('error', reject),
    );
  expect(page.hostname).toBe('127.0.0.1');

  const response = await ask(`/${page.search}`);
  expect(await text(response)).toBe(viewerPage);
  expect(response.headers).toMatchObject({
    'cross-origin-opener-policy': 'same-origin',
    'cross-origin-embedder-policy': 'require-corp',
  });
  const script = await ask(viewerPage.match(/\/assets\/[^"]+\.js/)[0], { headers: { range: 'bytes=5-2' } });
  expect([script.statusCode, script.headers['content-type']]).toEqual([200, 'text/javascript']);

  const mapUrl = new URL(page.searchParams.get('map'), page);
  expectSameMap(await loadMap(mapUrl), sampleMap());
  put(name, await saveMap(HexMap.create({ columns: 9, rows: 1 })));
  expect((await loadMap(mapUrl)).columns).toBe(9);

  for (const path of [
    '/map/sample.hexmap',
    '/sample.hexmap',
    '/map/',
    '/../cli.js',
    '/%2e%2e/cli.js',
    '/map/../../work/sample.hexmap',
    '/%',
  ]) {
    expect((await ask(path)).statusCode, path).toBe(404);
  }
  expect((await ask(mapUrl.pathname, { headers: { host: 'elsewhere.example' } })).statusCode).toBe(403);
  expect((await ask(mapUrl.pathname, { method: 'DELETE' })).statusCode).toBe(405);
  expect(await run(`--port ${page.port}`)).toMatchObject({ code: 1, errors: expect.stringContaining('is in use') });

  child.kill('SIGINT');
  expect(await once(child, 'exit')).toEqual([0, null]);
});
