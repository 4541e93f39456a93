// A cell is two 32-bit words. This file is also compiled by AssemblyScript.
//
//   form   0-7 elevation   8-15 water level   16-18 river in   19-21 river out   22-27 roads   28 walled   29-30 special
//   cover  0-7 terrain     8-9 urban          10-11 farm       12-13 plant       14 explored
//
// Elevation and water level are signed. A river is 0 for none, or its direction plus one. The other bits are spare.

export const WATER_SHIFT = 8;
export const RIVER_IN_SHIFT = 16;
export const RIVER_OUT_SHIFT = 19;
export const ROADS_SHIFT = 22;
export const WALLED_SHIFT = 28;
export const SPECIAL_SHIFT = 29;

export const URBAN_SHIFT = 8;
export const FARM_SHIFT = 10;
export const PLANT_SHIFT = 12;
export const EXPLORED_SHIFT = 14;

export const FORM_BITS = 0x7fffffff;
export const COVER_BITS = 0x7fff;
/** The bits of the cover word that the mesh depends on; it depends on the whole form word. */
export const FEATURE_BITS = 63 << URBAN_SHIFT;

export const NO_RIVER = -1;

export function elevationOf(form: i32): i32 {
  return (form << 24) >> 24;
}

export function waterLevelOf(form: i32): i32 {
  return (form << (24 - WATER_SHIFT)) >> 24;
}

export function isUnderwater(form: i32): boolean {
  return waterLevelOf(form) > elevationOf(form);
}

/** A direction, or NO_RIVER. */
export function riverInOf(form: i32): i32 {
  return ((form >> RIVER_IN_SHIFT) & 7) - 1;
}

/** A direction, or NO_RIVER. */
export function riverOutOf(form: i32): i32 {
  return ((form >> RIVER_OUT_SHIFT) & 7) - 1;
}

/** One bit for each direction in which a river enters or leaves. */
export function riverEdgesOf(form: i32): i32 {
  return ((1 << ((form >> RIVER_IN_SHIFT) & 7)) | (1 << ((form >> RIVER_OUT_SHIFT) & 7))) >> 1;
}

export function hasRiver(form: i32): boolean {
  return ((form >> RIVER_IN_SHIFT) & 63) !== 0;
}

/** One bit for each direction in which a road leaves. */
export function roadsOf(form: i32): i32 {
  return (form >> ROADS_SHIFT) & 63;
}

export function hasRoad(form: i32, direction: i32): boolean {
  return ((form >> (ROADS_SHIFT + direction)) & 1) !== 0;
}

export function isWalled(form: i32): boolean {
  return ((form >> WALLED_SHIFT) & 1) !== 0;
}

export function specialOf(form: i32): i32 {
  return (form >> SPECIAL_SHIFT) & 3;
}

export function terrainOf(cover: i32): i32 {
  return cover & 255;
}

export function urbanOf(cover: i32): i32 {
  return (cover >> URBAN_SHIFT) & 3;
}

export function farmOf(cover: i32): i32 {
  return (cover >> FARM_SHIFT) & 3;
}

export function plantOf(cover: i32): i32 {
  return (cover >> PLANT_SHIFT) & 3;
}

export function isExplored(cover: i32): boolean {
  return ((cover >> EXPLORED_SHIFT) & 1) !== 0;
}

/** `word`, with the bits `mask << shift` set to `value`. */
export function withBits(word: i32, shift: i32, mask: i32, value: i32): i32 {
  return (word & ~(mask << shift)) | ((value & mask) << shift);
}

export function withRiverIn(form: i32, direction: i32): i32 {
  return withBits(form, RIVER_IN_SHIFT, 7, direction + 1);
}

export function withRiverOut(form: i32, direction: i32): i32 {
  return withBits(form, RIVER_OUT_SHIFT, 7, direction + 1);
}

export function withRoad(form: i32, direction: i32, present: boolean): i32 {
  return withBits(form, ROADS_SHIFT + direction, 1, present ? 1 : 0);
}

export function withSpecial(form: i32, special: i32): i32 {
  return withBits(form, SPECIAL_SHIFT, 3, special);
}
