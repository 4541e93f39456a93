import type { Plugin } from 'vite';

/** Imports a `.wgsl` file as a string, less its comments and indentation. Line numbers are kept. */
export function wgsl(): Plugin {
  return {
    name: 'hexscape:wgsl',
    transform(source, id) {
      if (!id.endsWith('.wgsl')) return null;
      const bare = source.replace(/ *\/\/.*/g, '').replace(/^ +/gm, '');
      return { code: `export default ${JSON.stringify(bare)};`, map: null, moduleType: 'js' };
    },
  };
}
