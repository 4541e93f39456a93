// Farmland: a patchwork painted on the ground, under the plots that stand on it as props.

const CROP_ROW = 0.9;
const FIELD_SALT = 12u;
const SOWN_BY_LEVEL = 0.33;
const GREEN_CROP_COLOR = vec3f(0.2, 0.29, 0.06);
const RIPE_CROP_COLOR = vec3f(0.56, 0.41, 0.11);

// A cell's level part is three fields that meet at its centre. More of them are sown the higher its farm level.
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
  let toHedge = (2 * largest(reaches) - largest(-reaches)) / sqrt(3.0);
  let toBorder = (trio.weights.x - trio.weights.y - (1 - SOLID_FACTOR)) * INNER_RADIUS;
  let inside = saturate((min(toHedge, toBorder) - 0.22) / (spot.footprint + 0.1) + 0.5);
  let sown = f32(chance.x < SOWN_BY_LEVEL * f32(level));

  let crop = mix(GREEN_CROP_COLOR, RIPE_CROP_COLOR, smoothstep(0.2, 0.6, chance.y)) * mix(vec3f(0.72, 0.62, 0.7), vec3f(1.2), chance.z);
  let rows = sin(dot(offset, sideDirection(2 * field + u32(chance.w > 0.5) * 2)) * radians(360.0) / CROP_ROW);
  let near = mix(color, crop * (1 + 0.16 * rows * legibility(spot, CROP_ROW / 2)), inside * sown * 0.9);
  let far = mix(color, FARMLAND_COLOR, FARMLAND_BY_LEVEL * f32(level));
  return mix(far, near, legibility(spot, 5));
}
