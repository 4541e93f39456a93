// Vertices that are worked out from others which noise has already moved.

var<private> guides: array<Vertex, 4>;

fn placeGuides(piece: i32, recipe: i32) {
  for (var place = 0; place < 4; place++) {
    let number = load8(recipe + RECIPE_GUIDES + place);
    guides[place] = stampPoint(load32(piece + PIECE_GUIDES), load32(piece + PIECE_GUIDE_COUNT), number);
  }
}

fn settingOf(recipe: i32, place: i32) -> i32 {
  return load8(recipe + 1 + place);
}

// Rounds halves away from zero.
fn divide(value: vec2i, divisor: i32) -> vec2i {
  return sign(value) * ((abs(value) + (divisor >> 1)) / divisor);
}

fn divideOne(value: i32, divisor: i32) -> i32 {
  return divide(vec2i(value), divisor).x;
}

// Rounded down. A GPU's root may be a little off, but never by a whole 1.
fn squareRoot(value: i32) -> i32 {
  let guess = i32(sqrt(f32(value)));
  return guess - i32(guess * guess > value) + i32((guess + 1) * (guess + 1) <= value);
}

// From a to b across the ground, in fine steps.
fn spanBetween(a: Vertex, b: Vertex) -> vec2i {
  return (b.place - a.place) * vec2i(FINE_PER_X, FINE_PER_Z) + (b.shift - a.shift) * FINE_PER_SHIFT;
}

fn partWay(a: Vertex, b: Vertex, part: i32, whole: i32, height: i32) -> Vertex {
  let place = a.place + divide((b.place - a.place) * part, whole);
  return Vertex(place, height, a.shift + divide((b.shift - a.shift) * part, whole));
}

fn halfway(a: Vertex, b: Vertex) -> Vertex {
  return Vertex((a.place + b.place) >> vec2u(1), (a.height + b.height) >> 1, (a.shift + b.shift) >> vec2u(1));
}

fn wallMiddle(near: Vertex, far: Vertex, isTop: i32) -> Vertex {
  var middle = halfway(near, far);
  let terrace = divideOne(abs(far.height - near.height), i32(TERRACES_PER_SLOPE) + 1);
  middle.height = min(near.height, far.height) + terrace - WALL_FOOTING + isTop * WALL_HEIGHT;
  return middle;
}

fn wallFace(near: Vertex, far: Vertex, isTop: i32, face: i32) -> Vertex {
  let across = divide(spanBetween(near, far), FINE_PER_COARSE);
  var vertex = wallMiddle(near, far, isTop);
  vertex.place += face * divide(across * vec2i(WALL_REACH_X, WALL_REACH_Z), max(squareRoot(dot(across, across)), 1));
  return vertex;
}

fn riverLevelOf(nearbyCell: i32) -> i32 {
  return levelAt(nearbyCell * LEVELS_BYTES + RIVER_LEVEL);
}

fn deriveVertex(piece: i32, recipe: i32) -> Vertex {
  placeGuides(piece, recipe);
  let a = guides[0];
  let b = guides[1];
  let third = guides[2];
  switch (load8(recipe)) {
    case CLIFF_POINT: {
      let drop = abs(riverLevelOf(settingOf(recipe, 0)) - riverLevelOf(settingOf(recipe, 1)));
      return partWay(a, b, LEVEL_HEIGHT, drop, a.height + divideOne((b.height - a.height) * LEVEL_HEIGHT, drop));
    }
    case WATERLINE_POINT: {
      let whole = max(b.height - a.height, 1);
      return partWay(a, b, clamp(third.height - a.height, 0, whole), whole, third.height);
    }
    case WALL_POINT: {
      return wallFace(a, b, settingOf(recipe, 0), settingOf(recipe, 1));
    }
    default: {
      return Vertex(third.place, wallMiddle(a, b, settingOf(recipe, 0)).height, third.shift);
    }
  }
}
