// Checks of overlays' options. Each turns what a caller gave into what the overlay keeps.
import { checkBoolean, checkInteger, checkNumber, checkObject, refuse } from '../../core/check';
import { type MapShape, type Position, type Region, hexDistance } from '../../hex/coordinates';
import { checkPosition } from '../../map/edits';
import { parseColor } from '../../props/color';
import type { PackedColor } from '../../render/overlay/scene';

/** It is given undefined for a field that a new overlay's options leave out. */
export type Field<Value> = (name: string, value: unknown) => Value;
export type Fields = Record<string, Field<unknown>>;
export type ValuesOf<Options extends Fields> = { [Name in keyof Options]: ReturnType<Options[Name]> };

const MAX_SIGHT = 255;

export function withDefault<Value>(field: Field<Value>, fallback: unknown): Field<Value> {
  return (name, value = fallback) => field(name, value);
}

/** Null by default. */
export function orNull<Value>(field: Field<Value>): Field<Value | null> {
  return (name, value = null) => (value === null ? null : field(name, value));
}

export function listOf<Value>(field: Field<Value>, least = 0): Field<Value[]> {
  return (name, value) =>
    Array.isArray(value) && value.length >= least
      ? Array.from(value, (item) => field(`Each of ${name}`, item))
      : refuse(name, least ? `an array of ${least} or more` : 'an array', value);
}

export function flag(fallback: boolean): Field<boolean> {
  return withDefault(checkBoolean, fallback);
}

export function numberFrom(min: number, max: number, fallback: number): Field<number> {
  return (name, value = fallback) => checkNumber(name, value, min, max);
}

export function callback<Call>(name: string, value: unknown): Call {
  return typeof value === 'function' ? (value as Call) : refuse(name, 'a function', value);
}

export const sightRange: Field<number> = (name, value) => checkInteger(name, value, 0, MAX_SIGHT);

export const color: Field<PackedColor> = (name, value) =>
  parseColor(value as string, name).reduceRight((packed, channel) => (packed << 8) | Math.round(channel * 255), 0);

/** Gives the cell's index. */
export function cellOn(shape: MapShape): Field<number> {
  return (name, value) => checkPosition(shape, value as Position, name);
}

/** Cells of which each is a neighbour of the one before. */
export function wayOn(shape: MapShape): Field<number[]> {
  return (name, value) => {
    const cellIndexes = listOf(cellOn(shape))(name, value);
    (value as Position[]).forEach(({ column, row }, place, cells) => {
      const steps = place && hexDistance(shape, column, row, cells[place - 1].column, cells[place - 1].row);
      if (place && steps !== 1) refuse(`The steps from ${name}[${place - 1}] to ${name}[${place}]`, '1', steps);
    });
    return cellIndexes;
  };
}

export function regionOn(shape: MapShape): Field<Region> {
  return (name, value) => {
    const { column, row, columns, rows } = checkObject(name, value) as unknown as Region;
    checkPosition(shape, { column, row });
    checkInteger(`${name}.columns`, columns, 1, shape.columns - column);
    checkInteger(`${name}.rows`, rows, 1, shape.rows - row);
    return { column, row, columns, rows };
  };
}

/** A typed array with an entry for each cell. */
export function perCell({ columns, rows }: MapShape, kinds: (new () => ArrayLike<number>)[]): Field<ArrayLike<number>> {
  return (name, value) => {
    if (!kinds.some((kind) => value instanceof kind))
      refuse(name, `a ${kinds.map((kind) => kind.name).join(' or ')}`, value);
    const { length } = value as ArrayLike<number>;
    if (length !== columns * rows) refuse(`The length of ${name}`, `${columns * rows}, one for each cell`, length);
    return value as ArrayLike<number>;
  };
}
