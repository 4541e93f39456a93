// The opaque layers of a chunk: its ground, its walls and its share of the map's cut edge.

// Noise can lift a bed exactly to the water's surface. This much keeps it under.
const AWASH = 0.02;

@vertex
fn groundVertex(@location(0) packed: vec4i, @builtin(instance_index) draw: u32) -> Surface {
  return toSurface(placeVertex(chunkDraws[draw], packed), vec4i(), draw);
}

@vertex
fn shadowVertex(@location(0) packed: vec4i, @builtin(instance_index) draw: u32) -> @builtin(position) vec4f {
  let placed = placeVertex(chunkDraws[draw], packed);
  return toSunClip(toEyeSpace(placed.place, placed.height), CASCADE);
}

// The share of the sky that higher cells, and walls, leave to a point.
fn opennessAt(spot: Spot, trio: Trio, heights: vec3f) -> f32 {
  let above = max(heights - spot.height, vec3f(0));
  let away = (trio.weights.x - trio.weights) * INNER_RADIUS + 2;
  let hidden = above / (above + away * 0.9) * smoothstep(vec3f(0), vec3f(0.25), trio.weights);
  let walled = vec3f(vec3(isWalled(trio.forms.x), isWalled(trio.forms.y), isWalled(trio.forms.z)));
  let toWall = abs(dot(sharpBlend(trio.weights, 3), walled) - 0.5);
  return (1 - 0.8 * largest(hidden)) * mix(0.68, 1, smoothstep(0, 0.36, toWall));
}

// `carved` is how far the point lies below the surface that a river has cut into.
fn groundAlbedo(spot: Spot, trio: Trio, normal: vec3f, carved: f32) -> vec3f {
  let noise = pattern(spot.place, spot.footprint, 2, vec2f(0));
  // The ground on top of a cliff takes nothing from that at its foot.
  var level = trio;
  level.weights /= 1 + max(abs(elevationsOf(trio) * ELEVATION_STEP - spot.height) - 2 * ELEVATION_STEP, vec3f(0));
  let soil = soilAt(level, spot.height, noise, clamp(12 / spot.footprint, 2, 11));
  var color = soil.color;
  if (REFINEMENT > 0) {
    color *= 1 + dot(soil.grain, groundGrain(spot, noise));
  }
  color = withFields(color, spot, trio);

  // A cliff is bare rock; a terrace's riser is earth that shows under the turf.
  let spanned = abs(elevationsOf(trio) - f32(elevationOf(trio.forms.x))) * step(vec3f(1e-3), meshBlend(trio));
  let bareness = select(0.78, 1, largest(spanned) > 1.5 || carved > 0.9);
  var rock = soil.cliffColor;
  if (REFINEMENT > 0) {
    rock = strataAt(spot, rock, noise.w, 1);
  }
  color = mix(color, rock, fadeOut(0.76, 0.9, normal.y) * bareness);
  color = mix(color, BEACH_COLOR * 0.62, 0.6 * smoothstep(0.4, 1.1, carved));

  let seaward = dot(trio.weights, wetnessOf(trio));
  if (seaward > 0) {
    let depth = waterHeightAt(trio) - spot.height;
    // A cliff has no beach, only a pale line at its foot.
    let isSeaCliff = bareness == 1 && largest(elevationsOf(trio)) * ELEVATION_STEP > waterHeightAt(trio) + 3;
    color = withShore(color, raggedShore(seaward, noise), select(depth, min(depth, 5 * depth), isSeaCliff));
  }
  return withGrid(withDrifts(color, spot), spot, trio);
}

fn nearGround(spot: Spot, trio: Trio, normal: vec3f) -> vec3f {
  let heights = groundHeightsOf(trio);
  let blend = meshBlend(trio);
  let carved = (dot(blend, heights) - spot.height) * f32(riverEdgesOf(trio.forms.x) != 0);
  let depth = select(0, max(waterHeightAt(trio) + AWASH - spot.height, 0), dot(select(blend, trio.weights - 0.1, carved > 0.9), wetnessOf(trio)) > 0);
  // Water scatters light, so little of the bed's relief and shadow shows through it.
  let scattered = 0.85 * smoothstep(0, 1.5, depth);
  var openness = mix(opennessAt(spot, trio, heights), 1, scattered);
  if (REFINEMENT > 0) {
    openness *= opennessBeside(nearestSlot(trio, spot.rest));
  }
  let clouds = cloudSunlight(spot);
  let shadows = mix(meshSunlight(spot, normal), 1, scattered * 0.8);
  let softened = normalize(mix(normal, UP, max(scattered, (1 - SWELL_SHADING) * smoothstep(0.88, 0.94, normal.y))));
  var color = illuminate(groundAlbedo(spot, trio, normal, carved), softened, shadows * clouds, openness);
  if (depth > 0) {
    color = seenThroughWater(color, tintDepth(trio, depth), clouds);
  }
  let seen = atWaterSurface(spot, depth);
  return present(decorate(color, seen), seen);
}

