// The far field's look. While cells cover a few pixels it is drawn from the cells themselves, and then from averages.
// Full meshes fade to this same colour before they end, which is what hides the handover.

// Slopes are steepened with distance, as on a relief map, or a whole continent would look flat.
const RELIEF_GROWTH = 0.66;
const RIVER_HALF_WIDTH = 1.5;
const ROAD_HALF_WIDTH = 1.0;

// The land under one pixel.
struct Survey {
  color: vec3f,
  slope: vec2f,
  // How much of the pixel each of these covers.
  water: f32,
  river: f32,
  road: f32,
  // Of the water, where there is any.
  depth: f32,
  // Premultiplied by the share that they cover.
  props: vec4f,
}

fn mixSurveys(a: Survey, b: Survey, t: f32) -> Survey {
  return Survey(
    mix(a.color, b.color, t), mix(a.slope, b.slope, t), mix(a.water, b.water, t), mix(a.river, b.river, t),
    mix(a.road, b.road, t), mix(a.depth, b.depth, t), mix(a.props, b.props, t),
  );
}

// Seen at a slant, upright props hide more ground than they stand on. Their shadows count as cover too.
fn slantedProps(spot: Spot, fromAbove: vec4f) -> vec4f {
  let slant = length(spot.toEye.xz) / max(spot.toEye.y, 0.15);
  let cover = 1 - exp(-fromAbove.a * (1.5 + 1.25 * slant));
  return vec4f(fromAbove.rgb / max(fromAbove.a, 1e-3), 1) * cover;
}

fn surveyAverages(spot: Spot) -> Survey {
  let point = wrapMapPoint(toMapSpace(spot.rest));
  let detail = detailAt(spot.footprint);
  var walk = startWalk(detail);
  var ground = vec4f();
  var relief = vec4f();
  var props = vec4f();
  var slope = vec2f();
  while (walk.left > 0) {
    let texelSize = CELL_SIZE * f32(1u << walk.level);
    let hit = stepWalk(&walk, SURVEY_TABLE, point);
    if (hit.presence > 0) {
      let here = samplePage(reliefPages, hit.texel);
      let onward = vec2f(samplePage(reliefPages, hit.texel + vec2f(0.9, 0)).x, samplePage(reliefPages, hit.texel + vec2f(0, 0.9)).x);
      slope += hit.presence * (onward - here.x) / (0.9 * texelSize);
      relief += hit.presence * here;
      ground += hit.presence * samplePage(groundPages, hit.texel);
      props += hit.presence * samplePage(propPages, hit.texel);
    }
  }
  // Thin lines are drawn bolder than life, to stay readable a little longer.
  let boldness = exp2(0.45 * clamp(detail + 1, 0, 3.5)) / ROW_HEIGHT * 2;
  return Survey(
    ground.rgb, slope * exp2(RELIEF_GROWTH * max(detail + 1.6, 0)), smoothstep(0.25, 0.75, relief.z),
    saturate(relief.w * RIVER_HALF_WIDTH * boldness), saturate(ground.a * ROAD_HALF_WIDTH * boldness),
    relief.y / max(relief.z, 0.01), slantedProps(spot, props),
  );
}

fn pageTrio(rest: vec2f, hit: PageHit) -> Trio {
  let point = keepOnMap(toMapSpace(rest), 0.01);
  let found = findTrio(select(fromMapSpace(point), rest, all(point == toMapSpace(rest))));
  // The page's border holds all three, whichever side of the seam they are on.
  let toAtlas = frame.anchor + vec2i(round(hit.texel - point));
  return withCells(
    found,
    textureLoad(cellPages, found.cells[0] + toAtlas, 0).xy,
    textureLoad(cellPages, found.cells[1] + toAtlas, 0).xy,
    textureLoad(cellPages, found.cells[2] + toAtlas, 0).xy,
  );
}

fn propColors(cover: u32) -> mat3x3f {
  return mat3x3f(styles.urbanColor, styles.farmColor, styles.terrains[terrainOf(cover)].plantColor);
}

fn meanProps(form: u32, cover: u32) -> vec4f {
  let shares = styles.propCover[(cover & FEATURE_BITS) >> URBAN_SHIFT].xyz * f32(!isUnderwater(form));
  return vec4f(propColors(cover) * shares, total(shares));
}

fn surveyProps(spot: Spot, trio: Trio, blend: vec3f) -> vec4f {
  var fromAbove = vec4f();
  for (var i = 0; i < 3; i++) {
    fromAbove += blend[i] * meanProps(trio.forms[i], trio.covers[i]);
  }
  let mean = slantedProps(spot, fromAbove);
  let crisp = legibility(spot, 3.2);
  if (crisp <= 0) {
    return mean;
  }
  let slot = nearestSlot(trio, spot.rest);
  let radius = 1.35 + 0.3 * f32(slot.level);
  let blob = saturate((radius - length(slot.offset)) / spot.footprint + 0.5) * f32(slot.level != 0);
  let roundness = 1 + 0.45 * dot(slot.offset / radius, frame.sunDirection.xz);
  let blobs = vec4f(propColors(trio.covers.x)[slot.kind] * roundness, 1) * blob;
  // Blobs lie flat, so the mean makes up for the height that they lack.
  let upright = slantedProps(spot, fromAbove * 0.6);
  return mix(mean, blobs + upright * (1 - blob), crisp);
}

