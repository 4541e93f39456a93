// Lays out one settlement, ring by ring from its centre.
import * as bits from '../../map/cell-bits';
import { neighborsOf } from '../around';
import { GRASS, MAX_DENSITY, MUD, SNOW, STONE } from '../biomes';
import type { Random } from '../random';
import type { World } from '../world';
import type { Rank, Site } from './sites';

const CASTLE = 1;

interface Layout {
  /** The urban level of each ring. A fraction is the chance of one level more. */
  houses: number[];
  /** How many rings lie within the walls. */
  walledRings: number;
  /** How many rings have houses or fields. */
  rings: number;
}

const LAYOUTS: Record<Rank, Layout> = {
  hamlet: { houses: [1.4], walledRings: 0, rings: 2 },
  village: { houses: [2.3, 0.8], walledRings: 0, rings: 3 },
  town: { houses: [3, 2.5, 0.3], walledRings: 2, rings: 4 },
  city: { houses: [3, 3, 2.3, 0.35], walledRings: 3, rings: 6 },
};

/** The cells at each number of steps from a centre, by ways that cross neither water nor cliffs. */
function ringsAround(world: World, center: number, count: number): number[][] {
  const elevationAt = (cellIndex: number) => bits.elevationOf(world.words[2 * cellIndex]);
  const seen = new Set([center]);
  const rings = [[center]];
  while (rings.length < count) {
    const ring: number[] = [];
    for (const inner of rings.at(-1)!) {
      for (const cellIndex of neighborsOf(world, inner)) {
        if (seen.has(cellIndex) || bits.isUnderwater(world.words[2 * cellIndex])) continue;
        if (Math.abs(elevationAt(cellIndex) - elevationAt(inner)) > 1) continue;
        seen.add(cellIndex);
        ring.push(cellIndex);
      }
    }
    rings.push(ring);
  }
  return rings;
}

/** Clears a cell of plants, and gives it houses or fields. */
function develop({ words }: World, cellIndex: number, urban: number, farm: number): void {
  const terrain = bits.terrainOf(words[2 * cellIndex + 1]);
  words[2 * cellIndex + 1] = terrain | (urban << bits.URBAN_SHIFT) | (farm << bits.FARM_SHIFT);
}

/** The castle takes the highest dry cell beside the centre, as long as another is left for the street. */
function raiseCastle(world: World, ring: number[]): void {
  const { words } = world;
  const plots = ring.filter((cellIndex) => !bits.hasRiver(words[2 * cellIndex]));
  if (plots.length === 0 || ring.length < 2) return;
  const plot = plots.reduce((best, other) =>
    bits.elevationOf(words[2 * other]) > bits.elevationOf(words[2 * best]) ? other : best,
  );
  words[2 * plot] = bits.withSpecial(words[2 * plot], CASTLE);
  develop(world, plot, 0, 0);
}

/** Returns the cells just outside the settlement's walls, to which gates may lead. */
export function buildSettlement(world: World, site: Site, random: Random): number[] {
  const { words } = world;
  const layout = LAYOUTS[site.rank];
  const rings = ringsAround(world, site.cellIndex, layout.rings);
  rings.forEach((ring, distance) => {
    for (const cellIndex of ring) {
      const cover = words[2 * cellIndex + 1];
      if (distance < layout.walledRings) words[2 * cellIndex] |= 1 << bits.WALLED_SHIFT;
      else if (bits.urbanOf(cover) > 0 || bits.specialOf(words[2 * cellIndex])) continue;

      const urban = Math.floor((layout.houses[distance] ?? 0) + random.next());
      const terrain = bits.terrainOf(cover);
      const isOutermost = distance === layout.rings - 1;
      const isArable = terrain === GRASS || terrain === MUD || (terrain !== SNOW && terrain !== STONE && !isOutermost);
      if (urban > 0) develop(world, cellIndex, urban, 0);
      else if (isArable && random.chance(isOutermost ? 0.55 : 0.95))
        develop(world, cellIndex, 0, isOutermost ? 1 + random.below(2) : MAX_DENSITY - random.below(2));
    }
  });
  if (site.rank === 'city') raiseCastle(world, rings[1]);
  return layout.walledRings > 0 ? rings[layout.walledRings] : [];
}
