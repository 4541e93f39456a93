// Where houses, fields and trees may stand, and how likely each is.
import { DIRECTIONS } from '../../hex/coordinates';
import { BID_KIND_SHIFT } from '../kernel/addresses';
import { SLOT_FEATURE, SPECIAL_FEATURE } from '../kernel/template';
import { sectorTip } from './interior';
import type { Patch } from './patch';
import { CENTER, RIM_EDGES, between, hasSide } from './point';

/** What tells features apart within a cell: slots go by their direction, and these follow. */
export const CENTER_SALT = 6;
export const TOWER_SALT = 7;

/** A roll under the first gives a feature as large as the cell's level, and each one that it passes, a size less. */
export const SLOT_THRESHOLDS = [0.4, 0.6, 0.8].map((share) => Math.ceil(share * 256));
const NO_BID = 0x4000;

/** `kind` is 0 urban, 1 farm or 2 plant; `level` is the cell's, 0..3; `roll` is 0..255. */
export function bidFor(kind: number, level: number, roll: number): number {
  let size = level;
  for (const threshold of SLOT_THRESHOLDS) if (roll >= threshold) size--;
  return size > 0 ? ((roll * 4 + kind) << BID_KIND_SHIFT) | size : NO_BID;
}

export function drawSlots(patch: Patch, riverSides: number, roadSides: number): void {
  const takenSides = riverSides | roadSides;
  for (const direction of DIRECTIONS) {
    if (hasSide(takenSides, direction)) continue;
    const centroid = between(sectorTip(riverSides, direction), RIM_EDGES[direction][2], 2 / 3);
    patch.feature({ kind: SLOT_FEATURE, guides: [centroid], settings: [direction] });
  }
  if (takenSides === 0) patch.feature({ kind: SLOT_FEATURE, guides: [CENTER], settings: [CENTER_SALT] });
}

export function drawSpecial(patch: Patch): void {
  patch.feature({ kind: SPECIAL_FEATURE, guides: [CENTER], settings: [CENTER_SALT] });
}
