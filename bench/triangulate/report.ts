// What the suite finds, as plain JSON.

export interface Timing {
  runs: number;
  medianMs: number;
  /** Half the distance between the quartiles, as a share of the median. */
  spread: number;
}

export type ContenderKind = 'plain' | 'simd' | 'workers' | 'compute' | 'outside' | 'limit';

export interface Result extends Timing {
  contender: string;
  kind: ContenderKind;
  /** What one run made. A software GPU is given a sample of the chunks. */
  cells: number;
  triangles: number;
  bytes: number;
  /** From creating the contender to its first mesh. */
  firstChunkMs?: number;
  /** Of all that it made. Outside triangulators have formats of their own, and so none. */
  hash?: string;
}

export interface WorkloadReport {
  name: string;
  columns: number;
  rows: number;
  results: Result[];
}

export interface StrokeResult extends Timing {
  contender: string;
  slowestMs: number;
  hash: string;
}

export interface Startup {
  tablesMs: number;
  noiseMs: number;
  poolMs: number;
}

export interface Report {
  hardware: { runtime: string; cpu?: string; cores: number; sharedMemory: boolean; gpu: string };
  /** Main-thread time, the first time in a page or a process. */
  startup: Startup;
  workloads: WorkloadReport[];
  stroke?: StrokeResult[];
  /** One SIMD thread on two generated worlds. */
  scale?: { side: number; nanosecondsPerCell: number; bytesPerCell: number }[];
  /** How many of the pool's meshes arrived in a buffer that had not been used before, once it was warm. */
  garbage?: { chunks: number; newBuffers: number };
  /** What could not run, and why. */
  notes: string[];
}

export const cellsPerSecond = ({ cells, medianMs }: Result) => (1000 * cells) / medianMs;
