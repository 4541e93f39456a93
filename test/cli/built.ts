// The command, built as for a release, with a stand-in for the viewer beside it.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { build } from 'vite';
import { afterAll } from 'vitest';

export const manifest = JSON.parse(readFileSync('package.json', 'utf8'));
const root = mkdtempSync(join(tmpdir(), 'hexscape-cli-'));
export const entry = join(root, 'dist/cli.js');
/** The command's working folder. */
export const folder = join(root, 'work');
const running = new Set();

afterAll(() => {
  for (const child of running) child.kill('SIGKILL');
  rmSync(root, { recursive: true });
});

await build({
  publicDir: false,
  logLevel: 'error',
  build: {
    outDir: join(root, 'dist'),
    lib: { entry: { cli: 'src/cli/main.ts' }, formats: ['es'] },
    rolldownOptions: { external: [...Object.keys(manifest.dependencies), /^node:/] },
  },
});
symlinkSync(resolve('node_modules'), join(root, 'node_modules'), 'junction');
writeFileSync(join(root, 'package.json'), '{ "type": "module" }');
mkdirSync(folder);
mkdirSync(join(root, 'dist/viewer'));
writeFileSync(join(root, 'dist/viewer/index.html'), '<title>Viewer</title>');
writeFileSync(join(root, 'dist/viewer/app.js'), 'export {};');

export const put = (name, bytes) => writeFileSync(join(folder, name), bytes);
export const get = (name) => readFileSync(join(folder, name));

/** `limits` are options of the shell's ulimit; `preload` is code to run first. */
export function start(line, { input, limits, preload } = {}) {
  const imports = preload ? ['--import', `data:text/javascript,${encodeURIComponent(preload)}`] : [];
  const command = [process.execPath, ...imports, entry, ...(Array.isArray(line) ? line : line.split(' '))];
  const [program, ...args] = limits ? ['sh', '-c', `ulimit ${limits} && exec "$@"`, 'sh', ...command] : command;
  const child = spawn(program, args, { cwd: folder, env: { ...process.env, TERM: 'xterm' } });
  running.add(child);
  child.stdin.end(input);
  return child;
}

export async function run(line, options) {
  const child = start(line, options);
  const [bytes, errors, [code]] = await Promise.all([buffer(child.stdout), buffer(child.stderr), once(child, 'exit')]);
  return { code, bytes, out: bytes.toString(), errors: errors.toString() };
}
