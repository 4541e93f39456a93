import type { Plugin } from 'vite';
import { readFolder } from './read-folder.ts';

const USE = /\b(?:mat[34]|quat|vec[234])[dn]?\.(\w+)/g;
const LIST_OF_FUNCTIONS = /return \{((?:\s+\w+,)+)\s+\};/g;

/**
 * wgpu-matrix hands out its functions in objects that it makes at run time, so a bundler keeps them all: 8 KB gzipped.
 * This takes out of those objects each one that neither the source nor the library itself names, as in `vec3.cross`.
 */
export function trimMatrix(): Plugin {
  return {
    name: 'hexscape:trim-matrix',
    apply: 'build',
    transform(library, id) {
      if (!id.endsWith('/wgpu-matrix.module.js')) return null;
      const text = library.replace(/\/\*[^]*?\*\//g, '') + readFolder('src', /\.tsx?$/);
      const used = new Set([...text.matchAll(USE)].map(([, name]) => name));
      const trim = (list: string) => list.replace(/(\w+),/g, (entry, name) => (used.has(name) ? entry : ''));
      return { code: library.replace(LIST_OF_FUNCTIONS, trim), map: null };
    },
  };
}
