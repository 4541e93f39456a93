// Builds the library, its worker and the command into dist/. `--release` adds the types and the viewer.
// With `--out folder`, it makes a whole package there instead.
import { chmodSync, copyFileSync, existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { build } from 'vite';

const OPTIONS = {
  out: { type: 'string', default: '.' },
  release: { type: 'boolean' },
  'if-missing': { type: 'boolean' },
};
const { out, release, 'if-missing': ifMissing } = parseArgs({ options: OPTIONS }).values;
const dist = join(out, 'dist');
/** Few large files compress better than many small ones. Whatever is not named here is split by its use. */
const CHUNKS = [
  { name: 'core', tags: ['$initial'], test: (id) => !/[\\/]element([\\/]|\.ts)/.test(id) },
  // Drawing, triangulating and exporting a model share these.
  {
    name: 'shapes',
    test: /[\\/](wgpu-matrix[\\/]|src[\\/](mesh|noise|props|triangulate[\\/](gpu|wgsl|inline-mesher))\b)/,
  },
];

/** Dependencies go into the bundles, so that a page can load them as they are. Their licences go beside them. */
function bundle(name, options, config = {}) {
  return build({
    publicDir: false,
    logLevel: 'warn',
    ssr: { noExternal: true },
    ...config,
    build: {
      target: 'es2022',
      outDir: dist,
      emptyOutDir: false,
      reportCompressedSize: false,
      license: { fileName: `licenses/${name}.md` },
      ...options,
      rolldownOptions: { checks: { bundlerTimings: false }, ...options.rolldownOptions },
    },
  });
}

const buildLibrary = () =>
  bundle('library', {
    sourcemap: true,
    lib: { entry: { index: 'src/index.ts', element: 'src/element.ts' }, formats: ['es'] },
    rolldownOptions: {
      output: {
        minify: true,
        chunkFileNames: 'chunks/[name]-[hash].js',
        codeSplitting: { groups: CHUNKS },
      },
    },
  });

const buildWorker = () =>
  bundle('worker', {
    license: false,
    lib: { entry: 'workers/all.ts', formats: ['iife'], name: 'worker', fileName: () => 'worker.js' },
  });

async function buildCommand() {
  await bundle('cli', {
    ssr: true,
    rolldownOptions: {
      input: { cli: 'src/cli/main.ts' },
      external: ['hexscape'],
      output: { paths: { hexscape: './index.js' } },
    },
  });
  chmodSync(join(dist, 'cli.js'), 0o755);
}

const buildViewer = () =>
  bundle(
    'viewer',
    { outDir: join(dist, 'viewer'), rolldownOptions: { input: ['index.html', 'benchmark.html'] } },
    { publicDir: 'public' },
  );

/** Without its scripts, which need the source. */
function copyManifest() {
  const manifest = JSON.parse(readFileSync('package.json', 'utf8'));
  writeFileSync(join(out, 'package.json'), JSON.stringify({ ...manifest, scripts: undefined }, null, 2));
  for (const file of ['README.md', 'LICENSE'].filter(existsSync)) copyFileSync(file, join(out, file));
}

// npm prepares a git dependency twice. The viewer is the last thing to be built.
if (ifMissing && existsSync(join(dist, 'viewer/index.html'))) process.exit(0);

rmSync(dist, { recursive: true, force: true });
await buildLibrary();
await buildWorker();
await buildCommand();
if (release) {
  (await import('../build/types.mjs')).buildTypes(dist);
  await buildViewer();
}
if (resolve(out) !== resolve('.')) copyManifest();
