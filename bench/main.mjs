// Runs one suite of bench/suites against a fresh build of the package.
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';

const DEFAULT_SUITE = 'triangulate';
const root = fileURLToPath(new URL('..', import.meta.url));
const suites = readdirSync(join(root, 'bench/suites'))
  .filter((file) => file.endsWith('.mjs'))
  .map((file) => file.slice(0, -'.mjs'.length));
const usage = `Usage: npm run bench -- [suite] [--json] [the suite's options]\nSuites: ${suites.join(', ')}`;

const json = process.argv.includes('--json');
const args = process.argv.slice(2).filter((argument) => argument !== '--json');
const name = args.length > 0 && !args[0].startsWith('-') ? args.shift() : DEFAULT_SUITE;

if (args.includes('--help')) {
  console.log(`${usage}\ndocs/performance.md lists the options of "${DEFAULT_SUITE}", which is the default.`);
  process.exit(0);
}
if (!suites.includes(name)) {
  console.error(`There is no suite "${name}".\n${usage}`);
  process.exit(2);
}

/** A build of its own, so that the figures are never those of a stale dist/. */
function buildPackage() {
  mkdirSync(join(root, '.cache'), { recursive: true });
  const folder = mkdtempSync(join(root, '.cache/bench-'));
  process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
  execFileSync(process.execPath, ['scripts/build.mjs', '--out', folder], { cwd: root, stdio: ['ignore', 2, 2] });
  return import(pathToFileURL(join(folder, 'dist/index.js')));
}

process.on('SIGINT', () => process.exit(130));
const { default: run, needsPackage = true } = await import(`./suites/${name}.mjs`);
const hexscape = needsPackage ? await buildPackage() : undefined;
try {
  // With --json, standard output holds the report alone.
  const report = await run({ hexscape, args, json, log: json ? console.error : console.log });
  if (json) console.log(JSON.stringify(report, null, 2));
} catch (error) {
  // An error with a code is a refusal, and its message says all.
  if (!error.code) throw error;
  console.error(error.message);
  process.exit(2);
}
