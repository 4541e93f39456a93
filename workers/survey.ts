import type { CellGrid } from '../src/map/grid';
import type { JobContext } from '../src/pool/protocol';
import { serve } from '../src/pool/serve';
import type { TexelBox } from '../src/render/far/page-format';
import { survey } from '../src/render/far/survey';

const jobs = {
  survey({ grid, palette, box }: { grid: CellGrid; palette: Float32Array; box: TexelBox }, context: JobContext) {
    const texels = survey(grid, palette, box);
    for (const plane of texels.planes) context.transfer(plane.buffer);
    return texels;
  },
};

export type SurveyJobs = typeof jobs;
serve(jobs);
