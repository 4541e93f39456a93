import { type Cell, type HexMap, type Task, detectFormat } from 'hexscape';
import { type Command, table } from './command';
import { INPUT_FLAGS, naming, readMap, sourceOf } from './input';
import { figure, print } from './terminal';

const FORMAT_NAMES = {
  hexscape: 'Hexscape (.hexmap)',
  tutorial: 'Hex Map tutorial (.map)',
  json: 'JSON',
  tiled: 'Tiled',
  heightmap: 'PNG heightmap',
};
const TESTS: Record<string, (cell: Cell) => unknown> = {
  land: (cell) => cell.elevation >= cell.waterLevel,
  water: (cell) => cell.elevation < cell.waterLevel,
  river: (cell) => cell.riverIn !== null || cell.riverOut !== null,
  road: (cell) => cell.roads.length,
  walled: (cell) => cell.walled,
  urban: (cell) => cell.urban,
  farm: (cell) => cell.farm,
  plant: (cell) => cell.plant,
  special: (cell) => cell.special,
  explored: (cell) => cell.explored,
};
const LONGEST_LINE = 100;
/** Bounds the memory that a map of all different cells would take. */
const MOST_KINDS = 65_536;

/** Visits every distinct cell with its count, in one or more parts. Unpacking each of millions would take minutes. */
async function forEachKind(map: HexMap, task: Task, visit: (cell: Cell, count: number) => void): Promise<void> {
  const kinds = new Map<number, { cell: Cell; count: number }>();
  function flush(): void {
    for (const { cell, count } of kinds.values()) visit(cell, count);
    kinds.clear();
  }
  for (let row = 0; row < map.rows; row++) {
    const words = new Uint32Array(map.readRegion({ column: 0, row, columns: map.columns, rows: 1 }).buffer);
    for (let column = 0; column < map.columns; column++) {
      const key = words[2 * column] + 2 ** 32 * words[2 * column + 1];
      const kind = kinds.get(key);
      if (kind) kind.count++;
      else kinds.set(key, { cell: map.cell({ column, row }), count: 1 });
    }
    if (kinds.size > MOST_KINDS) flush();
    task.onProgress?.(row / map.rows, 'counting');
    await new Promise(setImmediate);
    task.signal?.throwIfAborted();
  }
  flush();
}

async function censusOf(map: HexMap, task: Task) {
  const elevation = { minimum: Infinity, maximum: -Infinity };
  const cells = Object.fromEntries(Object.keys(TESTS).map((name) => [name, 0]));
  const terrains: Record<number, number> = {};
  await forEachKind(map, task, (cell, count) => {
    elevation.minimum = Math.min(elevation.minimum, cell.elevation);
    elevation.maximum = Math.max(elevation.maximum, cell.elevation);
    terrains[cell.terrain] = (terrains[cell.terrain] ?? 0) + count;
    for (const [name, test] of Object.entries(TESTS)) if (test(cell)) cells[name] += count;
  });
  return { elevation, cells, terrains };
}

function brief(value: unknown): string {
  const text = value === null ? 'none' : JSON.stringify(value);
  return text.length > LONGEST_LINE ? `${text.slice(0, LONGEST_LINE)}…` : text;
}

export const info: Command = {
  summary: 'Checks a map file, and says what is in it.',
  operands: ['<file>'],
  flags: { json: { help: 'print JSON, with the whole of the metadata' }, ...INPUT_FLAGS },
  examples: ['world.hexmap', 'level.tmx --layer Ground --json'],
  async run([name], values, task) {
    const source = await sourceOf(name, task);
    const format = await naming(name, detectFormat(source, task));
    const map = await readMap(name, source, values, task);
    const { columns, rows, wrap, units, generator, metadata } = map;
    const census = await censusOf(map, task);
    if (values.json) {
      const report = { format, columns, rows, wrap, ...census, units: units.length, generator, metadata };
      // JSON.stringify leaves some control characters as they are, and `print` would spoil those.
      return print(
        JSON.stringify(report, null, 2).replace(
          /[\x7f-\x9f]/g,
          (control) => `\\u00${control.charCodeAt(0).toString(16)}`,
        ),
      );
    }
    const share = (count: number) => `${figure(count)} (${((100 * count) / (columns * rows)).toFixed(1)}%)`;
    print(
      table([
        ['format', FORMAT_NAMES[format]],
        ['size', `${columns} × ${rows}, ${figure(columns * rows)} cells${wrap ? ', wrapping' : ''}`],
        ['elevation', `${census.elevation.minimum} to ${census.elevation.maximum}`],
        ['terrain types', String(Object.keys(census.terrains).length)],
        ...Object.entries(census.cells).map(([kind, count]) => [`${kind} cells`, share(count)]),
        ['units', figure(units.length)],
        ['generator', brief(generator)],
        ['metadata', brief(metadata)],
      ]),
    );
  },
};
