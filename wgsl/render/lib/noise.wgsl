// The mesh's noise texture, filtered. As in the mesh, texel i lies at i / size.

// `span` is the share of the texture that one pixel covers.
fn noiseAt(uv: vec2f, span: f32) -> vec4f {
  let size = f32(textureDimensions(noiseTexture).x);
  return textureSampleLevel(noiseTexture, smoothSampler, uv + 0.5 / size, log2(max(span * size, 1)));
}

// Noise that repeats `repeats` times in about 330 units. A whole number keeps it seamless round a wrapping map.
fn pattern(place: vec2f, footprint: f32, repeats: f32, shift: vec2f) -> vec4f {
  let uv = frame.patternMapping.xy + place * frame.patternMapping.zw;
  return noiseAt(uv * repeats + shift, footprint * frame.patternMapping.w * repeats);
}

// The same for what is far broader than a cell.
fn broadPattern(place: vec2f, footprint: f32, shift: vec2f) -> vec4f {
  return noiseAt(frame.broadMapping.xy + place * frame.broadMapping.zw + shift, footprint * frame.broadMapping.w);
}

// What the mesh made of the noise here: the shift in x, a cell's lift, and the shift in z.
fn perturbationAt(rest: vec2f, footprint: f32) -> vec3f {
  let noise = noiseAt(frame.meshMapping.xy + rest * frame.meshMapping.zw, footprint * NOISE_SCALE);
  let channels = vec3f(noise[X_CHANNEL], noise[LIFT_CHANNEL], noise[Z_CHANNEL]);
  return (channels * 2 - 1) * vec3f(PERTURB_STRENGTH, LIFT_STRENGTH, PERTURB_STRENGTH);
}

// How much of a pixel lies within `halfWidth` of a line. A line thinner than the pixel fades instead of breaking up.
fn lineCoverage(distance: f32, halfWidth: f32, footprint: f32) -> f32 {
  let reach = 0.5 * footprint;
  return saturate((min(distance + reach, halfWidth) - max(distance - reach, -halfWidth)) / footprint);
}
