// The translucent layers of a chunk: roads, and every kind of water.

// A road is drawn this much nearer along the line of sight, which moves it on the screen not at all.
const DECAL_LIFT = 0.04;
const DECAL_LIFT_BY_DISTANCE = 0.0002;

@vertex
fn roadVertex(@location(0) packed: vec4i, @location(1) uvs: vec4i, @builtin(instance_index) draw: u32) -> Surface {
  var surface = toSurface(placeVertex(chunkDraws[draw], packed), uvs, draw);
  surface.clip = toClip(surface.position * (1 - DECAL_LIFT_BY_DISTANCE - DECAL_LIFT / length(surface.position)));
  return surface;
}

// u is 1 along the middle of a road and 0 at its sides.
@fragment
fn roadFragment(surface: Surface) -> @location(0) vec4f {
  let normal = faceNormal(surface.position);
  let spot = spotAt(surface.position, surface.rest);
  let noise = pattern(spot.place, spot.footprint, 7, vec2f(0));
  let inward = surface.uvs.x;
  let softness = 0.08 + spot.footprint * 0.25;
  let worn = smoothstep(0.3 - softness, 0.3 + softness, inward * (noise.x + 0.5));
  let ruts = lineCoverage(abs(inward - 0.68), 0.075, 0.09 + spot.footprint * 0.6) * smoothstep(0.3, 0.55, noise.z);
  let verge = 1 - smoothstep(0.25, 0.55, inward);
  let albedo = ROAD_COLOR * (0.86 + 0.4 * noise.y) * (1 - 0.2 * ruts - 0.16 * verge);
  var color = illuminate(albedo, normal, meshSunlight(spot, normal) * cloudSunlight(spot), 1);

  let trio = chunkTrio(chunkDraws[surface.draw], surface.rest);
  let depth = waterHeightAt(trio) - spot.height;
  if (depth > 0 && dot(meshBlend(trio), wetnessOf(trio)) > 0) {
    color = seenThroughWater(color, tintDepth(trio, depth), cloudSunlight(spot));
  }
  return translucent(vec4f(decorate(color, spot), worn * 0.95), spot, surface);
}

@vertex
fn riverVertex(@location(0) packed: vec4i, @location(1) uvs: vec4i, @builtin(instance_index) draw: u32) -> Surface {
  return toSurface(placeVertex(chunkDraws[draw], packed), uvs, draw);
}

// The mesh keeps each piece of water at its owner's level. Here every vertex takes the level of the cell that it
// lies in, so that waters of two levels meet in a ramp, and water spills down onto lower land, with no gap.
fn settleWater(packed: vec4i, uvs: vec4i, draw: u32) -> Surface {
  var placed = placeVertex(chunkDraws[draw], packed);
  let form = chunkTrio(chunkDraws[draw], placed.rest).forms.x;
  let spilled = min(placed.height, (f32(elevationOf(form)) + WATER_OFFSET) * ELEVATION_STEP);
  placed.height = select(spilled, waterHeightOf(form), isUnderwater(form));
  return toSurface(placed, uvs, draw);
}

@vertex
fn waterVertex(@location(0) packed: vec4i, @builtin(instance_index) draw: u32) -> Surface {
  return settleWater(packed, vec4i(), draw);
}

@vertex
fn shoreVertex(@location(0) packed: vec4i, @location(1) uvs: vec4i, @builtin(instance_index) draw: u32) -> Surface {
  return settleWater(packed, uvs, draw);
}

fn waterSunlight(spot: Spot) -> f32 {
  return meshSunlight(spot, UP) * cloudSunlight(spot);
}

// How white the water is for falling.
fn whiteWater(spot: Spot, normal: vec3f) -> f32 {
  let steepness = smoothstep(0.95, 0.6, normal.y);
  if (steepness <= 0) {
    return 0;
  }
  let uv = vec2f((spot.rest.x + spot.rest.y * 1.7) * 0.045, spot.height * 0.012 + frame.time * 0.11);
  return steepness * mix(0.3, 0.95, smoothstep(0.35, 0.62, noiseAt(uv, spot.footprint * 0.06).x));
}

// `shore` is 0 in open water.
fn standingWater(spot: Spot, normal: vec3f, trio: Trio, shore: f32, sunlight: f32) -> vec4f {
  var waves = wavesAt(spot);
  waves.crests *= 1 - shore;
  var foam = whiteWater(spot, normal);
  if (shore > 0) {
    let depth = spot.height - dot(meshBlend(trio), groundHeightsOf(trio));
    let lapping = 0.55 + 0.25 * sin(frame.time * 1.3 + waves.normal.x * 40) + waves.normal.z * 4;
    let lip = smoothstep(lapping + 0.12 + spot.footprint, lapping - 0.12, depth) * smoothstep(0.3, 0.5, shore);
    foam = max(foam, max(lip * 0.8, foamAt(spot, shore)));
  }
  // Where it slopes there may be no bed behind it to give it colour.
  return over(waterSurface(spot, waves, foam, sunlight), vec4f(riverColor(sunlight), 0.85 * smoothstep(0.99, 0.93, normal.y)));
}

