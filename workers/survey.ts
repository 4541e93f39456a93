import type { CellGrid } from '../src/map/grid';
import type { JobContext } from '../src/pool/protocol';
import { serve } from '../src/pool/serve';
import type { TexelBox } from '../src/render/far/page-format';
import { survey } from '../src/render/far/survey';

let setup: { grid: CellGrid; palette: Float32Array };

const jobs = {
  setUp(input: typeof setup): void {
    setup = input;
  },
  survey({ box, palette = setup.palette }: { box: TexelBox; palette?: Float32Array }, context: JobContext) {
    const texels = survey(setup.grid, palette, box);
    for (const plane of texels.planes) context.transfer(plane.buffer);
    return texels;
  },
};

export type SurveyJobs = typeof jobs;
serve(jobs);
