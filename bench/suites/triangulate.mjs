// Triangulation by every back end, in Node and in headless Chromium. docs/performance.md describes the options.
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { cpus, tmpdir } from 'node:os';
import { basename, dirname, join, resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { parseArgs } from 'node:util';
import sirv from 'sirv';
import { build, loadConfigFromFile } from 'vite';
import { launchBrowser } from '../../scripts/browser.mjs';

const root = fileURLToPath(new URL('../..', import.meta.url));
const OPTIONS = {
  ...Object.fromEntries(
    ['in', 'workloads', 'map', 'against', 'workers', 'rounds'].map((name) => [name, { type: 'string' }]),
  ),
  'no-gpu': { type: 'boolean' },
};
const MOST_ROUNDS = 1000;
/** A new browser keeps two cores busy with its own start for a while, which would be charged to the suite's. */
const SETTLE_MS = 5000;

/** The suite reaches below the public API, for timestamps and first-time costs, so it is bundled with the source. */
export const needsPackage = false;

const refusal = (message) => Object.assign(new Error(message), { code: 'invalid-argument' });

async function bundleSuite(folder) {
  const lib = { entry: { suite: 'bench/triangulate/suite.ts' }, formats: ['es'] };
  const options = {
    target: 'es2022',
    outDir: folder,
    emptyOutDir: false,
    lib,
    rolldownOptions: { external: /^node:/ },
  };
  const { config } = await loadConfigFromFile({ command: 'build', mode: 'production' }, undefined, root);
  writeFileSync(join(folder, 'package.json'), '{ "type": "module" }');
  writeFileSync(join(folder, 'index.html'), '<!doctype html><title>Benchmark</title>');
  await build({ ...config, configFile: false, root, publicDir: false, logLevel: 'error', build: options });
  return config.server.headers;
}

function choose(name, text, choices) {
  const chosen = text === undefined ? choices : text.split(',').filter(Boolean);
  const unknown = chosen.find((choice) => !choices.includes(choice));
  if (unknown) throw refusal(`--${name} takes any of ${choices.join(', ')}, but was given "${unknown}".`);
  return chosen;
}

function count(name, text, most) {
  if (text === undefined) return undefined;
  if (/^[1-9]\d*$/.test(text) && Number(text) <= most) return Number(text);
  throw refusal(`--${name} must be a whole number from 1 to ${most}, but is "${text}".`);
}

/** npm runs scripts in the project's folder, and says where it was called from. */
function findFile(name, path) {
  const found = path && resolve(process.env.INIT_CWD ?? '.', path);
  if (found && !statSync(found, { throwIfNoEntry: false })?.isFile())
    throw refusal(`--${name} is ${path}, but there is no such file.`);
  return found;
}

function showProgress(fraction, stage) {
  if (process.stderr.isTTY)
    process.stderr.write(`\r\x1b[K${fraction < 1 ? `${Math.round(100 * fraction)}% ${stage}` : ''}`);
}

function runInNode({ suite, settings, mapPath, againstPath }) {
  const file = mapPath && { name: basename(mapPath), source: new Blob([readFileSync(mapPath)]) };
  const against = againstPath && pathToFileURL(againstPath).href;
  return suite.runSuite({ ...settings, file, against, onProgress: showProgress });
}

async function runInChromium({ folder, headers, settings, mapPath, againstPath }) {
  // The outside module's folder is served too, so that it can import its neighbours.
  const folders = [folder, ...(againstPath ? [dirname(againstPath)] : [])].map((path) => sirv(path, { dev: true }));
  const server = createServer((request, response) => {
    for (const [name, value] of Object.entries(headers)) response.setHeader(name, value);
    if (mapPath && request.url === '/map') return response.end(readFileSync(mapPath));
    const [, outsidePath] = request.url.match(/^\/against(\/.*)/) ?? [];
    if (againstPath && outsidePath) folders[1](Object.assign(request, { url: outsidePath }), response);
    else folders[0](request, response);
  });
  const browser = await launchBrowser();
  try {
    await once(server.listen(0, '127.0.0.1'), 'listening');
    const page = await browser.newPage();
    await page.exposeFunction('showProgress', showProgress);
    await page.goto(`http://127.0.0.1:${server.address().port}/`);
    await page.waitForTimeout(SETTLE_MS);
    const against = againstPath && `/against/${encodeURIComponent(basename(againstPath))}`;
    const run = async ({ mapName, isWatched, ...options }) => {
      const { runSuite } = await import('/suite.js');
      const file = mapName && { name: mapName, source: new URL('/map', location.href) };
      return runSuite({ ...options, file, onProgress: isWatched ? globalThis.showProgress : undefined });
    };
    const mapName = mapPath && basename(mapPath);
    const report = await page.evaluate(run, { ...settings, against, mapName, isWatched: process.stderr.isTTY });
    return { ...report, hardware: { ...report.hardware, runtime: `Chromium ${browser.version()}` } };
  } finally {
    await browser.close();
    server.close();
  }
}

const RUNTIMES = { node: runInNode, chromium: runInChromium };

export default async function triangulate({ args, log }) {
  const { values } = parseArgs({ args, options: OPTIONS });
  const runtimes = choose('in', values.in, Object.keys(RUNTIMES));
  const paths = { mapPath: findFile('map', values.map), againstPath: findFile('against', values.against) };
  const folder = mkdtempSync(join(tmpdir(), 'hexscape-bench-'));
  process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
  const headers = await bundleSuite(folder);
  const suite = await import(pathToFileURL(join(folder, 'suite.js')));
  const settings = {
    workloads: choose('workloads', values.workloads, suite.WORKLOADS),
    workers: count('workers', values.workers, suite.MAX_WORKERS),
    rounds: count('rounds', values.rounds, MOST_ROUNDS),
    useGpu: !values['no-gpu'],
  };

  // Refused here, a file that is no map gets the same plain message whichever runtime was chosen.
  if (paths.mapPath) await suite.loadMap(readFileSync(paths.mapPath));

  const reports = {};
  for (const name of runtimes) {
    reports[name] = await RUNTIMES[name]({ suite, folder, headers, settings, ...paths });
    reports[name].hardware.cpu = cpus()[0]?.model.trim();
    log(`${suite.formatReport(reports[name])}\n`);
  }
  return reports;
}
