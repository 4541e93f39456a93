import type { Plugin } from 'vite';
import { minifyWgsl } from './minify-wgsl.ts';

/** Imports a `.wgsl` file as a string, less its comments. A build minifies it; otherwise names and lines are kept. */
export function wgsl(): Plugin {
  return {
    name: 'hexscape:wgsl',
    transform(source, id) {
      if (!id.endsWith('.wgsl')) return null;
      const bare = source.replace(/ *\/\/.*/g, '');
      const text = this.environment.mode === 'build' ? minifyWgsl(bare) : bare;
      return { code: `export default ${JSON.stringify(text)};`, map: { mappings: '' }, moduleType: 'js' };
    },
  };
}
