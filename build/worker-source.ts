import { build, type Plugin, type PluginOption, type Rolldown } from 'vite';

const SUFFIX = '?worker-source';

/** Bundles a worker's entry point into one classic script, which runs in browsers and in Node. */
export async function bundleWorker(entry: string, plugins: PluginOption[]): Promise<Rolldown.OutputChunk> {
  const [{ output }] = (await build({
    configFile: false,
    logLevel: 'error',
    publicDir: false,
    plugins,
    build: { write: false, target: 'es2022', lib: { entry, formats: ['iife'], name: 'worker' } },
  })) as Rolldown.RolldownOutput[];
  return output[0];
}

/** Carries workers as strings, so that an embedder's bundler has no script to find. */
export function workerSource(workerPlugins: () => PluginOption[]): Plugin {
  return {
    name: 'hexscape:worker-source',
    enforce: 'pre',
    async load(id) {
      if (!id.endsWith(SUFFIX)) return null;
      const { code, moduleIds } = await bundleWorker(id.slice(0, -SUFFIX.length), workerPlugins());
      for (const file of moduleIds) if (!file.startsWith('\0')) this.addWatchFile(file.split('?')[0]);
      return `export default ${JSON.stringify(code)};`;
    },
  };
}
