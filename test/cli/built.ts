// Runs the built command in a folder of its own.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { afterAll } from 'vitest';
import { builtPackage, newFolder } from '../package/built';

export { manifest } from '../package/built';
const dist = join(await builtPackage(), 'dist');
const entry = join(dist, 'cli.js');
export const viewerPage = readFileSync(join(dist, 'viewer/index.html'), 'utf8');
/** The command's working folder. */
export const folder = newFolder('work');
const running = new Set();

afterAll(() => {
  for (const child of running) child.kill('SIGKILL');
});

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
