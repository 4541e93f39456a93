import type { View, ViewOptions } from './types';

/**
 * Shows a map in a canvas, in place of any view that the canvas had.
 * Where there is no WebGPU it rejects with the code `webgpu-unavailable`, and a message that is fit to show.
 */
export async function createView(canvas: HTMLCanvasElement | OffscreenCanvas, options: ViewOptions): Promise<View> {
  // Loaded on first use, so that a program that never draws never loads the renderer.
  const { startView } = await import('./start');
  return startView(canvas, options);
}
