// The triangulation benchmark. The command line and the page both run this, and show what it returns.
import { messageOf } from '../../src/core/error';
import { throwIfAborted } from '../../src/core/task';
import { type HexMap, type Task, loadMap } from '../../src/index';
import { canShareMemory } from '../../src/map/grid';
import { gridOf } from '../../src/map/hex-map';
import { MAX_WORKERS, coreCount } from '../../src/pool/worker-pool';
import { type Gpu, requestGpu } from '../../src/triangulate/gpu';
import { ownContenders } from './contenders';
import { measureGarbage, measureScale, measureStartup } from './costs';
import { type OutsideModule, measureOutside } from './outside';
import type { Report, Startup } from './report';
import { measureStroke } from './stroke';
import { type Setting, measureThroughput } from './throughput';
import { LARGE_SIDE, MAPS, WORKLOADS, type WorkloadName, generateWorld } from './workloads';

export { formatReport } from './tables';
export { MAX_WORKERS, WORKLOADS, loadMap };

export interface SuiteOptions extends Task {
  workloads?: readonly WorkloadName[];
  /** A map of the user's own, in any format that `loadMap` reads. */
  file?: { name: string; source: Blob | URL };
  /** The address of an outside triangulator's module. */
  against?: string;
  /** The largest pool; by default a worker for each core. */
  workers?: number;
  rounds?: number;
  /** False leaves out the compute shader. */
  useGpu?: boolean;
}

const DEFAULT_ROUNDS = 15;

let startup: Startup | undefined;

function describeMachine(gpu: Gpu | undefined): Report['hardware'] {
  return {
    runtime: globalThis.process?.versions?.node ? `Node ${process.versions.node}` : navigator.userAgent,
    cores: coreCount(),
    sharedMemory: canShareMemory(),
    gpu: gpu
      ? gpu.description + (gpu.isSoftware ? ' (software: its figures say nothing of a real GPU)' : '')
      : 'none used',
  };
}

export async function runSuite(options: SuiteOptions = {}): Promise<Report> {
  const { workloads = WORKLOADS, file, against, rounds = DEFAULT_ROUNDS, signal, onProgress } = options;
  const { workers = Math.min(coreCount(), MAX_WORKERS), useGpu = true } = options;
  startup ??= await measureStartup(workers);
  const ownMap = file && (await loadMap(file.source, { signal }));

  const notes: string[] = [];
  const noting = (what: string) => (error: unknown) => {
    throwIfAborted(signal);
    return void notes.push(`${what} did not run. ${messageOf(error)}`);
  };
  const outside: OutsideModule | undefined =
    against && (await import(/* @vite-ignore */ against).catch(noting('The outside triangulator')));
  const gpu = useGpu
    ? await requestGpu({ features: ['timestamp-query'] }).catch(noting('The compute shader'))
    : undefined;
  const report: Report = { hardware: describeMachine(gpu), startup, workloads: [], notes };

  let world: HexMap | undefined;
  const mapOf = async (name: keyof typeof MAPS) =>
    name === 'world' ? (world ??= await MAPS.world(signal)) : MAPS[name]();

  async function measureMap(name: string, map: HexMap, setting: Setting): Promise<void> {
    const results = await measureThroughput(gridOf(map), setting);
    if (map === world) report.garbage = await measureGarbage(map, workers);
    const theirs =
      outside &&
      (await measureOutside(outside, map, rounds, setting.pause).catch(noting(`On ${name}, the outside triangulator`)));
    report.workloads.push({
      name,
      columns: map.columns,
      rows: map.rows,
      results: theirs ? [theirs, ...results] : results,
    });
  }

  async function measure(name: WorkloadName, setting: Setting): Promise<void> {
    if (name === 'stroke') {
      report.stroke = await measureStroke(await mapOf('world'), setting);
    } else if (name === 'scale') {
      report.scale = await measureScale(await mapOf('world'), await generateWorld(LARGE_SIDE, signal), setting.pause);
    } else {
      await measureMap(name, await mapOf(name), setting);
    }
  }

  const steps = workloads.map((name): [string, (setting: Setting) => Promise<void>] => [
    name,
    (setting) => measure(name, setting),
  ]);
  if (file && ownMap) steps.push([file.name, (setting) => measureMap(file.name, ownMap, setting)]);
  const contenders = ownContenders(workers, gpu);
  try {
    for (const [done, [name, run]] of steps.entries()) {
      let pauses = 0;
      const pause = async (stage: string) => {
        // How many turns a step takes is not known beforehand, so the fraction closes in on the step's end.
        onProgress?.((done + 1 - Math.exp(-pauses++ / (2 * rounds))) / steps.length, `${name}: ${stage}`);
        await new Promise((resolve) => setTimeout(resolve));
        throwIfAborted(signal);
      };
      await pause('making the map');
      await run({ contenders, gpu, rounds, pause });
    }
  } finally {
    gpu?.device.destroy();
  }
  onProgress?.(1, 'done');
  return report;
}
