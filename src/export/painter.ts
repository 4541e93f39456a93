// The colour of a map at one point, seen from straight above and before shading.
import { cellAtPoint, cellCenter, columnStep, rowStep } from '../hex/coordinates';
import { INNER_RADIUS } from '../hex/metrics';
import * as bits from '../map/cell-bits';
import type { CellGrid } from '../map/grid';
import { type Color, parseColor, shade } from '../props/color';
import { ROAD_COLOR, type TerrainLook, WALL_COLOR } from '../props/terrains';
import { DEEP, groundColor, mixColors, waterColor } from './colors';
import { SIDES, nearestCellIndex } from './frame';

/** Colours and sizes, the latter in world units, all tuned by eye. */
const WOODS = { color: parseColor('#33694a'), perLevel: 0.2 };
const FIELDS = { color: parseColor('#d9bd68'), perLevel: 0.17 };
const TOWN = { color: parseColor('#b9603f'), radiusByLevel: [0, 3, 4.2, 5.4] };
const LANDMARK = { color: parseColor('#f6efe0'), radius: 5.5 };
const RIVER = { color: waterColor(1.6), reach: 2.4 };
const ROAD = { color: shade(ROAD_COLOR, 1.12), reach: 1.5 };
const WALL = { color: shade(WALL_COLOR, 0.55), thickness: 1.6 };
/** Ground just below a higher neighbour is this dark, which draws the contours. In large pixels they would be noise. */
const LEDGE = { width: 1.8, terraceShade: 0.88, cliffShade: 0.68, largestPixel: 3.5 };

const WATERS = Array.from({ length: DEEP + 1 }, (_, depth) => waterColor(depth));
/** Terrain, farm and plant levels; with the elevation above them, all that the ground's colour depends on. */
const GROUND_BITS = 255 | (3 << bits.FARM_SHIFT) | (3 << bits.PLANT_SHIFT);

/** Whether a point is within `reach` of a line from the cell's centre to one of the sides in the mask. */
function isOnSpoke(sides: number, x: number, z: number, reach: number): boolean {
  for (let direction = 0; sides >> direction; direction++) {
    if (!((sides >> direction) & 1)) continue;
    const along = Math.max(0, x * SIDES[direction].x + z * SIDES[direction].z);
    if (x * x + z * z - along * along < reach * reach) return true;
  }
  return false;
}

export class Painter {
  /** What `colorAt` found beside the colour: a factor for it, and whether it is of a lake or the sea. */
  shade = 1;
  isWater = false;
  readonly #grounds = new Map<number, Color>();

  readonly #showsLedges: boolean;
  readonly #lineReach: number;

  /** `pixelSize` is in world units. */
  constructor(
    private readonly grid: CellGrid,
    private readonly looks: TerrainLook[],
    pixelSize: number,
  ) {
    this.#showsLedges = pixelSize <= LEDGE.largestPixel;
    // Rivers and roads stay most of a pixel wide, for as long as their cells have room.
    this.#lineReach = 0.45 * pixelSize;
  }

  colorAt(worldX: number, worldZ: number): Color {
    const position = cellAtPoint(worldX, worldZ);
    const cellIndex = nearestCellIndex(this.grid, position.column, position.row);
    const form = this.grid.words[2 * cellIndex];
    const cover = this.grid.words[2 * cellIndex + 1];
    this.shade = 1;
    this.isWater = bits.isUnderwater(form);
    if (this.isWater) return WATERS[Math.min(bits.waterLevelOf(form) - bits.elevationOf(form), DEEP)];

    const center = cellCenter(position);
    const x = worldX - center.x;
    const z = worldZ - center.z;
    if (isOnSpoke(bits.roadsOf(form), x, z, Math.max(ROAD.reach, this.#lineReach))) return ROAD.color;
    if (isOnSpoke(bits.riverEdgesOf(form), x, z, Math.max(RIVER.reach, this.#lineReach))) return RIVER.color;
    if (bits.specialOf(form) && x * x + z * z < LANDMARK.radius ** 2) return LANDMARK.color;
    if (Math.max(Math.abs(x), Math.abs(z)) < 0.8 * TOWN.radiusByLevel[bits.urbanOf(cover)]) return TOWN.color;

    for (let direction = 0; direction < 6 && (this.#showsLedges || bits.isWalled(form)); direction++) {
      const inset = INNER_RADIUS - x * SIDES[direction].x - z * SIDES[direction].z;
      if (inset > Math.max(LEDGE.width, WALL.thickness)) continue;
      const { column, row } = position;
      const other =
        this.grid.words[2 * nearestCellIndex(this.grid, column + columnStep(row, direction), row + rowStep(direction))];
      if (bits.isWalled(form) && !bits.isWalled(other) && inset < WALL.thickness) return WALL.color;
      const rise = bits.elevationOf(other) - bits.elevationOf(form);
      if (rise > 0) this.shade = Math.min(this.shade, rise > 1 ? LEDGE.cliffShade : LEDGE.terraceShade);
    }
    return this.#ground(bits.elevationOf(form), cover);
  }

  #ground(elevation: number, cover: number): Color {
    const key = (elevation << 16) | (cover & GROUND_BITS);
    let color = this.#grounds.get(key);
    if (!color) {
      const bare = groundColor(this.looks[bits.terrainOf(cover)], elevation);
      const farmed = mixColors(bare, FIELDS.color, FIELDS.perLevel * bits.farmOf(cover));
      this.#grounds.set(key, (color = mixColors(farmed, WOODS.color, WOODS.perLevel * bits.plantOf(cover))));
    }
    return color;
  }
}
