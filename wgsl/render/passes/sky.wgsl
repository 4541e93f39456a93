// One triangle behind everything else.

struct Sky {
  @builtin(position) clip: vec4f,
  @location(0) direction: vec3f,
}

@vertex
fn skyVertex(@builtin(vertex_index) index: u32) -> Sky {
  let corner = vec2f(vec2u(index % 2, index / 2)) * 4 - 1;
  return Sky(vec4f(corner, 0, 1), frame.forward + frame.toRightEdge * corner.x + frame.toTopEdge * corner.y);
}

@fragment
fn skyFragment(sky: Sky) -> @location(0) vec4f {
  // Half a level of dither keeps so gentle a gradient from banding.
  let dither = (fract(dot(sky.clip.xy, vec2f(0.7549, 0.5698))) - 0.5) / 255;
  let direction = normalize(sky.direction);
  return vec4f(mix(toDisplay(skyColor(direction) * vignette(direction)) + dither, frame.background.rgb, frame.background.a), 1);
}
