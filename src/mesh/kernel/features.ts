// Turns a piece's recipes into feature records.
import { farmOf, plantOf, specialOf, urbanOf } from '../../map/cell-bits';
import { FEATURE_BYTES, HEIGHT_STEPS, SPAN_STEPS, VERTEX_BYTES } from '../format';
import { BIDS, BID_KIND_SHIFT, CELL_SEED, SPARE_VERTICES, WINDOW } from './addresses';
import {
  copyVertex,
  eastwards,
  guideOf,
  heightOf,
  northwards,
  placeHalfway,
  placeWallMiddle,
  settingOf,
} from './derive';
import { bit, divide, smaller, within } from './integers';
import { load16, load32, load8, multiply, store32 } from './machine';
import { FINE_PER_SPAN, HASH_FIRST, HASH_SECOND, SALT_BITS } from './measures';
import { claim, startOf } from './room';
import { BATTLEMENT_KIND, BRIDGE_KIND, FEATURE_SECTIONS, SPECIAL_KIND, TOWER_KIND } from './sections';
import {
  BRIDGE_FEATURE,
  PIECE_RECIPES,
  PIECE_RECIPE_COUNT,
  RECIPE_BYTES,
  SLOT_FEATURE,
  SPECIAL_FEATURE,
  TOWER_FEATURE,
} from './template';

const LEFT_POST = SPARE_VERTICES;
const RIGHT_POST = SPARE_VERTICES + VERTEX_BYTES;

/** Four bytes of chance: rolls for urban, farm and plant, and a variant. */
function chanceOf(recipe: i32): i32 {
  let hash = (load32(CELL_SEED) << SALT_BITS) + settingOf(recipe, 0) + 1;
  hash = multiply(hash ^ (hash >>> 16), HASH_FIRST);
  hash = multiply(hash ^ (hash >>> 15), HASH_SECOND);
  return hash ^ (hash >>> 15);
}

function bidOf(kind: i32, level: i32, chance: i32): i32 {
  return load16(BIDS + 2 * ((kind * 4 + level) * 256 + ((chance >> (8 * kind)) & 255)));
}

/** The address of a kind's next record. With a count of 0 it may be written all the same, which spares a branch. */
function claimRecord(kind: i32, count: i32): i32 {
  return startOf(FEATURE_SECTIONS + kind) + FEATURE_BYTES * claim(FEATURE_SECTIONS + kind, count);
}

function writeStanding(record: i32, recipe: i32, level: i32, chance: i32): void {
  const heading = multiply(chance, HASH_FIRST) >>> 16;
  copyVertex(record, guideOf(recipe, 0));
  store32(record + VERTEX_BYTES, level | ((chance >>> 24) << 8) | (heading << 16));
}

function spanByte(length: i32, perStep: i32): i32 {
  return within(divide(length, perStep), 127) & 255;
}

function writeSpan(record: i32, from: i32, to: i32, variant: i32): void {
  const span = spanByte(eastwards(from, to), FINE_PER_SPAN) | (spanByte(northwards(from, to), FINE_PER_SPAN) << 8);
  placeHalfway(record, from, to);
  store32(record + VERTEX_BYTES, 1 | (variant << 8) | (span << 16));
}

function placePosts(recipe: i32, isTop: i32): void {
  placeWallMiddle(LEFT_POST, guideOf(recipe, 0), guideOf(recipe, 1), isTop);
  placeWallMiddle(RIGHT_POST, guideOf(recipe, 2), guideOf(recipe, 3), isTop);
}

function fillSlot(recipe: i32, cover: i32): void {
  const chance = chanceOf(recipe);
  const townOrFarm = smaller(bidOf(0, urbanOf(cover), chance), bidOf(1, farmOf(cover), chance));
  const bid = smaller(townOrFarm, bidOf(2, plantOf(cover), chance));
  const size = bid & 3;
  writeStanding(claimRecord((bid >> BID_KIND_SHIFT) & 3, bit(size !== 0)), recipe, size, chance);
}

// @noinline
function placeStructure(recipe: i32, form: i32): void {
  const kind = load8(recipe);
  const chance = chanceOf(recipe);
  if (kind === SPECIAL_FEATURE) {
    writeStanding(claimRecord(SPECIAL_KIND, 1), recipe, specialOf(form), chance);
  } else if (kind === BRIDGE_FEATURE) {
    writeSpan(claimRecord(BRIDGE_KIND, 1), guideOf(recipe, 0), guideOf(recipe, 1), chance >>> 24);
  } else if (kind === TOWER_FEATURE) {
    placePosts(recipe, 0);
    writeSpan(claimRecord(TOWER_KIND, chance & 1), LEFT_POST, RIGHT_POST, chance >>> 24);
  } else {
    placePosts(recipe, 1);
    const rise = spanByte((heightOf(RIGHT_POST) - heightOf(LEFT_POST)) * SPAN_STEPS, HEIGHT_STEPS);
    writeSpan(claimRecord(BATTLEMENT_KIND, 1), LEFT_POST, RIGHT_POST, rise);
  }
}

/** How many features there are does not depend on the guides, so a count needs none to be placed. */
export function placeFeatures(piece: i32, cell: i32): void {
  const first = load32(piece + PIECE_RECIPES);
  const end = first + RECIPE_BYTES * load32(piece + PIECE_RECIPE_COUNT);
  for (let recipe = first; recipe < end; recipe += RECIPE_BYTES) {
    if (load8(recipe) === SLOT_FEATURE) fillSlot(recipe, load32(WINDOW + cell + 4));
    else placeStructure(recipe, load32(WINDOW + cell));
  }
}
