// Builds the library into dist/, or with `--out folder` a whole package there.
import { copyFileSync, existsSync, readFileSync, symlinkSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { build } from 'vite';

const { out } = parseArgs({ options: { out: { type: 'string', default: '.' } } }).values;
const { dependencies } = JSON.parse(readFileSync('package.json', 'utf8'));
const entries = Object.entries({ index: 'src/index.ts', element: 'src/element.ts', cli: 'src/cli/main.ts' });

await build({
  publicDir: false,
  logLevel: 'warn',
  build: {
    target: 'es2022',
    outDir: join(out, 'dist'),
    emptyOutDir: true,
    lib: { entry: Object.fromEntries(entries.filter(([, file]) => existsSync(file))), formats: ['es'] },
    rolldownOptions: { external: [...Object.keys(dependencies), /^node:/] },
  },
});

if (!existsSync(join(out, 'node_modules'))) symlinkSync(resolve('node_modules'), join(out, 'node_modules'), 'junction');
if (resolve(out) !== resolve('.')) copyFileSync('package.json', join(out, 'package.json'));
