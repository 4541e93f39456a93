// A chunk's bytes are a header, which counts the items in each section, and then the sections, each padded to 4 bytes.
import { FEATURE_BYTES, UV_BYTES, VERTEX_BYTES } from '../format';

export const LAYER_COUNT = 9;
export const FEATURE_KIND_COUNT = 7;
export const INDEX_BYTES = 2;

/** A layer's number, or a feature kind's, is added to these. */
export const VERTEX_SECTIONS = 0;
export const UV_SECTIONS = VERTEX_SECTIONS + LAYER_COUNT;
export const INDEX_SECTIONS = UV_SECTIONS + LAYER_COUNT;
export const FEATURE_SECTIONS = INDEX_SECTIONS + LAYER_COUNT;
export const SECTION_COUNT = FEATURE_SECTIONS + FEATURE_KIND_COUNT;
export const HEADER_BYTES = 4 * SECTION_COUNT;

/** Places in LAYERS and FEATURE_KINDS. */
export const TERRAIN_LAYER = 0;
export const TERRAIN_INDICES = INDEX_SECTIONS + TERRAIN_LAYER;
export const SPECIAL_KIND = 3;
export const TOWER_KIND = 4;
export const BRIDGE_KIND = 5;
export const BATTLEMENT_KIND = 6;

export function itemBytes(section: i32): i32 {
  if (section < UV_SECTIONS) return VERTEX_BYTES;
  if (section < INDEX_SECTIONS) return UV_BYTES;
  return section < FEATURE_SECTIONS ? INDEX_BYTES : FEATURE_BYTES;
}

export function sectionBytes(section: i32, count: i32): i32 {
  return (count * itemBytes(section) + 3) & ~3;
}
