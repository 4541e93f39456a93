// Writing the map that a command has made.
import { extname } from 'node:path';
import { type HexMap, type Region, type Task, exportGltf, exportHeightmap, exportOverview, saveMap } from 'hexscape';
import { type Flags, type Values, choiceFlag, misuse, numberFlag, parseNumber, valuesOf } from './command';
import { checkWritable, replaceFile } from './disk';
import { clearProgress, figure, tell } from './terminal';

interface Writer {
  extension?: string;
  /** Those of EXPORT_FLAGS that it heeds. */
  options: string[];
  write(map: HexMap, options: Task): Promise<Uint8Array>;
}

const PICTURE = ['region', 'width', 'height'];
const WRITERS: Record<string, Writer> = {
  hexscape: { extension: '.hexmap', options: [], write: saveMap },
  tutorial: { extension: '.map', options: [], write: (map, task) => saveMap(map, { ...task, format: 'tutorial' }) },
  json: { extension: '.json', options: [], write: (map, task) => saveMap(map, { ...task, format: 'json' }) },
  gltf: { extension: '.glb', options: ['region', 'props'], write: exportGltf },
  overview: { extension: '.png', options: PICTURE, write: exportOverview },
  heightmap: { options: PICTURE, write: exportHeightmap },
};

function parseRegion(text: string, name: string): Region {
  const parts = text.split(',');
  if (parts.length !== 4) throw misuse(`${name} needs column,row,columns,rows, such as 0,0,64,48, but got "${text}".`);
  const [column, row, columns, rows] = parts.map((part) => parseNumber(part, name));
  return { column, row, columns, rows };
}

const EXPORT_FLAGS: Flags = {
  region: { takes: 'C,R,W,H', help: 'picture or model: W × H cells from column C and row R', parse: parseRegion },
  width: numberFlag('picture: its width in pixels'),
  height: numberFlag('picture: its height in pixels'),
  props: choiceFlag('model: how trees and buildings are placed', ['instanced', 'nodes', 'none']),
};

export const OUTPUT_FLAGS: Flags = { format: choiceFlag('what to write', Object.keys(WRITERS)), ...EXPORT_FLAGS };

const EXTENSIONS = Object.values(WRITERS).flatMap(({ extension }) => extension ?? []);
export const OUTPUT_HELP = `The output's extension sets its format: ${EXTENSIONS.join(', ')}. "-" is standard output.`;

/** Refuses at once what could not be written, and returns the way to write. */
export async function prepareOutput(path: string, values: Values, task: Task): Promise<(map: HexMap) => Promise<void>> {
  const extension = extname(path).toLowerCase();
  const format =
    (values.format as string) ?? Object.keys(WRITERS).find((name) => WRITERS[name].extension === extension);
  if (!format)
    throw misuse(`"${path}" does not say what to write. End it in ${EXTENSIONS.join(', ')}, or give --format.`);
  const options = valuesOf(EXPORT_FLAGS, values);
  const unheeded = Object.keys(options).find((option) => !WRITERS[format].options.includes(option));
  if (unheeded) throw misuse(`--${unheeded} does not apply to the format ${format}.`);
  if (path !== '-') await checkWritable(path);
  else if (process.stdout.isTTY && format !== 'json')
    throw misuse('That would write binary data to the terminal. Name a file.');

  return async (map) => {
    const bytes = await WRITERS[format].write(map, { ...task, ...options });
    clearProgress();
    if (path === '-') return void process.stdout.write(bytes);
    await replaceFile(path, bytes);
    if (!values.quiet) tell(`Wrote ${path}: ${figure(bytes.length)} bytes, from ${map.columns} × ${map.rows} cells.`);
  };
}
