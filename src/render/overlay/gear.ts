// What pieces and ribbons both need of the GPU.
import type { GpuMemory } from '../gpu-memory';
import type { PipelineFactory } from '../pipelines';

/** Attributes of three floats each, and a colour after them. */
export function vectorsAndColor(vectors: number, firstLocation: number, stepMode?: GPUVertexStepMode) {
  const attributes = Array.from({ length: vectors + 1 }, (_, at): GPUVertexAttribute => {
    return { shaderLocation: firstLocation + at, offset: 12 * at, format: at < vectors ? 'float32x3' : 'unorm8x4' };
  });
  return { arrayStride: 12 * vectors + 4, stepMode, attributes };
}

/** Compiles on first use, and once for each factory, however many maps it draws. */
export function perFactory<Made>(make: (factory: PipelineFactory) => Made): (factory: PipelineFactory) => Made {
  const made = new WeakMap<PipelineFactory, Made>();
  return (factory) => made.get(factory) ?? made.set(factory, make(factory)).get(factory)!;
}

/** The same vertex buffer if it holds `bytes`, or else an empty one with room to spare. */
export function withRoom(memory: GpuMemory, label: string, buffer: GPUBuffer | undefined, bytes: number): GPUBuffer {
  if (buffer && buffer.size >= bytes) return buffer;
  if (buffer) memory.free(buffer);
  return memory.buffer(label, 2 ** Math.ceil(Math.log2(bytes)), GPUBufferUsage.VERTEX);
}
