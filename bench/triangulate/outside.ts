// A triangulator from outside the project.
import type { HexMap } from '../../src/index';
import type { Result } from './report';
import { type Pause, takeTurns, timed } from './timing';

/** What the module given to `--against` exports. */
export interface OutsideModule {
  name?: string;
  /** Takes in the map's cells, off the clock. */
  default(map: Pick<HexMap, 'columns' | 'rows' | 'wrap' | 'cell'>): Promise<{
    /** Triangulates the whole map, on the clock. */
    triangulate(): unknown;
    /** What the last call made. */
    count(): { triangles: number; bytes: number };
    dispose?(): void;
  }>;
}

/** It runs after the others and not in turn with them, so that they do not pay for its garbage. */
export async function measureOutside(
  module: OutsideModule,
  map: HexMap,
  rounds: number,
  pause: Pause,
): Promise<Result> {
  const { columns, rows, wrap } = map;
  const name = module.name ?? 'outside';
  await pause(name);
  const outside = await module.default({ columns, rows, wrap, cell: (position) => map.cell(position) });
  try {
    const run = () => timed(() => outside.triangulate());
    await run();
    const [timing] = await takeTurns([{ name, run }], rounds, pause);
    const { triangles, bytes } = outside.count();
    return { contender: name, kind: 'outside', cells: columns * rows, triangles, bytes, ...timing };
  } finally {
    outside.dispose?.();
  }
}
