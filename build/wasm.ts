import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, dirname, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Plugin } from 'vite';

const SUFFIX = '?wasm-base64';
const OPTIONS = ['-O3', '--converge', '--noAssert', '--runtime', 'stub', '--enable', 'simd', '--importMemory'];
const CACHE_FOLDER = fileURLToPath(new URL('../.cache/wasm', import.meta.url));

interface Compiled {
  base64: string;
  /** The text of every file that went into it, by path. */
  sources: Record<string, string>;
}

/** A file in the folder `simd` stands in for its namesake in the folder `kernel` beside it. */
function twinOf(path: string): string {
  const twin = join(dirname(path), '../simd', basename(path));
  return basename(dirname(path)) === 'kernel' && existsSync(twin) ? twin : path;
}

/** TypeScript allows no decorator on a function, so each gets AssemblyScript's here, unless `// @noinline` precedes it. */
function inlined(source: string): string {
  return source.replace(/(?<!@noinline\r?\n)^(export )?function /gm, '@inline $&');
}

async function compile(entry: string): Promise<Compiled> {
  const { default: asc } = await import('assemblyscript/asc');
  const compiled: Compiled = { base64: '', sources: {} };
  const { error, stderr } = await asc.main([entry, '--outFile', 'kernel.wasm', ...OPTIONS], {
    readFile(name, folder) {
      const path = twinOf(resolve(folder, name));
      return existsSync(path) ? inlined((compiled.sources[path] = readFileSync(path, 'utf8'))) : null;
    },
    writeFile: (_name, bytes) => void (compiled.base64 = Buffer.from(bytes).toString('base64')),
  });
  if (error) throw new Error(`AssemblyScript could not compile ${entry}:\n${stderr}`);
  return compiled;
}

/** Compiling takes seconds, and every test run and build needs the result. */
async function compileOnce(entry: string): Promise<Compiled> {
  const { version } = createRequire(import.meta.url)('assemblyscript/package.json');
  const name = createHash('sha256')
    .update([entry, version, OPTIONS, inlined, compile].join())
    .digest('hex')
    .slice(0, 16);
  const file = join(CACHE_FOLDER, `${name}.json`);
  if (existsSync(file)) {
    const cached: Compiled = JSON.parse(readFileSync(file, 'utf8'));
    const isCurrent = ([path, text]: [string, string]) =>
      existsSync(path) && readFileSync(twinOf(path), 'utf8') === text;
    if (Object.entries(cached.sources).every(isCurrent)) return cached;
  }
  const compiled = await compile(entry);
  const draft = `${file}.${process.pid}`;
  mkdirSync(CACHE_FOLDER, { recursive: true });
  writeFileSync(draft, JSON.stringify(compiled));
  renameSync(draft, file);
  return compiled;
}

/** Compiles a module with AssemblyScript and carries it as a string, so that an embedder has no file to serve. */
export function wasm(): Plugin {
  return {
    name: 'hexscape:wasm',
    enforce: 'pre',
    async load(id) {
      if (!id.endsWith(SUFFIX)) return null;
      const { base64, sources } = await compileOnce(id.slice(0, -SUFFIX.length));
      for (const path of Object.keys(sources)) this.addWatchFile(path);
      return `export default ${JSON.stringify(base64)};`;
    },
  };
}
