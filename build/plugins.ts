import type { PluginOption } from 'vite';
import { wasm } from './wasm.ts';
import { wgsl } from './wgsl.ts';
import { workerSource } from './worker-source.ts';

/** What the source needs of Vite, whether it is served, tested or built. */
export function sourcePlugins(): PluginOption[] {
  return [wgsl(), wasm(), workerSource(sourcePlugins)];
}
