import { build, type Plugin, type PluginOption, type Rolldown } from 'vite';
import { WASM_MODULE, base64In } from './wasm-as-hex.ts';

const SUFFIX = '?worker-source';

/** Bundles a worker's entry point into one classic script, which runs in browsers and in Node. */
async function bundleWorker(entry: string, plugins: PluginOption[]): Promise<Rolldown.OutputChunk> {
  const [{ output }] = (await build({
    configFile: false,
    logLevel: 'error',
    publicDir: false,
    plugins,
    build: {
      write: false,
      target: 'es2022',
      lib: { entry, formats: ['iife'], name: 'worker' },
      // A module of which the worker uses nothing is left out whole, whatever it computes as it loads.
      rolldownOptions: { treeshake: { moduleSideEffects: false } },
    },
  })) as Rolldown.RolldownOutput[];
  return output[0];
}

/** A module whose default export is the script. The page has the WebAssembly already, so that is not carried twice. */
function moduleOf({ code, modules }: Rolldown.OutputChunk): string {
  const wasmId = Object.keys(modules).find((id) => WASM_MODULE.test(id));
  const base64 = wasmId && base64In(modules[wasmId].code!);
  if (!base64) return `export default ${JSON.stringify(code)};`;
  return `import wasm from ${JSON.stringify(wasmId)}; export default ${JSON.stringify(code.split(base64))}.join(wasm);`;
}

/** Carries workers as strings, so that an embedder's bundler has no script to find. */
export function workerSource(workerPlugins: () => PluginOption[]): Plugin {
  return {
    name: 'hexscape:worker-source',
    enforce: 'pre',
    async load(id) {
      if (!id.endsWith(SUFFIX)) return null;
      const script = await bundleWorker(id.slice(0, -SUFFIX.length), workerPlugins());
      for (const file of script.moduleIds) if (!file.startsWith('\0')) this.addWatchFile(file.split('?')[0]);
      return { code: moduleOf(script), map: { mappings: '' } };
    },
  };
}
