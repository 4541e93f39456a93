// Finds the templates of the cell at hand. The keys are those of src/mesh/kernel/keys.ts.

const OWNED_SIDES = 7;

var<private> templates: array<i32, MAX_CELL_KEYS>;
var<private> templateCount: i32;

fn add(key: i32) {
  templates[templateCount] = load32(DIRECTORY + 4 * key);
  templateCount += i32(templates[templateCount] != 0);
}

fn neighborForm(direction: i32) -> u32 {
  return cellAt(neighborAt(direction)).x;
}

fn side(sides: i32, direction: i32) -> i32 {
  return (sides >> u32(direction)) & 1;
}

fn rise(fromForm: u32, toForm: u32) -> i32 {
  return clamp(elevationOf(toForm) - elevationOf(fromForm), -CLIFF_RISE, CLIFF_RISE);
}

fn slopeBit(form: u32, other: u32) -> i32 {
  return i32(abs(rise(form, other)) == 1);
}

fn flowThrough(form: u32, direction: i32) -> i32 {
  return select(select(FLOW_NONE, FLOW_OUT, riverOutOf(form) == direction), FLOW_IN, riverInOf(form) == direction);
}

fn crossingOf(form: u32, other: u32, direction: i32) -> i32 {
  if (flowThrough(form, direction) == FLOW_NONE) {
    return select(CROSSING_NONE, CROSSING_ROAD, side(i32(roadsOf(form)), direction) != 0);
  }
  if (isUnderwater(form)) {
    return select(CROSSING_BED, CROSSING_FALL_IN, !isUnderwater(other) && elevationOf(other) > waterLevelOf(form));
  }
  if (isUnderwater(other)) {
    return select(CROSSING_BED, CROSSING_FALL_OUT, elevationOf(form) > waterLevelOf(other));
  }
  return select(CROSSING_RIVER_OUT, CROSSING_RIVER_IN, riverInOf(form) == direction);
}

fn canHoldWall(form: u32, other: u32) -> bool {
  return !isUnderwater(form) && !isUnderwater(other) && abs(rise(form, other)) < CLIFF_RISE;
}

fn classifyInterior(form: u32, cover: u32) {
  let riverSides = i32(riverEdgesOf(form) & 63);
  let takenSides = riverSides * 64 + i32(roadsOf(form));
  add(RIM_KEYS + riverSides);
  add(INTERIOR_KEYS + ((riverOutOf(form) + 1) * 8 + riverInOf(form) + 1) * 2 + i32(isUnderwater(form)));
  add(ROAD_KEYS + takenSides);
  if (isUnderwater(form)) {
    return;
  }
  if (specialOf(form) != 0) {
    add(SPECIAL_KEY);
  } else if ((cover & FEATURE_BITS) != 0) {
    add(SLOT_KEYS + takenSides);
  }
}

fn classifyStrip(direction: i32, form: u32, foreignSides: i32) {
  let other = neighborForm(direction);
  if (isAbsent(other)) {
    return;
  }
  let crossing = crossingOf(form, other, direction);
  add(STRIP_KEYS + ((direction * 8 + crossing) * 2 + slopeBit(form, other)) * 2 + side(foreignSides, direction));
  if (isWalled(form ^ other) && canHoldWall(form, other)) {
    add(WALL_KEYS + direction * 2 + i32(crossing != CROSSING_NONE));
  }
}

fn classifyWallCorner(direction: i32, forms: vec3u) {
  let pivot = select(select(2, 1, !isWalled(forms.z ^ forms.x)), 0, !isWalled(forms.y ^ forms.z));
  let left = forms[(pivot + 1) % 3];
  let right = forms[(pivot + 2) % 3];
  let walls = 2 * i32(canHoldWall(forms[pivot], left)) + i32(canHoldWall(forms[pivot], right));
  add(WALL_CORNER_KEYS + ((direction * 3 + pivot) * 4 + walls) * 3 + sign(rise(left, right)) + 1);
}

fn classifyCorner(direction: i32, form: u32, foreignSides: i32) {
  let other = neighborForm(direction);
  let next = neighborForm(direction + 1);
  if (isAbsent(other | next)) {
    return;
  }
  let rises = dot(vec3i(rise(form, other), rise(other, next), rise(next, form)) + CLIFF_RISE, vec3i(25, 5, 1));
  add(CORNER_KEYS + (direction * 125 + rises) * 4 + ((foreignSides >> u32(direction)) & 3));
  if (isWalled((form ^ other) | (form ^ next))) {
    classifyWallCorner(direction, vec3u(form, other, next));
  }
}

fn classifyWater(form: u32, wetSides: i32, absentSides: i32) {
  let drySides = 63 & ~(wetSides | absentSides);
  add(WATER_KEYS + drySides * 8 + (wetSides & OWNED_SIDES));
  for (var direction = 0; direction < 6; direction++) {
    if (side(drySides, direction) != 0) {
      let next = (direction + 1) % 6;
      let nextNeighbor = side(wetSides, next) * NEIGHBOR_WET + side(drySides, next) * NEIGHBOR_DRY;
      add(SHORE_KEYS + (direction * 3 + flowThrough(form, direction)) * 3 + nextNeighbor);
    }
  }
}

fn classifyBorder(form: u32, wetSides: i32, absentSides: i32) {
  let isWet = i32(isUnderwater(form));
  for (var direction = 0; direction < 6; direction++) {
    if (side(absentSides, direction) != 0) {
      add(BORDER_KEYS + direction * 2 + isWet);
    } else if (side(OWNED_SIDES, direction) != 0) {
      let shape = slopeBit(form, neighborForm(direction)) * 4 + isWet + 2 * side(wetSides, direction);
      for (var isRightEnd = 0; isRightEnd < 2; isRightEnd++) {
        if (side(absentSides, (direction + 5 + 2 * isRightEnd) % 6) != 0) {
          add(STRIP_END_KEYS + (direction * 2 + isRightEnd) * 8 + shape);
        }
      }
    }
  }
}

fn classifyCell() {
  var wetSides = 0;
  var absentSides = 0;
  var foreignSides = 0;
  for (var direction = 0; direction < 6; direction++) {
    let neighbor = neighborAt(direction);
    let form = cellAt(neighbor).x;
    wetSides |= i32(isUnderwater(form)) << u32(direction);
    absentSides |= i32(isAbsent(form)) << u32(direction);
    foreignSides |= i32(any(vec2u(neighbor) >= vec2u(chunkSize()))) << u32(direction);
  }

  let cell = cellAt(here);
  templateCount = 0;
  classifyInterior(cell.x, cell.y);
  for (var direction = 0; direction < 3; direction++) {
    classifyStrip(direction, cell.x, foreignSides);
  }
  for (var direction = 0; direction < 2; direction++) {
    classifyCorner(direction, cell.x, foreignSides);
  }
  if (isUnderwater(cell.x)) {
    classifyWater(cell.x, wetSides, absentSides);
  }
  if (absentSides != 0) {
    classifyBorder(cell.x, wetSides, absentSides);
  }
  templates[templateCount] = 0;
}
