// Turns one point of a template into a vertex, or one of its indices into the layer's.

struct Vertex {
  place: vec2i,
  height: i32,
  shift: vec2i,
}

fn noiseCoordinate(axis: i32, position: i32) -> u32 {
  let jump = select(0, jobField(axis + AXIS_JUMP), position >= jobField(axis + AXIS_SPLIT));
  return u32(jobField(axis + AXIS_START) + position * jobField(axis + AXIS_STEP) + jump);
}

fn scaled(value: vec2i, fraction: i32) -> vec2i {
  return (value * fraction + (1 << (EAST_BITS - 1))) >> vec2u(EAST_BITS);
}

fn blendNorth(texels: i32, north: i32) -> vec2i {
  let bytes = (vec4i(texels) >> vec4u(0, 8, 16, 24)) & vec4i(255);
  return bytes.xz * (1 << NORTH_BITS) + (bytes.yw - bytes.xz) * north;
}

// `half` of the packed noise is 0 for the shifts, or 1 for the lift.
fn sampleNoise(half: u32, place: vec2i) -> vec2i {
  let bits = u32(jobField(FRAME_NOISE_BITS));
  let u = noiseCoordinate(FRAME_X_AXIS, place.x);
  let v = noiseCoordinate(FRAME_Z_AXIS, place.y);
  let texel = ((half << bits) + (v >> (32 - bits))) * ((1u << bits) + 1) + (u >> (32 - bits));
  let north = i32((v << bits) >> (32 - NORTH_BITS));
  let west = blendNorth(noise[texel], north);
  let east = blendNorth(noise[texel + 1], north);
  return scaled(west + scaled(east - west, i32((u << bits) >> (32 - EAST_BITS))) - NOISE_MIDDLE, NOISE_GAIN);
}

// `source` is an offset into the nearby cells' levels.
fn levelAt(source: i32) -> i32 {
  let pair = surveys[levelsPlace(nearbyAt(source / LEVELS_BYTES)) + ((source >> 2) & 1)];
  return extractBits(pair, 8 * u32(source & 2), 16);
}

fn stampPoint(points: i32, count: i32, number: i32) -> Vertex {
  let point = points + 4 * number;
  let sources = halves(load32(point + 4 * count)) & vec2i(255);
  let sum = dot(vec2i(levelAt(sources.x), levelAt(sources.y)), halves(load32(point + 8 * count)));
  let place = centerOf(here) + halves(load32(point));
  return Vertex(place, (sum + (1 << (WEIGHT_BITS - 1))) >> WEIGHT_BITS, sampleNoise(0, place));
}

fn stampIndex(piece: i32, number: i32, firstOwnVertex: i32) -> i32 {
  let address = load32(piece + PIECE_INDICES) + number * INDEX_BYTES;
  let base = (load16(address + load32(piece + PIECE_INDEX_COUNT) * INDEX_BYTES) & 255) / 2;
  let cell = nearbyAt(base);
  return load16(address) + select((cell.y * chunkSize().x + cell.x) * RIM_VERTICES, firstOwnVertex, base == OWN_BASE);
}

fn storeVertex(word: i32, vertex: Vertex) {
  heap[word] = packHalves(vertex.place.x, vertex.place.y);
  heap[word + 1] = packHalves(vertex.height, (vertex.shift.x & 255) | (vertex.shift.y << 8));
}
