// What the ground is made of, for full meshes and the far field alike. The figures are tuned by eye.

const BEACH_COLOR = vec3f(0.7, 0.59, 0.39);
const SEABED_COLOR = vec3f(0.52, 0.48, 0.33);
// Noise lifts each cell a little. Shaded in full, those swells would look like steps under a low sun.
const SWELL_SHADING = 0.5;
const GRID_HALF_WIDTH = 0.07;

// The twin of the colours in src/render/far/survey.ts.
fn terrainColor(terrain: u32, height: f32) -> vec3f {
  return mix(styles.terrains[terrain].color, styles.terrains[terrain].highColor, smoothstep(LOWLAND_HEIGHT, HIGHLAND_HEIGHT, height));
}

struct Soil {
  color: vec3f,
  cliffColor: vec3f,
  grain: vec4f,
}

// Each terrain pushes into its neighbours where its own channel of the noise is high, which makes ragged borders.
fn soilAt(trio: Trio, height: f32, noise: vec4f, sharpness: f32) -> Soil {
  let terrains = vec3u(terrainOf(trio.covers.x), terrainOf(trio.covers.y), terrainOf(trio.covers.z));
  let vigour = vec3f(noise[terrains.x & 3], noise[terrains.y & 3], noise[terrains.z & 3]);
  let shares = sharpBlend(trio.weights * (0.1 + vigour), sharpness);
  var soil = Soil();
  for (var i = 0; i < 3; i++) {
    soil.color += shares[i] * terrainColor(terrains[i], height);
    soil.cliffColor += shares[i] * styles.terrains[terrains[i]].cliffColor;
    soil.grain += shares[i] * styles.terrains[terrains[i]].grain;
  }
  return soil;
}

// Broad drifts of warmer and cooler ground, which keep a wide plain from looking flat.
fn withDrifts(color: vec3f, spot: Spot) -> vec3f {
  let drift = broadPattern(spot.place, spot.footprint, vec2f(0)).xy - 0.5;
  let saturation = 1 - min(color.r, color.b) / max(color.g, 1e-3);
  return color * (1 + vec3f(0.42, 0.16, 0) * drift.x * saturate(saturation) + 0.16 * drift.y);
}

// Blotches, specks, ripples and cracks, each about 0 on average.
fn groundGrain(spot: Spot, coarse: vec4f) -> vec4f {
  // Shifted by the coarse noise, the fine one never lines up with itself.
  let fine = pattern(spot.place, spot.footprint, 13, coarse.zw * 0.12);
  let patches = coarse.y * 0.8 + fine.x * 0.2;
  let blotches = (smoothstep(0.41, 0.45, patches) + smoothstep(0.55, 0.59, patches)) / 2 - 0.5;
  let finest = pattern(spot.place, spot.footprint, 29, fine.zw * 0.03).y;
  let specks = smoothstep(0.62, 0.68, finest + (fine.y - 0.5) * 0.4) - 0.7 * fadeOut(0.3, 0.38, finest);
  let ripples = sin(coarse.x * 46 + fine.z * 5) * legibility(spot, 0.5);
  let cracks = (0.12 - lineCoverage(abs(coarse.z + fine.w * 0.16 - 0.58), 0.008, 0.01 + spot.footprint * 0.06)) * legibility(spot, 0.4);
  return vec4f(blotches, specks, ripples, cracks);
}

// Level beds of rock, a little warped.
fn strataAt(spot: Spot, color: vec3f, warp: f32, thickness: f32) -> vec3f {
  let scale = 0.035 / thickness;
  let beds = noiseAt(vec2f(warp * 0.035, (spot.height + warp * 1.6 * thickness) * scale), spot.footprint * scale);
  let band = smoothstep(0.44, 0.56, beds.x) - 0.5 + (beds.y - 0.5) * 0.8;
  return color * (1 + band * vec3f(0.42, 0.38, 0.3));
}

// Lets the beach reach further inland here and there. `seaward` is the weight of the cells under water.
fn raggedShore(seaward: f32, noise: vec4f) -> f32 {
  return max(seaward, seaward * (0.2 + 2.4 * noise.x * noise.x + noise.x));
}

fn bedColor(color: vec3f) -> vec3f {
  return mix(color, SEABED_COLOR, 0.9);
}

// Pale sand on low ground beside water, a darker wet margin, and the bed beyond. `depth` is negative above the water.
fn withShore(color: vec3f, seaward: f32, depth: f32) -> vec3f {
  let isSnow = smoothstep(0.55, 0.7, color.b);
  let beach = smoothstep(0.27, 0.31, seaward) * smoothstep(-2.7, -2.2, depth) * (1 - isSnow);
  let damp = 1 - 0.25 * smoothstep(-0.55, -0.2, depth) * step(0.3, seaward);
  return mix(mix(color, BEACH_COLOR, beach) * damp, bedColor(color), smoothstep(0, 1, depth) * step(0.3, seaward));
}

fn withGrid(color: vec3f, spot: Spot, trio: Trio) -> vec3f {
  let toBorder = (trio.weights.x - trio.weights.y) * INNER_RADIUS;
  let line = lineCoverage(toBorder, max(GRID_HALF_WIDTH, spot.footprint * 0.55), spot.footprint);
  return color * (1 - 0.5 * line * frame.grid * smoothstep(5, 22, COLUMN_WIDTH / spot.footprint));
}

// The cut face at the map's edge: turf, then beds of earth that darken downwards.
fn cutEarth(spot: Spot, normal: vec3f, belowTop: f32) -> vec3f {
  let thickness = max(-frame.floorHeight / 24, 1);
  let warp = mix(pattern(spot.place, spot.footprint, 1, vec2f(0)).x, broadPattern(spot.place, spot.footprint * 16, vec2f(0)).x, saturate(thickness / 4 - 0.25));
  let earth = strataAt(spot, vec3f(0.25, 0.165, 0.105), warp, thickness * 1.6);
  let openness = mix(0.6, 1, saturate((spot.height - frame.floorHeight) / (20 * thickness)));
  return illuminate(earth * mix(0.6, 1, smoothstep(0.5, 1.3, belowTop)), normal, 1, openness);
}

fn cutWater(normal: vec3f, depth: f32) -> vec3f {
  return illuminate(waterBodyColor(depth + 6), normalize(normal + UP), 1, 1);
}
