// Turns one recipe into a feature record.

const NO_FEATURE = -1;

fn chanceOf(recipe: i32) -> u32 {
  let seed = ((jobField(FRAME_ROW) + here.y) << SEED_ROW_SHIFT) + jobField(FRAME_COLUMN) + here.x;
  var hash = u32((seed << SALT_BITS) + settingOf(recipe, 0) + 1);
  hash = (hash ^ (hash >> 16)) * HASH_FIRST;
  hash = (hash ^ (hash >> 15)) * HASH_SECOND;
  return hash ^ (hash >> 15);
}

fn bidOf(kind: u32, level: u32, chance: u32) -> i32 {
  return load16(BIDS + 2 * i32((kind * 4 + level) * 256 + ((chance >> (8 * kind)) & 255)));
}

fn winningBid(chance: u32) -> i32 {
  let cover = cellAt(here).y;
  return min(min(bidOf(0, urbanOf(cover), chance), bidOf(1, farmOf(cover), chance)), bidOf(2, plantOf(cover), chance));
}

fn featureKindOf(recipe: i32) -> i32 {
  let chance = chanceOf(recipe);
  switch (load8(recipe)) {
    case SLOT_FEATURE: {
      let bid = winningBid(chance);
      return select(NO_FEATURE, (bid >> BID_KIND_SHIFT) & 3, (bid & 3) != 0);
    }
    case SPECIAL_FEATURE: {
      return SPECIAL_KIND;
    }
    case BRIDGE_FEATURE: {
      return BRIDGE_KIND;
    }
    case TOWER_FEATURE: {
      return select(NO_FEATURE, TOWER_KIND, (chance & 1) != 0);
    }
    default: {
      return BATTLEMENT_KIND;
    }
  }
}

fn storeStanding(word: i32, level: i32, chance: u32) {
  storeVertex(word, guides[0]);
  heap[word + 2] = packHalves(level | i32((chance >> 24) << 8), i32((chance * HASH_FIRST) >> 16));
}

fn spanBytes(span: vec2i, perStep: i32) -> vec2i {
  return clamp(divide(span, perStep), vec2i(-127), vec2i(127)) & vec2i(255);
}

fn storeSpan(word: i32, a: Vertex, b: Vertex, variant: i32) {
  let span = spanBytes(spanBetween(a, b), FINE_PER_SPAN);
  storeVertex(word, halfway(a, b));
  heap[word + 2] = packHalves(1 | (variant << 8), span.x | (span.y << 8));
}

fn storeFeature(word: i32, kind: i32, piece: i32, recipe: i32) {
  placeGuides(piece, recipe);
  let chance = chanceOf(recipe);
  if (kind <= SPECIAL_KIND) {
    storeStanding(word, select(winningBid(chance) & 3, i32(specialOf(cellAt(here).x)), kind == SPECIAL_KIND), chance);
  } else if (kind == BRIDGE_KIND) {
    storeSpan(word, guides[0], guides[1], i32(chance >> 24));
  } else {
    let isTop = kind == BATTLEMENT_KIND;
    let left = wallMiddle(guides[0], guides[1], i32(isTop));
    let right = wallMiddle(guides[2], guides[3], i32(isTop));
    let climb = spanBytes(vec2i((right.height - left.height) * SPAN_STEPS), HEIGHT_STEPS).x;
    storeSpan(word, left, right, select(i32(chance >> 24), climb, isTop));
  }
}
