import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vite';
import { sourcePlugins } from './build/plugins.ts';
import { trimMatrix } from './build/trim-matrix.ts';
import { wasmAsHex } from './build/wasm-as-hex.ts';

const source = (path: string) => fileURLToPath(new URL(`src/${path}`, import.meta.url));

/** Without these a page has no SharedArrayBuffer. */
const ISOLATION_HEADERS = {
  'Cross-Origin-Opener-Policy': 'same-origin',
  'Cross-Origin-Embedder-Policy': 'require-corp',
};

export default defineConfig({
  base: './',
  plugins: [sourcePlugins(), trimMatrix(), wasmAsHex()],
  resolve: {
    alias: [
      { find: /^hexscape$/, replacement: source('index.ts') },
      { find: /^hexscape\/element$/, replacement: source('element.ts') },
    ],
  },
  server: { headers: ISOLATION_HEADERS },
  preview: { headers: ISOLATION_HEADERS },
});
