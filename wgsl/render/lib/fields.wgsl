// Farmland: a patchwork painted on the ground, under the plots that stand on it as props.

const CROP_ROW = 0.9;
const FIELD_SALT = 12u;
const SOWN_BY_LEVEL = 0.42;
const HEDGE_HALF_WIDTH = 0.26;
const HEDGE_COLOR = vec3f(0.075, 0.14, 0.04);
const PLOUGHED_COLOR = vec3f(0.27, 0.175, 0.085);
const GREEN_CROP_COLOR = vec3f(0.27, 0.36, 0.075);
const RIPE_CROP_COLOR = vec3f(0.58, 0.43, 0.12);

fn cropColor(chance: vec4f) -> vec3f {
  let growing = mix(GREEN_CROP_COLOR, RIPE_CROP_COLOR, smoothstep(0.3, 0.65, chance.y));
  return select(growing, PLOUGHED_COLOR, chance.y < 0.13) * mix(0.85, 1.15, chance.z);
}

// A cell is three fields that meet at its centre. More of them are sown the higher its farm level.
fn withFields(color: vec3f, spot: Spot, trio: Trio) -> vec3f {
  let level = farmOf(trio.covers.x);
  if (level == 0 || isUnderwater(trio.forms.x) || specialOf(trio.forms.x) != 0) {
    return color;
  }
  let offset = spot.rest - centerOf(trio.cells[0]);
  let reaches = vec3f(offset.y, dot(offset, vec2f(OUTER_TO_INNER, -0.5)), dot(offset, vec2f(-OUTER_TO_INNER, -0.5)));
  let field = select(select(2u, 1u, reaches.y > reaches.z), 0u, reaches.x > max(reaches.y, reaches.z));
  let chance = unpack4x8unorm(cellHash(mapCell(trio.cells[0]), FIELD_SALT + field));

  // The largest reach less the middle one grows with the distance from the hedge between two fields.
  let toNextField = (2 * largest(reaches) - largest(-reaches)) / sqrt(3.0);
  // Fields run up to a level neighbour, and stop short of a slope.
  let margins = select(vec2f(1 - SOLID_FACTOR), vec2f(0), elevationsOf(trio).yz == elevationsOf(trio).xx);
  let toBorders = (trio.weights.x - trio.weights.yz - margins) * INNER_RADIUS;
  let toHedge = min(toNextField, min(toBorders.x, toBorders.y));
  let sown = saturate(toHedge / spot.footprint + 0.5) * f32(chance.x < SOWN_BY_LEVEL * f32(level));

  let rows = sin(dot(offset, sideDirection(2 * field + u32(chance.w > 0.5) * 2)) * radians(360.0) / CROP_ROW);
  let crop = cropColor(chance) * (1 + 0.13 * rows * legibility(spot, CROP_ROW / 2));
  let hedge = lineCoverage(abs(toHedge), HEDGE_HALF_WIDTH, spot.footprint + 0.1);
  let near = mix(color, mix(crop, HEDGE_COLOR, 0.8 * hedge), sown * 0.92);
  let far = mix(color, FARMLAND_COLOR, FARMLAND_BY_LEVEL * f32(level));
  return mix(far, near, legibility(spot, 5));
}
