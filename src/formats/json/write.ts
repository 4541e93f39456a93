import { unpackCell } from '../../map/cell';
import { type HexMap, gridOf } from '../../map/hex-map';
import { type Bytes, joinBytes } from '../bytes';
import { MAX_JSON_CELLS } from '../limits';
import type { Pacer } from '../pacer';
import { cannotHold, figure } from '../refusals';
import { captureTiles } from '../tiles';
import { stringifyField } from './stringify';
import { JSON_VERSION } from './version';

/** About a millisecond's worth. */
const ITEMS_PER_BATCH = 1024;

async function copyWords(map: HexMap, pacer: Pacer): Promise<Int32Array> {
  const { words } = gridOf(map);
  const copy = new Int32Array(words.length);
  await captureTiles(map, pacer, (tile) => {
    for (let row = tile.row; row < tile.row + tile.rows; row++) {
      const start = 2 * (row * map.columns + tile.column);
      copy.set(words.subarray(start, start + 2 * tile.columns), start);
    }
  });
  return copy;
}

/** Each unit and each cell has a line, so that a change to a map is a small change to its file. */
export async function writeJson(map: HexMap, pacer: Pacer): Promise<Bytes> {
  const { columns, rows, wrap, units } = map;
  if (columns * rows > MAX_JSON_CELLS) {
    throw cannotHold(
      `A JSON map holds at most ${figure(MAX_JSON_CELLS)} cells, and this map has ${figure(columns * rows)}. Save it as .hexmap.`,
    );
  }
  const encoder = new TextEncoder();
  const parts: Bytes[] = [];
  const write = (text: string) => parts.push(encoder.encode(text));
  async function writeArray(name: string, length: number, itemAt: (place: number) => unknown): Promise<void> {
    write(`"${name}": [`);
    for (let start = 0; start < length; start += ITEMS_PER_BATCH) {
      const count = Math.min(ITEMS_PER_BATCH, length - start);
      const lines = Array.from({ length: count }, (_, step) => JSON.stringify(itemAt(start + step)));
      write(`${start ? ',' : ''}\n${lines.join(',\n')}`);
      await pacer.breathe(start / length);
    }
    write(length ? '\n]' : ']');
  }

  write(`{\n"version": ${JSON_VERSION},\n"columns": ${columns},\n"rows": ${rows},\n"wrap": ${wrap},\n`);
  for (const name of ['generator', 'metadata'] as const) {
    write(`"${name}": `);
    parts.push(stringifyField(name, map[name]));
    write(',\n');
  }
  pacer.stage('writing', 0.02);
  const words = await copyWords(map, pacer);
  await writeArray('units', units.length, (place) => units[place]);
  write(',\n');
  pacer.stage('writing');
  await writeArray('cells', columns * rows, (cellIndex) => unpackCell(words[2 * cellIndex], words[2 * cellIndex + 1]));
  write('\n}\n');
  return joinBytes(parts, pacer);
}
