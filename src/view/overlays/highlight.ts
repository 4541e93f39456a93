import { checkInteger } from '../../core/check';
import { HexscapeError } from '../../core/error';
import { type MapShape, type Region, positionOf } from '../../hex/coordinates';
import { ChangedRegions } from '../../map/changed-regions';
import { topLevelOf } from '../../render/far/page-format';
import { type Area, type Layer, MAX_AREAS } from '../../render/overlay/scene';
import type { Context } from './context';
import { type Field, cellOn, color, flag, listOf, numberFrom, withDefault } from './fields';
import { EDGE, type Holdings, bolderOf, foreignSides, paintHoldings } from './holdings';
import { boundsOf } from './regions';
import type { CellArea, HighlightOptions, Overlay } from './types';

interface CellSet extends Pick<Holdings, 'bounds' | 'ownerOf' | 'texelAt'> {
  regions: Region[];
}

/** Keeps only the texels that hold a cell, so that its cost follows the list and not the map. */
function cellSetOf(shape: MapShape, cellIndexes: number[]): CellSet {
  const { columns } = shape;
  const cells = new Set(cellIndexes);
  const ownerOf = (cellIndex: number) => +cells.has(cellIndex);
  const blocks = new ChangedRegions(columns);
  // At every level a texel's key is its row times the map's columns, plus its column.
  const levels = [new Map<number, number>()];
  for (const cellIndex of cells) {
    blocks.add(cellIndex);
    levels[0].set(cellIndex, foreignSides(shape, ownerOf, cellIndex) ? 2 + EDGE : 2);
  }
  while (levels.length <= topLevelOf(shape)) {
    const above = new Map<number, number>();
    levels.at(-1)!.forEach((texel, key) => {
      const parent = ((key / columns) >> 1) * columns + ((key % columns) >> 1);
      above.set(parent, bolderOf(texel, above.get(parent) ?? 0));
    });
    levels.push(above);
  }
  const regions = blocks.take();
  const texelAt = (level: number, column: number, row: number) => levels[level].get(row * columns + column) ?? 0;
  return { regions, bounds: boundsOf(regions), ownerOf, texelAt };
}

function cellsOn(shape: MapShape): Field<{ list?: CellSet; area?: Required<CellArea> }> {
  return (name, value) => {
    if (value === null) return {};
    if (Array.isArray(value)) return value.length ? { list: cellSetOf(shape, listOf(cellOn(shape))(name, value)) } : {};
    const center = positionOf(shape, cellOn(shape)(name, value));
    const radius = checkInteger('radius', (value as CellArea).radius ?? 0, 0, Infinity);
    return { area: { ...center, radius: Math.min(radius, shape.columns + shape.rows) } };
  };
}

export function addHighlight(context: Context, options: HighlightOptions): Overlay<HighlightOptions> {
  const { grid, paints } = context;
  const paint: { layer: Layer | null; area: Area | null } = { layer: null, area: null };
  let regions: Region[] = [];
  const fields = {
    cells: cellsOn(grid),
    color: withDefault(color, '#fff'),
    opacity: numberFrom(0, 1, 0.35),
    outline: flag(false),
    border: flag(false),
  };
  return context.registry.add(fields, options, {
    apply({ cells: { list, area }, ...style }) {
      if (area && !paint.area && [...paints].filter((other) => other.area).length === MAX_AREAS)
        throw new HexscapeError('too-large', `A view holds up to ${MAX_AREAS} areas. Give further cells as a list.`);
      context.repaint(regions);
      context.repaint((regions = list?.regions ?? []));
      const holdings = list && { ...list, ...style, colors: [style.color], isSparse: true };
      paint.layer = holdings ? { paint: (sheet) => paintHoldings(sheet, grid, holdings) } : null;
      paint.area = area ? { ...area, ...style } : null;
      paints.add(paint);
    },
    remove() {
      context.repaint(regions);
      paints.delete(paint);
    },
  });
}
