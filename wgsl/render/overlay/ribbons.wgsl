// Paths: one triangle strip for all of them, and an instance of it for each copy of a wrapping map.

// In CSS pixels.
const LEAST_RIBBON_HALF_WIDTH = 1.8;
// The share of a ribbon's half width that is its dark edge.
const RIBBON_EDGE = 0.3;
// Of the part that shows through trees and hills.
const HIDDEN_RIBBON_OPACITY = 0.45;

struct RibbonVertex {
  // On the middle line, in world space.
  @location(0) middle: vec3f,
  // To the right edge in x and z, counted in half widths; and the half width.
  @location(1) side: vec3f,
  @location(2) color: vec4f,
  @builtin(vertex_index) index: u32,
  @builtin(instance_index) copy: u32,
}

struct Ribbon {
  @builtin(position) clip: vec4f,
  @location(0) position: vec3f,
  // From the middle line to here and to the edge, and the shaft's half width.
  @location(1) across: vec3f,
  @location(2) color: vec3f,
}

@vertex
fn ribbonVertex(vertex: RibbonVertex) -> Ribbon {
  let turn = vec2f(f32(vertex.copy) * f32(frame.mapSize.x) * COLUMN_WIDTH, 0);
  let middle = toEyeSpace(vertex.middle.xz + overlay.ribbonOrigin + turn, vertex.middle.y);
  let halfWidth = max(vertex.side.z, LEAST_RIBBON_HALF_WIDTH * frame.pixelRatio * footprintAt(length(middle)));
  let sign = f32(vertex.index % 2) * 2 - 1;
  let position = middle + vec3f(vertex.side.x, 0, vertex.side.y) * sign * halfWidth;
  let spread = length(vertex.side.xy);
  return Ribbon(toClipAboveGround(position, 1.5), position, vec3f(sign * spread, spread, 1) * halfWidth, fromSrgb(vertex.color.rgb));
}

fn ribbonColor(ribbon: Ribbon) -> vec4f {
  let spot = spotAt(ribbon.position, vec2f());
  let inward = (ribbon.across.y - abs(ribbon.across.x)) / spot.footprint;
  let edge = RIBBON_EDGE * ribbon.across.z / spot.footprint;
  // An edge narrower than a pixel would only break the line up.
  let core = mix(1, saturate(inward - edge + 0.5), smoothstep(0.6, 1, edge));
  ignoresFog = true;
  return vec4f(present(ribbon.color * mix(0.04, 1.1, core), spot), 1) * saturate(inward) * mix(0.7, 1, core);
}

@fragment
fn ribbonFragment(ribbon: Ribbon) -> @location(0) vec4f {
  return ribbonColor(ribbon);
}

@fragment
fn hiddenRibbonFragment(ribbon: Ribbon) -> @location(0) vec4f {
  return ribbonColor(ribbon) * HIDDEN_RIBBON_OPACITY;
}
