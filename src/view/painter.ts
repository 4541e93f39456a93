// Draws single frames into a canvas, and keeps their figures.
import { HexscapeError } from '../core/error';
import type { Frame, FrameReport } from '../render/contract';
import { type Graphics, type Session, workDone } from './graphics';
import { readPixels } from './read-pixels';
import type { Canvas, Surface } from './surface';
import type { ViewStats } from './types';

export interface Painted {
  /** It shows every edit and all its detail. */
  complete: boolean;
  /** Once the GPU has finished it, its cost in milliseconds; null if it was spoiled by a fault. */
  finished: Promise<number | null>;
  /** Its pixels, if they were asked for. */
  image?: Promise<ImageData>;
}

export function contextOf(canvas: Canvas): GPUCanvasContext {
  let [context, cause]: [GPUCanvasContext | null, unknown] = [null, undefined];
  try {
    context = (canvas as OffscreenCanvas).getContext('webgpu');
  } catch (error) {
    cause = error;
  }
  if (context) return context;
  const message = 'The canvas has a 2D or WebGL context already, or was handed to a worker. Use a new canvas.';
  throw new HexscapeError('invalid-argument', message, { cause });
}

export class Painter {
  readonly #context: GPUCanvasContext;
  #configuredFor: GPUDevice | null = null;
  #lastFinishedMs = 0;
  #stats: ViewStats;

  constructor(
    private readonly surface: Surface,
    private readonly graphics: Graphics,
    quality: ViewStats['quality'],
  ) {
    this.#context = contextOf(surface.canvas);
    const costs = { frameMs: 0, gpuMs: 0, triangles: 0, drawCalls: 0, gpuBytes: 0, chunksBuilt: 0, streamingMs: 0 };
    this.#stats = { frames: 0, ...costs, quality, resolution: 1, ...graphics.about };
  }

  get stats(): ViewStats {
    return { ...this.#stats };
  }

  /** `startMs` is when work on this frame began. */
  paint(
    session: Session,
    frame: Omit<Frame, 'pixelRatio'>,
    resolution: number,
    startMs: number,
    reads: boolean,
  ): Painted {
    const { device } = session;
    const target = this.#target(session, resolution);
    let report: FrameReport;
    let outOfMemory: Promise<GPUError | null>;
    device.pushErrorScope('out-of-memory');
    try {
      report = session.renderer.draw(target, { ...frame, pixelRatio: target.height / this.surface.size.height });
    } finally {
      outOfMemory = device.popErrorScope().catch(() => null);
    }

    const { complete, ...costs } = report;
    this.#stats = {
      frames: this.#stats.frames + 1,
      frameMs: performance.now() - startMs,
      gpuMs: this.#stats.gpuMs,
      ...costs,
      quality: frame.quality,
      resolution,
      ...this.graphics.about,
    };
    const image = reads ? readPixels(device, target) : undefined;
    return { complete, image, finished: this.#finish(session, outOfMemory, startMs) };
  }

  dispose(): void {
    this.#context.unconfigure();
    this.#configuredFor = null;
  }

  #target({ device, format }: Session, resolution: number): GPUTexture {
    this.surface.allot(resolution, device.limits.maxTextureDimension2D);
    if (this.#configuredFor !== device) {
      const usage = GPUTextureUsage.RENDER_ATTACHMENT | GPUTextureUsage.COPY_SRC;
      this.#context.configure({ device, format, usage, alphaMode: 'opaque' });
      this.#configuredFor = device;
    }
    return this.#context.getCurrentTexture();
  }

  async #finish(session: Session, outOfMemory: Promise<GPUError | null>, startMs: number): Promise<number | null> {
    const done = workDone(session.device);
    if (await outOfMemory) this.graphics.shrink(session);
    await done;
    const nowMs = performance.now();
    // Time spent waiting behind the frame before is that frame's.
    const costMs = nowMs - Math.max(startMs, this.#lastFinishedMs);
    this.#lastFinishedMs = nowMs;
    this.#stats.gpuMs = costMs;
    return session === this.graphics.session ? costMs : null;
  }
}
