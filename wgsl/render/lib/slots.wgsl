// What stands in a cell's seven slots, as the mesh decides it. The ground darkens round each prop,
// and the far field paints a blob where each would stand.

// From a cell's centre to the middle of a sector's level part.
const SLOT_DISTANCE = INNER_RADIUS * SOLID_FACTOR * 2 / 3;

struct Slot {
  // From the slot to the point.
  offset: vec2f,
  // 0 urban, 1 farm, 2 plant.
  kind: u32,
  // 1..3, or 0 if it is empty.
  level: u32,
}

fn nearestSlot(trio: Trio, rest: vec2f) -> Slot {
  let form = trio.forms.x;
  if ((trio.covers.x & FEATURE_BITS) == 0 || isUnderwater(form) || specialOf(form) != 0) {
    return Slot();
  }
  let fromCenter = rest - centerOf(trio.cells[0]);
  let sector = u32(degrees(atan2(fromCenter.x, fromCenter.y + 1e-6)) / 60 + 6) % 6;
  let outward = sideDirection(sector);
  let inMiddle = dot(fromCenter, outward) < SLOT_DISTANCE / 2;
  if (((roadsOf(form) | riverEdgesOf(form)) & select(1u << sector, 63, inMiddle)) != 0) {
    return Slot();
  }
  let place = select(outward * SLOT_DISTANCE, vec2f(0), inMiddle);
  let content = slotContent(mapCell(trio.cells[0]), select(sector, CENTER_SALT, inMiddle), trio.covers.x);
  return Slot(fromCenter - place, content.x, content.y);
}

// The mesh's hash of a cell on the map. Salts above CENTER_SALT and its towers are free for other uses.
fn cellHash(cell: vec2i, salt: u32) -> u32 {
  var hash = (u32((cell.y << SEED_ROW_SHIFT) + cell.x) << SALT_BITS) + salt + 1;
  hash = (hash ^ (hash >> 16)) * HASH_FIRST;
  hash = (hash ^ (hash >> 15)) * HASH_SECOND;
  return hash ^ (hash >> 15);
}

// The kind and level that win a slot: the lowest of three rolls, among those that give a feature at all.
fn slotContent(cell: vec2i, salt: u32, cover: u32) -> vec2u {
  let rolls = (vec3u(cellHash(cell, salt)) >> vec3u(0, 8, 16)) & vec3u(255);
  let passed = vec3u(rolls >= vec3u(SLOT_THRESHOLDS.x)) + vec3u(rolls >= vec3u(SLOT_THRESHOLDS.y)) + vec3u(rolls >= vec3u(SLOT_THRESHOLDS.z));
  let levels = vec3u(urbanOf(cover), farmOf(cover), plantOf(cover));
  let bids = select(vec3u(1 << 16), (rolls * 4 + vec3u(0, 1, 2)) * 4 + levels - passed, levels > passed);
  let bid = min(bids.x, min(bids.y, bids.z));
  return vec2u((bid >> 2) & 3, bid & 3);
}

// The share of the sky that a prop leaves to the ground at its foot.
fn opennessBeside(slot: Slot) -> f32 {
  let depth = select(0.14 * f32(slot.level) + 0.16, 0, slot.level == 0 || slot.kind == 1);
  return 1 - depth * (1 - smoothstep(0.5, SLOT_DISTANCE * 0.54, length(slot.offset)));
}
