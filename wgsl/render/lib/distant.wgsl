// The far field's look. While cells cover a few pixels it is drawn from the cells themselves, and then from averages.
// Full meshes fade to this same colour before they end, which is what hides the handover.

// Slopes are steepened with distance, as on a relief map, or a whole continent would look flat.
const RELIEF_GROWTH = 0.74;
const RISER_COLOR = vec3f(0.17, 0.135, 0.1);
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
  foam: f32,
  // Premultiplied by the share that they cover.
  props: vec4f,
  // The share of the ground that lies in their shadows.
  shade: f32,
}

fn mixSurveys(a: Survey, b: Survey, t: f32) -> Survey {
  return Survey(
    mix(a.color, b.color, t), mix(a.slope, b.slope, t), mix(a.water, b.water, t), mix(a.river, b.river, t),
    mix(a.road, b.road, t), mix(a.depth, b.depth, t), mix(a.foam, b.foam, t),
    mix(a.props, b.props, t), mix(a.shade, b.shade, t),
  );
}

// Thin lines are drawn bolder than life, to stay readable for longer.
fn boldness(spot: Spot) -> f32 {
  return max(1, pow(spot.footprint / 2.2, 0.66));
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
  let lineShare = 2 * boldness(spot) / ROW_HEIGHT;
  return Survey(
    ground.rgb, slope, smoothstep(0.25, 0.75, relief.z),
    saturate(relief.w * RIVER_HALF_WIDTH * lineShare), saturate(ground.a * ROAD_HALF_WIDTH * lineShare),
    relief.y / max(relief.z, 0.01), 0, slantedProps(spot, props), coverFrom(frame.sunDirection, props.a),
  );
}

// The trio at `rest`, which lies within FURTHEST_RUN of the spot. The page's border holds all three, even across the seam.
fn pageTrio(rest: vec2f, toAtlas: vec2i) -> Trio {
  let point = toMapSpace(rest);
  let kept = keepOnMap(point, 0.01);
  let found = findTrio(select(fromMapSpace(kept), rest, all(kept == point)));
  return withCells(
    found,
    textureLoad(cellPages, found.cells[0] + toAtlas, 0).xy,
    textureLoad(cellPages, found.cells[1] + toAtlas, 0).xy,
    textureLoad(cellPages, found.cells[2] + toAtlas, 0).xy,
  );
}

fn surveyCells(spot: Spot, toAtlas: vec2i) -> Survey {
  let trio = pageTrio(spot.rest, toAtlas);
  // At 5 the blend is as wide as the mesh's; it widens as the pixels do.
  let sharpness = clamp(9 / spot.footprint, 1.5, 5);
  let blend = sharpBlend(trio.weights, sharpness);
  let heights = mix(elevationsOf(trio) * ELEVATION_STEP, groundHeightsOf(trio), SWELL_SHADING * f32(REFINEMENT > 0));
  let height = dot(blend, heights);
  let centers = mat3x2f(centerOf(trio.cells[0]), centerOf(trio.cells[1]), centerOf(trio.cells[2]));
  let pulls = sharpness * blend / max(trio.weights, vec3f(1e-4)) * (heights - height);
  let slope = (centers * pulls - centers * vec3f(total(pulls) / 3)) * (2 / (COLUMN_WIDTH * COLUMN_WIDTH));

  let noise = pattern(spot.place, spot.footprint, 2, vec2f(0));
  let soil = soilAt(trio, height, noise, sharpness * 1.3);
  var color = soil.color * (1 + soil.grain.x * (smoothstep(0.42, 0.58, noise.y) - 0.5) * 0.7);
  color = mix(withFields(color, spot, trio), soil.cliffColor, 0.65 * smoothstep(0.15, 1.5, length(slope)));

  let seaward = dot(trio.weights, wetnessOf(trio));
  let depth = select(-9, waterHeightAt(trio) - height, seaward > 0);
  // Or the beach and the water would be stretched up the face of a sea cliff.
  let isLow = fadeOut(2 + spot.footprint, 4 + 2 * spot.footprint, spot.height - waterHeightAt(trio));
  color = mix(color, withShore(color, raggedShore(seaward, noise), depth), isLow);
  let water = saturate((seaward - 0.5) * COLUMN_WIDTH / spot.footprint + 0.5) * isLow;

  let form = trio.forms.x;
  let river = lineCoverage(spokeDistance(trio, spot.rest, riverEdgesOf(form)), RIVER_HALF_WIDTH * boldness(spot), spot.footprint);
  let road = lineCoverage(spokeDistance(trio, spot.rest, roadsOf(form)), ROAD_HALF_WIDTH * boldness(spot), spot.footprint);
  let foam = 0.4 * pow(shoreOf(trio), 3);
  let bare = Survey(withGrid(color, spot, trio), slope, water, river, road, tintDepth(trio, depth), foam, vec4f(), 0);
  return withProps(bare, spot, trio, blend, toAtlas);
}

fn surveyAt(spot: Spot) -> Survey {
  var share = smoothstep(CELL_PIXELS_LEAST, CELL_PIXELS_FULL, COLUMN_WIDTH / spot.footprint);
  var cells = Survey();
  if (share > 0) {
    let hit = findPage(CELL_TABLE, 0, wrapMapPoint(toMapSpace(spot.rest)));
    share *= hit.presence;
    if (share > 0) {
      cells = surveyCells(spot, frame.anchor + vec2i(round(hit.texel - keepOnMap(toMapSpace(spot.rest), 0.01))));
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
  let slope = survey.slope * max(pow(spot.footprint / 2.2, RELIEF_GROWTH), 0.85);
  let normal = normalize(vec3f(-slope.x, 1, -slope.y));
  // The height field ramps where the land climbs in steps, whose bare risers fill much of a low view.
  let climb = max(-dot(survey.slope, spot.toEye.xz), 0);
  let stepped = mix(survey.color, RISER_COLOR, 0.85 * climb / (climb + max(spot.toEye.y, 0.05)));
  let ground = mix(withDrifts(stepped, spot), ROAD_COLOR, survey.road);
  var land = illuminate(ground, normal, sunlight * (1 - survey.shade), mix(0.7, 1, normal.y) * (1 - 0.3 * survey.shade));
  // Its banks make a river darker from afar than its water is.
  land = mix(land, riverColor(sunlight) * 0.72, survey.river);
  land = land * (1 - survey.props.a) + illuminate(survey.props.rgb, normal, sunlight * 0.72, 0.85);
  if (survey.water <= 0) {
    return present(decorate(land, spot), spot);
  }
  let bed = illuminate(bedColor(survey.color), UP, sunlight, 1);
  let sea = seenThroughWater(bed, survey.depth, sunlight);
  let surf = max(survey.water * (1 - survey.water) * 1.2 * legibility(spot, 7), survey.foam);
  let surface = waterSurface(spot, wavesAt(spot), surf, sunlight);
  return mix(present(decorate(mix(land, sea, survey.water), spot), spot), present(surface.rgb, spot), surface.a * survey.water);
}
