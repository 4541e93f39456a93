// A key numbers one shape of one patch of a cell. Directions are those of the map; flags are 0 or 1.

/** What crosses the strip between two cells. Out and in are as the strip's owner sees them. */
export const CROSSING_NONE = 0;
export const CROSSING_ROAD = 1;
/** A stream bed with no river surface, since water covers it. */
export const CROSSING_BED = 2;
export const CROSSING_RIVER_OUT = 3;
export const CROSSING_RIVER_IN = 4;
export const CROSSING_FALL_OUT = 5;
export const CROSSING_FALL_IN = 6;

export const FLOW_NONE = 0;
export const FLOW_IN = 1;
export const FLOW_OUT = 2;

export const NEIGHBOR_ABSENT = 0;
export const NEIGHBOR_WET = 1;
export const NEIGHBOR_DRY = 2;

/** A rise of this many levels or more is a cliff; keys tell no higher ones apart. */
export const CLIFF_RISE = 2;

export const RIM_KEYS = 0;
export const INTERIOR_KEYS = RIM_KEYS + 64;
export const ROAD_KEYS = INTERIOR_KEYS + 128;
export const SLOT_KEYS = ROAD_KEYS + 4096;
export const SPECIAL_KEY = SLOT_KEYS + 4096;
export const STRIP_KEYS = SPECIAL_KEY + 1;
export const WALL_KEYS = STRIP_KEYS + 96;
export const CORNER_KEYS = WALL_KEYS + 6;
export const WALL_CORNER_KEYS = CORNER_KEYS + 1000;
export const WATER_KEYS = WALL_CORNER_KEYS + 72;
export const SHORE_KEYS = WATER_KEYS + 512;
export const BORDER_KEYS = SHORE_KEYS + 54;
export const STRIP_END_KEYS = BORDER_KEYS + 12;
export const KEY_COUNT = STRIP_END_KEYS + 48;

/** `riverSides`, like every name that ends so, has a bit for each direction. */
export function rimKey(riverSides: i32): i32 {
  return RIM_KEYS + riverSides;
}

export function interiorKey(riverIn: i32, riverOut: i32, isWet: i32): i32 {
  return INTERIOR_KEYS + ((riverOut + 1) * 8 + riverIn + 1) * 2 + isWet;
}

export function roadKey(riverSides: i32, roadSides: i32): i32 {
  return ROAD_KEYS + riverSides * 64 + roadSides;
}

export function slotKey(riverSides: i32, roadSides: i32): i32 {
  return SLOT_KEYS + riverSides * 64 + roadSides;
}

/** A neighbour is foreign if it lies in another chunk, so that its rim is not there to share. */
export function stripKey(direction: i32, crossing: i32, isSlope: i32, isForeign: i32): i32 {
  return STRIP_KEYS + ((direction * 8 + crossing) * 2 + isSlope) * 2 + isForeign;
}

export function wallKey(direction: i32, hasGate: i32): i32 {
  return WALL_KEYS + direction * 2 + hasGate;
}

/** The rises are from the cell to its neighbour, from that to the next neighbour, and from that back to the cell. */
export function cornerKey(direction: i32, riseOut: i32, riseAcross: i32, riseBack: i32, foreignPair: i32): i32 {
  const rises = ((riseOut + CLIFF_RISE) * 5 + riseAcross + CLIFF_RISE) * 5 + riseBack + CLIFF_RISE;
  return CORNER_KEYS + (direction * 125 + rises) * 4 + foreignPair;
}

/** The pivot is the one of the corner's three cells that is alone on its side of the wall. `tilt` is −1, 0 or 1. */
export function wallCornerKey(direction: i32, pivot: i32, hasLeft: i32, hasRight: i32, tilt: i32): i32 {
  return WALL_CORNER_KEYS + (((direction * 3 + pivot) * 2 + hasLeft) * 2 + hasRight) * 3 + tilt + 1;
}

/** `joinedSides` are those of NE, E and SE that have water beyond them. */
export function waterKey(drySides: i32, joinedSides: i32): i32 {
  return WATER_KEYS + drySides * 8 + joinedSides;
}

export function shoreKey(direction: i32, flow: i32, nextNeighbor: i32): i32 {
  return SHORE_KEYS + (direction * 3 + flow) * 3 + nextNeighbor;
}

export function borderKey(direction: i32, isWet: i32): i32 {
  return BORDER_KEYS + direction * 2 + isWet;
}

export function stripEndKey(direction: i32, isRightEnd: i32, isSlope: i32, wetPair: i32): i32 {
  return STRIP_END_KEYS + ((direction * 2 + isRightEnd) * 2 + isSlope) * 4 + wetPair;
}
