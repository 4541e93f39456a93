import { checkInteger, refuse } from '../../core/check';
import { clamp, lerp } from '../../core/math';
import type { Region } from '../../hex/coordinates';
import { type PackedColor, RIBBON_WORDS, type Ribbon } from '../../render/overlay/scene';
import type { Ground } from '../ground';
import type { Context } from './context';
import { Curve } from './curve';
import { color, listOf, numberFrom, orNull, wayOn, withDefault } from './fields';
import { Marker } from './markers';
import { isNear } from './regions';
import type { Overlay, PathOptions } from './types';

/** Enough to follow terraces. A very long path has fewer, to stay within so many in all. */
const [SAMPLES_PER_CELL, MOST_SAMPLES] = [16, 16_000];
/** It starts clear of the unit that stands there. Both count in cells' pieces of the curve. */
const [START, HEAD_LENGTH] = [0.55, 0.8];
const HEAD_WIDTH = 2.4;
const CLEARANCE = 0.2;
const TURN_STYLE =
  'min-width:12px;margin-top:-16px;padding:3px 4px;border:2px solid;border-radius:12px;background:#1c2230e0;text-shadow:none';

function ribbonOf(ground: Ground, cells: number[], color: PackedColor, width: number): Ribbon {
  const curve = new Curve(ground, cells);
  const samples = Math.ceil(cells.length * clamp(MOST_SAMPLES / cells.length, 1, SAMPLES_PER_CELL));
  const vertices = new Float32Array(2 * (samples + 4) * RIBBON_WORDS);
  const words = new Int32Array(vertices.buffer);
  const ribbon = { vertices, west: Infinity, east: -Infinity };
  const point = { x: 0, y: 0, z: 0, heading: 0 };
  let at = 0;
  const addRung = (progress: number, spread: number) => {
    curve.place(point, progress);
    const { x, y, z, heading } = point;
    const [sideX, sideZ] = [
      spread * Math.cos((heading * Math.PI) / 180),
      -spread * Math.sin((heading * Math.PI) / 180),
    ];
    for (const side of [-width / 2, width / 2]) {
      const beside = ground.surfaceAt(x + side * sideX, z + side * sideZ);
      // It leans with a slope beside it, but does not climb a cliff.
      const height = beside > y ? Math.min(beside, y + width) : y;
      vertices.set([x, height + CLEARANCE, z, sideX, sideZ, width / 2], at);
      words[at + RIBBON_WORDS - 1] = color;
      at += RIBBON_WORDS;
    }
    [ribbon.west, ribbon.east] = [Math.min(ribbon.west, x), Math.max(ribbon.east, x)];
  };
  const neck = cells.length - HEAD_LENGTH;
  addRung(START, 0);
  for (let sample = 0; sample <= samples; sample++) addRung(lerp(START, neck, sample / samples), 1);
  addRung(neck, HEAD_WIDTH);
  addRung(cells.length, 0);
  return ribbon;
}

export function addPath(context: Context, options: PathOptions): Overlay<PathOptions> {
  const { grid, board, host } = context;
  let shown = { cells: [] as number[], color: 0, width: 0 };
  let ribbon: Ribbon | null = null;
  let numbers: Marker[] = [];
  const path = {
    ribbon: () =>
      (ribbon ??= shown.cells.length > 1 ? ribbonOf(host.sight.ground, shown.cells, shown.color, shown.width) : null),
  };
  const edited = (region: Region) => {
    if (shown.cells.some((cellIndex) => isNear(grid, cellIndex, region, 1))) ribbon = null;
  };
  const clear = () => {
    for (const number of numbers) number.remove();
    [ribbon, numbers] = [null, []];
  };
  const fields = {
    cells: wayOn(grid),
    turns: orNull(listOf((name, value) => checkInteger(name, value, 0, Infinity))),
    color: withDefault(color, '#fff'),
    width: numberFrom(0, 100, 2),
  };
  return context.registry.add(fields, options, {
    apply({ turns, ...values }) {
      const { cells } = values;
      if (turns && cells.length > 1 && turns.length !== cells.length)
        refuse('The length of turns', `${cells.length}, one for each of cells`, turns.length);
      clear();
      shown = values;
      context.paths.add(path);
      context.onEdit.add(edited);
      if (!turns || !board.isPossible) return;
      // From the goal, whose number matters most where there is no room for all.
      for (let place = cells.length - 1; place > 0; place--) {
        if (turns[place] === turns[place + 1]) continue;
        const number = new Marker(context, TURN_STYLE, numbers.at(-1));
        number.set({ cell: cells[place], content: String(turns[place] + 1), height: 0, needs: 'unexplored' });
        numbers.push(number);
      }
    },
    remove() {
      clear();
      context.paths.delete(path);
      context.onEdit.delete(edited);
    },
  });
}
