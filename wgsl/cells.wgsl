// Reads cells from the window atlas. The readers are twins of those in src/map/cell-bits.ts.

// A cell of the chunk in `slot`, or of the ring around it: column and row run from -1 to 16. x is its form, y its cover.
fn windowCell(atlas: texture_2d<u32>, slot: u32, column: i32, row: i32) -> vec2u {
  let corner = vec2i(vec2u(slot % ATLAS_COLUMNS, slot / ATLAS_COLUMNS)) * WINDOW_SIDE;
  return textureLoad(atlas, corner + vec2i(column, row) + 1, 0).xy;
}

fn isAbsent(form: u32) -> bool {
  return (form & ABSENT_BIT) != 0;
}

fn rowStep(direction: i32) -> i32 {
  return i32(direction == 0 || direction == 5) - i32(direction == 2 || direction == 3);
}

fn columnStep(row: i32, direction: i32) -> i32 {
  let eastwards = direction < 3;
  if (rowStep(direction) == 0) {
    return select(-1, 1, eastwards);
  }
  return (row & 1) - i32(!eastwards);
}

fn elevationOf(form: u32) -> i32 {
  return i32(form << 24) >> 24;
}

fn waterLevelOf(form: u32) -> i32 {
  return elevationOf(form >> WATER_SHIFT);
}

fn isUnderwater(form: u32) -> bool {
  return waterLevelOf(form) > elevationOf(form);
}

// A direction, or NO_RIVER.
fn riverInOf(form: u32) -> i32 {
  return i32((form >> RIVER_IN_SHIFT) & 7) - 1;
}

// A direction, or NO_RIVER.
fn riverOutOf(form: u32) -> i32 {
  return i32((form >> RIVER_OUT_SHIFT) & 7) - 1;
}

// One bit for each direction in which a river enters or leaves.
fn riverEdgesOf(form: u32) -> u32 {
  return ((1u << ((form >> RIVER_IN_SHIFT) & 7)) | (1u << ((form >> RIVER_OUT_SHIFT) & 7))) >> 1;
}

// One bit for each direction in which a road leaves.
fn roadsOf(form: u32) -> u32 {
  return (form >> ROADS_SHIFT) & 63;
}

fn isWalled(form: u32) -> bool {
  return ((form >> WALLED_SHIFT) & 1) != 0;
}

fn specialOf(form: u32) -> u32 {
  return (form >> SPECIAL_SHIFT) & 3;
}

fn terrainOf(cover: u32) -> u32 {
  return cover & 255;
}

fn urbanOf(cover: u32) -> u32 {
  return (cover >> URBAN_SHIFT) & 3;
}

fn farmOf(cover: u32) -> u32 {
  return (cover >> FARM_SHIFT) & 3;
}

fn plantOf(cover: u32) -> u32 {
  return (cover >> PLANT_SHIFT) & 3;
}
