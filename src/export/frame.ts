// Where a picture's pixels lie in the world, and the ground that is there.
import { checkInteger } from '../core/check';
import { clamp, modulo } from '../core/math';
import { checkPictureSize } from '../formats/png/header';
import { DIRECTIONS, type Region, cellCenter, columnStep, rowStep } from '../hex/coordinates';
import { COLUMN_WIDTH, ROW_HEIGHT } from '../hex/metrics';
import { elevationOf } from '../map/cell-bits';
import type { CellGrid } from '../map/grid';
import type { PictureOptions } from './options';
import { chooseRegion } from './region';

export const PICTURE_FIELDS = ['region', 'width', 'height'];

/** The unit vector towards each side. */
export const SIDES = DIRECTIONS.map((direction) => {
  const { x, z } = cellCenter({ column: columnStep(0, direction), row: rowStep(direction) });
  return { x: x / COLUMN_WIDTH, z: z / COLUMN_WIDTH };
});

interface Frame {
  region: Region;
  width: number;
  height: number;
  /** The picture's top left corner, and a pixel's size, in world units. */
  west: number;
  north: number;
  stepX: number;
  stepZ: number;
}

/** `usualSide` gives the default pixels on the longer side, from that side's length in world units. */
export function frameOf(grid: CellGrid, options: PictureOptions, usualSide: (length: number) => number): Frame {
  const region = chooseRegion(grid, options.region);
  const [across, along] = [region.columns * COLUMN_WIDTH, region.rows * ROW_HEIGHT];
  for (const name of ['width', 'height'] as const)
    if (options[name] !== undefined) checkInteger(name, options[name], 1, Infinity);
  const longer = Math.max(across, along);
  const scale = options.width
    ? options.width / across
    : options.height
      ? options.height / along
      : usualSide(longer) / longer;
  const { width = Math.max(1, Math.round(across * scale)), height = Math.max(1, Math.round(along * scale)) } = options;
  checkPictureSize(width, height, 'Ask for a smaller picture.');
  return {
    region,
    width,
    height,
    // Midway between where the even rows and the odd rows begin.
    west: (region.column - 0.25) * COLUMN_WIDTH,
    north: (region.row + region.rows - 0.5) * ROW_HEIGHT,
    stepX: across / width,
    stepZ: along / height,
  };
}

/** Off the map, the nearest cell on it. */
export function nearestCellIndex({ columns, rows, wrap }: CellGrid, column: number, row: number): number {
  const isInside = column >= 0 && column < columns;
  return (
    clamp(row, 0, rows - 1) * columns +
    (isInside ? column : wrap ? modulo(column, columns) : clamp(column, 0, columns - 1))
  );
}

function elevationAlongRow(grid: CellGrid, x: number, row: number): number {
  const across = x / COLUMN_WIDTH - (row & 1) / 2;
  const column = Math.floor(across);
  const west = elevationOf(grid.words[2 * nearestCellIndex(grid, column, row)]);
  const east = elevationOf(grid.words[2 * nearestCellIndex(grid, column + 1, row)]);
  return west + (east - west) * (across - column);
}

/** The elevation at a point, blended between the four nearest cells' centres. */
export function smoothElevation(grid: CellGrid, x: number, z: number): number {
  const along = clamp(z / ROW_HEIGHT, 0, grid.rows - 1);
  const row = Math.floor(along);
  const south = elevationAlongRow(grid, x, row);
  return south + (elevationAlongRow(grid, x, row + 1) - south) * (along - row);
}
