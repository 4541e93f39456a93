// Water in two parts: the body, which colours the ground beneath it, and the surface, which is drawn over that.
// The waves, foam and flow are the tutorial's formulas, retuned for our noise. The figures are tuned by eye.

const FOAM_COLOR = vec3f(0.9, 0.95, 0.95);
// The depths at which the bed is mostly hidden, and at which the water has mostly taken its deep colour.
const CLARITY = 2.6;
const DEEPENING = 5.2;

fn waterBodyColor(depth: f32) -> vec3f {
  return mix(SHALLOW_WATER_COLOR, DEEP_WATER_COLOR, 1 - exp(-depth * depth / (DEEPENING * (depth + 2))));
}

// `bed` is lit already. Water drinks red first, so even the shallows turn a pale bed turquoise.
fn seenThroughWater(bed: vec3f, depth: f32, sunlight: f32) -> vec3f {
  let body = illuminate(waterBodyColor(depth), UP, sunlight, 1);
  return mix(body, bed * exp(-depth * vec3f(0.62, -0.06, -0.2) * 2 / (depth + 1.4)), exp(-depth / CLARITY));
}

struct Waves {
  normal: vec3f,
  crests: f32,
}

// Two sheets of noise slide across each other, and a slow swell mixes their channels.
fn wavesAt(spot: Spot) -> Waves {
  let first = pattern(spot.place, spot.footprint, 3, vec2f(0, frame.time * 0.009));
  let second = pattern(spot.place, spot.footprint, 4, vec2f(frame.time * 0.011, 0.37));
  let swell = sin((first.y + second.z) * 4 + frame.time * 0.7);
  let height = mix(first.z, first.w, swell * swell) + mix(second.x, second.y, swell * swell);
  let tilt = (first.xw + second.wy - 1) * 0.2;
  // Crests are thin lines along one contour of the height, broken where the swell is low.
  let crests = lineCoverage(abs(height - 1.12), 0.016, 0.02 + spot.footprint * 0.09) * smoothstep(0.45, 0.62, second.z);
  return Waves(normalize(vec3f(tilt.x, 1, tilt.y)), crests * legibility(spot, 1.4));
}

// Broken lines that roll in and out. `shore` runs from 0 in open water to 1 on land.
fn foamAt(spot: Spot, shore: f32) -> f32 {
  let noise = pattern(spot.place, spot.footprint, 3, vec2f(frame.time * 0.003));
  let incoming = sin((shore + noise.x * 0.55 * (1 - shore)) * 23 - frame.time) - fadeOut(0.4, 0.56, noise.z) * 0.3;
  let receding = sin((shore + noise.y * 0.55 * (1 - shore)) * 11 + frame.time + 2) - fadeOut(0.5, 0.66, noise.w) * 0.3;
  let softness = 0.05 + spot.footprint * 1.2;
  let lines = smoothstep(0.86 - softness, 0.86 + softness, max(incoming, receding - 0.08));
  return mix(0.14, lines * 0.8, legibility(spot, 1.2)) * smoothstep(0.05, 0.55, shore);
}

// As `foamAt` takes it: 0 at the centre of a cell under water, and 1 at its border with land.
fn shoreOf(trio: Trio) -> f32 {
  return saturate(2 * (1 - dot(trio.weights, wetnessOf(trio))));
}

// Streaks that run down a river. `uv` is across and along it, and v repeats with each cell.
fn flowAt(spot: Spot, uv: vec2f) -> f32 {
  let span = spot.footprint / COLUMN_WIDTH * 1.2;
  let first = noiseAt(vec2f(uv.x * 0.9 + frame.time * 0.005, uv.y - frame.time * 0.25), span);
  let second = noiseAt(vec2f(uv.x * 0.8 - frame.time * 0.0052, uv.y - frame.time * 0.23), span);
  return first.x * second.w;
}

// Lays one translucent colour over another. Both have straight alpha.
fn over(top: vec4f, bottom: vec4f) -> vec4f {
  let alpha = top.a + bottom.a * (1 - top.a);
  return vec4f((top.rgb * top.a + bottom.rgb * bottom.a * (1 - top.a)) / max(alpha, 1e-5), alpha);
}

// The sky's reflection, the sun's glints and `foam`, with straight alpha.
fn waterSurface(spot: Spot, waves: Waves, foam: f32, sunlight: f32) -> vec4f {
  let mirrored = reflect(-spot.toEye, waves.normal);
  let grazing = 1 - saturate(dot(waves.normal, spot.toEye));
  let sky = vec4f(skyColor(vec3f(mirrored.x, abs(mirrored.y), mirrored.z)), 0.02 + 0.6 * pow(grazing, 5));
  // Where waves are too small to see, their glints merge into a broad, faint sheen.
  let aim = saturate(dot(mirrored, frame.sunDirection));
  var glint = pow(aim, 30) * 0.12 * sunlight;
  if (REFINEMENT > 0) {
    let ripples = pattern(spot.place, spot.footprint, 19, vec2f(frame.time * 0.02, 0)).xz;
    glint += smoothstep(0.62, 0.72, min(ripples.x, ripples.y) * (0.55 + 0.75 * pow(aim, 60))) * 0.85 * legibility(spot, 0.8) * sunlight;
  }
  let white = vec4f(illuminate(FOAM_COLOR, UP, sunlight, 1), saturate(max(foam, waves.crests * 0.24)));
  return over(white, over(vec4f(frame.sunColor, saturate(glint)), sky));
}

fn riverColor(sunlight: f32) -> vec3f {
  return illuminate(waterBodyColor(3.8), UP, sunlight, 1);
}
