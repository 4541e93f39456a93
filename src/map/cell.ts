// A cell as callers see it, and its way to and from the two packed words.
import { checkBoolean, checkInteger, checkObject, refuse } from '../core/check';
import { DIRECTIONS, type Direction } from '../hex/coordinates';
import * as bits from './cell-bits';

/** Everything that a map holds about one cell. */
export interface Cell {
  /** 0..255: 0 sand, 1 grass, 2 mud, 3 stone, 4 snow. */
  terrain: number;
  /** −127..127. */
  elevation: number;
  /** −127..127. The cell is under water when this exceeds its elevation. */
  waterLevel: number;
  /** 0..3. */
  urban: number;
  /** 0..3. */
  farm: number;
  /** 0..3. */
  plant: number;
  /** 0 none, 1 castle, 2 ziggurat, 3 megaflora. */
  special: number;
  /** A wall runs between walled cells and the others. */
  walled: boolean;
  /** The side by which a river enters. */
  riverIn: Direction | null;
  /** The side by which a river leaves. */
  riverOut: Direction | null;
  /** The sides that roads cross, ascending. */
  roads: Direction[];
  /** Whether a player has seen it. Under a fog of war, unexplored land is hidden. */
  explored: boolean;
}

export const MAX_LEVEL = 127;

type Word = 'form' | 'cover';
interface Field {
  word: Word;
  shift: number;
  mask: number;
  /** Checks a caller's value and gives its bits. */
  encode(name: string, value: unknown): number;
}

const count = (word: Word, shift: number, mask: number): Field => ({
  word,
  shift,
  mask,
  encode: (name, value) => checkInteger(name, value, 0, mask),
});
const level = (shift: number): Field => ({
  word: 'form',
  shift,
  mask: 255,
  encode: (name, value) => checkInteger(name, value, -MAX_LEVEL, MAX_LEVEL),
});
const flag = (word: Word, shift: number): Field => ({
  word,
  shift,
  mask: 1,
  encode: (name, value) => Number(checkBoolean(name, value)),
});
const river = (shift: number): Field => ({
  word: 'form',
  shift,
  mask: 7,
  encode: (name, value) => (value === null ? 0 : checkDirection(name, value) + 1),
});
const roads: Field = {
  word: 'form',
  shift: bits.ROADS_SHIFT,
  mask: 63,
  encode: (name, value) =>
    Array.isArray(value)
      ? value.reduce((edges: number, direction) => edges | (1 << checkDirection(`Each of ${name}`, direction)), 0)
      : refuse(name, 'an array of directions', value),
};

const FIELDS: Record<keyof Cell, Field> = {
  terrain: count('cover', 0, 255),
  elevation: level(0),
  waterLevel: level(bits.WATER_SHIFT),
  urban: count('cover', bits.URBAN_SHIFT, 3),
  farm: count('cover', bits.FARM_SHIFT, 3),
  plant: count('cover', bits.PLANT_SHIFT, 3),
  special: count('form', bits.SPECIAL_SHIFT, 3),
  walled: flag('form', bits.WALLED_SHIFT),
  riverIn: river(bits.RIVER_IN_SHIFT),
  riverOut: river(bits.RIVER_OUT_SHIFT),
  roads,
  explored: flag('cover', bits.EXPLORED_SHIFT),
};

export const CELL_FIELDS = Object.keys(FIELDS) as (keyof Cell)[];

export function checkDirection(name: string, value: unknown): Direction {
  return checkInteger(name, value, 0, 5) as Direction;
}

/** Some of a cell's fields, packed: their values, and masks of the bits that they occupy. */
export interface PackedFields {
  form: number;
  cover: number;
  formMask: number;
  coverMask: number;
}

/** Checks and packs those of `names` that `source` has. */
export function packFields(source: Partial<Cell>, names: readonly (keyof Cell)[]): PackedFields {
  const packed = { form: 0, cover: 0, formMask: 0, coverMask: 0 };
  for (const name of names) {
    if (source[name] === undefined) continue;
    const { word, shift, mask, encode } = FIELDS[name];
    packed[word] = bits.withBits(packed[word], shift, mask, encode(name, source[name]));
    packed[word === 'form' ? 'formMask' : 'coverMask'] |= mask << shift;
  }
  return packed;
}

export function packCell(cell: unknown): PackedFields {
  return packFields(checkObject('A cell', cell, CELL_FIELDS), CELL_FIELDS);
}

const directionOrNull = (direction: number) => (direction === bits.NO_RIVER ? null : (direction as Direction));

export function unpackCell(form: number, cover: number): Cell {
  return {
    terrain: bits.terrainOf(cover),
    elevation: bits.elevationOf(form),
    waterLevel: bits.waterLevelOf(form),
    urban: bits.urbanOf(cover),
    farm: bits.farmOf(cover),
    plant: bits.plantOf(cover),
    special: bits.specialOf(form),
    walled: bits.isWalled(form),
    riverIn: directionOrNull(bits.riverInOf(form)),
    riverOut: directionOrNull(bits.riverOutOf(form)),
    roads: DIRECTIONS.filter((direction) => bits.hasRoad(form, direction)),
    explored: bits.isExplored(cover),
  };
}
