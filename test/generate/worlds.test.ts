import { beforeAll, describe, expect, test } from 'vitest';
import { cellDistance, findPath, generateMap, previewMap } from '../../src/index';
import { cellsOf, groupsOf, shareOf } from './survey';

const [SAND, GRASS, MUD, STONE, SNOW] = [0, 1, 2, 3, 4];
const OPTIONS = { columns: 640, rows: 480, seed: 7, mountainHeight: 12, settlements: true };
let map, cells, land, toward, around;

beforeAll(async () => {
  map = await generateMap({ ...OPTIONS, onWarning: (message) => expect.unreachable(message) });
  ({ cells, land, toward, around } = cellsOf(map));
});

describe('a large world', () => {
  test('has continents and islands, and sea along its edges', () => {
    const masses = groupsOf(land, around).map(({ length }) => length / land.length);
    expect(masses[0] + masses[1] + masses[2]).toBeGreaterThan(0.75);
    expect(masses.length).toBeGreaterThan(20);
    expect(land.filter(({ column, row }) => column % 639 === 0 || row % 479 === 0)).toEqual([]);
  });

  test('has a calm ocean floor', () => {
    const floor = cells.filter(({ elevation }) => elevation === -2);
    expect(floor.length / cells.length).toBeGreaterThan(0.1);
    expect(shareOf(floor, (cell) => around(cell).every(({ elevation }) => elevation === -2))).toBeGreaterThan(0.9);
  });

  test('has every biome, with ice at the poles and on the peaks', () => {
    for (const terrain of [SAND, GRASS, MUD, STONE, SNOW])
      expect(shareOf(land, (cell) => cell.terrain === terrain)).toBeGreaterThan(0.03);
    const isSnow = ({ terrain }) => terrain === SNOW;
    expect(
      shareOf(
        land.filter(({ row }) => row < 24 || row >= 456),
        isSnow,
      ),
    ).toBeGreaterThan(0.8);
    expect(
      shareOf(
        land.filter(({ elevation }) => elevation >= 16),
        isSnow,
      ),
    ).toBeGreaterThan(0.95);
    expect(land.filter(({ row, elevation }) => Math.abs(row - 240) < 100 && elevation < 7).some(isSnow)).toBe(false);
  });

  test('has terraced lowlands with few cliffs', () => {
    const lowland = land.filter(({ elevation }) => elevation <= 6);
    const hasStep = (least) => (cell) =>
      toward(cell, 1).dry && Math.abs(toward(cell, 1).elevation - cell.elevation) >= least;
    expect(shareOf(lowland, hasStep(1))).toBeGreaterThan(0.12);
    expect(shareOf(lowland, hasStep(2))).toBeLessThan(0.02);
  });

  test('has forests in clumps, with open country between', () => {
    const grass = land.filter(({ terrain }) => terrain === GRASS);
    const forest = grass.filter(({ plant }) => plant >= 2);
    expect(
      Math.min(
        forest.length / grass.length,
        shareOf(grass, ({ plant }) => plant === 0),
      ),
    ).toBeGreaterThan(0.25);
    expect(shareOf(forest, (cell) => toward(cell, 1).plant >= 2)).toBeGreaterThan(0.8);
  });

  test('has long rivers that join and end in water, and lakes that hold it', () => {
    const isFresh = (cell) => cell.river || cell.waterLevel > 3;
    const basins = groupsOf(cells.filter(isFresh), around);
    const sources = basins[0].filter((cell) => cell.dry && cell.riverIn === null);
    expect(basins[0].length).toBeGreaterThan(200);
    expect(sources.length).toBeGreaterThan(3);
    const ends = cells.filter((cell) => cell.river && cell.riverOut === null);
    expect(shareOf(ends, ({ dry }) => dry)).toBeLessThan(0.01);

    const lakes = cells.filter(({ waterLevel }) => waterLevel > 3);
    const holds = (lake) => (next) =>
      next.dry ? next.elevation >= lake.waterLevel : next.waterLevel === lake.waterLevel;
    expect(lakes.length).toBeGreaterThan(50);
    expect(lakes.filter((lake) => lake.dry || !around(lake).every(holds(lake)))).toEqual([]);
  });

  test.each([
    ['its preview', () => previewMap({ ...OPTIONS, size: 128 })],
    ['a smaller world of the same seed', () => generateMap({ ...OPTIONS, columns: 256, rows: 192 })],
  ])('looks like %s', async (_, make) => {
    const small = await make();
    const scale = map.columns / small.columns;
    const twin = ({ column, row }) =>
      cells[Math.floor((row + 0.5) * scale) * map.columns + Math.floor((column + 0.5) * scale)];
    const miniature = cellsOf(small);
    expect(shareOf(miniature.cells, (cell) => cell.dry === twin(cell).dry)).toBeGreaterThan(0.94);
    expect(shareOf(miniature.land, (cell) => cell.terrain === twin(cell).terrain)).toBeGreaterThan(0.7);
  });

  test('shows no seam between bands of rows, or where it wraps', async () => {
    const world = cellsOf(
      await generateMap({ columns: 255, rows: 1024, seed: 1, wrap: true, landPercentage: 90, erosionPercentage: 80 }),
    );
    const roughness = (test, direction) => {
      const steps = world.land
        .filter(test)
        .map((cell) => Math.abs((world.toward(cell, direction) ?? cell).elevation - cell.elevation));
      return steps.reduce((sum, step) => sum + step) / steps.length;
    };
    expect(roughness(({ row }) => row % 32 === 31, 0) / roughness(() => true, 0)).toBeCloseTo(1, 0.7);
    expect(roughness(({ column }) => column === 254, 1) / roughness(() => true, 1)).toBeCloseTo(1, 0.3);
  });

  test.each([2, 3, 4])('in %i regions has as many continents', async (regionCount) => {
    const world = cellsOf(await generateMap({ columns: 240, rows: 180, seed: 1, regionCount, landPercentage: 40 }));
    expect(groupsOf(world.land, world.around)[regionCount - 1].length / world.land.length).toBeGreaterThan(
      0.3 / regionCount,
    );
  });
});

