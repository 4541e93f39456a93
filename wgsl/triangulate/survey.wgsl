// The first pass, a workgroup for each chunk: classify the cells, count their items, and sum the counts.

var<private> cellCounts: array<i32, SECTION_COUNT>;

fn findLevels(position: vec2i) {
  let form = cellAt(position).x;
  let height = elevationOf(form) * LEVEL_HEIGHT;
  let lift = (sampleNoise(1, centerOf(position)).x * LIFT_SCALE + 0x8000) >> 16;
  let water = waterLevelOf(form) * LEVEL_HEIGHT + SURFACE_HEIGHT;
  surveys[levelsPlace(position)] = packHalves(height + lift, height + BED_HEIGHT);
  surveys[levelsPlace(position) + 1] = packHalves(height + SURFACE_HEIGHT, water);
}

fn vertexCountOf(piece: i32) -> i32 {
  return load32(piece + PIECE_POINT_COUNT) + load32(piece + PIECE_RECIPE_COUNT);
}

fn recipeOf(piece: i32, number: i32) -> i32 {
  return load32(piece + PIECE_RECIPES) + number * RECIPE_BYTES;
}

fn countPiece(piece: i32) {
  let layer = load32(piece + PIECE_LAYER);
  if (layer != FEATURE_PIECE) {
    cellCounts[VERTEX_SECTIONS + layer] += vertexCountOf(piece);
    cellCounts[UV_SECTIONS + layer] += select(0, vertexCountOf(piece), load32(piece + PIECE_UVS) != 0);
    cellCounts[INDEX_SECTIONS + layer] += load32(piece + PIECE_INDEX_COUNT);
    return;
  }
  for (var number = 0; number < load32(piece + PIECE_RECIPE_COUNT); number++) {
    let kind = featureKindOf(recipeOf(piece, number));
    if (kind != NO_FEATURE) {
      cellCounts[FEATURE_SECTIONS + kind]++;
    }
  }
}

fn surveyCell(cellNumber: i32) {
  moveToCell(cellNumber);
  classifyCell();
  cellCounts = array<i32, SECTION_COUNT>();
  surveys[templatePlace(0, cellNumber)] = templates[0];
  for (var number = 1; number <= templateCount; number++) {
    surveys[templatePlace(number, cellNumber)] = templates[number];
    for (var piece = templates[number]; piece != 0; piece = load32(piece + PIECE_NEXT)) {
      countPiece(piece);
    }
  }
  for (var section = 0; section < SECTION_COUNT; section++) {
    surveys[firstItemPlace(section, cellNumber)] = cellCounts[section];
  }
}

fn sumSection(section: i32) {
  let cells = cellCount();
  var sum = select(0, cells * RIM_VERTICES, section == VERTEX_SECTIONS + TERRAIN_LAYER);
  for (var cellNumber = 0; cellNumber < cells; cellNumber++) {
    let count = surveys[firstItemPlace(section, cellNumber)];
    surveys[firstItemPlace(section, cellNumber)] = sum;
    sum += count;
  }
  surveys[surveyPlace(SURVEY_COUNTS + section)] = sum;
}

fn sectionWords(section: i32) -> i32 {
  let vertexBytes = select(UV_BYTES, VERTEX_BYTES, section < UV_SECTIONS);
  let otherBytes = select(FEATURE_BYTES, INDEX_BYTES, section < FEATURE_SECTIONS);
  return (countOf(section) * select(otherBytes, vertexBytes, section < INDEX_SECTIONS) + 3) >> 2;
}

fn layOut() {
  let first = jobField(JOB_BYTE_OFFSET) >> 2;
  var end = first + SECTION_COUNT;
  for (var section = 0; section < SECTION_COUNT; section++) {
    surveys[surveyPlace(SURVEY_STARTS + section)] = end;
    end += sectionWords(section);
  }
  // If the atlas holds other cells than were measured, the chunk is left empty rather than spill into its neighbour.
  let fits = 4 * (end - first) == jobField(JOB_BYTE_LENGTH);
  for (var section = 0; section < SECTION_COUNT; section++) {
    let count = select(0, countOf(section), fits);
    surveys[surveyPlace(SURVEY_COUNTS + section)] = count;
    heap[first + section] = count;
  }
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn survey(@builtin(workgroup_id) group: vec3u, @builtin(local_invocation_index) invocation: u32) {
  jobNumber = i32(group.x);
  let first = i32(invocation);
  for (var cell = first; cell < WINDOW_CELLS; cell += WORKGROUP_SIZE) {
    findLevels(vec2i(cell % WINDOW_SIDE, cell / WINDOW_SIDE) - 1);
  }
  for (var cellNumber = first; cellNumber < cellCount(); cellNumber += WORKGROUP_SIZE) {
    surveyCell(cellNumber);
  }
  storageBarrier();
  if (first < SECTION_COUNT) {
    sumSection(first);
  }
  storageBarrier();
  if (first == 0) {
    layOut();
  }
}
