// The installed package in other people's pages. No bundler is given any configuration.
import { spawn } from 'node:child_process';
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, resolve } from 'node:path';
import { createInterface } from 'node:readline';
import { stripVTControlCharacters } from 'node:util';
import * as esbuild from 'esbuild';
import { decode } from 'fast-png';
import { createServer } from 'vite';
import { expect, onTestFinished, test } from 'vitest';
import { execute, newFolder, userEnvironment } from './built';
import { EXERCISED, installApp, packTarball } from './install';
import { PATIENCE_MS, host, visit } from './pages';

const MOST_GZIPPED_BYTES = 120_000;
/** A blank canvas has one, and the sky alone a few dozen. */
const LEAST_COLORS = 500;

const app = await installApp(await packTarball());
const dist = join(app, 'node_modules/hexscape/dist');
const appPage = readFileSync(join(app, 'index.html'), 'utf8');
const vite = resolve('node_modules/vite/bin/vite.js');

const pictureIn = async (page) => (await page.waitForFunction(() => globalThis.picture)).jsonValue();
const colorsOf = async (element) => {
  const { data, channels } = decode(await element.screenshot({ style: '#editor { display: none }' }));
  return new Set(
    Array.from({ length: data.length / channels }, (_, pixel) =>
      data.subarray(pixel * channels, pixel * channels + 3).join(),
    ),
  ).size;
};
const expectDrawn = (element) =>
  expect.poll(() => colorsOf(element), { interval: 1000, timeout: PATIENCE_MS }).toBeGreaterThan(LEAST_COLORS);

/** The app's picture by the source itself, whose scripts and shaders are not minified. */
async function drawBySource() {
  const server = await createServer({
    logLevel: 'error',
    cacheDir: newFolder('cache'),
    optimizeDeps: { noDiscovery: true },
    server: { host: '127.0.0.1', port: 0, hmr: false, watch: null },
  });
  onTestFinished(() => server.close());
  await server.listen();
  const picture = await pictureIn(await visit(`${server.resolvedUrls.local[0]}test/package/app/`));
  expect(picture.colors).toBeGreaterThan(LEAST_COLORS);
  return picture.hash;
}
let reference;

/** With a `site`, what the page has loaded from it by the time of its picture must be within the limit. */
async function expectWorkingApp(url, site) {
  const page = await visit(url);
  const { hash, chunksBuilt } = await pictureIn(page);
  expect(chunksBuilt).toBeGreaterThan(0);
  expect(hash).toBe(await (reference ??= drawBySource()));
  if (site) {
    console.log(`${expect.getState().currentTestName}: ${site.gzippedBytes} bytes gzipped`);
    expect(site.gzippedBytes).toBeLessThanOrEqual(MOST_GZIPPED_BYTES);
  }
  expect(await page.evaluate(() => globalThis.exercise())).toEqual(EXERCISED);
}

/** Serves the app's page with another script. */
function hostBundle(folder, script) {
  writeFileSync(join(folder, 'index.html'), appPage.replace('./src/index.js', script));
  return host(folder);
}

/** Serves a page that takes the package, as it is, from another origin. */
async function hostWithImportMap(html) {
  const library = await host(dist, { 'Access-Control-Allow-Origin': '*' });
  const imports = { hexscape: `${library.url}index.js`, 'hexscape/element': `${library.url}element.js` };
  const folder = newFolder('page');
  cpSync(join(app, 'src'), join(folder, 'src'), { recursive: true });
  const importMap = `<script type="importmap">${JSON.stringify({ imports })}</script>`;
  writeFileSync(join(folder, 'index.html'), html.replace('<script', `${importMap}<script`));
  return { url: (await host(folder)).url, library };
}

test.each(['workers', 'compute'])('a module script from another origin, on the %s back end', async (backend) => {
  const { url, library } = await hostWithImportMap(appPage);
  await expectWorkingApp(`${url}?backend=${backend}`, library);
});

test("Vite's dev server", async () => {
  const flags = ['--host', '127.0.0.1', '--port', '0'];
  const server = spawn(process.execPath, [vite, ...flags], { cwd: app, env: userEnvironment });
  onTestFinished(() => void server.kill());
  let address;
  for await (const line of createInterface(server.stdout)) {
    if ((address = stripVTControlCharacters(line).match(/http:\S+/)?.[0])) break;
  }
  await expectWorkingApp(address);
});

