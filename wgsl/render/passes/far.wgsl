// The far field: a quadtree of grids over the pyramid's heights, each morphing into its parent's (Strugar's CDLOD).
// It is one closed surface. Under full meshes it is not cut away but sinks into a pit, so it can never show a hole.

struct Terrain {
  @builtin(position) clip: vec4f,
  @location(0) position: vec3f,
}

fn isChunkShown(cell: vec2i) -> bool {
  let onMap = clamp(vec2i(wrapColumn(cell.x), cell.y), vec2i(0), frame.mapSize - 1);
  let chunk = vec2u(onMap) / CHUNK_SIDE;
  let bit = chunk.y * MAX_CHUNKS_ACROSS + chunk.x;
  return ((shownChunks[bit / 32] >> (bit % 32)) & 1) != 0;
}

// Whether meshes cover all the ground that this vertex's triangles could show.
fn isUnderMeshes(point: vec2f, position: vec3f) -> bool {
  let cell = vec2i(round(point));
  return length(position) < frame.nearReach && isChunkShown(cell - 2) && isChunkShown(cell + 1)
    && isChunkShown(cell + vec2i(-2, 1)) && isChunkShown(cell + vec2i(1, -2));
}

// To the level plane through the camera's target, so that it is the same distance that chose the node.
fn planeDistance(point: vec2f) -> f32 {
  return length(vec3f(fromMapSpace(point) - frame.eye.xz, frame.eyeHeight));
}

// A node is its south-west corner in map space, and its level.
fn gridVertex(node: vec4i, grid: vec2u) -> vec3f {
  let spacing = f32(1u << u32(node.z));
  let fine = vec2f(node.xy) + vec2f(grid) * spacing;
  let morph = smoothstep(MORPH_START, 0.98, planeDistance(keepOnMap(fine, 0)) / (frame.gridReach * spacing));
  let point = keepOnMap(fine - vec2f(grid % 2) * spacing * morph, 0);
  let detail = log2(planeDistance(point) / frame.gridReach) + 0.5;
  let position = toEyeSpace(fromMapSpace(point), reliefAt(point, detail).x);
  if (isUnderMeshes(point, position)) {
    // Away from the map's ragged edge, round which the pit's floor would peep.
    return toEyeSpace(fromMapSpace(keepOnMap(point, 1.5)), min(frame.floorHeight, frame.heightRange.x));
  }
  return position;
}

@vertex
fn farVertex(@location(0) node: vec4i, @builtin(vertex_index) index: u32) -> Terrain {
  let position = gridVertex(node, vec2u(index % (NODE_SIDE + 1), index / (NODE_SIDE + 1)));
  return Terrain(toClip(position), position);
}

// Undoes the mesh's perturbation, near enough, so that far cells have the same crooked outlines.
fn farSpot(position: vec3f) -> Spot {
  var spot = spotAt(position, vec2f());
  spot.rest = spot.place;
  if (spot.footprint < COLUMN_WIDTH) {
    spot.rest -= perturbationAt(spot.place - perturbationAt(spot.place, spot.footprint).xz, spot.footprint).xz;
  }
  return spot;
}

@fragment
fn farFragment(terrain: Terrain) -> @location(0) vec4f {
  return vec4f(distantColor(farSpot(terrain.position)), 1);
}

// A strip that hangs from one side of a node: 0 south, 1 north, 2 west, 3 east.
@vertex
fn farSkirtVertex(@location(0) node: vec4i, @builtin(vertex_index) index: u32) -> Terrain {
  let grid = vec2u(index / 2, u32(node.w % 2) * NODE_SIDE);
  var position = gridVertex(node, select(grid, grid.yx, node.w >= 2));
  // Seen from behind, it would only speckle the map's outline.
  if (select(position.z, position.x, node.w >= 2) * f32(node.w % 2 * 2 - 1) > 0) {
    return Terrain(vec4f(0, 0, 0, 1), position);
  }
  position.y = select(position.y, min(position.y, frame.floorHeight - frame.eye.y), index % 2 == 1);
  return Terrain(toClip(position), position);
}

@fragment
fn farSkirtFragment(terrain: Terrain) -> @location(0) vec4f {
  let spot = farSpot(terrain.position);
  let point = toMapSpace(spot.place);
  let relief = reliefAt(point, detailAt(spot.footprint));
  let below = relief.x - spot.height;
  let normal = edgeNormal(point);
  let water = saturate((relief.y - below) / spot.footprint + 0.5) * relief.z;
  return vec4f(present(mix(cutEarth(spot, normal, below - relief.y), cutWater(normal, max(below, 0)), water), spot), 1);
}
