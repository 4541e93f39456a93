// The package, built as for a release. The first test file of a run to ask for it builds it, and the others wait.
import { execFile } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { inject, vi } from 'vitest';

const runFolder = inject('runFolder');
const LONGEST_BUILD_MS = 600_000;

export const manifest = JSON.parse(readFileSync('package.json', 'utf8'));
/** Less what the test runner has set, which would change how a bundler works. */
export const userEnvironment = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^(NODE_ENV|NODE_PATH|MODE|DEV|PROD|SSR|TEST|VITEST.*)$/.test(name)),
);

/** An empty folder that goes when the run ends. */
export const newFolder = (name) => mkdtempSync(join(runFolder, `${name}-`));

/** Runs a program and gives its output. */
export async function execute(cwd, program, ...args) {
  try {
    return (await promisify(execFile)(program, args, { cwd, env: userEnvironment })).stdout;
  } catch (error) {
    throw Object.assign(error, { message: `${error.message}\n${error.stdout}` });
  }
}

export async function builtPackage() {
  const folder = join(runFolder, 'package');
  const outcome = join(runFolder, 'build-errors');
  // Only the call that makes the folder returns its path.
  if (mkdirSync(folder, { recursive: true })) {
    const building = execute('.', process.execPath, 'scripts/build.mjs', '--release', '--out', folder);
    writeFileSync(`${outcome}.draft`, await building.then(() => '', String));
    renameSync(`${outcome}.draft`, outcome);
  }
  await vi.waitUntil(() => existsSync(outcome), LONGEST_BUILD_MS);
  const errors = readFileSync(outcome, 'utf8');
  if (errors) throw new Error(errors);
  return folder;
}
