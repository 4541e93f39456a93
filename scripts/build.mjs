// Builds the library and its types into dist/.
import { execSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { build } from 'vite';

const { dependencies } = JSON.parse(readFileSync('package.json', 'utf8'));

await build({
  publicDir: false,
  logLevel: 'warn',
  build: {
    target: 'es2022',
    lib: { entry: { index: 'src/index.ts' }, formats: ['es'] },
    rolldownOptions: { external: Object.keys(dependencies) },
  },
});
execSync('npx tsc --noEmit false --declaration --emitDeclarationOnly --rootDir . --outDir .cache/types', {
  stdio: 'inherit',
});
