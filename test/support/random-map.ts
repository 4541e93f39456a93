// Seeded maps that obey the terrain rules but are otherwise as wild as can be.
import { neighborIndex, opposite } from '../../src/hex/coordinates';
import * as bits from '../../src/map/cell-bits';
import { createGrid } from '../../src/map/grid';
import { mapFromGrid } from '../../src/map/hex-map';
import { riverObstacle, roadObstacle } from '../../src/map/rules';

/** A source of numbers from 0 up to 1. */
export function seededRandom(seed) {
  let state = seed | 0;
  return () => {
    state = (state + 0x9e3779b9) | 0;
    let mixed = Math.imul(state ^ (state >>> 16), 0x21f0aaad);
    mixed = Math.imul(mixed ^ (mixed >>> 15), 0x735a2d97);
    return ((mixed ^ (mixed >>> 15)) >>> 0) / 2 ** 32;
  };
}

function link(grid, cellIndex, direction, kind) {
  const neighbor = neighborIndex(grid, cellIndex, direction);
  if (neighbor < 0) return;
  const [form, other] = [grid.words[2 * cellIndex], grid.words[2 * neighbor]];
  const back = opposite(direction);
  if (kind === 'road') {
    if (roadObstacle(form, other, direction)) return;
    grid.words[2 * cellIndex] = bits.withRoad(form, direction, true);
    grid.words[2 * neighbor] = bits.withRoad(other, back, true);
    return;
  }
  const isFree = bits.riverOutOf(form) < 0 && bits.riverInOf(other) < 0 && bits.riverInOf(form) !== direction;
  if (!isFree || bits.specialOf(form | other) || riverObstacle(form, other)) return;
  grid.words[2 * cellIndex] = bits.withRiverOut(form, direction);
  grid.words[2 * neighbor] = bits.withRiverIn(other, back);
}

/**
 * `relief` is how many elevations there are, `step` apart; the other settings are chances from 0 to 1.
 * With `region`, only those cells are filled.
 */
export function randomGrid({
  columns,
  rows,
  wrap = false,
  seed = 1,
  relief = 4,
  step = 1,
  water = 0.3,
  rivers = 0.5,
  roads = 0.3,
  walls = 0.3,
  region = { column: 0, row: 0, columns, rows },
}) {
  const grid = createGrid({ columns, rows, wrap });
  const random = seededRandom(seed);
  const below = (count) => Math.floor(random() * count);
  const cells = Array.from(
    { length: region.columns * region.rows },
    (_, place) =>
      (region.row + Math.floor(place / region.columns)) * columns +
      ((region.column + (place % region.columns)) % columns),
  );

  for (const cellIndex of cells) {
    const elevation = (below(relief) - (relief >> 1)) * step;
    const waterLevel = random() < water ? Math.min(elevation + 1 + below(2), 127) : elevation;
    const form = (elevation & 255) | ((waterLevel & 255) << bits.WATER_SHIFT);
    const walled = Number(random() < walls) << bits.WALLED_SHIFT;
    grid.words[2 * cellIndex] = bits.withSpecial(form | walled, random() < 0.03 ? 1 + below(3) : 0);
    grid.words[2 * cellIndex + 1] = below(5) | (below(64) << bits.URBAN_SHIFT);
  }
  for (const cellIndex of cells) if (random() < rivers) link(grid, cellIndex, below(6), 'river');
  for (const cellIndex of cells) {
    for (const direction of [0, 1, 2]) if (random() < roads) link(grid, cellIndex, direction, 'road');
  }
  return grid;
}

export const randomMap = (settings) => mapFromGrid(randomGrid(settings));
