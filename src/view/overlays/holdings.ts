// Paints cells that belong to someone: a highlight's, which have one owner, or a territory's.
import { type MapShape, type Region, neighborIndex } from '../../hex/coordinates';
import type { HighlightStyle, PackedColor } from '../../render/overlay/scene';
import type { Sheet } from '../../render/overlay/sheet';

/** Set in a coarse texel through which a region's edge runs. The bits above it are an owner. */
export const EDGE = 1;
/** From afar, edges are at least this opaque, so that a few cells do not vanish. */
const FAR_EDGE_OPACITY = 0.7;
/** About what a ring covers of its cell, once it is only a few pixels across. */
const FAR_RING_OPACITY = 0.6;

export interface Holdings extends Omit<HighlightStyle, 'color'> {
  bounds: Region;
  colors: readonly PackedColor[];
  /** Whether it may be a few cells, which are better missing for a moment than shown as large as a coarse texel. */
  isSparse: boolean;
  /** 0 for nobody. */
  ownerOf(cellIndex: number): number;
  texelAt(level: number, column: number, row: number): number;
}

/** Of two texels, the one to keep: an edge before an interior, and that before nothing. */
export function bolderOf(one: number, other: number): number {
  return one & EDGE || (one && !(other & EDGE)) ? one : other;
}

/** A bit for each side of a cell across which there is another owner. */
export function foreignSides(shape: MapShape, ownerOf: Holdings['ownerOf'], cellIndex: number): number {
  const owner = ownerOf(cellIndex);
  let sides = 0;
  for (let direction = 0; direction < 6; direction++) {
    const neighbor = neighborIndex(shape, cellIndex, direction);
    if (neighbor >= 0 && ownerOf(neighbor) !== owner) sides |= 1 << direction;
  }
  return sides;
}

export function paintHoldings(sheet: Sheet, shape: MapShape, holdings: Holdings): void {
  const { bounds, colors, opacity, outline, border, isSparse, ownerOf, texelAt } = holdings;
  const colorOf = (owner: number) => colors[(owner - 1) % colors.length];
  if (sheet.level > 0) {
    const inner = Math.max(opacity, outline ? FAR_RING_OPACITY : 0);
    const edge = border ? 1 : Math.max(inner, isSparse && inner ? FAR_EDGE_OPACITY : 0);
    return sheet.forEach(bounds, (at, column, row) => {
      const texel = texelAt(sheet.level, column, row);
      if (texel) sheet.tint(at, colorOf(texel >> 1), texel & EDGE ? edge : inner, isSparse ? 0 : opacity);
    });
  }
  sheet.forEach(bounds, (at, column, row) => {
    const cellIndex = row * shape.columns + column;
    const owner = ownerOf(cellIndex);
    if (!owner) return;
    sheet.tint(at, colorOf(owner), opacity, 0);
    if (outline) sheet.ring(at, colorOf(owner));
    const sides = border && foreignSides(shape, ownerOf, cellIndex);
    if (sides) sheet.border(at, colorOf(owner), sides);
  });
}
