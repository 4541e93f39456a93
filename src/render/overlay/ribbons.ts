// Draws every path as one strip. Each begins and ends in a point, so the triangles between two have no area.
import type { GpuMemory } from '../gpu-memory';
import type { PipelineFactory } from '../pipelines';
import { type Tally, count } from '../services';
import type { Copies } from './copies';
import { perFactory, vectorsAndColor, withRoom } from './gear';
import type { Ribbon } from './scene';

const VERTICES = vectorsAndColor(2, 0);

const pipelinesOf = perFactory((factory) => {
  const strip = { vertex: 'ribbonVertex', buffers: [VERTICES], topology: 'triangle-strip' as const };
  const look = { ...strip, translucent: true, twoSided: true };
  return [
    factory.picture({ ...look, fragment: 'hiddenRibbonFragment', depthCompare: 'less' }),
    factory.picture({ ...look, fragment: 'ribbonFragment' }),
  ];
});

export class Ribbons {
  #buffer: GPUBuffer | undefined;
  /** Where each lies in the buffer. */
  #byteOffsets = new Map<Ribbon, number>();
  #vertexCount = 0;
  #copyCount = 0;

  constructor(private readonly memory: GpuMemory) {}

  /** Sends those that are new or have moved. Gives the world's origin in local space, for the first copy. */
  prepare(ribbons: readonly Ribbon[], copies: Copies, spent: Tally): number[] {
    this.#copyCount = 0;
    if (ribbons.length === 0) return [0, 0];
    const byteOffsets = new Map<Ribbon, number>();
    let [bytes, west, east] = [0, Infinity, -Infinity];
    for (const ribbon of ribbons) {
      byteOffsets.set(ribbon, bytes);
      bytes += ribbon.vertices.byteLength;
      [west, east] = [Math.min(west, ribbon.west), Math.max(east, ribbon.east)];
    }
    const buffer = withRoom(this.memory, 'ribbons', this.#buffer, bytes);
    for (const [ribbon, byteOffset] of byteOffsets) {
      if (buffer !== this.#buffer || this.#byteOffsets.get(ribbon) !== byteOffset)
        this.memory.device.queue.writeBuffer(buffer, byteOffset, ribbon.vertices);
    }
    const turns = copies.turnsOf(west, east);
    [this.#buffer, this.#byteOffsets] = [buffer, byteOffsets];
    [this.#vertexCount, this.#copyCount] = [bytes / VERTICES.arrayStride, turns.count];
    for (let pipeline = 0; pipeline < 2; pipeline++) count(spent, this.#triangles);
    const { x, z } = copies.sight.anchorCenter;
    return [turns.first * copies.width - x, -z];
  }

  draw(pass: GPURenderPassEncoder, factory: PipelineFactory, tally: Tally): void {
    if (this.#copyCount === 0) return;
    pass.setVertexBuffer(0, this.#buffer);
    for (const pipeline of pipelinesOf(factory)) {
      pass.setPipeline(pipeline);
      pass.draw(this.#vertexCount, this.#copyCount);
      count(tally, this.#triangles);
    }
  }

  get #triangles(): number {
    return (this.#vertexCount - 2) * this.#copyCount;
  }
}
