// Every way in which the editor comes by a map. Sources are stored, so their form is part of the stored version.
import { type GenerateOptions, HexMap, type RegionBytes, type Task, generateMap, loadMap } from 'hexscape';

export interface Shape {
  columns: number;
  rows: number;
  wrap: boolean;
}

export type WorldOptions = Omit<GenerateOptions, keyof Task | 'workers' | 'workerUrl'> & Shape & { seed: number };

/**
 * Land lies level with the water, so that raising the sea makes an island and lowering the land makes a lake.
 * Stored maps are rebuilt from these, so they never change.
 */
export const BLANK_GROUNDS = {
  sea: { terrain: 0, elevation: 0, waterLevel: 1 },
  grass: { terrain: 1, elevation: 1, waterLevel: 1 },
};
export type BlankGround = keyof typeof BLANK_GROUNDS;

export type Source =
  | { kind: 'generated'; options: WorldOptions }
  | { kind: 'blank'; shape: Shape; ground: BlankGround }
  | { kind: 'showcase' }
  | { kind: 'url'; url: string }
  | { kind: 'file'; file: Blob }
  /** A `.hexmap` file that the editor wrote for its library. */
  | { kind: 'frozen'; file: Blob };

export const FIRST_WORLD = {
  kind: 'generated',
  options: { columns: 1024, rows: 768, wrap: false, seed: 2, settlements: true, mountainHeight: 12 },
} satisfies Source;

function* blankRows({ columns, rows }: Shape, ground: BlankGround): Iterable<RegionBytes> {
  const strip = { column: 0, row: 0, columns, rows: 1 };
  const cells = Array.from({ length: columns }, () => BLANK_GROUNDS[ground]);
  const bytes = HexMap.fromCells({ columns, rows: 1, cells }).readRegion(strip);
  for (let row = 0; row < rows; row++) yield { ...strip, row, bytes };
}

export async function buildMap(source: Source, task: Task): Promise<HexMap> {
  switch (source.kind) {
    case 'generated':
      return generateMap({ ...source.options, ...task });
    case 'blank':
      return HexMap.fromRegions({ ...source.shape, regions: blankRows(source.shape, source.ground) });
    case 'showcase':
      return (await import('../showcase')).createShowcase();
    case 'url':
      return loadMap(new URL(source.url, location.href), task);
    case 'file':
    case 'frozen':
      return loadMap(source.file, task);
  }
}

export const LONGEST_NAME = 80;

const withoutEnding = (fileName: string) => fileName.replace(/\.\w{1,8}$/, '').trim() || 'Untitled';

function fileNameIn(url: string): string {
  const name = url.split(/[?#]/)[0].split('/').at(-1)!;
  try {
    return decodeURIComponent(name);
  } catch {
    return name;
  }
}

export function nameOf(source: Source): string {
  switch (source.kind) {
    case 'generated':
      return `World ${source.options.seed}`;
    case 'showcase':
      return 'Showcase';
    case 'url':
      return withoutEnding(fileNameIn(source.url).slice(-LONGEST_NAME));
    case 'file':
      return withoutEnding(source.file instanceof File ? source.file.name : '');
    default:
      return 'Untitled';
  }
}