@fragment
fn groundFragment(surface: Surface) -> @location(0) vec4f {
  let normal = faceNormal(surface.position);
  let spot = spotAt(surface.position, surface.rest);
  return vec4f(nearGround(spot, trioUnder(surface), normal), 1);
}

// For a chunk that is arriving, or reaches to where the far field takes over.
@fragment
fn fadingGroundFragment(surface: Surface) -> @location(0) vec4f {
  let normal = faceNormal(surface.position);
  let spot = spotAt(surface.position, surface.rest);
  let near = nearnessOf(surface);
  var color = vec3f();
  if (near > 0) {
    color += near * nearGround(spot, trioUnder(surface), normal);
  }
  if (near < 1) {
    color += (1 - near) * distantColor(spot);
  }
  return vec4f(color, 1);
}

// As the far field takes over, walls sink into the line that it paints for them.
@vertex
fn wallVertex(@location(0) packed: vec4i, @builtin(instance_index) draw: u32) -> Surface {
  var placed = placeVertex(chunkDraws[draw], packed);
  placed.height -= WALL_SINKING * (1 - nearness(length(toEyeSpace(placed.place, placed.height)), chunkDraws[draw].presence));
  return toSurface(placed, vec4i(), draw);
}

@fragment
fn wallFragment(surface: Surface) -> @location(0) vec4f {
  let normal = faceNormal(surface.position);
  let spot = spotAt(surface.position, surface.rest);
  let trio = trioUnder(surface);
  let aboveGround = spot.height - dot(meshBlend(trio), groundHeightsOf(trio));
  let course = floor(spot.height / 0.6);
  let stones = pattern(spot.place, spot.footprint, 14, vec2f(course * 0.37)).x - 0.5;
  let joint = lineCoverage(abs(fract(spot.height / 0.6 + 0.5) - 0.5) * 0.6, 0.035, spot.footprint) * (1 - normal.y);
  let albedo = WALL_COLOR * (1 + (stones * 0.7 - joint * 0.35) * legibility(spot, 0.5));
  let openness = mix(0.6, 1, smoothstep(-0.3, 2.2, aboveGround));
  return vec4f(present(illuminate(albedo, normal, meshSunlight(spot, normal) * cloudSunlight(spot), openness), spot), 1);
}

@vertex
fn skirtVertex(@location(0) packed: vec4i, @location(1) uvs: vec4i, @builtin(instance_index) draw: u32) -> Surface {
  var placed = placeVertex(chunkDraws[draw], packed);
  let top = placed.height;
  placed.height = select(top, min(frame.floorHeight, top), uvs.x != 0);
  var surface = toSurface(placed, vec4i(), draw);
  surface.uvs.x = top - placed.height;
  return surface;
}

@fragment
fn skirtFragment(surface: Surface) -> @location(0) vec4f {
  let facing = faceNormal(surface.position);
  let spot = spotAt(surface.position, surface.rest);
  return vec4f(present(cutEarth(spot, cutNormal(spot, facing, surface), surface.uvs.x), spot), 1);
}

// The far field's edge is straight, so the facets of the cut flatten out as it takes over.
fn cutNormal(spot: Spot, facing: vec3f, surface: Surface) -> vec3f {
  return normalize(mix(edgeNormal(toMapSpace(spot.rest)), facing, 0.1 + 0.6 * nearnessOf(surface)));
}

// Outwards, through the nearest edge of the map.
fn edgeNormal(point: vec2f) -> vec3f {
  let fromMiddle = point - vec2f(frame.mapSize) / 2;
  let toEdge = vec2f(frame.mapSize) / 2 - abs(fromMiddle);
  let eastOrWest = frame.wraps == 0 && toEdge.x < toEdge.y;
  return select(vec3f(0, 0, select(-1.0, 1.0, fromMiddle.y > 0)), vec3f(select(-1.0, 1.0, fromMiddle.x > 0), 0, 0), eastOrWest);
}
