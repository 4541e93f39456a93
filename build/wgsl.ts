import type { Plugin } from 'vite';
import { minifyWgsl, shortenGlobals } from './minify-wgsl.ts';
import { readFolder } from './read-folder.ts';

const withoutComments = (source: string) => source.replace(/ *\/\/.*/g, '');

/** Imports a `.wgsl` file as a string, less its comments. A build minifies it; otherwise names and lines are kept. */
export function wgsl(): Plugin {
  let globals: Map<string, string> | undefined;
  function minify(source: string): string {
    globals ??= shortenGlobals(withoutComments(readFolder('wgsl', /\.wgsl$/)), readFolder('src', /\.ts$/));
    return minifyWgsl(source, globals);
  }

  return {
    name: 'hexscape:wgsl',
    transform(source, id) {
      if (!id.endsWith('.wgsl')) return null;
      const text = this.environment.mode === 'build' ? minify(withoutComments(source)) : withoutComments(source);
      return { code: `export default ${JSON.stringify(text)};`, map: { mappings: '' }, moduleType: 'js' };
    },
  };
}
