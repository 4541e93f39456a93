// Rivers cut down through whatever stands in their way, and the sides of the cuts slump into valleys.
import { findNeighbors } from '../around';
import { chanceAt } from '../random';
import { LEVEL, LEVEL_SHIFT, type Work, type World } from '../world';
import type { Course } from './courses';

/** The slope of a valley's side in levels a cell: in the lowlands, more for each level of height, and at most. */
const GENTLE_SLOPE = 0.16;
const SLOPE_PER_LEVEL = 0.1;
const STEEPEST_SLOPE = 1.5;
const COURSES_PER_REPORT = 512;

/** Lowers each river's bed so that it never rises. A bed that would lie more than `deepestCut` levels down starts afresh. */
export function gradeBeds({ heights, settings }: World, courses: Course[], deepestCut: number): void {
  for (let place = courses.length - 1; place >= 0; place--) {
    const { cells, end } = courses[place];
    let bed = heights[cells[0]];
    for (const cellIndex of cells) {
      const cut = (heights[cellIndex] >> LEVEL_SHIFT) - (bed >> LEVEL_SHIFT);
      heights[cellIndex] = bed = cut > deepestCut ? heights[cellIndex] : Math.min(bed, heights[cellIndex]);
    }
    const cut = (heights[end] >> LEVEL_SHIFT) - (bed >> LEVEL_SHIFT);
    if (cut <= deepestCut && bed >= settings.waterLevel * LEVEL) heights[end] = Math.min(heights[end], bed);
  }
}

/** Lowers the ground beside graded rivers to a slope. `cuts` is scratch space, a zero for each cell. */
export function* widenValleys(world: World, courses: Course[], cuts: Int32Array): Work {
  const { heights, seed } = world;
  const seaLevel = world.settings.waterLevel * LEVEL;
  const around = new Int32Array(6);

  const slump = (queue: number[]) => {
    for (let place = 0; place < queue.length; place++) {
      const foot = heights[queue[place]];
      findNeighbors(world, queue[place], around);
      for (let direction = 0; direction < 6; direction++) {
        const neighbor = around[direction];
        if (neighbor < 0 || heights[neighbor] <= foot) continue;
        const uncut = heights[neighbor] + cuts[neighbor] - seaLevel;
        const slope = Math.min(GENTLE_SLOPE * LEVEL + SLOPE_PER_LEVEL * uncut, STEEPEST_SLOPE * LEVEL);
        const cut = heights[neighbor] - foot - Math.floor(slope * (0.6 + 0.8 * chanceAt(seed, neighbor)));
        if (cut <= 0) continue;
        heights[neighbor] -= cut;
        cuts[neighbor] += cut;
        queue.push(neighbor);
      }
    }
  };

  for (const [place, { cells }] of courses.entries()) {
    slump([...cells]);
    if (place % COURSES_PER_REPORT === 0) yield place / courses.length;
  }
}
