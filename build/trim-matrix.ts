import { readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import type { Plugin } from 'vite';

const USE = /\b(?:mat[34]|quat|vec[234])[dn]?\.(\w+)/g;
const LIST_OF_FUNCTIONS = /return \{((?:\s+\w+,)+)\s+\};/g;

/**
 * wgpu-matrix hands out its functions in objects that it makes at run time, so a bundler keeps them all: 8 KB gzipped.
 * This takes out of those objects each one that neither `folder` nor the library itself names, as in `vec3.cross`.
 */
export function trimMatrix(folder: string): Plugin {
  return {
    name: 'hexscape:trim-matrix',
    apply: 'build',
    transform(library, id) {
      if (!id.endsWith('/wgpu-matrix.module.js')) return null;
      const files = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((file) => /\.tsx?$/.test(file));
      const texts = [library.replace(/\/\*[^]*?\*\//g, ''), ...files.map((file) => readFileSync(join(folder, file)))];
      const used = new Set([...texts.join().matchAll(USE)].map(([, name]) => name));
      const trim = (list: string) => list.replace(/(\w+),/g, (entry, name) => (used.has(name) ? entry : ''));
      return { code: library.replace(LIST_OF_FUNCTIONS, trim), map: null };
    },
  };
}
