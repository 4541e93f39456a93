// The translucent layers of a chunk: roads, and every kind of water.

// What may lie flush with the ground is drawn this much nearer along the line of sight, which does not move it on screen.
const DECAL_LIFT = 0.04;
const DECAL_LIFT_BY_DISTANCE = 0.0002;

fn asDecal(flush: Surface) -> Surface {
  var surface = flush;
  surface.clip = toClip(surface.position * (1 - DECAL_LIFT_BY_DISTANCE - DECAL_LIFT / length(surface.position)));
  return surface;
}

@vertex
fn roadVertex(@location(0) packed: vec4i, @location(1) uvs: vec4i, @builtin(instance_index) draw: u32) -> Surface {
  return asDecal(toSurface(placeVertex(chunkDraws[draw], packed), uvs, draw));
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

  let trio = trioUnder(surface);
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
  return asDecal(toSurface(placed, uvs, draw));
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
  let steepness = fadeOut(0.6, 0.95, normal.y);
  if (steepness <= 0) {
    return 0;
  }
  let uv = vec2f((spot.rest.x + spot.rest.y * 1.7) * 0.09, spot.height * 0.012 + frame.time * 0.11);
  return steepness * mix(0.2, 0.9, smoothstep(0.4, 0.6, noiseAt(uv, spot.footprint * 0.06).x));
}

// Rings that spread from the foot of a waterfall.
fn splashAt(spot: Spot, trio: Trio) -> f32 {
  let isPoolNearest = isUnderwater(trio.forms.x);
  let pool = select(trio.forms.y, trio.forms.x, isPoolNearest);
  let bank = select(trio.forms.x, trio.forms.y, isPoolNearest);
  if (riverInOf(pool) == NO_RIVER || riverOutOf(bank) != (riverInOf(pool) + 3) % 6 || elevationOf(bank) <= waterLevelOf(pool)) {
    return 0;
  }
  let inward = sideDirection(u32(riverOutOf(bank))) * (1 - SOLID_FACTOR) * INNER_RADIUS * 0.5;
  let away = distance(spot.rest, (centerOf(trio.cells[0]) + centerOf(trio.cells[1])) / 2 + inward);
  let noise = pattern(spot.place, spot.footprint, 17, vec2f(frame.time * 0.03)).x;
  return smoothstep(0.42, 0.54, saturate(1.1 - away / 4.6) * (0.5 + noise + 0.3 * sin(away * 5 - frame.time * 4)));
}

// `shore` is the mesh's own measure: 0 in open water, and 1 under the land. `calm` stills the foam.
fn standingWater(spot: Spot, normal: vec3f, trio: Trio, shore: f32, calm: f32, sunlight: f32) -> vec4f {
  var waves = wavesAt(spot);
  waves.crests *= 1 - shoreOf(trio);
  var foam = foamAt(spot, shoreOf(trio));
  if (shore > 0) {
    // A lip of foam where the water meets the ground, as wide under a cliff as on a beach.
    let depth = spot.height - dot(meshBlend(trio), groundHeightsOf(trio));
    let steepness = (largest(elevationsOf(trio)) + largest(-elevationsOf(trio))) * ELEVATION_STEP / 3.5;
    let lapping = 0.75 + 0.22 * sin(frame.time * 1.3 + waves.normal.x * 60) + waves.normal.z * 7;
    let edge = 0.06 + spot.footprint * 0.6;
    foam = max(foam, 0.8 * fadeOut(-edge, edge, depth / max(steepness, 0.5) - lapping) * smoothstep(0.2, 0.4, shore));
  }
  let surface = waterSurface(spot, waves, max(max(foam * (1 - calm), splashAt(spot, trio) * 0.9), whiteWater(spot, normal)), sunlight);
  // Where it slopes there may be no bed behind it to give it colour.
  return over(surface, vec4f(riverColor(sunlight), 0.85 * fadeOut(0.93, 0.99, normal.y)));
}

fn runningWater(spot: Spot, normal: vec3f, uv: vec2f, sunlight: f32) -> vec4f {
  let flow = flowAt(spot, uv);
  let toBank = saturate(abs(uv.x - 0.5) * 2);
  let streaks = smoothstep(0.33, 0.46, flow + smoothstep(0.45, 0.8, toBank) * 0.13) * mix(0.12, 0.45, legibility(spot, 0.7));
  let waves = Waves(normalize(normal + vec3f(flow - 0.25, 0, 0.25 - flow) * 0.3), 0);
  let body = illuminate(waterBodyColor(mix(4.6, 1.6, toBank * toBank)), UP, mix(sunlight, 1, 0.45), 1);
  return over(waterSurface(spot, waves, max(streaks, whiteWater(spot, normal)), sunlight), vec4f(decorate(body, spot), 0.88));
}

@fragment
fn waterFragment(surface: Surface) -> @location(0) vec4f {
  let normal = faceNormal(surface.position);
  let spot = spotAt(surface.position, surface.rest);
  return translucent(standingWater(spot, normal, trioUnder(surface), 0, 0, waterSunlight(spot)), spot, surface);
}

@fragment
fn shoreFragment(surface: Surface) -> @location(0) vec4f {
  let normal = faceNormal(surface.position);
  let spot = spotAt(surface.position, surface.rest);
  return translucent(standingWater(spot, normal, trioUnder(surface), surface.uvs.y, 0, waterSunlight(spot)), spot, surface);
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
  let trio = trioUnder(surface);
  let sunlight = waterSunlight(spot);
  let sea = standingWater(spot, normal, trio, surface.uvs.y, smoothstep(0.05, 0.5, surface.uvs.x), sunlight);
  let river = runningWater(spot, normal, surface.uvs.zw, sunlight);
  return mix(translucent(sea, spot, surface), translucent(river, spot, surface), smoothstep(0.25, 1, surface.uvs.x));
}

// The brim's level part is ordinary water. Its face, where v is 1, is the cut through the sea at the map's edge.
@fragment
fn brimFragment(surface: Surface, @builtin(front_facing) isOutside: bool) -> @location(0) vec4f {
  let facing = faceNormal(surface.position);
  let spot = spotAt(surface.position, surface.rest);
  let trio = trioUnder(surface);
  let sunlight = cloudSunlight(spot);
  if (surface.uvs.y < 0.5) {
    return translucent(standingWater(spot, UP, trio, 0, 0, sunlight), spot, surface);
  }
  if (isOutside) {
    return vec4f(present(cutWater(cutNormal(spot, facing, surface), max(waterHeightAt(trio) - spot.height, 0)), spot), 1);
  }
  // From inside, it stands in for the bed that would have gone on.
  let depth = max(waterHeightAt(trio) - dot(trio.weights, elevationsOf(trio)) * ELEVATION_STEP, 0);
  let bed = illuminate(bedColor(terrainColor(terrainOf(trio.covers.x), 0)), UP, sunlight, 1);
  return vec4f(present(seenThroughWater(bed, depth, sunlight), spot), 1);
}
