// The .map file of Catlike Coding's Hex Map tutorial: header, size, wrap flag, cells, units. All little-endian.

export const LATEST_HEADER = 5;
export const UNIT_BYTES = 12;
export const COUNT_BYTES = 4;
/** Added to a river's direction; a smaller byte means no river. */
export const RIVER_FLAG = 128;

/** Where each field lies in a cell's bytes. */
export const AT = {
  terrain: 0,
  elevation: 1,
  waterLevel: 2,
  urban: 3,
  farm: 4,
  plant: 5,
  special: 6,
  walled: 7,
  riverIn: 8,
  riverOut: 9,
  roads: 10,
  explored: 11,
} as const;

export type Layout = ReturnType<typeof layoutOf>;

/** Each header added one thing to the one before. */
export function layoutOf(header: number) {
  const [hasSize, hasExplored, hasWrap] = [header >= 1, header >= 3, header >= 5];
  return {
    header,
    hasSize,
    hasUnits: header >= 2,
    hasExplored,
    elevationOffset: header >= 4 ? 127 : 0,
    hasWrap,
    cellsStart: 4 + (hasSize ? 8 : 0) + (hasWrap ? 1 : 0),
    cellBytes: hasExplored ? 12 : 11,
  };
}
