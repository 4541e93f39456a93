// What is needed of a Tiled map, whether it came as XML or as JSON. Tilesets are not: a tile is just its ID.
import { checkChoice, describe } from '../../core/check';
import { HexscapeError, messageOf } from '../../core/error';
import type { Batches } from '../json/outline';
import { damaged, unsupported } from '../refusals';

export const FORMAT = 'Tiled map';

/** XML attributes, or the members of a JSON object, which Tiled names alike. */
export type Attributes = Record<string, unknown>;

/** A rectangle of tiles: a finite map's whole layer, or a piece of an infinite map's. */
export interface Chunk {
  x: number;
  y: number;
  width: number;
  height: number;
  /** CSV or base64 text, or the IDs themselves. */
  data: string | Batches;
}

export interface TileLayer {
  name: string;
  /** Its groups' names and its own, joined by slashes. */
  path: string;
  encoding: unknown;
  compression: unknown;
  chunks: Chunk[];
  /** Whether it comes in chunks, and so has no size but that of what is drawn. */
  infinite: boolean;
}

export interface Stagger {
  /** With x, the hexagons have flat tops and alternate columns are shifted down; with y, rows are shifted right. */
  axis: 'x' | 'y';
  /** 1 if the odd lines are the shifted ones, 0 if the even. */
  parity: number;
}

/** Older files have no stagger attributes; the defaults are Tiled's. */
export function staggerOf({ orientation, staggeraxis = 'y', staggerindex = 'odd' }: Attributes): Stagger {
  if (orientation !== 'hexagonal') {
    throw unsupported(
      `This Tiled map is not hexagonal: its orientation is ${describe(orientation)}. ` +
        'In Tiled, open Map Properties and set Orientation to Hexagonal (Staggered).',
    );
  }
  try {
    const axis = checkChoice('staggeraxis', staggeraxis, ['x', 'y'] as const);
    return { axis, parity: Number(checkChoice('staggerindex', staggerindex, ['odd', 'even']) === 'odd') };
  } catch (error) {
    throw damaged(FORMAT, messageOf(error), error);
  }
}

function integerOf(attributes: Attributes, name: string, least: number): number {
  const value = attributes[name];
  const number = typeof value === 'string' && value.trim() ? Number(value) : value;
  if (number === ((number as number) | 0) && number >= least) return number;
  throw damaged(FORMAT, `a layer or chunk has the ${name} ${describe(value)}`);
}

export function chunkOf({ x = 0, y = 0, width, height }: Attributes, data: Chunk['data']): Chunk {
  const box = { x, y, width, height };
  return {
    x: integerOf(box, 'x', -Infinity),
    y: integerOf(box, 'y', -Infinity),
    width: integerOf(box, 'width', 1),
    height: integerOf(box, 'height', 1),
    data,
  };
}

export function nameOf({ name }: Attributes): string {
  return typeof name === 'string' ? name : '';
}

export function listLayers(layers: TileLayer[]): string {
  const LISTED = 12;
  const names = layers.slice(0, LISTED).map(({ path }, place) => `${place} ${describe(path)}`);
  return names.join(', ') + (layers.length > LISTED ? ' and more' : '');
}

export function chooseLayer(layers: TileLayer[], choice: string | number = 0): TileLayer {
  if (layers.length === 0) throw unsupported('This Tiled map has no tile layer. Add one in Tiled, and draw on it.');
  const layer =
    typeof choice === 'number'
      ? layers[choice]
      : (layers.find(({ path }) => path === choice) ?? layers.find(({ name }) => name === choice));
  if (layer) return layer;
  throw new HexscapeError(
    'invalid-argument',
    `This Tiled map has no tile layer ${describe(choice)}. Choose among ${listLayers(layers)}.`,
  );
}
