// Installs the package as a stranger would, into a copy of the app beside this file.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished } from 'vitest';
import { builtPackage, execute, manifest, newFolder } from './built';

export async function packTarball() {
  const folder = newFolder('tarball');
  const name = await execute(folder, 'npm', 'pack', '--silent', await builtPackage());
  return join(folder, name.trim());
}

export async function installApp(specifier) {
  const app = newFolder('app');
  cpSync('test/package/app', app, { recursive: true });
  writeFileSync(join(app, 'package.json'), '{ "private": true, "type": "module" }');
  await execute(app, 'npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', specifier);
  return app;
}

export async function expectWorkingInNode(app) {
  const script = "import { exercise } from './src/exercise.js'; console.log(JSON.stringify(await exercise()));";
  expect(JSON.parse(await execute(app, process.execPath, '--input-type=module', '--eval', script))).toEqual(EXERCISED);
}

export async function expectWorkingCommand(app) {
  const command = join(app, 'node_modules/.bin/hexscape');
  expect(await execute(app, 'npx', '--no', '--', 'hexscape', '--version')).toBe(`${manifest.version}\n`);
  await execute(app, command, 'generate', 'world.hexmap', '--columns', '40', '--rows', '30');
  expect(await execute(app, command, 'info', 'world.hexmap')).toContain('40 × 30');

  const server = spawn(command, ['world.hexmap', '--port', '0'], { cwd: app });
  onTestFinished(() => void server.kill());
  const [address] = await once(server.stdout, 'data');
  expect(await (await fetch(String(address))).text()).toContain('<title>Hexscape</title>');
}

/** What the app's `exercise` gives wherever it runs. */
export const EXERCISED = {
  generated: '24 × 18',
  reloaded: ['hexscape', 'tutorial', 'json'],
  tiledTerrain: 3,
  model: 'glTF',
  heightmap: 'heightmap',
  chunks: 4,
  element: 'function',
  warnings: [],
};