test("Vite's build", async () => {
  const folder = newFolder('vite');
  await execute(app, process.execPath, vite, 'build', '--base', './', '--outDir', folder);
  const site = await host(folder);
  await expectWorkingApp(site.url, site);
});

test('webpack', async () => {
  const script = `require(process.argv[1])({ mode: 'production' }, (error, stats) => {
    console.log(error ?? stats.toString('errors-only'));
  });`;
  expect(await execute(app, process.execPath, '--eval', script, resolve('node_modules/webpack'))).toBe('\n');
  const site = await hostBundle(join(app, 'dist'), './main.js');
  await expectWorkingApp(site.url, site);
});

test('esbuild', async () => {
  const outdir = newFolder('esbuild');
  const { warnings } = await esbuild.build({ absWorkingDir: app, entryPoints: ['src/index.js'], bundle: true, outdir });
  expect(warnings).toEqual([]);
  await expectWorkingApp((await hostBundle(outdir, './index.js')).url);
});

test('hexscape/worker.js does every job where a page forbids blob workers', async () => {
  const outdir = newFolder('strict');
  await esbuild.build({ absWorkingDir: app, entryPoints: ['src/exercise.js'], bundle: true, format: 'esm', outdir });
  cpSync(createRequire(join(app, 'package.json')).resolve('hexscape/worker.js'), join(outdir, 'worker.js'));
  writeFileSync(join(outdir, 'index.html'), '<!doctype html>');
  const site = await host(outdir, { 'Content-Security-Policy': "default-src 'self' 'wasm-unsafe-eval'" });
  const page = await visit(site.url);
  const workers = [];
  page.on('worker', (worker) => workers.push(worker.url()));
  // As text, since the test runner would rewrite the import.
  const exercise = "import('./exercise.js').then(({ exercise }) => exercise({ workerUrl: 'worker.js' }))";
  expect(await page.evaluate(exercise)).toEqual(EXERCISED);
  expect(workers).toEqual([`${site.url}worker.js`, `${site.url}worker.js`]);
});

test('the five-line example draws a world', async () => {
  const page = await visit((await hostWithImportMap(readFileSync('examples/plain.html', 'utf8'))).url);
  await expectDrawn(page.locator('canvas'));
});

test('the React example survives strict mode, and leaves no worker behind', async () => {
  const outdir = newFolder('react');
  // Only React's development build mounts everything twice.
  const define = { 'process.env.NODE_ENV': '"development"' };
  const alias = { hexscape: join(dist, 'index.js') };
  await esbuild.build({ entryPoints: ['examples/react/main.tsx'], bundle: true, format: 'esm', define, alias, outdir });
  writeFileSync(join(outdir, 'index.html'), readFileSync('examples/react/index.html', 'utf8').replace('.tsx', '.js'));
  const page = await visit((await host(outdir)).url);
  await expectDrawn(page.locator('canvas'));

  await page.locator('canvas').click();
  await expect
    .poll(() => page.getByRole('status').textContent(), { timeout: PATIENCE_MS })
    .toMatch(/^Column \d+, row \d+/);
  expect(page.workers()).not.toEqual([]);
  await page.getByLabel('Show the map').uncheck();
  await expect.poll(() => page.workers(), { timeout: PATIENCE_MS }).toEqual([]);
});

test('the viewer and its benchmark page run from a sub-path of a plain host', async () => {
  const folder = newFolder('viewer');
  cpSync(join(dist, 'viewer'), folder, { recursive: true });
  await execute(
    folder,
    join(app, 'node_modules/.bin/hexscape'),
    'generate',
    'small.hexmap',
    '--columns',
    '20',
    '--rows',
    '15',
  );
  const site = await host(folder);
  const page = await visit(`${site.url}benchmark.html`);
  await page.getByRole('link', { name: 'Back to the map' }).evaluate((link) => (link.search = 'map=small.hexmap'));
  await page.getByRole('link', { name: 'Back to the map' }).click();
  await page.locator('.splash').waitFor({ state: 'detached' });
  await expectDrawn(page.locator('#world'));
});
