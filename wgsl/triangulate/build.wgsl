// The second pass, an invocation for each vertex, pair of triangles or feature. Each finds its own cell and piece,
// so the work is even whatever the terrain, and neighbouring invocations write neighbouring words.

struct Found {
  piece: i32,
  // The item's number within the piece.
  number: i32,
  // The number in its layer of the piece's first vertex.
  firstVertex: i32,
}

// The last cell whose first item in the section is not beyond `item`.
fn findCell(section: i32, item: i32) -> i32 {
  let cells = cellCount();
  var cellNumber = 0;
  for (var step = CHUNK_CELLS / 2; step > 0; step /= 2) {
    let later = cellNumber + step;
    cellNumber = select(cellNumber, later, later < cells && surveys[firstItemPlace(section, later)] <= item);
  }
  moveToCell(cellNumber);
  return cellNumber;
}

// `sections` is VERTEX_SECTIONS or INDEX_SECTIONS.
fn findPiece(sections: i32, layer: i32, item: i32) -> Found {
  let cellNumber = findCell(sections + layer, item);
  var number = item - surveys[firstItemPlace(sections + layer, cellNumber)];
  var firstVertex = surveys[firstItemPlace(VERTEX_SECTIONS + layer, cellNumber)];
  for (var place = 1; place < MAX_CELL_KEYS; place++) {
    for (var piece = surveys[templatePlace(place, cellNumber)]; piece != 0; piece = load32(piece + PIECE_NEXT)) {
      if (load32(piece + PIECE_LAYER) != layer) {
        continue;
      }
      let count = select(load32(piece + PIECE_INDEX_COUNT), vertexCountOf(piece), sections == VERTEX_SECTIONS);
      if (number < count) {
        return Found(piece, number, firstVertex);
      }
      number -= count;
      firstVertex += vertexCountOf(piece);
    }
  }
  return Found();
}

fn findVertex(layer: i32, item: i32) -> Found {
  if (layer != TERRAIN_LAYER || item >= cellCount() * RIM_VERTICES) {
    return findPiece(VERTEX_SECTIONS, layer, item);
  }
  moveToCell(item / RIM_VERTICES);
  return Found(surveys[templatePlace(0, item / RIM_VERTICES)], item % RIM_VERTICES, 0);
}

fn buildVertex(layer: i32, item: i32) {
  let found = findVertex(layer, item);
  let piece = found.piece;
  let word = startOf(VERTEX_SECTIONS + layer) + item * (VERTEX_BYTES / 4);
  let pointCount = load32(piece + PIECE_POINT_COUNT);
  if (found.number < pointCount) {
    storeVertex(word, stampPoint(load32(piece + PIECE_POINTS), pointCount, found.number));
  } else {
    storeVertex(word, deriveVertex(piece, recipeOf(piece, found.number - pointCount)));
  }
  if (load32(piece + PIECE_UVS) != 0) {
    heap[startOf(UV_SECTIONS + layer) + item] = load32(load32(piece + PIECE_UVS) + found.number * UV_BYTES);
  }
}

// Zeros beyond the layer's end.
fn triangleAt(layer: i32, firstIndex: i32) -> vec3i {
  var triangle = vec3i();
  if (firstIndex < countOf(INDEX_SECTIONS + layer)) {
    let found = findPiece(INDEX_SECTIONS, layer, firstIndex);
    for (var corner = 0; corner < 3; corner++) {
      triangle[corner] = stampIndex(found.piece, found.number + corner, found.firstVertex);
    }
  }
  return triangle;
}

// Two triangles fill three words exactly.
fn buildTrianglePair(layer: i32, item: i32) {
  let word = startOf(INDEX_SECTIONS + layer) + 3 * item;
  let first = triangleAt(layer, PAIR_INDICES * item);
  let second = triangleAt(layer, PAIR_INDICES * item + 3);
  heap[word] = packHalves(first.x, first.y);
  heap[word + 1] = packHalves(first.z, second.x);
  if (PAIR_INDICES * item + 3 < countOf(INDEX_SECTIONS + layer)) {
    heap[word + 2] = packHalves(second.y, second.z);
  }
}

fn findFeature(kind: i32, item: i32) -> Found {
  let cellNumber = findCell(FEATURE_SECTIONS + kind, item);
  var toSkip = item - surveys[firstItemPlace(FEATURE_SECTIONS + kind, cellNumber)];
  for (var place = 1; place < MAX_CELL_KEYS; place++) {
    for (var piece = surveys[templatePlace(place, cellNumber)]; piece != 0; piece = load32(piece + PIECE_NEXT)) {
      let recipeCount = select(0, load32(piece + PIECE_RECIPE_COUNT), load32(piece + PIECE_LAYER) == FEATURE_PIECE);
      for (var number = 0; number < recipeCount; number++) {
        toSkip -= i32(featureKindOf(recipeOf(piece, number)) == kind);
        if (toSkip < 0) {
          return Found(piece, number, 0);
        }
      }
    }
  }
  return Found();
}

fn buildFeature(kind: i32, item: i32) {
  let found = findFeature(kind, item);
  let word = startOf(FEATURE_SECTIONS + kind) + item * (FEATURE_BYTES / 4);
  storeFeature(word, kind, found.piece, recipeOf(found.piece, found.number));
}

// Texture coordinates are written with their vertices.
fn invocationsFor(section: i32) -> i32 {
  if (section >= INDEX_SECTIONS && section < FEATURE_SECTIONS) {
    return (countOf(section) + PAIR_INDICES - 1) / PAIR_INDICES;
  }
  return select(countOf(section), 0, section >= UV_SECTIONS && section < INDEX_SECTIONS);
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn build(@builtin(global_invocation_id) invocation: vec3u) {
  jobNumber = i32(invocation.y);
  var item = i32(invocation.x);
  var section = 0;
  for (; section < SECTION_COUNT && item >= invocationsFor(section); section++) {
    item -= invocationsFor(section);
  }
  if (section < UV_SECTIONS) {
    buildVertex(section - VERTEX_SECTIONS, item);
  } else if (section < FEATURE_SECTIONS) {
    buildTrianglePair(section - INDEX_SECTIONS, item);
  } else if (section < SECTION_COUNT) {
    buildFeature(section - FEATURE_SECTIONS, item);
  }
}
