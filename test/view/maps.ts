import { HexMap } from 'hexscape';
import { seededRandom } from '../support/random-map';

/** Levels from 0 up to `levels` at random, which makes every kind of slope, cliff and corner. */
export function ruggedMap({ columns = 20, rows = 18, wrap = false, seed = 1, levels = 4, waterLevel = 0 } = {}) {
  const random = seededRandom(seed);
  const cell = () => ({ elevation: Math.floor(random() * levels), terrain: Math.floor(random() * 5), waterLevel });
  return HexMap.fromCells({ columns, rows, wrap, cells: Array.from({ length: columns * rows }, cell) });
}

/** A pose over the middle of a rugged map, from which it is drawn with full meshes even in a small canvas. */
export const CLOSE = { x: 165, z: 125, distance: 130, heading: 20, tilt: 50 };