fn runningWater(spot: Spot, normal: vec3f, uv: vec2f, sunlight: f32) -> vec4f {
  let flow = flowAt(spot, uv);
  let toBank = saturate(abs(uv.x - 0.5) * 2);
  let streaks = smoothstep(0.33, 0.46, flow + smoothstep(0.45, 0.8, toBank) * 0.13) * 0.5;
  let waves = Waves(normalize(normal + vec3f(flow - 0.25, 0, 0.25 - flow) * 0.3), 0);
  let body = illuminate(waterBodyColor(mix(6, 2, toBank * toBank)), UP, mix(sunlight, 1, 0.25), 1);
  return over(waterSurface(spot, waves, max(streaks, whiteWater(spot, normal)), sunlight), vec4f(decorate(body, spot), 0.88));
}

@fragment
fn waterFragment(surface: Surface) -> @location(0) vec4f {
  let normal = faceNormal(surface.position);
  let spot = spotAt(surface.position, surface.rest);
  return translucent(standingWater(spot, normal, Trio(), 0, waterSunlight(spot)), spot, surface);
}

@fragment
fn shoreFragment(surface: Surface) -> @location(0) vec4f {
  let normal = faceNormal(surface.position);
  let spot = spotAt(surface.position, surface.rest);
  let trio = chunkTrio(chunkDraws[surface.draw], surface.rest);
  return translucent(standingWater(spot, normal, trio, surface.uvs.y, waterSunlight(spot)), spot, surface);
}

@fragment
fn riverFragment(surface: Surface) -> @location(0) vec4f {
  let normal = faceNormal(surface.position);
  let spot = spotAt(surface.position, surface.rest);
  return translucent(runningWater(spot, normal, surface.uvs.xy, waterSunlight(spot)), spot, surface);
}

// u runs from shore water to river; the second pair of coordinates carries the river's flow out to sea.
@fragment
fn estuaryFragment(surface: Surface) -> @location(0) vec4f {
  let normal = faceNormal(surface.position);
  let spot = spotAt(surface.position, surface.rest);
  let trio = chunkTrio(chunkDraws[surface.draw], surface.rest);
  let sunlight = waterSunlight(spot);
  let calm = 1 - smoothstep(0, 0.35, surface.uvs.x);
  let sea = standingWater(spot, normal, trio, surface.uvs.y * calm, sunlight);
  var river = runningWater(spot, normal, surface.uvs.zw, sunlight);
  // A river that arrives from above churns the water at the foot of its fall.
  let fall = saturate(largest(elevationsOf(trio) * (1 - wetnessOf(trio)) - 999 * wetnessOf(trio)) - waterHeightAt(trio) / ELEVATION_STEP + WATER_OFFSET);
  let churn = smoothstep(0.35, 0.7, surface.uvs.x * fall * (0.45 + 2 * flowAt(spot, surface.uvs.zw * 2)));
  river = over(vec4f(illuminate(FOAM_COLOR, UP, sunlight, 1), churn * 0.9), river);
  return mix(translucent(sea, spot, surface), translucent(river, spot, surface), max(churn, smoothstep(0, 1, surface.uvs.x)));
}

// The brim's level part is ordinary water. Its face, where v is 1, is the cut through the sea at the map's edge.
@fragment
fn brimFragment(surface: Surface) -> @location(0) vec4f {
  let normal = faceNormal(surface.position);
  let spot = spotAt(surface.position, surface.rest);
  if (surface.uvs.y < 0.5) {
    return translucent(standingWater(spot, UP, Trio(), 0, waterSunlight(spot)), spot, surface);
  }
  let trio = chunkTrio(chunkDraws[surface.draw], surface.rest);
  let level = waterHeightAt(trio);
  let outward = edgeNormal(toMapSpace(spot.rest));
  if (dot(outward, spot.toEye) > 0) {
    return vec4f(present(cutWater(outward, max(level - spot.height, 0)), spot), 1);
  }
  // From inside, it stands in for the bed that would have gone on.
  let depth = max(level - dot(meshBlend(trio), elevationsOf(trio)) * ELEVATION_STEP, 0);
  let sunlight = cloudSunlight(spot);
  return vec4f(present(seenThroughWater(illuminate(SEABED_COLOR * 0.7, UP, sunlight, 1), depth, sunlight), spot), 1);
}
