// Layers with a number for every cell of the map: territory, and data on a colour ramp.
import { checkNumber, refuse } from '../../core/check';
import { clamp } from '../../core/math';
import type { Region } from '../../hex/coordinates';
import type { Layer, PackedColor } from '../../render/overlay/scene';
import { type Sheet, mixPacked } from '../../render/overlay/sheet';
import type { Context } from './context';
import {
  type Field,
  type Fields,
  type ValuesOf,
  color,
  flag,
  listOf,
  numberFrom,
  orNull,
  perCell,
  regionOn,
  withDefault,
} from './fields';
import { EDGE, bolderOf, paintHoldings } from './holdings';
import { Pyramid, type Summary } from './pyramid';
import { wholeMap, withRim } from './regions';
import type { DataOptions, Overlay, TerritoryOptions } from './types';

const DEFAULT_RAMP = ['#440a63', '#38598c', '#1f968b', '#6ccd5a', '#fde725'];
const RAMP_STEPS = 256;
const OWNER_ARRAYS = [Uint8Array, Uint16Array];
const VALUE_ARRAYS = [Float32Array, Float64Array, Int8Array, Int16Array, Int32Array, ...OWNER_ARRAYS, Uint32Array];

interface MapLayer<Options extends Fields> {
  fields: Options;
  /** The field that holds the array. */
  source: string;
  summarize(array: ArrayLike<number>): Summary;
  painter(values: ValuesOf<Options>, pyramid: Pyramid): Layer['paint'];
}

function addMapLayer<Options extends Fields>(context: Context, options: unknown, kind: MapLayer<Options>) {
  const { grid, paints } = context;
  const paint = { layer: null as Layer | null, area: null };
  let array: unknown;
  let pyramid: Pyramid;
  return context.registry.add({ ...(kind.fields as Fields), changed: orNull(regionOn(grid)) }, options, {
    apply(values, given) {
      const { changed, [kind.source]: source, ...style } = given as Record<string, unknown>;
      if (source && source !== array) {
        pyramid?.dispose();
        pyramid = new Pyramid(context, kind.summarize((array = source) as ArrayLike<number>));
      } else if (changed) for (const region of withRim(grid, changed as Region)) pyramid.refresh(region);
      else if (source) pyramid.refresh(wholeMap(grid));
      if (Object.keys(style).length > 0) context.repaint([wholeMap(grid)]);
      paint.layer = { paint: kind.painter(values as ValuesOf<Options>, pyramid) };
      paints.add(paint);
    },
    remove() {
      pyramid.dispose();
      context.repaint([wholeMap(grid)]);
      paints.delete(paint);
    },
  });
}

export function addTerritory(context: Context, options: TerritoryOptions): Overlay<TerritoryOptions> {
  const { grid } = context;
  const { columns, wrap } = grid;
  const fields = {
    owners: perCell(grid, OWNER_ARRAYS),
    colors: listOf(color, 1),
    opacity: numberFrom(0, 1, 0.3),
    border: flag(true),
  };
  return addMapLayer(context, options, {
    fields,
    source: 'owners',
    summarize: (owners) => ({
      Texels: owners instanceof Uint8Array ? Uint16Array : Int32Array,
      blank: 0,
      // It looks one cell further east and north, to catch the edges that run between texels.
      ofCells(first, second, above) {
        const isLastColumn = (second + 1) % columns === 0;
        const beyond = isLastColumn ? (wrap ? second + 1 - columns : second) : second + 1;
        const owner = owners[first];
        let [greatest, differences] = [owner, 0];
        for (let north = 0; north <= 2 * (above - first) && first + north < owners.length; north += columns) {
          const west = owners[first + north];
          const middle = owners[second + north];
          const east = owners[beyond + north];
          differences |= (west ^ owner) | (middle ^ owner) | (east ^ owner);
          greatest = Math.max(greatest, west, middle, east);
        }
        return 2 * greatest + (differences ? EDGE : 0);
      },
      ofTexels: (a, b, c, d) => bolderOf(bolderOf(a, b), bolderOf(c, d)),
    }),
    painter:
      ({ owners, ...style }, pyramid) =>
      (sheet) =>
        paintHoldings(sheet, grid, {
          ...style,
          bounds: wholeMap(grid),
          outline: false,
          isSparse: false,
          ownerOf: (cellIndex) => owners[cellIndex],
          texelAt: (level, column, row) => pyramid.at(level, column, row),
        }),
  });
}

/** Leaves out NaN, so that one value among bare cells still shows from afar. */
function meanOf(a: number, b: number, c: number, d: number): number {
  const sum = a + b + c + d;
  if (sum === sum) return sum / 4;
  return ((a || 0) + (b || 0) + (c || 0) + (d || 0)) / (+(a === a) + +(b === b) + +(c === c) + +(d === d));
}

const range: Field<number[]> = (name, value = [0, 1]) => {
  const ends = listOf(checkNumber)(name, value);
  return ends.length === 2 && ends[0] !== ends[1] ? ends : refuse(name, 'two different numbers', value);
};

function rampOf(colors: PackedColor[]): Int32Array {
  return Int32Array.from({ length: RAMP_STEPS }, (_, step) => {
    const place = (step / (RAMP_STEPS - 1)) * (colors.length - 1);
    return mixPacked(colors[Math.floor(place)], colors[Math.ceil(place)], place % 1);
  });
}

export function addData(context: Context, options: DataOptions): Overlay<DataOptions> {
  const { grid } = context;
  const fields = {
    values: perCell(grid, VALUE_ARRAYS),
    colors: withDefault(listOf(color, 1), DEFAULT_RAMP),
    range,
    opacity: numberFrom(0, 1, 0.8),
  };
  return addMapLayer(context, options, {
    fields,
    source: 'values',
    summarize: (values) => ({
      Texels: values instanceof Float64Array ? Float64Array : Float32Array,
      blank: NaN,
      ofCells: (a, b, c, d) => meanOf(values[a], values[b], values[c], values[d]),
      ofTexels: meanOf,
    }),
    painter({ values, colors, range: [low, high], opacity }, pyramid) {
      const [ramp, scale] = [rampOf(colors), (RAMP_STEPS - 1) / (high - low)];
      return (sheet: Sheet) =>
        sheet.forEach(wholeMap(grid), (at, column, row) => {
          const value = sheet.level ? pyramid.at(sheet.level, column, row) : values[row * grid.columns + column];
          if (value !== value) return;
          sheet.tint(at, ramp[clamp((value - low) * scale + 0.5, 0, RAMP_STEPS - 1) | 0], opacity, opacity);
        });
    },
  });
}
