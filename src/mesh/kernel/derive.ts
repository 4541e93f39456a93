// Vertices that are worked out from others which noise has already moved. Every vertex here is an address.
import { TERRACES_PER_SLOPE } from '../../hex/metrics';
import { VERTEX_BYTES } from '../format';
import { GUIDES, NEARBY, SHIFT_NOISE_ADDRESS } from './addresses';
import { divide, larger, magnitude, smaller } from './integers';
import { load16, load32, load8, squareRoot, store16, store32, store8 } from './machine';
import {
  FINE_PER_COARSE,
  FINE_PER_SHIFT,
  FINE_PER_X,
  FINE_PER_Z,
  LEVEL_HEIGHT,
  WALL_FOOTING,
  WALL_HEIGHT,
  WALL_REACH_X,
  WALL_REACH_Z,
} from './measures';
import { perturb, stampPoints } from './stamp';
import {
  CLIFF_POINT,
  LEVELS_BYTES,
  PIECE_GUIDES,
  PIECE_GUIDE_COUNT,
  RECIPE_GUIDES,
  RIVER_LEVEL,
  VERTEX_SHIFT_X,
  VERTEX_SHIFT_Z,
  VERTEX_X,
  VERTEX_Y,
  VERTEX_Z,
  WALL_POINT,
  WATERLINE_POINT,
} from './template';

export function placeGuides(piece: i32): void {
  const count = load32(piece + PIECE_GUIDE_COUNT);
  stampPoints(GUIDES, load32(piece + PIECE_GUIDES), count);
  perturb(GUIDES, GUIDES, count, load32(SHIFT_NOISE_ADDRESS));
}

export function guideOf(recipe: i32, place: i32): i32 {
  return GUIDES + VERTEX_BYTES * load8(recipe + RECIPE_GUIDES + place);
}

export function settingOf(recipe: i32, place: i32): i32 {
  return load8(recipe + 1 + place);
}

export function heightOf(vertex: i32): i32 {
  return load16(vertex + VERTEX_Y);
}

export function copyVertex(to: i32, from: i32): void {
  store32(to, load32(from));
  store32(to + 4, load32(from + 4));
}

/** How far east of `from` the vertex `to` ends up, in fine steps. */
export function eastwards(from: i32, to: i32): i32 {
  const shift = load8(to + VERTEX_SHIFT_X) - load8(from + VERTEX_SHIFT_X);
  return (load16(to + VERTEX_X) - load16(from + VERTEX_X)) * FINE_PER_X + shift * FINE_PER_SHIFT;
}

export function northwards(from: i32, to: i32): i32 {
  const shift = load8(to + VERTEX_SHIFT_Z) - load8(from + VERTEX_SHIFT_Z);
  return (load16(to + VERTEX_Z) - load16(from + VERTEX_Z)) * FINE_PER_Z + shift * FINE_PER_SHIFT;
}

function partWay(from: i32, to: i32, part: i32, whole: i32): i32 {
  return from + divide((to - from) * part, whole);
}

/** Sets all but the height. */
function placePartWay(to: i32, a: i32, b: i32, part: i32, whole: i32): void {
  store16(to + VERTEX_X, partWay(load16(a + VERTEX_X), load16(b + VERTEX_X), part, whole));
  store16(to + VERTEX_Z, partWay(load16(a + VERTEX_Z), load16(b + VERTEX_Z), part, whole));
  store8(to + VERTEX_SHIFT_X, partWay(load8(a + VERTEX_SHIFT_X), load8(b + VERTEX_SHIFT_X), part, whole));
  store8(to + VERTEX_SHIFT_Z, partWay(load8(a + VERTEX_SHIFT_Z), load8(b + VERTEX_SHIFT_Z), part, whole));
}

/** Comes out the same whichever of the two is first, and in whichever chunk. */
export function placeHalfway(to: i32, a: i32, b: i32): void {
  store16(to + VERTEX_X, (load16(a + VERTEX_X) + load16(b + VERTEX_X)) >> 1);
  store16(to + VERTEX_Z, (load16(a + VERTEX_Z) + load16(b + VERTEX_Z)) >> 1);
  store16(to + VERTEX_Y, (heightOf(a) + heightOf(b)) >> 1);
  store8(to + VERTEX_SHIFT_X, (load8(a + VERTEX_SHIFT_X) + load8(b + VERTEX_SHIFT_X)) >> 1);
  store8(to + VERTEX_SHIFT_Z, (load8(a + VERTEX_SHIFT_Z) + load8(b + VERTEX_SHIFT_Z)) >> 1);
}

/** A wall stands on the lower terrace of a slope. */
function wallHeightBetween(near: i32, far: i32, isTop: i32): i32 {
  const low = smaller(heightOf(near), heightOf(far));
  const high = larger(heightOf(near), heightOf(far));
  return partWay(low, high, 1, TERRACES_PER_SLOPE + 1) - WALL_FOOTING + isTop * WALL_HEIGHT;
}

export function placeWallMiddle(to: i32, near: i32, far: i32, isTop: i32): void {
  placeHalfway(to, near, far);
  store16(to + VERTEX_Y, wallHeightBetween(near, far, isTop));
}

function placeWallFace(to: i32, near: i32, far: i32, isTop: i32, face: i32): void {
  const x = divide(eastwards(near, far), FINE_PER_COARSE);
  const z = divide(northwards(near, far), FINE_PER_COARSE);
  const length = larger(squareRoot(x * x + z * z), 1);
  placeWallMiddle(to, near, far, isTop);
  store16(to + VERTEX_X, load16(to + VERTEX_X) + face * divide(x * WALL_REACH_X, length));
  store16(to + VERTEX_Z, load16(to + VERTEX_Z) + face * divide(z * WALL_REACH_Z, length));
}

/** Noise does not lift a river, so its level tells a nearby cell's elevation. */
function riverLevelOf(nearbyCell: i32): i32 {
  return load16(NEARBY + nearbyCell * LEVELS_BYTES + RIVER_LEVEL);
}

export function deriveVertex(to: i32, recipe: i32): void {
  const kind = load8(recipe);
  const a = guideOf(recipe, 0);
  const b = guideOf(recipe, 1);
  if (kind === CLIFF_POINT) {
    const drop = magnitude(riverLevelOf(settingOf(recipe, 0)) - riverLevelOf(settingOf(recipe, 1)));
    placePartWay(to, a, b, LEVEL_HEIGHT, drop);
    store16(to + VERTEX_Y, partWay(heightOf(a), heightOf(b), LEVEL_HEIGHT, drop));
  } else if (kind === WATERLINE_POINT) {
    const surface = heightOf(guideOf(recipe, 2));
    const whole = larger(heightOf(b) - heightOf(a), 1);
    placePartWay(to, a, b, smaller(larger(surface - heightOf(a), 0), whole), whole);
    store16(to + VERTEX_Y, surface);
  } else if (kind === WALL_POINT) {
    placeWallFace(to, a, b, settingOf(recipe, 0), settingOf(recipe, 1));
  } else {
    copyVertex(to, guideOf(recipe, 2));
    store16(to + VERTEX_Y, wallHeightBetween(a, b, settingOf(recipe, 0)));
  }
}
