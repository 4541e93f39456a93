// Finds seeded random maps that between them use every template.
import { writeFrame } from '../../src/mesh/frame';
import { CELL_TEMPLATES, DIRECTORY, FRAME_COLUMNS, FRAME_ROWS, WINDOW } from '../../src/mesh/kernel/addresses';
import { classifyCell } from '../../src/mesh/kernel/classify';
import { KEY_COUNT } from '../../src/mesh/kernel/keys';
import { useMemory } from '../../src/mesh/kernel/machine';
import { meshTables } from '../../src/mesh/tables';
import { readWindow } from '../../src/mesh/window';
import { chunksOf } from '../../src/triangulate/chunk-order';
import { randomGrid } from '../support/random-map';

const MOST_TRIES = 6000;
const memory = meshTables().image.slice();

const directory = [...memory.subarray(DIRECTORY / 4, DIRECTORY / 4 + KEY_COUNT)];

function templatesOfChunk(grid, { column, row }) {
  const templates = new Set();
  useMemory(memory.buffer);
  writeFrame(memory, grid, 8, column, row);
  readWindow(grid, column, row, memory.subarray(WINDOW / 4));
  for (let localRow = 0; localRow < memory[FRAME_ROWS / 4]; localRow++) {
    for (let localColumn = 0; localColumn < memory[FRAME_COLUMNS / 4]; localColumn++) {
      const end = classifyCell(localColumn, localRow);
      for (const template of memory.subarray(CELL_TEMPLATES / 4, end / 4)) templates.add(template);
    }
  }
  return templates;
}

/** Level maps for the insides of cells, rough ones for corners, thin ones for borders, and tiny ones for a map's corners. */
const SIZES_AND_STYLES = [
  { columns: 64, rows: 64, wrap: true, relief: 1, water: 0, rivers: 1, roads: 0.5 },
  { columns: 35, rows: 35, relief: 5, water: 0.5, rivers: 1 },
  { columns: 3, rows: 700, wrap: true, relief: 7, water: 0.4, rivers: 1 },
  { columns: 3, rows: 700, relief: 3, water: 0.5, rivers: 1 },
  { columns: 700, rows: 2, relief: 5, water: 0.5, rivers: 1 },
  { columns: 200, rows: 1, relief: 3, water: 0.5, rivers: 1 },
  { columns: 64, rows: 64, relief: 1, water: 0, rivers: 1, roads: 0.5 },
];

function settingsFor(seed) {
  const tiny = { columns: 2, rows: 1 + (seed % 3), water: 0.6 };
  return { seed, ...(seed < 4 * SIZES_AND_STYLES.length ? SIZES_AND_STYLES[seed % SIZES_AND_STYLES.length] : tiny) };
}

/** Each map comes with those of its chunks that use a template which none before did. */
export function coveringMaps() {
  const unused = new Set(directory.filter(Boolean));
  const maps = [];
  for (let seed = 0; unused.size > 0 && seed < MOST_TRIES; seed++) {
    const settings = settingsFor(seed);
    const grid = randomGrid(settings);
    const usesNewOne = (chunk) => [...templatesOfChunk(grid, chunk)].filter((used) => unused.delete(used)).length > 0;
    const chunks = [...chunksOf(grid)].filter(usesNewOne);
    if (chunks.length > 0) maps.push({ grid, chunks, name: JSON.stringify(settings) });
  }
  return { maps, unused: [...unused].map((template) => directory.indexOf(template)) };
}