describe('settlements', () => {
  test('have walls with gates, houses inside, and fields outside', () => {
    const towns = groupsOf(
      cells.filter(({ walled }) => walled),
      around,
    );
    expect(towns.length).toBeGreaterThan(15);
    for (const town of towns) {
      expect(town.length).toBeLessThanOrEqual(19);
      expect(town.every(({ urban, special }) => urban >= 2 || special === 1)).toBe(true);
      expect(town.some((cell) => cell.roads.some((direction) => !toward(cell, direction).walled))).toBe(true);
    }
    expect(shareOf(towns, (town) => town.flatMap(around).some(({ farm }) => farm > 0))).toBeGreaterThan(0.95);
    expect(
      shareOf(
        cells.filter(({ urban }) => urban),
        ({ walled }) => walled,
      ),
    ).toBeLessThan(0.7);
  });

  test('include cities whose castles are joined by road', () => {
    const castles = cells.filter(({ special }) => special === 1);
    expect(castles.length).toBeGreaterThan(3);
    expect(castles.every(({ walled }) => walled)).toBe(true);
    const streets = castles.map((castle) => around(castle).find(({ roads }) => roads.length > 0));
    const byRoad = ({ cost }) => (cost === 1 ? 1 : Infinity);
    const isJoined = (from) =>
      streets.some((to) => cellDistance(map, from, to) > 0 && findPath(map, from, to, { cost: byRoad }));
    expect(shareOf(streets, isJoined)).toBeGreaterThan(0.6);
  });

  test('have roads that keep to the level, and bridge rivers', () => {
    const roads = cells.filter(({ roads }) => roads.length > 0);
    const climbs = (cell, direction) => toward(cell, direction).elevation !== cell.elevation;
    expect(shareOf(roads, (cell) => climbs(cell, cell.roads[0]))).toBeLessThan(
      0.6 * shareOf(land, (cell) => climbs(cell, 1)),
    );
    const isBridge = ({ riverIn, riverOut, roads }) =>
      riverIn !== null &&
      riverOut !== null &&
      new Set(roads.map((side) => side > riverIn === side > riverOut)).size === 2;
    expect(roads.filter(isBridge).length).toBeGreaterThan(10);
  });

  test('are built on a map of the tutorial too, and only when asked for', async () => {
    const isBuilt = ({ urban, farm, walled, special, roads }) => urban + farm + walled + special + roads.length > 0;
    const options = { columns: 80, rows: 60, seed: 1 };
    const [wild, settled] = [await generateMap(options), await generateMap({ ...options, settlements: true })].map(
      cellsOf,
    );
    expect(wild.cells.some(isBuilt)).toBe(false);
    expect(settled.cells.some(({ special }) => special === 1)).toBe(true);
    expect(settled.cells.map(({ elevation }) => elevation)).toEqual(wild.cells.map(({ elevation }) => elevation));
  });
});
