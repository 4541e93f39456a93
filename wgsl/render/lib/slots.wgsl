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
  let content = slotContent(mapCell(trio.cells[0]), place, trio.covers.x);
  return Slot(fromCenter - place, content.x, content.y);
}

fn slotContent(cell: vec2i, place: vec2f, cover: u32) -> vec2u {
  return vec2u(2, plantOf(cover));
}

// The share of the sky that a prop leaves to the ground at its foot.
fn opennessBeside(slot: Slot) -> f32 {
  let depth = select(0.13 * f32(slot.level) + 0.08, 0, slot.level == 0 || slot.kind == 1);
  return 1 - depth * (1 - smoothstep(0.5, SLOT_DISTANCE * 0.54, length(slot.offset)));
}
