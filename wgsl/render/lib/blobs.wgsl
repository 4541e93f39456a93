// Props and walls as the far field paints them: each is cut at two heights, and the cuts are drawn where the eye would
// see them. Further still, only their mean colour and cover remain. The figures are tuned by eye.

const LOW_CUT = 1.8;
const HIGH_CUT = 5.2;
// A line of sight is followed no further than a page's border of cells allows.
const FURTHEST_RUN = 11.0;
const FACADE_COLOR = vec3f(0.56, 0.46, 0.4);

// How far along the ground a line to the eye, or to the sun, runs for each unit that it rises.
fn runOf(direction: vec3f) -> vec2f {
  return direction.xz / max(direction.y, 0.15);
}

// From a slant, upright props hide more ground than they stand on.
fn coverFrom(direction: vec3f, fromAbove: f32) -> f32 {
  return 1 - exp(-fromAbove * (1.5 + 1.4 * length(runOf(direction))));
}

fn slantedProps(spot: Spot, fromAbove: vec4f) -> vec4f {
  return vec4f(fromAbove.rgb / max(fromAbove.a, 1e-3), 1) * coverFrom(spot.toEye, fromAbove.a);
}

fn propColors(cover: u32) -> mat3x3f {
  return mat3x3f(styles.urbanColor, styles.farmColor, styles.terrains[terrainOf(cover)].plantColor);
}

fn meanProps(form: u32, cover: u32) -> vec4f {
  let shares = styles.propCover[(cover & FEATURE_BITS) >> URBAN_SHIFT].xyz * f32(!isUnderwater(form));
  return vec4f(propColors(cover) * shares, total(shares));
}

// What a line from the spot along `direction` passes through at `height`. Premultiplied.
fn cutThroughProps(spot: Spot, toAtlas: vec2i, direction: vec3f, height: f32) -> vec4f {
  let run = runOf(direction) * height;
  let rest = spot.rest + run * min(1, FURTHEST_RUN * height / HIGH_CUT / max(length(run), 1e-3));
  let trio = pageTrio(rest, toAtlas);
  var slot = nearestSlot(trio, rest);
  var radius = 1.2 + 0.45 * f32(slot.level);
  let special = specialOf(trio.forms.x) * u32(!isUnderwater(trio.forms.x));
  if (special != 0) {
    slot = Slot(rest - centerOf(trio.cells[0]), select(u32(URBAN), u32(PLANT), special == 3), 3);
    radius = 5;
  }
  // The smallest props reach the low cut alone, and low quality makes no other, so their tops are drawn there.
  let isHigh = height > LOW_CUT;
  let isCut = slot.level > u32(isHigh) && slot.kind != FARM;
  let isTop = isHigh || slot.level == 1 || REFINEMENT == 0;
  let top = propColors(trio.covers.x)[min(slot.kind, 2)] * max(1 + 0.9 * dot(slot.offset / radius, frame.sunDirection.xz), 0.3);
  let color = select(select(top * 0.6, FACADE_COLOR, slot.kind == URBAN), top, isTop);
  let blob = vec4f(color, 1) * saturate((radius * select(1, 0.85, isHigh) - length(slot.offset)) / spot.footprint + 0.5) * f32(isCut);

  let isWall = !isHigh && isWalled(trio.forms.x) != isWalled(trio.forms.y) && all(wetnessOf(trio).xy == vec2f(0));
  let wall = lineCoverage((trio.weights.x - trio.weights.y) * INNER_RADIUS, 1.3, spot.footprint) * f32(isWall);
  return mix(blob, vec4f(WALL_COLOR, 1), wall);
}

fn withProps(survey: Survey, spot: Spot, trio: Trio, blend: vec3f, toAtlas: vec2i) -> Survey {
  var fromAbove = vec4f();
  for (var i = 0; i < 3; i++) {
    fromAbove += blend[i] * meanProps(trio.forms[i], trio.covers[i]);
  }
  var result = survey;
  result.props = slantedProps(spot, fromAbove);
  result.shade = coverFrom(frame.sunDirection, fromAbove.a);
  let crisp = legibility(spot, 5);
  if (crisp <= 0) {
    return result;
  }
  // Two cuts miss much of a prop at a low slant, so part of the mean stays to make up for it.
  var props = slantedProps(spot, fromAbove * 0.5 * (1 - spot.toEye.y) * (1 - spot.toEye.y));
  var shade = result.shade * 0.6;
  // Low, high, and then towards the sun: one loop, since a compiler inlines every call.
  for (var cut = 0u; cut < select(1u, 3u, REFINEMENT > 0); cut++) {
    let direction = select(spot.toEye, frame.sunDirection, cut == 2);
    let found = cutThroughProps(spot, toAtlas, direction, select(LOW_CUT, HIGH_CUT, cut == 1));
    props = select(found + props * (1 - found.a), props, cut == 2);
    shade = select(shade, max(shade, found.a), cut == 2);
  }
  result.props = mix(result.props, props, crisp);
  result.shade = mix(result.shade, shade, crisp);
  return result;
}
