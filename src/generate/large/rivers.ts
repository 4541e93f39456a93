// A large world's rivers: whole basins, from their sources through valleys, ponds and lakes to the sea.
import { lerp } from '../../core/math';
import { neighborIndex } from '../../hex/coordinates';
import * as bits from '../../map/cell-bits';
import { CellEditor } from '../../map/cell-editor';
import { viewElevationOf } from '../../travel/sight';
import { Random } from '../random';
import { riverShortfall } from '../small/rivers';
import { type Warn, type Work, type World, eachRow, within, writeLevels } from '../world';
import { type Course, traceCourses } from './courses';
import { drain } from './drainage';
import { Lakes } from './lakes';
import { gradeBeds, widenValleys } from './valleys';

/** The share of `riverPercentage` that a large world takes: long rivers at the full share would be a maze. */
const RIVER_SHARE = 0.3;
/** A preview's rivers are far too wide for its scale, so it shows only the largest. */
const PREVIEW_RIVER_SHARE = 0.1;
/** How deep a river may cut into land that was given, in levels. */
const GIVEN_LAND_CUT = 2;
/** There is a chance of a lake once in this many cells of river. */
const LAKE_SPACING = 60;
/** Lakes have from this many cells up, each size half as common as one half as large. */
const SMALLEST_LAKE = 5;
const LARGEST_LAKE = 2500;
const CELLS_PER_LARGEST_LAKE = 1500;
const COURSES_PER_REPORT = 1024;

function* eachCourse(courses: Course[], from: number, to: number, visit: (course: Course) => void): Work {
  for (const [place, course] of courses.entries()) {
    visit(course);
    if (place % COURSES_PER_REPORT === 0) yield lerp(from, to, place / courses.length);
  }
}

/** Lays a course's river, and into its end if no other has entered there. The rules refuse any step uphill. */
function layRiver(editor: CellEditor, flows: Uint8Array, { cells, end }: Course): void {
  const isEndFree = bits.riverInOf(editor.form(end)) === bits.NO_RIVER;
  for (const cellIndex of isEndFree ? cells : cells.slice(0, -1)) editor.addRiver(cellIndex, flows[cellIndex] - 1);
}

/** Opens a pond wherever a course's river stops on dry land: with the river that it joins if it can, else alone. */
function endInPonds(world: World, lakes: Lakes, { cells, end }: Course): void {
  const formOf = (cellIndex: number) => world.words[2 * cellIndex];
  for (const cellIndex of cells) {
    const form = formOf(cellIndex);
    if (bits.riverOutOf(form) !== bits.NO_RIVER || !bits.hasRiver(form) || bits.isUnderwater(form)) continue;
    if (cellIndex === cells.at(-1)) {
      const onward = bits.isUnderwater(formOf(end)) ? bits.NO_RIVER : bits.riverOutOf(formOf(end));
      const surface = viewElevationOf(formOf(onward === bits.NO_RIVER ? end : neighborIndex(world, end, onward)));
      if (lakes.openPond(bits.isUnderwater(formOf(end)) ? [cellIndex] : [cellIndex, end], surface)) continue;
    }
    lakes.openPond([cellIndex], bits.elevationOf(form));
  }
}

function addLakes(world: World, lakes: Lakes, random: Random, { cells }: Course): void {
  const largest = Math.min(LARGEST_LAKE, SMALLEST_LAKE + world.heights.length / CELLS_PER_LARGEST_LAKE);
  for (let place = random.below(LAKE_SPACING); place < cells.length; place += LAKE_SPACING) {
    if (random.chance(world.settings.extraLakeProbability))
      lakes.spreadLake(cells[place], Math.min(SMALLEST_LAKE / random.next(), largest));
  }
}

/** The heights must have been written into the cells. */
export function* runRivers(world: World, warn: Warn): Work {
  const { kind, settings } = world;
  if (settings.riverPercentage === 0) return;

  const drainage = yield* within(0, 0.65, drain(world));
  const share = kind === 'preview' ? PREVIEW_RIVER_SHARE : RIVER_SHARE;
  const budget = Math.round((drainage.landCells * share * settings.riverPercentage) / 100);
  const courses = yield* within(0.65, 0.72, traceCourses(world, drainage, budget));
  const riverCells = courses.reduce((sum, { cells }) => sum + cells.length, 0);
  if (kind === 'large' && riverCells < budget / 2) warn(riverShortfall(riverCells, budget));

  if (kind === 'large') {
    gradeBeds(world, courses, Infinity);
    yield* within(0.72, 0.85, widenValleys(world, courses, drainage.discharges.fill(0)));
  }
  // One river's valley may have lowered a stretch of another.
  gradeBeds(world, courses, kind === 'dress' ? GIVEN_LAND_CUT : Infinity);
  yield* eachRow(world, 0.85, 0.88, (row) => writeLevels(world, row, row + 1));

  const random = new Random(world.seed, 'lakes');
  const [editor, lakes] = [new CellEditor(world), new Lakes(world, random)];
  yield* eachCourse(courses, 0.88, 0.92, (course) => layRiver(editor, drainage.flows, course));
  if (kind === 'preview') return;
  yield* eachCourse(courses, 0.92, 0.96, (course) => addLakes(world, lakes, random, course));
  yield* eachCourse(courses, 0.96, 1, (course) => endInPonds(world, lakes, course));
}
