import type { SurveyJobs } from '../../../workers/survey';
import source from '../../../workers/survey.ts?worker-source';
import type { CellGrid } from '../../map/grid';
import { WorkerPool, coreCount } from '../../pool/worker-pool';
import type { PageSource, Planes } from './page-cache';
import type { TexelBox } from './page-format';
import { SURVEY_FORMATS, type SurveyTexels, survey } from './survey';

/** A smaller map is surveyed before a worker could start. */
const LEAST_CELLS_FOR_WORKERS = 256 * 256;
const MOST_WORKERS = 3;
const JOBS_PER_WORKER = 6;
/** The range of heights moves in steps of this, so that it seldom does. */
const HEIGHT_STEP = 12;
/** A stream bed lies below its cell, and a giant tree stands above it. */
const ROOM_BELOW = 6;
const ROOM_ABOVE = 22;

/** Makes the far field's pages, on workers where they can share the cells, and learns from them how high the land is. */
export class Surveyor implements PageSource {
  readonly formats = SURVEY_FORMATS;
  /** Holds everything that has been surveyed, with its props. */
  readonly heightRange: [number, number] = [Infinity, -Infinity];
  capacity = 0;
  readonly #pool: WorkerPool<SurveyJobs> | undefined;
  /** The workers have this one already, so that it need not travel with each job. */
  readonly #firstPalette: Float32Array;

  constructor(
    private readonly grid: CellGrid,
    public palette: Float32Array,
    mayUseWorkers: boolean,
  ) {
    this.#firstPalette = palette;
    const isShared = !(grid.words.buffer instanceof ArrayBuffer);
    if (!mayUseWorkers || !isShared || grid.columns * grid.rows <= LEAST_CELLS_FOR_WORKERS) return;
    const size = Math.max(1, Math.min(MOST_WORKERS, coreCount() >> 1));
    const setup = { name: 'setUp', input: { grid, palette } } as const;
    this.#pool = new WorkerPool<SurveyJobs>({ script: { source }, size, setup, depth: JOBS_PER_WORKER });
    this.capacity = size * JOBS_PER_WORKER;
  }

  build(box: TexelBox): Planes {
    return this.#note(survey(this.grid, this.palette, box));
  }

  sketch(box: TexelBox): Planes {
    return this.#note(survey(this.grid, this.palette, box, 1));
  }

  async request(box: TexelBox): Promise<Planes | null> {
    try {
      const palette = this.palette === this.#firstPalette ? undefined : this.palette;
      return this.#note(await this.#pool!.run('survey', { box, palette }));
    } catch {
      // The same pages come from `build`, which meets and reports any fault that is not the workers' own.
      this.capacity = 0;
      return null;
    }
  }

  dispose(): void {
    this.#pool?.dispose();
  }

  #note({ planes, lowest, highest }: SurveyTexels): Planes {
    const range = this.heightRange;
    range[0] = Math.min(range[0], Math.floor((lowest - ROOM_BELOW) / HEIGHT_STEP) * HEIGHT_STEP);
    range[1] = Math.max(range[1], Math.ceil((highest + ROOM_ABOVE) / HEIGHT_STEP) * HEIGHT_STEP);
    return planes;
  }
}
