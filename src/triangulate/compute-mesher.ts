// Triangulates on the GPU, from the window atlas straight into a buffer that the caller owns.
import type { MapShape, Position } from '../hex/coordinates';
import { writeFrame } from '../mesh/frame';
import { type ChunkLayout, FEATURE_KINDS, LAYERS } from '../mesh/layout';
import { packNoise } from '../mesh/noise-table';
import { meshTablesSoon } from '../mesh/tables';
import { builtInNoise } from '../noise/texture';
import type { WindowAtlas } from './atlas';
import { JOB, PAIR_INDICES, SURVEY_WORDS, WORKGROUP_SIZE, computeShader } from './compute-shader';
import { type MesherOptions, createWindowMesher } from './inline-mesher';

/** `column` and `row` are those of the chunk's first cell. */
export interface ComputeJob extends Position {
  /** Where the atlas holds the window that was measured. */
  slot: number;
  /** Where the chunk goes in the heap: a multiple of 4. */
  byteOffset: number;
  layout: ChunkLayout;
}

export interface ComputeMesher {
  readonly maxJobs: number;
  /** The GPU memory that it holds. */
  readonly bytes: number;
  /** Counts on the CPU, from the same tables and touching no vertex, so that room can be found without a read-back. */
  measure(column: number, row: number, cells: Int32Array): ChunkLayout;
  /** Once for each submit, since the jobs travel in one buffer. The heap is a storage buffer of 128 MiB at most. */
  encode(
    encoder: GPUCommandEncoder,
    heap: GPUBuffer,
    jobs: readonly ComputeJob[],
    timestampWrites?: GPUComputePassTimestampWrites,
  ): void;
  destroy(): void;
}

export const MAX_JOBS = 64;

function invocationsFor({ layers, features }: ChunkLayout): number {
  let count = 0;
  for (const name of LAYERS) count += layers[name].vertexCount + Math.ceil(layers[name].indexCount / PAIR_INDICES);
  for (const kind of FEATURE_KINDS) count += features[kind].count;
  return count;
}

async function createPipelines(device: GPUDevice) {
  const visibility = GPUShaderStage.COMPUTE;
  const types = ['read-only-storage', 'read-only-storage', 'read-only-storage', 'storage', 'storage'] as const;
  const bindings = device.createBindGroupLayout({
    entries: [
      ...types.map((type, binding) => ({ binding, visibility, buffer: { type } })),
      { binding: types.length, visibility, texture: { sampleType: 'uint' } },
    ],
  });
  const layout = device.createPipelineLayout({ bindGroupLayouts: [bindings] });
  const module = device.createShaderModule({ label: 'triangulate', code: computeShader() });
  const [survey, build] = await Promise.all(
    ['survey', 'build'].map((entryPoint) =>
      device.createComputePipelineAsync({ label: entryPoint, layout, compute: { module, entryPoint } }),
    ),
  );
  return { bindings, survey, build };
}

/** Compiling takes far longer than anything else here, and is the same for every map. */
const pipelinesByDevice = new WeakMap<GPUDevice, ReturnType<typeof createPipelines>>();

export async function createComputeMesher(
  device: GPUDevice,
  shape: MapShape,
  atlas: WindowAtlas,
  options: MesherOptions = {},
): Promise<ComputeMesher> {
  if (!pipelinesByDevice.has(device)) pipelinesByDevice.set(device, createPipelines(device));
  const tables = await meshTablesSoon();
  const noise = packNoise(options.noise ?? builtInNoise());
  const [counter, { bindings, survey, build }] = await Promise.all([
    createWindowMesher(shape, tables, noise, options),
    pipelinesByDevice.get(device)!,
  ]);

  const usage = GPUBufferUsage.STORAGE | GPUBufferUsage.COPY_DST;
  function upload(label: string, words: Int32Array<ArrayBuffer>): GPUBuffer {
    const buffer = device.createBuffer({ label, size: words.byteLength, usage });
    device.queue.writeBuffer(buffer, 0, words);
    return buffer;
  }
  const jobWords = new Int32Array((MAX_JOBS * JOB.JOB_BYTES) / 4);
  const jobBuffer = upload('triangulation jobs', jobWords);
  const buffers = [
    upload('templates', tables.image),
    upload('packed noise', noise.words),
    jobBuffer,
    device.createBuffer({ label: 'chunk surveys', size: 4 * MAX_JOBS * SURVEY_WORDS, usage }),
  ];

  const groupsByHeap = new WeakMap<GPUBuffer, GPUBindGroup>();
  function groupFor(heap: GPUBuffer): GPUBindGroup {
    if (!groupsByHeap.has(heap)) {
      const resources = [...[...buffers, heap].map((buffer) => ({ buffer })), atlas.texture.createView()];
      const entries = resources.map((resource, binding) => ({ binding, resource }));
      groupsByHeap.set(heap, device.createBindGroup({ layout: bindings, entries }));
    }
    return groupsByHeap.get(heap)!;
  }

  function writeJob({ column, row, slot, byteOffset, layout }: ComputeJob, jobNumber: number): void {
    const job = jobWords.subarray((jobNumber * JOB.JOB_BYTES) / 4);
    writeFrame(job, shape, noise.bits, column, row);
    job[JOB.JOB_SLOT / 4] = slot;
    job[JOB.JOB_BYTE_OFFSET / 4] = byteOffset;
    job[JOB.JOB_BYTE_LENGTH / 4] = layout.byteLength;
  }

  return {
    maxJobs: MAX_JOBS,
    bytes: buffers.reduce((sum, buffer) => sum + buffer.size, 0),
    measure(column, row, cells) {
      counter.cells.set(cells);
      return counter.measure(column, row);
    },
    encode(encoder, heap, jobs, timestampWrites) {
      if (jobs.length > MAX_JOBS)
        throw new RangeError(`${jobs.length} jobs are more than the ${MAX_JOBS} of one submit.`);
      if (jobs.length === 0) return;
      jobs.forEach(writeJob);
      device.queue.writeBuffer(jobBuffer, 0, jobWords, 0, (jobs.length * JOB.JOB_BYTES) / 4);
      const mostInvocations = Math.max(...jobs.map(({ layout }) => invocationsFor(layout)));
      const pass = encoder.beginComputePass({ label: 'triangulate', timestampWrites });
      pass.setBindGroup(0, groupFor(heap));
      pass.setPipeline(survey);
      pass.dispatchWorkgroups(jobs.length);
      pass.setPipeline(build);
      pass.dispatchWorkgroups(Math.ceil(mostInvocations / WORKGROUP_SIZE), jobs.length);
      pass.end();
    },
    destroy: () => buffers.forEach((buffer) => buffer.destroy()),
  };
}