fn surveyCells(spot: Spot, trio: Trio) -> Survey {
  // At 5 the blend is as wide as the mesh's; it widens as the pixels do.
  let sharpness = clamp(9 / spot.footprint, 1.5, 5);
  let blend = sharpBlend(trio.weights, sharpness);
  let heights = groundHeightsOf(trio);
  let height = dot(blend, heights);
  let centers = mat3x2f(centerOf(trio.cells[0]), centerOf(trio.cells[1]), centerOf(trio.cells[2]));
  let pulls = sharpness * blend / max(trio.weights, vec3f(1e-4)) * (heights - height);
  let slope = (centers * pulls - centers * vec3f(total(pulls) / 3)) * (2 / (COLUMN_WIDTH * COLUMN_WIDTH));

  let noise = pattern(spot.place, spot.footprint, 2, vec2f(0));
  let soil = soilAt(trio, height, noise, sharpness * 1.3);
  var color = soil.color * (1 + soil.grain.x * (smoothstep(0.42, 0.58, noise.y) - 0.5) * 0.7);
  color = mix(color, soil.cliffColor, smoothstep(0.25, 1.7, length(slope)));

  let seaward = dot(trio.weights, wetnessOf(trio));
  let depth = select(-9, waterHeightAt(trio) - height, seaward > 0);
  color = withShore(color, seaward, depth);
  let water = saturate((seaward - 0.5) * COLUMN_WIDTH / spot.footprint + 0.5);

  let form = trio.forms.x;
  let isWall = isWalled(form) != isWalled(trio.forms.y) && seaward < 0.3;
  let wall = lineCoverage((trio.weights.x - trio.weights.y) * INNER_RADIUS, 0.8, spot.footprint) * f32(isWall);
  color = mix(color, WALL_COLOR * 0.6, wall);
  let landmark = lineCoverage(distance(spot.rest, centers[0]), 5, spot.footprint) * f32(specialOf(form) != 0);
  color = mix(color, select(WALL_COLOR * 0.6, propColors(trio.covers.x)[2], specialOf(form) == 3), landmark);

  let boldness = max(1, pow(spot.footprint / 2.5, 0.45));
  let river = lineCoverage(spokeDistance(trio, spot.rest, riverEdgesOf(form)), RIVER_HALF_WIDTH * boldness, spot.footprint);
  let road = lineCoverage(spokeDistance(trio, spot.rest, roadsOf(form)), ROAD_HALF_WIDTH * boldness, spot.footprint);
  return Survey(withGrid(color, spot, trio), slope, water, river, road, max(depth, 0), surveyProps(spot, trio, blend));
}

fn surveyAt(spot: Spot) -> Survey {
  var share = smoothstep(CELL_PIXELS_LEAST, CELL_PIXELS_FULL, COLUMN_WIDTH / spot.footprint);
  var cells = Survey();
  if (share > 0) {
    let hit = findPage(CELL_TABLE, 0, wrapMapPoint(toMapSpace(spot.rest)));
    share *= hit.presence;
    if (share > 0) {
      cells = surveyCells(spot, pageTrio(spot.rest, hit));
    }
  }
  if (share >= 1) {
    return cells;
  }
  return mixSurveys(surveyAverages(spot), cells, share);
}

// Ready for the screen.
fn distantColor(spot: Spot) -> vec3f {
  let survey = surveyAt(spot);
  let sunlight = hillSunlight(spot) * cloudSunlight(spot);
  let normal = normalize(vec3f(-survey.slope.x, 1, -survey.slope.y));
  let ground = mix(withDrifts(survey.color, spot), ROAD_COLOR, survey.road);
  var land = illuminate(ground, normal, sunlight, mix(0.7, 1, normal.y));
  land = mix(land, riverColor(sunlight), survey.river);
  land = land * (1 - survey.props.a) + illuminate(survey.props.rgb, normal, sunlight * 0.66, 0.85);
  if (survey.water <= 0) {
    return present(decorate(land, spot), spot);
  }
  let bed = illuminate(withShore(survey.color, 1, survey.depth), UP, sunlight, 1);
  let sea = seenThroughWater(bed, survey.depth, sunlight);
  let surf = survey.water * (1 - survey.water) * 1.2 * legibility(spot, 7);
  let surface = waterSurface(spot, wavesAt(spot), surf, sunlight);
  return mix(present(decorate(mix(land, sea, survey.water), spot), spot), present(surface.rgb, spot), surface.a * survey.water);
}
