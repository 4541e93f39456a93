// The point being shaded, and the ways between the spaces that bindings.wgsl describes.

const CELL_SIZE = vec2f(COLUMN_WIDTH, ROW_HEIGHT);
const UP = vec3f(0, 1, 0);

struct Spot {
  // In eye space.
  position: vec3f,
  toEye: vec3f,
  distance: f32,
  // In local space: where it is, and where it lay before noise moved it.
  place: vec2f,
  rest: vec2f,
  height: f32,
  // World units across one pixel.
  footprint: f32,
}

fn toEyeSpace(place: vec2f, height: f32) -> vec3f {
  return vec3f(place.x, height, place.y) - frame.eye;
}

fn toClip(position: vec3f) -> vec4f {
  return frame.viewProjection * vec4f(position, 1);
}

fn toMapSpace(place: vec2f) -> vec2f {
  return place / CELL_SIZE + MAP_SPACE_ORIGIN + vec2f(frame.anchor);
}

fn fromMapSpace(point: vec2f) -> vec2f {
  return (point - vec2f(frame.anchor) - MAP_SPACE_ORIGIN) * CELL_SIZE;
}

// The twin of `Sight.footprintAt`. Ground seen at a slant is stretched across fewer pixels.
fn footprintAt(distance: f32) -> f32 {
  let steepness = max(frame.eyeHeight / distance, FLATTEST_SIGHT);
  return distance / frame.focalLength * max(1, UNSTRETCHED_SIGHT / steepness);
}

fn spotAt(position: vec3f, rest: vec2f) -> Spot {
  let distance = length(position);
  let local = position + frame.eye;
  return Spot(position, -position / distance, distance, local.xz, rest, local.y, footprintAt(distance));
}

// `smoothstep` with its edges swapped is refused by some compilers, and undefined on Metal.
fn fadeOut(start: f32, end: f32, value: f32) -> f32 {
  return 1 - smoothstep(start, end, value);
}

// 1 while something `size` units across is plain to see, and 0 once it would only shimmer.
fn legibility(spot: Spot, size: f32) -> f32 {
  return smoothstep(0.8, 2.5, size / spot.footprint);
}

// 1 where full meshes show as they are, falling to 0 where they have taken on the far field's look.
fn nearness(distance: f32, presence: f32) -> f32 {
  return presence * (1 - smoothstep(NEAR_FADE_START, NEAR_FADE_END, distance / frame.nearReach));
}

// The faceted normal. Derivatives need uniform control flow, so call this first.
fn faceNormal(position: vec3f) -> vec3f {
  let normal = cross(dpdx(position), dpdy(position));
  return normal * inverseSqrt(max(dot(normal, normal), 1e-24)) * select(1.0, -1.0, dot(normal, position) > 0);
}

fn wrapColumn(column: i32) -> i32 {
  return select(column, (column % frame.mapSize.x + frame.mapSize.x) % frame.mapSize.x, frame.wraps != 0);
}

// The column and row on the map of a cell counted from the anchor.
fn mapCell(cell: vec2i) -> vec2i {
  return vec2i(wrapColumn(cell.x + frame.anchor.x), cell.y + frame.anchor.y);
}

// Pulls a point onto the map, to `margin` cells from its edge.
fn keepOnMap(point: vec2f, margin: f32) -> vec2f {
  let size = vec2f(frame.mapSize);
  let inset = min(vec2f(margin), size / 2);
  let inside = clamp(point, inset, size - inset);
  return vec2f(select(inside.x, point.x, frame.wraps != 0), inside.y);
}
